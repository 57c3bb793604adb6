//! Clarkson's loop: solve a sample exactly, scan all rows, and sample again.

use crate::exact::solve_from;
use crate::half_space::{HalfSpace, Point};
use crate::referee::Referee;
use crate::row::Sample;
use crate::rows::fetch;
use crate::sample::solve_sample;
use crate::scan::{View, Violations};
use crate::start::Start;
use crate::vertex::{Conflict, Vertex};
use crate::weights::{Weights, uniform};
use crate::{Error, Options, Probe, Progress, Rational, Row, Sampling};
use malachite_nz::integer::Integer;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::ops::ControlFlow;

pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

/// Which rows are given up depends on the bases and conflicts met on the way, and on a tie floats
/// may choose others than integers do. Up to this many variables the search pivots in integers, so
/// that a seed gives the same set in every release, and the generator the same files.
const MAX_VARIABLES_TO_RETRACE: usize = 16;

/// The optimal vertex, and the last sample, which holds its basis. Sorted.
pub(crate) struct Optimum {
    pub vertex: Vertex,
    pub sample: Vec<(usize, Row)>,
}

/// The next vertex will mostly rest on rows that this one violates or nearly does. This probe has a
/// scan report up to about `size` of the near ones too, which saves iterations above 8 variables.
fn blur(probe: &Probe, sample: &Sample<'_>, size: usize, rows: usize) -> Option<Probe> {
    let k = probe.point()?.len();
    let in_sample = (k * k.saturating_sub(8) / 4).min(6 * k).min(size.saturating_mul(size) / rows);
    if in_sample > 0 { probe.blurred(sample, in_sample) } else { None }
}

/// The state shared by all the linear programs of one solve.
pub(crate) struct Solver<'a> {
    pub options: &'a Options,
    pub iterations: usize,
    pivots_in_integers: bool,
    observer: Observer<'a>,
    rng: ChaCha8Rng,
}

impl<'a> Solver<'a> {
    pub fn new(options: &'a Options, dimension: usize, observer: Observer<'a>) -> Self {
        let pivots_in_integers = options.give_up > 0 && dimension <= MAX_VARIABLES_TO_RETRACE;
        let rng = ChaCha8Rng::seed_from_u64(options.seed);
        Self { options, iterations: 0, pivots_in_integers, observer, rng }
    }

    pub fn optimize(
        &mut self,
        view: View<'_>,
        objective: &[Integer],
        sampling: Sampling,
        start: Option<&Start>,
    ) -> Result<Result<Optimum, Conflict>, Error> {
        let (rows, k) = (view.rows.count(), view.dimension);
        let size = match sampling {
            Sampling::Weighted => 6 * k * k,
            Sampling::Accumulate => (6 * k * k).max(k * rows.isqrt() / 2),
        };
        let solve = if self.pivots_in_integers { solve_from } else { solve_sample };
        let (mut sample, mut weights) = (Vec::<(usize, Row)>::new(), Weights::new(rows));
        let mut basis = start.map_or(Vec::new(), |start| start.basis(rows, k));
        let mut fresh: Vec<usize> = match start.and_then(|start| start.sample(rows, size)) {
            _ if rows <= size => (0..rows).collect(),
            Some(earlier) => earlier,
            None => (0..size).map(|_| uniform(&mut self.rng, rows)).collect(),
        };
        fresh.extend(basis.iter().filter_map(|face| face.row()));
        let mut looks_ahead =
            sampling == Sampling::Accumulate && !self.pivots_in_integers && rows > size;
        loop {
            self.begin_iteration()?;
            view.add_to_sample(&mut sample, fresh)?;
            let listed: Vec<(usize, &Row)> =
                sample.iter().map(|(index, row)| (*index, row)).collect();
            let vertex = match solve(&basis, objective, &listed, view.stop)? {
                Ok(vertex) => vertex,
                Err(conflict) => return Ok(Err(conflict)),
            };
            let lucky_weight = weights.total() / (3 * k) as f64;
            let keep = if sampling == Sampling::Weighted { lucky_weight as usize } else { size };
            let salt = self.rng.next_u64();
            let blurred = looks_ahead.then(|| blur(&vertex.probe, &listed, size, rows)).flatten();
            let found = match rows <= size {
                true => Violations::default(),
                false => view.violations_and_near(&vertex.probe, blurred.as_ref(), keep, salt)?,
            };
            let lucky = sampling != Sampling::Weighted
                || found.count <= keep && weights.double_if_light(&found.kept, lucky_weight);
            self.report(sample.len(), found.count, lucky)?;
            if found.count == 0 {
                return Ok(Ok(Optimum { vertex, sample }));
            }
            (basis, looks_ahead) = (vertex.basis.faces(), false);
            fresh = match sampling {
                Sampling::Accumulate => [found.kept, found.near].concat(),
                Sampling::Weighted => {
                    sample.retain(|&(index, _)| basis.iter().any(|face| face.row() == Some(index)));
                    weights.draw(&mut self.rng, size)
                }
            };
        }
    }

    /// For a point that is feasible for every large `M`: the point at the least such `M ≥ 0`.
    pub fn nearest_feasible(
        &mut self,
        view: View<'_>,
        far: &Point,
    ) -> Result<Vec<Rational>, Error> {
        let origin = far.rationals(&far.finite, view.stop)?;
        if far.is_finite() {
            return Ok(origin);
        }
        let (direction, mut distance) =
            (far.rationals(&far.infinite, view.stop)?, Rational::from(0));
        loop {
            let x =
                view.stop.collect(origin.iter().zip(&direction).map(|(p, q)| p + q * &distance))?;
            self.begin_iteration()?;
            let probe = Probe::new(Point::new(&x, &[]));
            let found = view.violations(&probe, 1024, self.rng.next_u64())?;
            self.report(found.kept.len(), found.count, true)?;
            let (before, mut referee) = (distance.clone(), Referee::new(&probe, view.stop));
            for index in found.kept {
                let row = fetch(view.rows, index, view.dimension)?;
                view.stop.check()?;
                let side = referee.violated_side(&row, index)?;
                let half = side.and_then(|side| HalfSpace::of_row(&row, index, side));
                if let Some([rate, excess]) = half.map(|half| far.excess(&half))
                    && rate < 0u32
                {
                    distance = distance.max(Rational::from_integers(excess, -rate));
                }
            }
            if distance == before {
                return Ok(x);
            }
        }
    }

    fn begin_iteration(&mut self) -> Result<(), Error> {
        if self.iterations == self.options.max_iterations {
            return Err(Error::IterationLimit(self.iterations));
        }
        self.iterations += 1;
        Ok(())
    }

    fn report(&mut self, sampled: usize, violated: usize, lucky: bool) -> Result<(), Error> {
        match (self.observer)(&Progress { iteration: self.iterations, sampled, violated, lucky }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }
}
