//! One side of a row in integers, and exact points to test against it.

use crate::row::odd_and_exponent;
use crate::stop::Stop;
use crate::{Error, Rational, Row, Side};
use malachite_base::num::arithmetic::traits::{AddMulAssign, Lcm, NegAssign};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::{integer::Integer, natural::Natural};

/// The least positive integer that clears the denominators, and the values times it.
pub(crate) fn clear_denominators<'a>(
    values: impl Iterator<Item = &'a Rational> + Clone,
) -> (Integer, Vec<Integer>) {
    let scale = values.clone().fold(Natural::from(1u32), |lcm, v| lcm.lcm(v.denominator_ref()));
    let scaled = values.map(|value| {
        let size = &scale / value.denominator_ref() * value.numerator_ref();
        Integer::from_sign_and_abs(*value >= 0u32, size)
    });
    let scaled = scaled.collect();
    (scale.into(), scaled)
}

/// [`clear_denominators`] for finite floats, where it takes only shifts.
fn clear_fractions(values: impl Iterator<Item = f64> + Clone) -> (Integer, Vec<Integer>) {
    let parts = values.map(|value| odd_and_exponent(value).unwrap_or((0, 0)));
    let least = parts.clone().fold(0, |least, (_, exponent)| exponent.min(least));
    let scaled = parts.map(|(odd, exponent)| Integer::from(odd) << (exponent - least));
    (Integer::from(1) << -least, scaled.collect())
}

pub(crate) fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    let mut sum = Integer::from(0);
    a.iter().zip(b).for_each(|(a, b)| sum.add_mul_assign(a, b));
    sum
}

/// The name of a half-space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Face {
    Row {
        index: usize,
        side: Side,
    },
    /// Of the box `|x[i]| ≤ M`, for an `M` above every number that matters.
    Box {
        axis: usize,
        side: Side,
    },
}

impl Face {
    pub fn row(self) -> Option<usize> {
        match self {
            Self::Row { index, .. } => Some(index),
            Self::Box { .. } => None,
        }
    }

    /// Whether it is a face of the box on an axis for which `basis` has none, so that one of that
    /// basis's rows may take its place.
    pub fn is_free_for(self, basis: &[Self]) -> bool {
        self.row().is_none() && !basis.contains(&self) && !basis.contains(&self.opposite())
    }

    pub fn opposite(mut self) -> Self {
        let (Self::Row { side, .. } | Self::Box { side, .. }) = &mut self;
        *side = Side::upper_if(*side == Side::Lower);
        self
    }
}

/// `normal · x ≤ bound + reach · M`.
#[derive(Clone, Debug)]
pub(crate) struct HalfSpace {
    pub normal: Vec<Integer>,
    pub bound: Integer,
    pub reach: Integer,
    pub face: Face,
    /// What the row was multiplied by.
    pub scale: Integer,
}

impl HalfSpace {
    /// `None` if the row, which must be valid, has no bound on that side.
    pub fn of_row(row: &Row, index: usize, side: Side) -> Option<Self> {
        let (scale, mut normal) = match &row.exact {
            Some(row) => clear_denominators(row.coefficients.iter().chain([row.bound(side)?])),
            None => clear_fractions(row.coefficients.iter().copied().chain([row.bound(side)?])),
        };
        if side == Side::Lower {
            normal.iter_mut().for_each(NegAssign::neg_assign);
        }
        let face = Face::Row { index, side };
        Some(Self { bound: normal.pop()?, normal, reach: Integer::from(0), face, scale })
    }

    pub fn of_box(dimension: usize, axis: usize, side: Side) -> Self {
        let [zero, one] = [0, 1].map(Integer::from);
        let mut normal = vec![zero.clone(); dimension];
        normal[axis] = Integer::from(if side == Side::Upper { 1 } else { -1 });
        Self { normal, bound: zero, reach: one.clone(), face: Face::Box { axis, side }, scale: one }
    }

    /// Faces the other way. A face of the box becomes the opposite one. A row becomes a half-space
    /// that holds the whole box with room to spare, so it changes no answer and is in no last basis.
    pub fn turn(&mut self) {
        self.normal.iter_mut().chain([&mut self.bound]).for_each(NegAssign::neg_assign);
        self.face = self.face.opposite();
        if self.face.row().is_some() {
            let extent: Natural = self.normal.iter().map(Integer::unsigned_abs_ref).sum();
            self.reach = Integer::from(extent << 1u32);
        }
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
        Self { finite: all, infinite, denominator }
    }

    pub fn is_finite(&self) -> bool {
        self.infinite.iter().all(|value| *value == 0u32)
    }

    /// `denominator` times how far `normal · x` exceeds its bound: the multiple of `M`, and the rest.
    pub fn excess(&self, half: &HalfSpace) -> [Integer; 2] {
        [(&self.infinite, &half.reach), (&self.finite, &half.bound)]
            .map(|(x, bound)| dot(&half.normal, x) - bound * &self.denominator)
    }

    pub fn violates(&self, half: &HalfSpace) -> bool {
        self.excess(half) > [Integer::from(0), Integer::from(0)]
    }

    /// A face of the box that the point is beyond.
    pub fn violated_face(&self) -> Option<HalfSpace> {
        let size = self.denominator.unsigned_abs_ref();
        let far = self.infinite.iter().enumerate().filter(|(_, q)| q.unsigned_abs_ref() >= size);
        far.map(|(axis, q)| HalfSpace::of_box(self.finite.len(), axis, Side::upper_if(*q > 0u32)))
            .find(|face| self.violates(face))
    }

    pub fn rationals(
        &self,
        numerators: &[Integer],
        stop: Stop<'_>,
    ) -> Result<Vec<Rational>, Error> {
        fractions(numerators, &self.denominator, stop)
    }
}

/// In lowest terms.
pub(crate) fn fractions(
    numerators: &[Integer],
    denominator: &Integer,
    stop: Stop<'_>,
) -> Result<Vec<Rational>, Error> {
    let is_slow = numerators.len() as u64 * denominator.significant_bits() > 40_000;
    stop.map(numerators, is_slow, |numerator| Rational::from_integers_ref(numerator, denominator))
}
