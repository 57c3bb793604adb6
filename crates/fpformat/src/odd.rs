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
        let (number, remainder) = self.0.truncate(y);
        self.0.magnitude(number | !matches!(remainder, Remainder::Zero) as u64).copysign(y)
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
