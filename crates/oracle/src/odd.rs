//! From MPFR's numbers to an `f64` that rounds as they do.

use progmath_fpformat::{QUIET_NAN, pow2};
use rug::{Float, float::Round};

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
