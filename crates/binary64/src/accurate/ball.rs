//! Ball arithmetic: each number is a midpoint, and a radius within which the true value lies.

use super::Input;
use super::limbs::Limbs;
use progmath_fpformat::{Rounding, pow2};

/// A positive constant with one integer limb and 512 bits after the point, cut short, highest limb first.
pub type Digits = [u64; 9];

/// A real number below `2^62` in size, with `64·(N - 1)` bits after the point.
///
/// The radius counts units of the last bit. It is an `f64` that only sums and products of positive
/// numbers make, so the roundings of a million operations shrink it by less than one part in `2^30`.
/// [`Scaled::round`] allows for that.
#[derive(Clone, Copy, Debug)]
pub struct Ball<const N: usize> {
    middle: Limbs<N>,
    radius: f64,
}

#[allow(clippy::should_implement_trait, reason = "an operator cannot be `const`")]
impl<const N: usize> Ball<N> {
    const UNIT: f64 = pow2(-Limbs::<N>::FRACTION_BITS);

    /// `±size·2^exponent`.
    #[inline(always)]
    pub const fn new(negative: bool, size: u64, exponent: i32) -> Self {
        assert!(size == 0 || size.ilog2() as i32 + exponent < 62, "a ball overflows");
        let is_cut = exponent < -Limbs::<N>::FRACTION_BITS;
        Self {
            middle: Limbs::new(size, exponent).negated_if(negative),
            radius: is_cut as u8 as f64,
        }
    }

    /// `2^exponent`.
    #[inline(always)]
    pub const fn power_of_two(exponent: i32) -> Self {
        Self::new(false, 1, exponent)
    }

    /// `x·2^exponent`, for a finite `x`.
    #[inline(always)]
    pub const fn of_input(x: Input, exponent: i32) -> Self {
        let (size, last_place) = x.parts();
        Self::new(x.is_negative(), size, last_place + exponent)
    }

    /// A constant.
    #[inline(always)]
    pub const fn of_digits(digits: &Digits) -> Self {
        let (mut limbs, mut i) = ([0; N], 0);
        while i < N {
            limbs[N - 1 - i] = digits[i];
            i += 1;
        }
        Self { middle: Limbs(limbs), radius: 1.0 }
    }

    /// For tests: the midpoint in two's complement, lowest limb first, and the radius in its units.
    pub const fn parts(self) -> ([u64; N], f64) {
        (self.middle.0, self.radius)
    }

    /// The same ball, with `size` more in its radius.
    #[inline(always)]
    pub const fn widened(self, size: f64) -> Self {
        Self { radius: self.radius + size / Self::UNIT, ..self }
    }

    /// At least the size of each number in the ball.
    #[inline(always)]
    pub const fn ceiling(self) -> f64 {
        self.middle.abs().ceiling() + self.radius * Self::UNIT
    }

    /// The midpoint times `2^60`, rounded down, for a midpoint from 0 to 8.
    #[inline(always)]
    pub(super) const fn leading_word(self) -> u64 {
        self.middle.0[N - 1] << 60 | self.middle.0[N - 2] >> 4
    }

    /// The sum.
    #[inline(always)]
    pub const fn add(self, other: Self) -> Self {
        let middle = self.middle.add(other.middle);
        assert!(middle.0[N - 1].wrapping_add(1 << 62) < 1 << 63, "a ball overflows");
        Self { middle, radius: self.radius + other.radius }
    }

    /// The difference.
    #[inline(always)]
    pub const fn sub(self, other: Self) -> Self {
        self.add(Self { middle: other.middle.negated_if(true), ..other })
    }

    /// The product.
    #[inline(always)]
    pub const fn mul(self, other: Self) -> Self {
        let (a, b) = (self.middle.abs(), other.middle.abs());
        assert!(a.ceiling() * b.ceiling() < pow2(61), "a ball overflows");
        Self {
            middle: a.mul(b).negated_if(self.middle.is_negative() != other.middle.is_negative()),
            radius: a.ceiling() * other.radius + 1.0 + other.ceiling() * self.radius,
        }
    }

    /// The product with an integer.
    #[inline(always)]
    pub const fn times(self, factor: i64) -> Self {
        let size = factor.unsigned_abs();
        let whole = (self.middle.0[N - 1] as i64).unsigned_abs();
        assert!((whole + 1) as u128 * (size as u128) < 1 << 62, "a ball overflows");
        let middle = self.middle.times(size).negated_if(factor < 0);
        Self { middle, radius: self.radius * size as f64 }
    }

    /// The quotient by a positive integer.
    #[inline(always)]
    pub const fn over(self, divisor: u64) -> Self {
        let middle = self.middle.abs().over(divisor).negated_if(self.middle.is_negative());
        Self { middle, radius: self.radius / divisor as f64 + 1.0 }
    }
}

/// `ball·2^exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Scaled<const N: usize> {
    /// The ball.
    pub ball: Ball<N>,
    /// The exponent.
    pub exponent: i32,
}

impl<const N: usize> Scaled<N> {
    /// What every number in the ball rounds to, if they agree.
    #[inline(always)]
    pub const fn round(self, mode: Rounding) -> Option<f64> {
        // A power of two above the radius, with room for its roundings.
        let bits = ((self.ball.radius * (1.0 + pow2(-20)) + 1.0).to_bits() >> 52) as i32 - 1022;
        if bits >= Limbs::<N>::FRACTION_BITS {
            return None;
        }
        let radius = Limbs::new(1, bits - Limbs::<N>::FRACTION_BITS);
        let low =
            self.ball.middle.add(radius.negated_if(true)).unrounded(self.exponent).round(mode);
        let high = self.ball.middle.add(radius).unrounded(self.exponent).round(mode);
        if core::hint::black_box(low.to_bits()) == high.to_bits() { Some(low) } else { None }
    }
}
