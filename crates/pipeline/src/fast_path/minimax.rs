//! A minimax fit: the widest margin inside equal intervals that are centred on the true values.

use crate::evaluator::ScalarReduction;
use crate::search::{Fit, constraint};
use crate::survey::Case;
use crate::{Arithmetic, Constraint, Error, Recipe, Survey};
use progmath_fpformat::{Format, pow2};
use progmath_intervals::Interval;
use progmath_polyeval::Polynomial;
use rayon::prelude::*;

/// About 2,000 inputs of each binade.
const STRIDE: usize = 4099;

/// Each round adds the inputs with the largest errors to the fit.
const ROUNDS: usize = 5;
const ADDED: usize = 400;

/// A fast path's value for a polynomial at each input that is in its range.
type Approximate<'a> = &'a (dyn Fn(Polynomial<'_>, &[f32]) -> Vec<Option<f64>> + Sync);

/// A spread of the `f32` inputs that a fast path takes, with their true values.
pub(super) struct Sample<'a> {
    recipe: &'a Recipe,
    pub reduction: &'a dyn ScalarReduction,
    approximate: Approximate<'a>,
    points: Vec<(f32, f64)>,
}

impl<'a> Sample<'a> {
    /// A fit follows the last bits of the values, so they come from MPFR and never from an estimate.
    pub fn new(
        recipe: &'a Recipe,
        reduction: &'a dyn ScalarReduction,
        in_range: impl Fn(&[f32]) -> Vec<f32>,
        approximate: Approximate<'a>,
    ) -> Self {
        let spread = (0..=u32::MAX).step_by(STRIDE).map(f32::from_bits);
        let mut inputs =
            in_range(&spread.chain(recipe.anchors.iter().copied()).collect::<Vec<_>>());
        // A special case, such as a tiny input, asks nothing of the polynomial.
        inputs.retain(|&x| !reduction.is_special_case(x));
        let points = inputs.par_iter().map(|&x| (x, recipe.oracle.value_by_mpfr(x))).collect();
        Self { recipe, reduction, approximate, points }
    }

    /// Each point's error in ulps of an `f64`, and its index, least error first.
    fn errors(&self, coefficients: &[f64]) -> Vec<(u64, usize)> {
        const BLOCK: usize = 1 << 12;
        let of_block = |(block, points): (usize, &[(f32, f64)])| {
            let inputs: Vec<f32> = points.iter().map(|point| point.0).collect();
            let values = (self.approximate)(Polynomial::new(coefficients), &inputs);
            let error = |(place, y): (usize, Option<f64>)| {
                let value = points[place].1;
                (y.unwrap_or(value).to_bits().abs_diff(value.to_bits()), block * BLOCK + place)
            };
            values.into_iter().enumerate().map(error).collect::<Vec<_>>()
        };
        let mut errors: Vec<_> =
            self.points.par_chunks(BLOCK).enumerate().flat_map_iter(of_block).collect();
        errors.par_sort_unstable();
        errors
    }

    /// The largest error, in ulps of an `f64`.
    pub fn worst_error(&self, coefficients: &[f64]) -> u64 {
        self.errors(coefficients).last().map_or(0, |error| error.0)
    }

    /// The polynomial of this many terms whose worst error is about the least possible.
    pub fn minimax(&self, terms: usize, iterations: &mut usize) -> Result<Vec<f64>, Error> {
        let case = |index: usize| {
            let (input, value) = self.points[index];
            // A quarter of an ulp of f32 on each side.
            let radius = f64::from_bits(value.abs().to_bits() >> 52 << 52) * pow2(-25);
            Case { input, value, interval: Interval::new(value - radius, value + radius) }
        };
        let count = self.points.len();
        let mut cases: Vec<Case> = (0..count).step_by(count / ADDED + 1).map(case).collect();
        let mut best = (Vec::new(), u64::MAX);
        for _ in 0..ROUNDS {
            cases.retain(|case| self.is_centred(case));
            let survey = Survey { cases: vec![(Format::F32, cases.clone())], plateaus: Vec::new() };
            let mut fit = Fit::new(self.recipe, self.reduction, &survey)?.sized(terms, 1);
            fit.centre(0, iterations)?;
            let errors = self.errors(&fit.pieces[0]);
            let worst = errors.last().map_or(0, |error| error.0);
            if worst < best.1 {
                best = (fit.pieces.concat(), worst);
            }
            cases.extend(errors.iter().rev().take(ADDED).map(|&(_, index)| case(index)));
        }
        Ok(best.0)
    }

    /// Whether the middle of the reduced interval gives the true value. Where the compensation
    /// saturates it does not, and there the polynomial's error hardly matters.
    fn is_centred(&self, case: &Case) -> bool {
        let constraint = constraint(self.reduction, case.input, case.interval, Arithmetic::Unfused);
        constraint.ok().flatten().is_none_or(|Constraint { interval, .. }| {
            let reduced = self.reduction.reduce(case.input, Arithmetic::Unfused);
            let y = self.reduction.compensate(&reduced, interval.low().midpoint(interval.high()));
            (y - case.value).abs() <= case.value.abs() * pow2(-40)
        })
    }
}
