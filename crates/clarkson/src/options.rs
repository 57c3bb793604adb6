//! Control over a solve.

use crate::Solution;
use crate::start::Start;
use crate::stop::Stop;
use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

/// How each iteration picks the rows that it solves exactly. The answer is the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sampling {
    /// Start from about `k·√n` random rows, and add violated or nearly violated rows to them. It
    /// needs few scans, and memory for `O(k·√n)` rows.
    #[default]
    Accumulate,
    /// Draw `6k²` rows by weight, afresh each time. If the violated rows have at most `1/3k` of
    /// the weight, the iteration is lucky and their weights double. This is the method of
    /// RLibm-Prog, which expects at most `6k·log n` iterations; here the last basis joins each
    /// sample. It keeps a weight for each row ever violated in a lucky iteration.
    Weighted,
}

/// The settings of a solve.
///
/// ```
/// let options = clarkson::Options::default().seed(7).max_iterations(500).give_up(3);
/// # let _ = options;
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) seed: u64,
    pub(crate) sampling: Sampling,
    pub(crate) max_iterations: usize,
    pub(crate) give_up: usize,
    pub(crate) backtracks: usize,
    pub(crate) start: Option<Start>,
    time_limit: Option<Duration>,
    cancel_on: Option<Arc<AtomicBool>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            sampling: Sampling::default(),
            max_iterations: usize::MAX,
            give_up: 0,
            backtracks: 1000,
            start: None,
            time_limit: None,
            cancel_on: None,
        }
    }
}

impl Options {
    /// The seed of the samples. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The way to sample.
    pub fn sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// The most iterations, each of which scans all rows once. By default there is no limit.
    pub fn max_iterations(self, max_iterations: usize) -> Self {
        Self { max_iterations, ..self }
    }

    /// The longest that each solve may take, before it ends in [`Error::TimeLimit`](crate::Error::TimeLimit).
    /// By default there is no limit.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// A flag that any thread may set, to end the solve in [`Error::Cancelled`](crate::Error::Cancelled).
    ///
    /// The flag and the time limit are read within each pivot and every 32 rows of a scan, so a
    /// stop takes milliseconds unless producing rows is slow. The solver never clears the flag.
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel_on: Some(flag), ..self }
    }

    /// Starts from the basis and the sample of an earlier solution, which saves time after rows were
    /// added or the bounds or the objective changed a little.
    ///
    /// The answer is the same from any start, even one of another problem. As with the seed, the
    /// start may choose among equally valid certificates or sets of rows to give up.
    ///
    /// ```
    /// use clarkson::{Options, Outcome, Problem};
    ///
    /// let mut lp = Problem::maximize(&[1.0, 2.0])?;
    /// lp.set_bounds(0, 0.0..=3.0)?;
    /// lp.set_bounds(1, 0.0..=3.0)?;
    /// let Outcome::Optimal(first) = lp.solve(&Options::default())? else { panic!() };
    ///
    /// lp.constrain(&[1.0, 1.0], ..=4.0)?;
    /// let again = Options::default().start_from(&first);
    /// let Outcome::Optimal(second) = lp.solve(&again)? else { panic!() };
    /// assert_eq!(second.x(), [1.0, 3.0]);
    /// # Ok::<(), clarkson::Error>(())
    /// ```
    pub fn start_from(self, earlier: &Solution) -> Self {
        Self { start: Some(earlier.context.start.clone()), ..self }
    }

    /// Lets an infeasible problem drop up to `rows` rows. The default is 0.
    ///
    /// From each conflict the search first drops the row whose loss most lowers the worst violation
    /// that remains, in the rows' own units. No row given up could be put back, but a smaller set
    /// may exist. If it finds no set, the outcome is infeasible, with a proof for the whole problem.
    ///
    /// Up to 16 variables, such a solve pivots in integers, so that a seed gives the same set in
    /// every release. It is slower for that.
    pub fn give_up(self, rows: usize) -> Self {
        Self { give_up: rows, ..self }
    }

    /// How often [`Self::give_up`] may go back and try another row. The default is 1000.
    ///
    /// With `(k + 1)^rows` or more, it finds a set whenever there is one.
    pub fn backtracks(self, backtracks: usize) -> Self {
        Self { backtracks, ..self }
    }

    /// Starts the clock.
    pub(crate) fn stop(&self) -> Stop<'_> {
        Stop::new(self.cancel_on.as_deref(), self.time_limit)
    }
}

/// What one iteration found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Its number, from 1.
    pub iteration: usize,
    /// How many rows it solved exactly.
    pub sampled: usize,
    /// How many of all the rows their solution violates.
    pub violated: usize,
    /// Whether the violated rows were put to use. Only [`Sampling::Weighted`] is ever unlucky.
    pub lucky: bool,
}
