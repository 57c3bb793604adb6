//! A result with enough bits to round it in any mode.

use super::Input;
use crate::Side;
use progmath_fpformat::{QUIET_NAN, Rounding};

/// A real number rounded to odd in 64 bits, with any exponent; or a zero, an infinity or NaN.
#[derive(Clone, Copy, Debug)]
pub struct Unrounded {
    negative: bool,
    /// Its top bit is set, and its last stands for all that follow. If it is 0, `exact` is the result.
    significand: u64,
    /// The size is `significand·2^exponent`.
    exponent: i32,
    exact: f64,
}

impl Unrounded {
    pub(crate) const NAN: Self = Self::in_every_mode(QUIET_NAN);

    /// It rounds as any number from `2^1024` up does.
    pub(crate) const OVERFLOW: Self = Self::integer(1).scaled(1024);

    /// It rounds as any positive number below `2^-1075` does.
    pub(crate) const UNDERFLOW: Self = Self::integer(1).scaled(-1076);

    #[inline]
    const fn in_every_mode(exact: f64) -> Self {
        Self { negative: false, significand: 0, exponent: 0, exact }
    }

    #[inline]
    pub(crate) const fn infinity(negative: bool) -> Self {
        Self::in_every_mode(if negative { f64::NEG_INFINITY } else { f64::INFINITY })
    }

    /// `±size·2^exponent`.
    #[inline]
    pub const fn new(negative: bool, size: u64, exponent: i32) -> Self {
        if size == 0 {
            return Self::in_every_mode(if negative { -0.0 } else { 0.0 });
        }
        let shift = size.leading_zeros();
        Self { negative, significand: size << shift, exponent: exponent - shift as i32, exact: 0.0 }
    }

    #[inline]
    pub(crate) const fn integer(n: i64) -> Self {
        Self::new(n < 0, n.unsigned_abs(), 0)
    }

    /// A finite input.
    #[inline]
    pub(crate) const fn of_input(x: Input) -> Self {
        let (size, exponent) = x.parts();
        Self::new(x.is_negative(), size, exponent)
    }

    /// The same size, with this sign.
    #[inline]
    pub(crate) const fn with_sign(self, negative: bool) -> Self {
        let exact = f64::from_bits(self.exact.to_bits() << 1 >> 1 | (negative as u64) << 63);
        Self { negative, exact, ..self }
    }

    /// Times `2^exponent`.
    #[inline]
    pub(crate) const fn scaled(self, exponent: i32) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    /// It rounds as any number does that is on this side of an `f64`, and nearer than the next rounding
    /// boundary. A zero stays as it is.
    #[inline]
    pub(crate) const fn nudged(self, side: Side) -> Self {
        if self.significand == 0 {
            self
        } else if side.is_outward(self.negative) {
            Self { significand: self.significand | 1, ..self }
        } else {
            Self::new(self.negative, self.significand - 1, self.exponent)
        }
    }

    /// The `f64`, as IEEE 754 rounds to it.
    #[inline]
    pub const fn round(self, mode: Rounding) -> f64 {
        if self.significand == 0 {
            return self.exact;
        }
        let is_outward = match mode {
            Rounding::Up => !self.negative,
            Rounding::Down => self.negative,
            _ => false,
        };
        // The exponent of the result's last place, and how many bits lie below that.
        let last_place = if self.exponent + 11 < -1074 { -1074 } else { self.exponent + 11 };
        let dropped = if last_place - self.exponent > 66 { 66 } else { last_place - self.exponent };
        let (size, half) = (self.significand as u128, 1 << (dropped - 1));
        let bias = match mode {
            Rounding::NearestEven => half - 1 + (size >> dropped & 1),
            Rounding::NearestAway => half,
            _ if is_outward => 2 * half - 1,
            _ => 0,
        };
        // The leading bit adds one to the exponent field, and so does a carry out of it.
        let bits = (((last_place + 1074) as u128) << 52) + ((size + bias) >> dropped);
        let is_nearest = matches!(mode, Rounding::NearestEven | Rounding::NearestAway);
        let greatest = if is_nearest || is_outward { f64::INFINITY } else { f64::MAX }.to_bits();
        let bits = if bits < greatest as u128 { bits as u64 } else { greatest };
        f64::from_bits(bits | (self.negative as u64) << 63)
    }
}
