//! The built-in functions in `f64`, which decides all inputs that are far from a rounding boundary.
//!
//! Billions of tiny and huge inputs sit beside one boundary. An inequality decides each such run.

use crate::turns::half_turns;
use progmath_fpformat::{QUIET_NAN, pow2};
use std::f64::consts::PI;

#[derive(Clone, Copy)]
pub(crate) enum Estimate {
    /// Rounds as the result does.
    Known(f64),
    /// Within a few ulps of the result.
    Near(f64),
    /// Only MPFR can tell.
    Unknown,
}
use Estimate::{Known, Near, Unknown};

/// An estimate is trusted to within this many ulps of an `f64`: 2^-44 of itself or more.
const MARGIN: u64 = 1 << 9;

/// The boundaries of all formats and modes are `f64` values with this many low bits clear.
pub(crate) const BOUNDARY_BITS: u32 = 28;

impl Estimate {
    /// A value that rounds as the result does, unless the estimate is too near a boundary.
    #[inline(always)]
    pub fn decide(self) -> Option<f64> {
        let is_clear =
            |y: f64| y.to_bits().wrapping_add(MARGIN) % (1 << BOUNDARY_BITS) > 2 * MARGIN;
        match self {
            Known(y) => Some(y),
            Near(y) => (is_clear(y) && y.is_normal()).then_some(y),
            Unknown => None,
        }
    }

    /// For a `y` whose error may be more than a few ulps, and is below `error`.
    #[inline(always)]
    pub fn with_error(y: f64, error: f64) -> Self {
        let cell = |end: f64| end.to_bits() >> BOUNDARY_BITS;
        if cell(y - error) == cell(y + error) { Known(y) } else { Unknown }
    }
}

/// Below this, `x²` is under 2^-30, so a function is beside its first term if the next is even.
const SMALL: f64 = pow2(-15);
/// Below this, a function is beside its first term.
pub(crate) const TINY: f64 = pow2(-30);

/// Stands for any number within 2^-26 of the `f32` `y`, relatively: larger in magnitude if
/// `direction` is positive, smaller if negative, and equal if zero.
#[inline(always)]
pub(crate) fn beside(y: f64, direction: f64) -> f64 {
    if direction == 0.0 { y } else { y * (1.0 + pow2(-27).copysign(direction)) }
}

/// Stands for a result beyond 2^129 at a finite `x`, and is infinite at an infinite one.
#[inline(always)]
pub(crate) fn overflow(x: f64) -> f64 {
    if x.is_finite() {
        1.1e200
    } else if x.is_nan() {
        QUIET_NAN
    } else {
        f64::INFINITY
    }
}

#[inline(always)]
pub(crate) fn logarithm(x: f64, log: impl Fn(f64) -> f64) -> Estimate {
    if x.is_nan() || x < 0.0 { Known(QUIET_NAN) } else { Near(log(x)) }
}

/// For a base from 2 to 10.
#[inline(always)]
pub(crate) fn exponential(x: f64, exp: impl Fn(f64) -> f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(1.0, x)),
        _ if x.abs() < 160.0 => Near(exp(x)),
        _ if x < 0.0 => Known(if x.is_finite() { 1.1e-200 } else { 0.0 }),
        _ => Known(overflow(x)),
    }
}

#[inline(always)]
pub(crate) fn sinh(x: f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(beside(x, 1.0)),
        ..100.0 => Near(libm::sinh(x)),
        _ => Known(overflow(x).copysign(x)),
    }
}

#[inline(always)]
pub(crate) fn cosh(x: f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(beside(1.0, x.abs())),
        ..100.0 => Near(libm::cosh(x)),
        _ => Known(overflow(x)),
    }
}

#[inline(always)]
pub(crate) fn tanh(x: f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(beside(x, -1.0)),
        ..11.0 => Near(libm::tanh(x)),
        // 1 - |tanh x| < 2·e^-22 < 2^-30.
        _ => Known(beside(x.signum(), if x.is_finite() { -1.0 } else { 0.0 })),
    }
}

#[inline(always)]
pub(crate) fn exp_m1(x: f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(x, x)),
        // e^-21 < 2^-30.
        ..-21.0 => Known(beside(-1.0, if x.is_finite() { -1.0 } else { 0.0 })),
        ..100.0 => Near(libm::expm1(x)),
        _ => Known(overflow(x)),
    }
}

#[inline(always)]
pub(crate) fn ln_1p(x: f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(x, -x)),
        -1.0.. => Near(libm::log1p(x)),
        _ => Known(QUIET_NAN),
    }
}

/// `sin(quadrant·π/2 + angle)`.
#[inline(always)]
pub(crate) fn sine(quadrant: i64, angle: f64) -> f64 {
    let size = if quadrant & 1 == 0 { libm::sin(angle) } else { libm::cos(angle) };
    if quadrant & 2 == 0 { size } else { -size }
}

/// `tan(quadrant·π/2 + angle)`.
#[inline(always)]
pub(crate) fn tangent(quadrant: i64, angle: f64) -> f64 {
    if quadrant & 1 == 0 { libm::tan(angle) } else { -1.0 / libm::tan(angle) }
}

