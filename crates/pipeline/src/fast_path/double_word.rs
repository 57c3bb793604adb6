//! Fitting a [`DoubleWordPath`]: a minimax polynomial with `f32` coefficients for its remainder.

use super::guard::widest_guard;
use super::kind::Kind;
use super::trial::{Miss, Trial};
use crate::evaluator::describe;
use crate::{Error, Recipe, Survey};
use clarkson::{Options, Outcome, Problem};
use progmath_coeffile::{
    CoefficientFile, FastPathRecord, Lookup, ReductionConstants, Shortcut, TabledShortcut,
};
use progmath_fpformat::Format;
use progmath_kernel::DoubleWordPath;
use progmath_polyeval::Polynomial;
use progmath_rangered::double_word::DoubleWordReduction;

/// A point of a function that a polynomial is to follow.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    /// The polynomial's argument.
    pub v: f64,
    pub value: f64,
    /// What an error here is multiplied by on its way into the rounding test.
    pub weight: f64,
}

/// A reduction, and what its polynomial stands for.
pub(crate) struct WithRemainder<K> {
    pub reduction: K,
    pub remainder: Vec<Point>,
}

/// A double-word fast path on the reduction `K`.
pub(crate) struct DoubleWordKind<K> {
    path: WithRemainder<K>,
    description: ReductionConstants,
    lookup: Lookup,
    terms: usize,
}

impl<K: DoubleWordReduction> DoubleWordKind<K> {
    pub fn new(lookup: Lookup, terms: usize, path: WithRemainder<K>) -> Self {
        let description = describe(K::NAME, K::TABLE_SIZE, &|show| path.reduction.constants(show));
        Self { path, description, lookup, terms }
    }
}

impl<K: DoubleWordReduction + Send + Sync> Kind for DoubleWordKind<K> {
    fn fit(
        &self,
        _: &Recipe,
        _: &Survey,
        file: &mut CoefficientFile,
        iterations: &mut usize,
    ) -> Result<(), Error> {
        let mut path = TabledShortcut::default();
        path.coefficients = minimax_in_f32(&self.path.remainder, self.terms, iterations)?;
        (path.lookup, path.reduction) = (self.lookup, self.description.clone());
        path.guard_bits = widest_guard(Format::F32);
        file.tabled_shortcuts.push(path);
        Ok(())
    }

    fn runs(&self, record: &FastPathRecord<'_>) -> bool {
        record.lookup == Some(self.lookup) && *record.reduction == self.description
    }

    fn misses(&self, record: &FastPathRecord<'_>, taken: Shortcut, trial: &Trial<'_>) -> Vec<Miss> {
        let (reduction, q) = (&self.path.reduction, Polynomial::new(&record.coefficients));
        trial.fused_misses(&DoubleWordPath { reduction, q, guard_bits: taken.guard_bits })
    }
}

/// Rounds the coefficients one at a time, lowest first, and fits the rest again to make up for it.
fn minimax_in_f32(
    points: &[Point],
    terms: usize,
    iterations: &mut usize,
) -> Result<Vec<f64>, Error> {
    // The variables are the coefficients, and the worst weighted error.
    let unit = |variable: usize| (0..=terms).map(|i| f64::from(i == variable)).collect::<Vec<_>>();
    let mut problem = Problem::minimize(&unit(terms))?;
    for &Point { v, value, weight } in points {
        let powers = std::iter::successors(Some(1.0), |power| Some(power * v)).take(terms);
        let row = |side: f64| powers.clone().chain([side / weight]).collect::<Vec<_>>();
        problem.constrain(&row(-1.0), ..=value)?;
        problem.constrain(&row(1.0), value..)?;
    }
    let (mut coefficients, mut options) = (Vec::new(), Options::default());
    for term in 0..terms {
        let Outcome::Optimal(best) = problem.solve(&options)? else {
            return Err(Error::Recipe("the remainder of a fast path has too few points"));
        };
        let rounded = f64::from(best.x()[term] as f32);
        *iterations += best.iterations();
        problem.set_bounds(term, rounded..=rounded)?;
        options = options.start_from(&best);
        coefficients.push(rounded);
    }
    Ok(coefficients)
}
