//! One constraint, in floats or in rationals.

use crate::{Error, Rational, RowFault};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

/// One side of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// `low ≤ a·x`, which a certificate reads as `-a·x ≤ -low`.
    Lower,
    /// `a·x ≤ high`.
    Upper,
}

impl Side {
    pub(crate) fn upper_if(condition: bool) -> Self {
        if condition { Self::Upper } else { Self::Lower }
    }
}

/// A constraint `low ≤ a·x ≤ high`, which [`Rows::row`](crate::Rows::row) fills in.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// For a rational row, these three are rounded, or NaN where that would lose relative accuracy.
    pub(crate) coefficients: Vec<f64>,
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) exact: Option<Arc<ExactRow>>,
    pub(crate) strict: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ExactRow {
    pub coefficients: Vec<Rational>,
    pub low: Option<Rational>,
    pub high: Option<Rational>,
}

impl ExactRow {
    pub fn bound(&self, side: Side) -> Option<&Rational> {
        match side {
            Side::Lower => self.low.as_ref(),
            Side::Upper => self.high.as_ref(),
        }
    }
}

/// Valid rows with their indices, in increasing order.
pub(crate) type Sample<'a> = [(usize, &'a Row)];

pub(crate) fn find<'a>(sample: &Sample<'a>, index: usize) -> Option<&'a Row> {
    sample.binary_search_by_key(&index, |entry| entry.0).ok().map(|at| sample[at].1)
}

/// The nearest `f64`, which is infinite for a value beyond the range.
pub(crate) fn nearest(value: &Rational) -> f64 {
    if let [Ok(above), Ok(below)] =
        [value.numerator_ref(), value.denominator_ref()].map(u64::try_from)
    {
        let size = quotient_of_words(above, below);
        return if *value < 0u32 { -size } else { size };
    }
    match f64::rounding_from(value, RoundingMode::Nearest).0 {
        // The conversion saturates. Twice the rounded half overflows just where IEEE rounding does.
        extreme if extreme.abs() == f64::MAX => {
            2.0 * f64::rounding_from(value >> 1u32, RoundingMode::Nearest).0
        }
        rounded => rounded,
    }
}

/// `above / below` to nearest, by one division. Most decimals are such fractions.
fn quotient_of_words(above: u64, below: u64) -> f64 {
    let (up, down) = (above.leading_zeros() % 64, below.leading_zeros());
    let (dividend, divisor) = (u128::from(above << up) << 63, u128::from(below << down));
    // The quotient has 63 bits or 64. Its last bit, set if there is a remainder, rounds it to odd,
    // so that the conversion to 53 bits rounds only once.
    let quotient = dividend / divisor;
    let odd = quotient as u64 | u64::from(quotient * divisor != dividend);
    odd as f64 * f64::from_bits(u64::from(1023 - 63 + down - up) << 52)
}

/// The rational that equals a finite `f64`.
pub(crate) fn rational(value: f64) -> Option<Rational> {
    Rational::try_from(value).ok()
}

/// A finite `value` as `odd · 2^exponent`, unless it is zero.
#[inline]
pub(crate) fn odd_and_exponent(value: f64) -> Option<(i64, i64)> {
    let (biased, fraction) =
        (value.abs().to_bits() as i64 >> 52, value.to_bits() as i64 & ((1 << 52) - 1));
    let size = fraction | i64::from(biased > 0) << 52;
    let odd = size.checked_shr(size.trailing_zeros())?;
    Some((
        if value < 0.0 { -odd } else { odd },
        biased.max(1) - 1075 + i64::from(size.trailing_zeros()),
    ))
}

fn approximate(value: &Rational) -> f64 {
    Some(nearest(value)).filter(|y| y.is_normal() || *value == 0u32).unwrap_or(f64::NAN)
}

impl Row {
    /// Sets the row. An infinite or missing end is no bound; equal ends make an equality.
    #[inline]
    pub fn set(&mut self, coefficients: &[f64], bounds: impl RangeBounds<f64>) {
        let end = |bound: Bound<&f64>, open: f64| match bound {
            Bound::Included(&end) => (end, false),
            Bound::Excluded(&end) => (end, end.is_finite()),
            Bound::Unbounded => (open, false),
        };
        let (low, strict_low) = end(bounds.start_bound(), f64::NEG_INFINITY);
        let (high, strict_high) = end(bounds.end_bound(), f64::INFINITY);
        self.coefficients.clear();
        self.coefficients.extend_from_slice(coefficients);
        (self.low, self.high, self.exact, self.strict) =
            (low, high, None, strict_low | strict_high);
    }

