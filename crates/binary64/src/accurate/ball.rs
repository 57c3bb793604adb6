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

    /// The same number with an exponent of 0.
    #[inline(always)]
    pub const fn into_scaled(self) -> Scaled<N> {
        Scaled { ball: self, exponent: 0 }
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

    /// The same ball, so much wider that it holds another too.
    #[inline(always)]
    pub const fn reaching(self, other: Self) -> Self {
        let distance = self.sub(other);
        let (size, mut units, mut i) = (distance.middle.abs().0, 0.0, N);
        while i > 0 {
            i -= 1;
            units = units * pow2(64) + size[i] as f64;
        }
        Self { radius: distance.radius + units, ..self }
    }

    /// At least the size of each number in the ball.
    #[inline(always)]
    pub const fn ceiling(self) -> f64 {
        self.middle.abs().ceiling() + self.radius * Self::UNIT
    }

    /// Nearly the midpoint. It may steer a computation, but bounds nothing.
    #[inline(always)]
    pub const fn estimate(self) -> f64 {
        let size = self.middle.abs().0;
        let fraction = (size[N - 3] >> 1) as i64 as f64 * const { pow2(-63) } + size[N - 2] as f64;
        let size = size[N - 1] as i64 as f64 + fraction * const { pow2(-64) };
        if self.middle.is_negative() { -size } else { size }
    }

    /// The ball, or its negative.
    #[inline(always)]
    pub const fn negated_if(self, negate: bool) -> Self {
        Self { middle: self.middle.negated_if(negate), ..self }
    }

    /// Times `2^exponent`, for an exponent of at most 120.
    #[inline(never)]
    pub const fn shifted(self, exponent: i32) -> Self {
        match exponent {
            ..0 => self.mul(Self::power_of_two(exponent)),
            0..=60 => self.times(1 << exponent),
            _ => self.times(1 << 60).times(1 << (exponent - 60)),
        }
    }

    /// `|x|·factor` modulo 2, for a finite `x`. The factor's digits are as in [`Digits`], but they go on as
    /// far as the largest `x` needs: those before them add only multiples of 2 (Payne and Hanek).
    #[inline(always)]
    pub const fn product_modulo_two(x: Input, factor: &[u64]) -> Self {
        let (size, exponent) = x.parts();
        // The limbs of `factor·2^exponent`, from one below the ball's last. What follows them, times a size
        // below 2^53, is less than a unit.
        let (whole, shift) = (exponent >> 6, exponent & 63);
        let (mut limbs, mut carry, mut i) = ([0; N], 0, 0);
        while i <= N {
            let place = whole + (N - i) as i32;
            let high = if place < 0 { 0 } else { factor[place as usize] };
            let low = if place < -1 { 0 } else { factor[(place + 1) as usize] };
            let limb = (((high as u128) << 64 | low as u128) << shift >> 64) as u64;
            let product = limb as u128 * size as u128 + carry;
            if i > 0 {
                limbs[i - 1] = product as u64;
            }
            (carry, i) = (product >> 64, i + 1);
        }
        limbs[N - 1] &= 1;
        Self { middle: Limbs(limbs), radius: 2.0 }
    }

    /// The midpoint, cut to a multiple of `2^-52` and a rest that is one of `2^-104`. It is from 0 to 2.
    #[inline(always)]
    pub const fn words(self) -> [f64; 2] {
        let [whole, first, second] =
            [self.middle.0[N - 1], self.middle.0[N - 2], self.middle.0[N - 3]];
        let (high, low) = (whole << 52 | first >> 12, first << 52 >> 12 | second >> 24);
        [high as i64 as f64 * pow2(-52), low as i64 as f64 * pow2(-104)]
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
        assert!(matches!(middle.0[N - 1] as i64 >> 62, -1 | 0), "a ball overflows");
        Self { middle, radius: self.radius + other.radius }
    }

    /// The difference.
    #[inline(always)]
    pub const fn sub(self, other: Self) -> Self {
        self.add(other.negated_if(true))
    }

    /// The product.
    #[inline(always)]
    pub const fn mul(self, other: Self) -> Self {
        let (a, b) = (self.middle.abs(), other.middle.abs());
        let (a_size, b_size) = (a.ceiling(), b.ceiling());
        assert!(a_size * b_size < const { pow2(61) }, "a ball overflows");
        Self {
            middle: a.mul(b).negated_if(self.middle.is_negative() != other.middle.is_negative()),
            radius: a_size * other.radius
                + 1.0
                + (b_size + other.radius * Self::UNIT) * self.radius,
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
    /// The size of a finite `x` other than 0, with a ball from 0.7 to 1.5.
    #[inline(always)]
    pub const fn of_size(x: Input) -> Self {
        let exponent = x.nearest_exponent();
        Self { ball: Ball::of_input(x.abs(), -exponent), exponent }
    }

    /// The same with the sign of `x`.
    #[inline(always)]
    pub const fn of_input(x: Input) -> Self {
        Self::of_size(x).negated_if(x.is_negative())
    }

    /// The product with a ball.
    #[inline(never)]
    pub const fn times(self, factor: Ball<N>) -> Self {
        Self { ball: self.ball.mul(factor), ..self }
    }

    /// Times `2^exponent`.
    #[inline(always)]
    pub const fn scaled(self, exponent: i32) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    /// The number, or its negative.
    #[inline(always)]
    pub const fn negated_if(self, negate: bool) -> Self {
        Self { ball: self.ball.negated_if(negate), ..self }
    }

    /// The same number with no exponent.
    #[inline(always)]
    pub const fn unscaled(self) -> Ball<N> {
        self.ball.shifted(self.exponent)
    }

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
