//! From an input's rounding interval to a linear constraint on the coefficients.

use crate::evaluator::ScalarReduction;
use crate::{Arithmetic, Error};
use progmath_intervals::{Interval, PreimageError};

/// What one input asks: `offset + weight · q(v)` must lie in `interval`.
///
/// With a second weight, the coefficients alternate between two polynomials, as in
/// [`Reduced`](crate::Reduced).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constraint {
    /// The polynomial's argument.
    pub v: f64,
    /// The polynomial's factor.
    pub weight: f64,
    /// The second polynomial's factor, if there is one.
    pub second_weight: Option<f64>,
    /// What is added.
    pub offset: f64,
    /// The reduced interval: the values that the compensation turns into a right result.
    pub interval: Interval,
}

/// An unevaluated sum of two `f64` values, good to about 100 bits.
#[derive(Clone, Copy)]
pub(crate) struct Double(f64, f64);

impl Double {
    fn plus(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        let part = sum - self.0;
        Self(sum, (self.0 - (sum - part)) + (other.0 - part) + (self.1 + other.1))
    }

    fn times(self, factor: f64) -> Self {
        let product = self.0 * factor;
        Self(product, self.0.mul_add(factor, -product) + self.1 * factor)
    }

    /// `bound - self`.
    pub fn up_to(self, bound: f64) -> f64 {
        (bound - self.0) - self.1
    }
}

impl Constraint {
    /// The factor of coefficient number `index`.
    pub fn basis(&self, index: u32) -> f64 {
        let (weight, power) = match self.second_weight {
            Some(second) => (if index.is_multiple_of(2) { self.weight } else { second }, index / 2),
            None => (self.weight, index),
        };
        // Not `powi`, whose rounding may differ between machines.
        (0..power).fold(weight, |product, _| product * self.v)
    }

    /// The value for these coefficients, all but free of rounding.
    pub(crate) fn value(&self, coefficients: &[f64]) -> Double {
        let part = |first: usize, step: usize, weight: f64| {
            let terms = coefficients.iter().skip(first).step_by(step).rev();
            terms
                .fold(Double(0.0, 0.0), |sum, &c| sum.times(self.v).plus(Double(c, 0.0)))
                .times(weight)
        };
        let sum = match self.second_weight {
            Some(second) => part(0, 2, self.weight).plus(part(1, 2, second)),
            None => part(0, 1, self.weight),
        };
        sum.plus(Double(self.offset, 0.0))
    }
}

/// The constraint that puts an input's value in `results`, if the polynomial can affect that.
pub(crate) fn constraint(
    reduction: &dyn ScalarReduction,
    input: f32,
    results: Interval,
    arithmetic: Arithmetic,
) -> Result<Option<Constraint>, Error> {
    let reduced = reduction.reduce(input, arithmetic);
    let (v, weight) = (reduced.v.raw(), reduced.weight.raw());
    let second_weight = reduced.second_weight.map(|weight| weight.raw());
    let offset = reduced.offset.map_or(0.0, |offset| offset.raw());
    let scale = weight.abs() + second_weight.map_or(0.0, f64::abs);
    if reduction.is_special_case(input) || scale == 0.0 || !(v + scale + offset).is_finite() {
        return Ok(None);
    }
    match results.preimage(|p| reduction.compensate(&reduced, p), offset, scale) {
        Ok(interval) => Ok(Some(Constraint { v, weight, second_weight, offset, interval })),
        Err(PreimageError::Unreachable) => Ok(None),
        Err(cause) => Err(Error::Compensation { input, cause }),
    }
}
