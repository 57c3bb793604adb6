//! Clarkson's loop: solve a sample exactly, scan all rows, and sample again.

use crate::half_space::{HalfSpace, Point};
use crate::rows::fetch;
use crate::scan::View;
use crate::simplex::{Conflict, Sample, Simplex};
use crate::weights::{Weights, uniform};
use crate::{Error, Options, Probe, Progress, Rational, Sampling};
use malachite_nz::integer::Integer;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::ops::ControlFlow;

pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

/// The optimal vertex, and the last sample, which holds its basis.
pub(crate) struct Vertex {
    pub simplex: Simplex,
    pub sample: Sample,
}

/// The state shared by all the linear programs of one solve.
pub(crate) struct Solver<'a> {
    pub options: &'a Options,
    pub iterations: usize,
    observer: Observer<'a>,
    rng: ChaCha8Rng,
}

impl<'a> Solver<'a> {
    pub fn new(options: &'a Options, observer: Observer<'a>) -> Self {
        Self { options, iterations: 0, observer, rng: ChaCha8Rng::seed_from_u64(options.seed) }
    }

    pub fn optimize(
        &mut self,
        view: View<'_>,
        objective: &[Integer],
        sampling: Sampling,
    ) -> Result<Result<Vertex, Conflict>, Error> {
        let (rows, k) = (view.rows.count(), view.dimension);
        let size = match sampling {
            Sampling::Weighted => 6 * k * k,
            Sampling::Accumulate => (6 * k * k).max(k * rows.isqrt() / 2),
        };
        let (mut simplex, mut sample) = (Simplex::new(objective), Sample::new());
        let mut weights = Weights::new(rows);
        let mut fresh: Vec<usize> = match rows <= size {
            true => (0..rows).collect(),
            false => (0..size).map(|_| uniform(&mut self.rng, rows)).collect(),
        };
        loop {
            self.begin_iteration()?;
            for index in fresh.into_iter().filter(|index| !view.excluded.contains(index)) {
                sample.insert(index, fetch(view.rows, index, k)?);
            }
            if let Err(conflict) = simplex.solve(sample.iter()) {
                return Ok(Err(conflict));
            }
            let lucky_weight = weights.total() / (3 * k) as f64;
            let keep = if sampling == Sampling::Weighted { lucky_weight as usize } else { size };
            let probe = Probe::new(simplex.point.clone());
            let found = view.violations(&probe, keep, self.rng.next_u64())?;
            let lucky = sampling != Sampling::Weighted
                || found.count <= keep && weights.double_if_light(&found.kept, lucky_weight);
            self.report(sample.len(), found.count, lucky)?;
            if found.count == 0 {
                return Ok(Ok(Vertex { simplex, sample }));
            }
            fresh = match sampling {
                Sampling::Accumulate => found.kept,
                Sampling::Weighted => {
                    let basis: Vec<usize> = simplex.rows().collect();
                    sample.retain(|index, _| basis.contains(index));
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
        let (origin, direction) = (far.rationals(&far.finite), far.rationals(&far.infinite));
        let mut distance = Rational::from(0);
        loop {
            let x: Vec<Rational> =
                origin.iter().zip(&direction).map(|(p, q)| p + q * &distance).collect();
            if far.is_finite() {
                return Ok(x);
            }
            self.begin_iteration()?;
            let probe = Probe::new(Point::new(&x, &[]));
            let found = view.violations(&probe, 1024, self.rng.next_u64())?;
            self.report(found.kept.len(), found.count, true)?;
            let before = distance.clone();
            for index in found.kept {
                let row = fetch(view.rows, index, view.dimension)?;
                let half: Option<HalfSpace> = probe.violated_exactly(&row, index);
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