    /// Sets the row in rationals. A missing end is no bound.
    pub fn set_exact(&mut self, coefficients: &[Rational], bounds: impl RangeBounds<Rational>) {
        let ends = [bounds.start_bound(), bounds.end_bound()];
        let [low, high] = ends.map(|end| match end {
            Bound::Included(end) | Bound::Excluded(end) => Some(end.clone()),
            Bound::Unbounded => None,
        });
        *self = Self::from_exact(ExactRow { coefficients: coefficients.to_vec(), low, high });
        self.strict = ends.iter().any(|end| matches!(end, Bound::Excluded(_)));
    }

    pub(crate) fn from_exact(exact: ExactRow) -> Self {
        Self {
            coefficients: exact.coefficients.iter().map(approximate).collect(),
            low: exact.low.as_ref().map_or(f64::NEG_INFINITY, approximate),
            high: exact.high.as_ref().map_or(f64::INFINITY, approximate),
            exact: Some(Arc::new(exact)),
            strict: false,
        }
    }

    pub(crate) fn validate(&self, index: usize, dimension: usize) -> Result<(), Error> {
        let fault = if self.coefficients.len() != dimension {
            RowFault::Length { expected: dimension, found: self.coefficients.len() }
        } else if self.strict {
            RowFault::StrictBound
        } else if self.exact.is_some() {
            return Ok(());
        } else if let Some(column) = self.coefficients.iter().position(|a| !a.is_finite()) {
            RowFault::Coefficient(column)
        } else if self.low < f64::INFINITY && self.high > f64::NEG_INFINITY {
            return Ok(());
        } else {
            RowFault::Bound
        };
        Err(Error::Row { row: index, fault })
    }

    /// That end in floats, if it is finite.
    #[inline]
    pub(crate) fn bound(&self, side: Side) -> Option<f64> {
        Some(if side == Side::Upper { self.high } else { self.low }).filter(|end| end.is_finite())
    }

    /// Raises each of `largest` to the magnitude of its coefficient, unless that is NaN.
    #[inline]
    pub(crate) fn raise(&self, largest: &mut [f64]) {
        largest.iter_mut().zip(&self.coefficients).for_each(|(most, a)| *most = most.max(a.abs()));
    }

    /// Whether the lower end is above the upper one.
    pub(crate) fn is_crossed(&self) -> bool {
        match self.exact.as_deref() {
            Some(ExactRow { low, high, .. }) => high.is_some() && low > high,
            None => self.low > self.high,
        }
    }

    /// A hash that copies of a row share.
    #[inline]
    pub(crate) fn fingerprint(&self) -> u64 {
        let numbers = self.coefficients.iter().chain([&self.low, &self.high]);
        numbers.fold(0, |hash: u64, a| {
            (hash ^ a.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
        })
    }

    /// Whether two valid rows have the same numbers.
    #[inline]
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        let floats_agree = || {
            self.coefficients == other.coefficients
                && (self.low, self.high) == (other.low, other.high)
        };
        self.exact == other.exact && (self.exact.is_some() || floats_agree())
    }

    /// The row in rationals. It must be valid.
    pub(crate) fn to_exact(&self) -> Arc<ExactRow> {
        self.exact.clone().unwrap_or_else(|| {
            Arc::new(ExactRow {
                coefficients: self.coefficients.iter().filter_map(|&a| rational(a)).collect(),
                low: rational(self.low),
                high: rational(self.high),
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};

    #[test]
    fn a_fraction_of_words_rounds_as_any_other() {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut word = || rng.next_u64() >> (rng.next_u32() % 64);
        let random = (0..100_000).map(|_| (word(), word().max(1)));
        // Ties, and their nearest neighbours with so large a denominator.
        let (tie, large) = ((1 << 53) + 1, 2047);
        let close = [tie, tie + 2].into_iter().flat_map(|tie: u64| {
            [(tie, 1), (tie, 1 << 63), (tie * large + 1, large), (tie * large - 1, large)]
        });
        for (above, below) in random.chain(close).chain([(0, 1), (u64::MAX, 1), (1, u64::MAX)]) {
            let value = -Rational::from_unsigneds(above, below);
            let expected = f64::rounding_from(&value, RoundingMode::Nearest).0;
            assert_eq!(nearest(&value).to_bits(), expected.to_bits(), "{value}");
        }
    }
}
