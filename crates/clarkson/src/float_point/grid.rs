//! Evenly spaced floats around the optimum.

use crate::half_space::{HalfSpace, clear_denominators, dot};
use crate::row::{nearest, rational};
use crate::{Rational, Row};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;

/// A coordinate may grow by this factor before the grid is finer than the floats.
const HEADROOM: f64 = 1.0 + 1.0 / 1024.0;

/// The points `(centre[j] + n[j]) · 2^exponents[j]`, for integers `n`.
pub(super) struct Grid {
    centre: Vec<Integer>,
    exponents: Vec<i64>,
}

/// The base-2 logarithm of the spacing of floats at `size`.
fn ulp_exponent(size: f64) -> i64 {
    (size.min(f64::MAX).to_bits() as i64 >> 52).max(1) - 1075
}

/// For each variable, the least size at which it would lead the terms of one of the rows. Steps far
/// below an ulp of that change no row enough to matter.
fn sizes_that_matter(x: &[f64], rows: &[Row]) -> Vec<f64> {
    let mut sizes = vec![f64::INFINITY; x.len()];
    for row in rows {
        let largest =
            row.coefficients.iter().zip(x).fold(0.0, |most, (a, x)| (a * x).abs().max(most));
        for (size, a) in sizes.iter_mut().zip(&row.coefficients).filter(|_| largest > 0.0) {
            *size = size.min(largest / a.abs());
        }
    }
    let largest = x.iter().fold(0.0, |most, x| x.abs().max(most));
    let fallback = |x: f64| {
        if x != 0.0 {
            x.abs()
        } else if largest > 0.0 {
            largest
        } else {
            1.0
        }
    };
    sizes
        .into_iter()
        .zip(x)
        .map(|(size, &x)| if size.is_finite() { size.max(x.abs()) } else { fallback(x) })
        .collect()
}

impl Grid {
    /// Around `x`, which is finite. It holds each coordinate that is `pinned`.
    pub fn new(x: &[f64], pinned: &[bool], tight_rows: &[Row]) -> Self {
        let exponent = |((x, &is_pinned), size): ((&f64, &bool), f64)| {
            ulp_exponent(if is_pinned && *x != 0.0 { x.abs() } else { size * HEADROOM })
        };
        let exponents: Vec<i64> =
            x.iter().zip(pinned).zip(sizes_that_matter(x, tight_rows)).map(exponent).collect();
        let steps = |(&x, exponent): (&f64, &i64)| {
            Integer::rounding_from(rational(x).unwrap_or_default() >> *exponent, Nearest).0
        };
        Self { centre: x.iter().zip(&exponents).map(steps).collect(), exponents }
    }

    /// The half-space as `normal · n ≤ bound`.
    pub fn in_steps(&self, half: &HalfSpace) -> (Vec<Integer>, Integer) {
        let rates = half
            .normal
            .iter()
            .zip(&self.exponents)
            .map(|(a, exponent)| Rational::from(a) << *exponent);
        let numbers: Vec<Rational> = rates.chain([Rational::from(&half.bound)]).collect();
        let mut normal = clear_denominators(numbers.iter()).1;
        let bound = normal.pop().unwrap_or_default() - dot(&normal, &self.centre);
        (normal, bound)
    }

    /// The floats nearest to the point `n`, which are that point unless it is far from the centre.
    pub fn floats(&self, n: &[Integer]) -> Vec<f64> {
        let coordinates = self.centre.iter().zip(n).zip(&self.exponents);
        coordinates
            .map(|((centre, n), exponent)| nearest(&(Rational::from(centre + n) << *exponent)))
            .collect()
    }
}
