//! `Γ(x)` and `ln |Γ(x)|` in `f64`, where `libm` alone is too slow or loses bits.

use crate::estimates::Estimate::{self, Known, Near};
use crate::estimates::{TINY, by_libm, overflow};
use progmath_fpformat::{QUIET_NAN, pow2};
use rug::Float;
use rug::float::{Constant, Round};
use std::{cmp::Ordering, sync::LazyLock};

/// Euler's constant.
static EULER: LazyLock<f64> = LazyLock::new(|| Float::with_val(53, Constant::Euler).to_f64());

/// MPFR's routine also gives the sign of `Γ`.
pub(crate) fn ln_gamma_round(y: &mut Float, mode: Round) -> Ordering {
    y.ln_abs_gamma_round(mode).1
}

/// The integers from -0 down, and -∞.
#[inline(always)]
fn is_negative_integer(x: f64) -> bool {
    x.is_sign_negative() && (x < -pow2(52) || x as i64 as f64 == x)
}

#[inline(always)]
pub(crate) fn gamma(x: f64) -> Estimate {
    match x {
        // The next term is below `x`.
        _ if x.abs() < TINY => by_libm(1.0 / x - *EULER),
        _ if is_negative_integer(x) => Known(QUIET_NAN),
        // No `f32` is so near a pole there that the result reaches 2^-151. It is negative from -1 to 0.
        ..-50.0 => Known(if x as i64 % 2 == 0 { -1.1e-200 } else { 1.1e-200 }),
        ..40.0 => Near(libm::tgamma(x)),
        _ => Known(overflow(x)),
    }
}

/// Below -2 the reflection cancels next to each zero, and the error is a few ulps of its terms.
#[inline(always)]
pub(crate) fn ln_gamma(x: f64) -> Estimate {
    match x {
        _ if is_negative_integer(x) => Known(f64::INFINITY),
        -20.0..-2.0 => Estimate::with_error(libm::lgamma(x), pow2(-43)),
        _ => by_libm(libm::lgamma(x)),
    }
}

/// The value to a few ulps at any `f64`, or NaN where that cannot be had.
pub(crate) fn ln_gamma_in_f64(x: f64) -> f64 {
    let y = libm::lgamma(x);
    let has_cancelled = x < -2.0 && 4.0 * y.abs() < 1.0 + libm::lgamma(-x);
    if has_cancelled || (x < 0.0 && is_negative_integer(x)) { f64::NAN } else { y }
}
