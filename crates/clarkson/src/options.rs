//! Control over a solve.

/// How each iteration picks the rows that it solves exactly. The answer is the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sampling {
    /// Start from about `k·√n` random rows, and add violated rows to them. It needs few scans, and
    /// memory for `O(k·√n)` rows.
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
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            sampling: Sampling::default(),
            max_iterations: usize::MAX,
            give_up: 0,
            backtracks: 1000,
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

    /// Lets an infeasible problem drop up to `rows` rows. The default is 0.
    ///
    /// From each conflict the search first drops the row whose loss most lowers the worst violation
    /// that remains, in the rows' own units. No row given up could be put back, but a smaller set
    /// may exist. If it finds no set, the outcome is infeasible, with a proof for the whole problem.
    pub fn give_up(self, rows: usize) -> Self {
        Self { give_up: rows, ..self }
    }

    /// How often [`Self::give_up`] may go back and try another row. The default is 1000.
    ///
    /// With `(k + 1)^rows` or more, it finds a set whenever there is one.
    pub fn backtracks(self, backtracks: usize) -> Self {
        Self { backtracks, ..self }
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
