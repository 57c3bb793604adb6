//! From MPFR's numbers to an `f64` that rounds as they do.

use progmath_fpformat::{Format, QUIET_NAN, pow2};
use rug::{Float, float::Round};

/// Whether two values, and so all between them, round alike for the caller.
pub(crate) type Alike<'a> = &'a dyn Fn(f64, f64) -> bool;

/// Whether two values round alike in every format and mode.
pub(crate) fn always_alike(a: f64, b: f64) -> bool {
    Format::F32.odd().round(a).to_bits() == Format::F32.odd().round(b).to_bits()
}

/// Rounds to odd in `f64`. `truncated` says that the true magnitude is a little above `y`'s.
pub(crate) fn to_odd(y: &Float, truncated: bool) -> f64 {
    let cut = y.to_f64_round(Round::Zero);
    if y.is_nan() {
        return QUIET_NAN;
    } else if !y.is_normal() && !truncated {
        return cut;
    }
    let size = cut.abs().clamp(pow2(-1000), pow2(1000));
    let inexact = truncated || *y.as_abs() != size;
    f64::from_bits(size.to_bits() | u64::from(inexact)).copysign(cut)
}

/// An `f64` that rounds as the numbers between `y` and the next `f64` above it do. Of two
/// neighbours one is odd, and an odd one is no rounding boundary.
pub(crate) fn just_above(y: f64) -> f64 {
    let odd = if y.to_bits() & 1 == 1 { y } else { y.next_up() };
    f64::from_bits(odd.abs().clamp(pow2(-1000), pow2(1000)).to_bits() | 1).copysign(odd)
}

pub(crate) fn just_below(y: f64) -> f64 {
    -just_above(-y)
}
