//! `f64` and the wider floats, behind one trait.

use crate::wide::Wide;
use crate::{Rational, Row, Side};
use malachite_nz::integer::Integer;
use std::ops::{Add, Mul, Neg, Sub};

/// The bits after the point in a [`Real::log2`].
pub(crate) const LOG_FRACTION_BITS: u32 = 20;

pub(crate) trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    const ZERO: Self;

    /// Whether a wider type should take over a basis that seems singular in this one.
    const IS_NARROW: bool;

    /// `value · 2^exponent`.
    fn from_integer(value: &Integer, exponent: i64) -> Self;

    fn power_of_two(exponent: i64) -> Self;

    fn coefficients(row: &Row) -> impl Iterator<Item = Self>;

    fn bound(row: &Row, side: Side) -> Option<Self>;

    fn is_positive(self) -> bool;

    fn is_zero(self) -> bool;

    fn abs(self) -> Self;

    fn recip(self) -> Self;

    /// The logarithm of the magnitude in fixed point, linear between powers of two.
    fn log2(self) -> i64;

    /// Zero, if rounding errors can explain this sum of terms as large as `size`. So ties and
    /// zeros survive pivoting, and no tolerance depends on the units of a row or a variable.
    fn unless_noise(self, size: Self) -> Self;

    /// The sum of `term` over pairs, in four chains that can run side by side.
    #[inline(always)]
    fn sum_over(a: &[Self], b: &[Self], term: impl Fn(Self, Self) -> Self) -> Self {
        let ((a_fours, a_rest), (b_fours, b_rest)) =
            (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
        let mut sums = [Self::ZERO; 4];
        for (a, b) in a_fours.iter().zip(b_fours) {
            for lane in 0..4 {
                sums[lane] = sums[lane] + term(a[lane], b[lane]);
            }
        }
        let sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
        a_rest.iter().zip(b_rest).fold(sum, |sum, (&a, &b)| sum + term(a, b))
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        Self::sum_over(a, b, Mul::mul)
    }

    /// About the sum of the magnitudes of a dot product's terms.
    fn dot_size(a: &[Self], b: &[Self]) -> Self;
}

impl Real for f64 {
    const ZERO: Self = 0.0;
    const IS_NARROW: bool = true;

    fn from_integer(value: &Integer, exponent: i64) -> Self {
        let wide = Wide::<1>::from_integer(value);
        let size = wide.leading_word() as f64 * Self::power_of_two(wide.exponent() + exponent - 64);
        if wide.is_positive() { size } else { -size }
    }

    /// It saturates at the ends of the normal range.
    fn power_of_two(exponent: i64) -> Self {
        f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52)
    }

    #[inline]
    fn coefficients(row: &Row) -> impl Iterator<Item = Self> {
        row.coefficients.iter().copied()
    }

    #[inline]
    fn bound(row: &Row, side: Side) -> Option<Self> {
        row.bound(side)
    }

    #[inline]
    fn is_positive(self) -> bool {
        self > 0.0
    }

    #[inline]
    fn is_zero(self) -> bool {
        self == 0.0
    }

    #[inline]
    fn abs(self) -> Self {
        self.abs()
    }

    fn recip(self) -> Self {
        self.recip()
    }

    #[inline]
    fn log2(self) -> i64 {
        (self.abs().to_bits() >> (52 - LOG_FRACTION_BITS)) as i64 - (1023 << LOG_FRACTION_BITS)
    }

    #[inline]
    fn unless_noise(self, size: Self) -> Self {
        // That leaves 16 bits for the errors that pivots gather.
        if self.abs() <= size.abs() * (65536.0 * f64::EPSILON) { 0.0 } else { self }
    }

    #[inline]
    fn dot_size(a: &[Self], b: &[Self]) -> Self {
        Self::sum_over(a, b, |a, b| (a * b).abs())
    }
}

fn quotient<const WORDS: usize>(value: &Rational) -> Wide<WORDS> {
    let [above, below] = [value.numerator_ref(), value.denominator_ref()].map(Wide::from_natural);
    if *value < 0u32 { -above * below.recip() } else { above * below.recip() }
}

impl<const WORDS: usize> Real for Wide<WORDS> {
    const ZERO: Self = Self::ZERO;
    const IS_NARROW: bool = false;

    fn from_integer(value: &Integer, exponent: i64) -> Self {
        Self::from_integer(value).times_power_of_two(exponent)
    }

    fn power_of_two(exponent: i64) -> Self {
        Self::from_f64(1.0).times_power_of_two(exponent)
    }

    #[inline]
    fn coefficients(row: &Row) -> impl Iterator<Item = Self> {
        row.coefficients.iter().enumerate().map(|(j, &rounded)| match &row.exact {
            Some(exact) => quotient(&exact.coefficients[j]),
            None => Self::from_f64(rounded),
        })
    }

    fn bound(row: &Row, side: Side) -> Option<Self> {
        match &row.exact {
            Some(exact) => exact.bound(side).map(quotient),
            None => row.bound(side).map(Self::from_f64),
        }
    }

    #[inline]
    fn is_positive(self) -> bool {
        self.is_positive()
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.is_zero()
    }

    #[inline]
    fn abs(self) -> Self {
        self.abs()
    }

    fn recip(self) -> Self {
        self.recip()
    }

    #[inline]
    fn log2(self) -> i64 {
        let fraction = self.leading_word() << 1 >> (64 - LOG_FRACTION_BITS);
        ((self.exponent() - 1) << LOG_FRACTION_BITS) + fraction as i64
    }

    #[inline]
    fn unless_noise(self, size: Self) -> Self {
        // That leaves a quarter of the bits for the errors that pivots gather.
        if self.exponent() + 48 * WORDS as i64 <= size.exponent() { Self::ZERO } else { self }
    }

    fn dot_size(a: &[Self], b: &[Self]) -> Self {
        let largest = a.iter().zip(b).map(|(a, b)| a.exponent() + b.exponent()).max();
        Self::power_of_two(largest.unwrap_or(0).max(Self::ZERO.exponent()))
    }
}
