//! Running an approximation against MPFR.

use crate::{Arithmetic, Error};
use progmath_coeffile::approximation::{Approximation, Constants};
use progmath_polyeval::{F32, Scalar};
use progmath_rangered::bivariate::Pair;
use rayon::prelude::*;
use rug::Float;

/// Far more than any approximation has.
const PRECISION: u32 = 192;

pub(super) fn exactly(value: impl Into<f64>) -> Float {
    Float::with_val(PRECISION, value.into())
}

/// `size · 2^scale`.
pub(super) fn scaled(size: u128, scale: i32) -> Float {
    Float::with_val(PRECISION, size) << scale
}

/// Points spread evenly over the unit cube: multiples of the fractions of `√2`, `√3` and `√5`.
pub(super) fn points() -> impl Iterator<Item = [f64; 3]> {
    (1..=1 << 16).map(|index| [2.0, 3.0, 5.0].map(|n: f64| (f64::from(index) * n.sqrt()).fract()))
}

pub(super) fn record<const N: usize>(
    path: &str,
    kind: &str,
    error: f64,
    constants: [(&str, Constants); N],
) -> Approximation {
    let constants = constants.into_iter().map(|(name, list)| (name.to_owned(), list)).collect();
    Approximation { path: path.to_owned(), kind: kind.to_owned(), error, constants }
}

/// Pairs, each with the function's true value.
pub(super) struct Trial(Vec<([f32; 2], Float)>);

impl Trial {
    pub fn new(pairs: Vec<[f32; 2]>, function: impl Fn(Float, Float) -> Float + Sync) -> Self {
        Self(
            pairs
                .into_par_iter()
                .map(|[a, b]| ([a, b], function(exactly(a), exactly(b))))
                .collect(),
        )
    }

    /// The record and the greatest relative error of `compute`, fused and unfused.
    pub fn run(
        &self,
        record: Approximation,
        compute: impl Fn(Pair<Scalar<Arithmetic>>) -> Float,
    ) -> Result<(Approximation, f64), Error> {
        let mut greatest = 0.0;
        for (&(pair, ref exact), arithmetic) in
            self.0.iter().flat_map(|case| Arithmetic::BOTH.map(|one| (case, one)))
        {
            let computed = compute(pair.map(|value| F32::new(Scalar(arithmetic), value)));
            let error = ((computed - exact) / exact).to_f64().abs();
            if error.is_nan() || error > record.error {
                return Err(Error::BoundExceeded {
                    path: record.path,
                    pair,
                    error,
                    bound: record.error,
                });
            }
            greatest = error.max(greatest);
        }
        Ok((record, greatest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use progmath_fpformat::pow2;

    #[test]
    fn a_bound_that_is_too_small_is_an_error() {
        let trial = Trial::new(vec![[1.0, 2.0], [1.0, 3.0]], |a, b| a / b);
        let run = |bound| {
            trial.run(record("narrow", "Quotient", bound, []), |[a, b]| exactly((a / b).raw()))
        };
        assert_eq!(run(pow2(-24)).unwrap().1, pow2(-25));
        assert!(matches!(run(pow2(-26)), Err(Error::BoundExceeded { pair: [1.0, 3.0], .. })));
    }
}
