//! One side of a row in integers, and exact points to test against it.

use crate::row::ExactRow;
use crate::{Rational, Side};
use malachite_base::num::arithmetic::traits::{DivExact, Lcm};
use malachite_nz::{integer::Integer, natural::Natural};

/// The least positive integer that clears the denominators, and the values times it.
pub(crate) fn clear_denominators<'a>(
    values: impl Iterator<Item = &'a Rational> + Clone,
) -> (Natural, Vec<Integer>) {
    let scale = values.clone().fold(Natural::from(1u32), |lcm, v| lcm.lcm(v.denominator_ref()));
    let scaled = values.map(|value| {
        let size = value.numerator_ref() * (&scale).div_exact(value.denominator_ref());
        Integer::from_sign_and_abs(*value >= 0u32, size)
    });
    let scaled = scaled.collect();
    (scale, scaled)
}

pub(crate) fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Where a half-space comes from.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// One side of a row, multiplied by `scale`.
    Row { index: usize, side: Side, scale: Natural },
    /// A face of the box `|x[i]| ≤ M`, for an `M` above every number that matters.
    Box,
}

/// `normal · x ≤ bound`; for a face of the box, `normal · x ≤ M`.
#[derive(Clone, Debug)]
pub(crate) struct HalfSpace {
    pub normal: Vec<Integer>,
    pub bound: Integer,
    pub origin: Origin,
}

impl HalfSpace {
    /// `None` if the row has no bound on that side.
    pub fn of_row(row: &ExactRow, index: usize, side: Side) -> Option<Self> {
        let (scale, mut normal) =
            clear_denominators(row.coefficients.iter().chain([row.bound(side)?]));
        if side == Side::Lower {
            normal.iter_mut().for_each(|value| *value = -&*value);
        }
        Some(Self { bound: normal.pop()?, normal, origin: Origin::Row { index, side, scale } })
    }

    pub fn box_face(dimension: usize, axis: usize, upper: bool) -> Self {
        let mut normal = vec![Integer::from(0); dimension];
        normal[axis] = Integer::from(if upper { 1 } else { -1 });
        Self { normal, bound: Integer::from(0), origin: Origin::Box }
    }
}

/// The point `(finite + M · infinite) / denominator`, with a positive denominator.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub finite: Vec<Integer>,
    pub infinite: Vec<Integer>,
    pub denominator: Integer,
}

impl Point {
    pub fn new(finite: &[Rational], infinite: &[Rational]) -> Self {
        let (denominator, mut all) = clear_denominators(finite.iter().chain(infinite));
        let mut infinite = all.split_off(finite.len());
        infinite.resize(finite.len(), Integer::from(0));
        Self { finite: all, infinite, denominator: denominator.into() }
    }

    pub fn is_finite(&self) -> bool {
        self.infinite.iter().all(|value| *value == 0u32)
    }

    /// `denominator · (normal · x - bound)`, as its multiple of `M` and the rest.
    pub fn excess(&self, half: &HalfSpace) -> [Integer; 2] {
        let mut infinite = dot(&half.normal, &self.infinite);
        if matches!(half.origin, Origin::Box) {
            infinite -= &self.denominator;
        }
        [infinite, dot(&half.normal, &self.finite) - &half.bound * &self.denominator]
    }

    pub fn violates(&self, half: &HalfSpace) -> bool {
        self.excess(half) > [Integer::from(0), Integer::from(0)]
    }

    pub fn rationals(&self, numerators: &[Integer]) -> Vec<Rational> {
        numerators.iter().map(|n| Rational::from_integers_ref(n, &self.denominator)).collect()
    }
}