/// `sin(π·(x + quarters/2))`, whose zeros are `zero`.
#[inline(always)]
fn shifted_sinpi(x: f64, quarters: i64, zero: f64) -> Estimate {
    if !x.is_finite() {
        return Known(QUIET_NAN);
    }
    // From 2^24 up, an f32 is an even integer.
    let x = if x.abs() < pow2(24) { x } else { 0.0 };
    let nearest = (2.0 * x + 0.5f64.copysign(x)) as i64;
    let (quadrant, rest) = (nearest + quarters, x - nearest as f64 / 2.0);
    match (rest == 0.0, quadrant & 3) {
        (false, _) => Near(sine(quadrant, PI * rest)),
        (true, 1) => Known(1.0),
        (true, 3) => Known(-1.0),
        (true, _) => Known(zero),
    }
}

#[inline(always)]
pub(crate) fn sinpi(x: f64) -> Estimate {
    shifted_sinpi(x, 0, 0f64.copysign(x))
}

#[inline(always)]
pub(crate) fn cospi(x: f64) -> Estimate {
    if x.abs() < SMALL / 4.0 { Known(beside(1.0, -x.abs())) } else { shifted_sinpi(x, 1, 0.0) }
}

#[inline(always)]
pub(crate) fn circular(x: f64, when_small: f64, of_reduced: impl Fn(i64, f64) -> f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(when_small),
        ..f64::INFINITY => {
            let (quadrant, rest) = half_turns(x as f32);
            Near(of_reduced(quadrant, PI * rest))
        }
        _ => Known(QUIET_NAN),
    }
}

/// An odd function that is `x` plus a cubic term with the sign of `direction`, and at most `x³/3`.
#[inline(always)]
pub(crate) fn odd_through_zero(x: f64, direction: f64, f: impl Fn(f64) -> f64) -> Estimate {
    if x.abs() < SMALL { Known(beside(x, direction)) } else { by_libm(f(x)) }
}

/// For a function that `libm` has, and that gives an infinity, a zero or NaN only where that is exact.
#[inline(always)]
pub(crate) fn by_libm(y: f64) -> Estimate {
    match y {
        _ if y.is_normal() => Near(y),
        _ if y.is_nan() => Known(QUIET_NAN),
        _ => Known(y),
    }
}

/// `f(x)` for `x` from `least` to `greatest`. `libm` takes long to make a NaN.
#[inline(always)]
pub(crate) fn within(x: f64, [least, greatest]: [f64; 2], f: impl Fn(f64) -> Estimate) -> Estimate {
    if least <= x && x <= greatest { f(x) } else { Known(QUIET_NAN) }
}

/// Stands for `limit` at an infinite `x`, and at a finite one for a value just beside it, as in
/// [`beside`]. Beside a zero is anything below `2^-151`.
#[inline(always)]
pub(crate) fn nearing(x: f64, limit: f64, direction: f64) -> Estimate {
    Known(match x {
        _ if x.is_nan() => QUIET_NAN,
        _ if x.is_infinite() => limit,
        _ if limit == 0.0 => 1.1e-200f64.copysign(limit),
        _ => beside(limit, direction),
    })
}

/// `erfc 4.25 < 2^-28`.
#[inline(always)]
pub(crate) fn erf(x: f64) -> Estimate {
    if x.abs() < 4.25 { by_libm(libm::erf(x)) } else { nearing(x, x.signum(), -1.0) }
}

#[inline(always)]
pub(crate) fn erfc(x: f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(1.0, -x)),
        ..-4.25 => nearing(x, 2.0, -1.0),
        ..11.0 => Near(libm::erfc(x)),
        _ => nearing(x, 0.0, 1.0),
    }
}

/// The quotient of the two has the signs that IEEE 754 gives the zeros and the poles.
#[inline(always)]
pub(crate) fn tanpi(x: f64) -> Estimate {
    let (Known(sine) | Near(sine), Known(cosine) | Near(cosine)) =
        (shifted_sinpi(x, 0, 0f64.copysign(x)), shifted_sinpi(x, 1, 0.0))
    else {
        return Unknown;
    };
    let is_odd_quarter = x.abs() < pow2(24) && ((4.0 * x) as i64 | 1) as f64 == 4.0 * x;
    if is_odd_quarter { Known((sine / cosine).signum()) } else { by_libm(sine / cosine) }
}

#[inline(always)]
pub(crate) fn acospi(x: f64) -> Estimate {
    if x.abs() < TINY { Known(beside(0.5, -x)) } else { by_libm(libm::acos(x) / PI) }
}

#[inline(always)]
pub(crate) fn atanpi(x: f64) -> Estimate {
    if x.abs() < 1.0 / TINY {
        by_libm(libm::atan(x) / PI)
    } else {
        nearing(x, 0.5f64.copysign(x), -1.0)
    }
}

/// `b^x - 1`, for a base from 2 to 10.
#[inline(always)]
pub(crate) fn power_minus_one(x: f64, f: impl Fn(f64) -> f64) -> Estimate {
    match x {
        ..-30.0 => nearing(x, -1.0, -1.0),
        ..160.0 => by_libm(f(x)),
        _ => Known(overflow(x)),
    }
}
