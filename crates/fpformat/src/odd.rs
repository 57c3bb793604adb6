//! Rounding to odd.

use crate::QUIET_NAN;
use crate::grid::{Grid, Remainder};

/// A [`Format`](crate::Format) with two more bits of precision, into which values round to odd.
///
/// An exact value is kept; any other goes to the neighbour whose last bit is 1. Rounding that
/// result into the format, or a narrower one, in any mode, is the same as rounding once.
///
/// ```
/// # use progmath_fpformat::{Format, Rounding};
/// let odd = Format::BF16.odd().round(1.000001);
/// assert_eq!(odd, 1.0 + 1.0 / 512.0);
/// assert_eq!(Format::BF16.round(odd, Rounding::Up), 1.0 + 1.0 / 128.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OddFormat(pub(crate) Grid);

impl OddFormat {
    /// Rounds `y` to odd. A finite value stays finite, and a nonzero one nonzero.
    #[inline]
    pub const fn round(self, y: f64) -> f64 {
        if y.is_nan() {
            return QUIET_NAN;
        }
        self.0.magnitude(self.number(y)).copysign(y)
    }

    /// The encoding of [`Self::round`]`(y)`: one of the format's, and two more bits below it. The
    /// format has infinities. It is no part of the public interface.
    #[doc(hidden)]
    #[inline]
    pub const fn encode(self, y: f64) -> u64 {
        if y.is_nan() {
            return self.0.infinity | 1 << (self.0.fraction_bits - 1);
        }
        y.is_sign_negative() as u64 * self.sign() + self.number(y)
    }

    /// The inverse of [`Self::encode`]. It is no part of the public interface.
    #[doc(hidden)]
    pub const fn decode(self, bits: u64) -> f64 {
        let number = bits % self.sign();
        if number > self.0.infinity {
            return QUIET_NAN;
        }
        self.0.magnitude(number).copysign(if bits & self.sign() == 0 { 1.0 } else { -1.0 })
    }

    const fn sign(self) -> u64 {
        1 << (self.0.exponent_bits + self.0.fraction_bits)
    }

    #[inline]
    const fn number(self, y: f64) -> u64 {
        let (number, remainder) = self.0.truncate(y);
        number | !matches!(remainder, Remainder::Zero) as u64
    }

    /// The least and the greatest `f64` that round as `y` does.
    #[inline]
    pub const fn cell(self, y: f64) -> (f64, f64) {
        if y.is_nan() {
            return (QUIET_NAN, QUIET_NAN);
        }
        let (number, remainder) = self.0.truncate(y);
        if number & 1 == 0 && matches!(remainder, Remainder::Zero) {
            return (y, y);
        }
        let inner = self.0.magnitude(number & !1).next_up();
        let outer = self.0.magnitude((number | 1) + 1).next_down();
        if y.is_sign_positive() { (inner, outer) } else { (-outer, -inner) }
    }
}
