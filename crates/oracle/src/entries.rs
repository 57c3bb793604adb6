//! The built-in functions: for each, its MPFR routine and its estimate.
//!
//! Billions of tiny and huge inputs sit beside one boundary. An inequality decides each such run.

use crate::turns::half_turns;
use progmath_fpformat::{QUIET_NAN, pow2};
use rug::{Float, float::Round};
use std::{cmp::Ordering, f64::consts::PI};

#[derive(Clone, Copy)]
pub(crate) enum Estimate {
    /// Rounds as the result does.
    Known(f64),
    /// Within a few ulps of the result.
    Near(f64),
}
use Estimate::{Known, Near};

/// An estimate is trusted to within this many ulps of an `f64`: 2^-44 of itself or more.
const MARGIN: u64 = 1 << 9;

/// The boundaries of all formats and modes are `f64` values with this many low bits clear.
const BOUNDARY_BITS: u32 = 28;

impl Estimate {
    /// A value that rounds as the result does, unless the estimate is too near a boundary.
    #[inline(always)]
    pub fn decide(self) -> Option<f64> {
        let is_clear =
            |y: f64| y.to_bits().wrapping_add(MARGIN) % (1 << BOUNDARY_BITS) > 2 * MARGIN;
        match self {
            Known(y) => Some(y),
            Near(y) => (is_clear(y) && y.is_normal()).then_some(y),
        }
    }
}

#[inline(always)]
fn decide_each(
    inputs: &[f32],
    values: &mut [f64],
    estimate: impl Fn(f64) -> Estimate,
    by_mpfr: ByMpfr<'_>,
) {
    for (&x, value) in inputs.iter().zip(values) {
        *value = estimate(x.into()).decide().unwrap_or_else(|| by_mpfr(x));
    }
}

type ByMpfr<'a> = &'a dyn Fn(f32) -> f64;

pub(crate) struct Entry {
    pub name: &'static str,
    pub mpfr: fn(&mut Float, Round) -> Ordering,
    pub estimate: fn(f64) -> Estimate,
    /// [`decide_each`] with the estimate inlined.
    pub decide_each: fn(&[f32], &mut [f64], ByMpfr<'_>),
}

macro_rules! entries {
    ($($name:ident $mpfr:ident $estimate:expr,)*) => {
        &[$(Entry {
            name: stringify!($name),
            mpfr: Float::$mpfr,
            estimate: $estimate,
            decide_each: |inputs, values, by_mpfr| decide_each(inputs, values, $estimate, by_mpfr),
        },)*]
    };
}

pub(crate) static ENTRIES: &[Entry] = entries! {
    ln ln_round |x| logarithm(x, libm::log),
    log2 log2_round |x| logarithm(x, libm::log2),
    log10 log10_round |x| logarithm(x, libm::log10),
    exp exp_round |x| exponential(x, libm::exp),
    exp2 exp2_round |x| exponential(x, libm::exp2),
    exp10 exp10_round |x| exponential(x, libm::exp10),
    sinh sinh_round sinh,
    cosh cosh_round cosh,
    sinpi sin_pi_round sinpi,
    cospi cos_pi_round cospi,
    sin sin_round |x| circular(x, beside(x, -1.0), sine),
    cos cos_round |x| circular(x, beside(1.0, -x.abs()), |quadrant, a| sine(quadrant + 1, a)),
    tan tan_round |x| circular(x, beside(x, 1.0), tangent),
    tanh tanh_round tanh,
    exp_m1 exp_m1_round exp_m1,
    ln_1p ln_1p_round ln_1p,
};

/// Below this, `x²` is under 2^-30, so a function is beside its first term if the next is even.
const SMALL: f64 = pow2(-15);
/// Below this, a function is beside its first term.
const TINY: f64 = pow2(-30);

/// Stands for any number within 2^-26 of the `f32` `y`, relatively: larger in magnitude if
/// `direction` is positive, smaller if negative, and equal if zero.
#[inline(always)]
fn beside(y: f64, direction: f64) -> f64 {
    if direction == 0.0 { y } else { y * (1.0 + pow2(-27).copysign(direction)) }
}

/// Stands for a result beyond 2^129 at a finite `x`, and is infinite at an infinite one.
#[inline(always)]
fn overflow(x: f64) -> f64 {
    if x.is_finite() {
        1.1e200
    } else if x.is_nan() {
        QUIET_NAN
    } else {
        f64::INFINITY
    }
}

#[inline(always)]
fn logarithm(x: f64, log: impl Fn(f64) -> f64) -> Estimate {
    if x.is_nan() || x < 0.0 { Known(QUIET_NAN) } else { Near(log(x)) }
}

/// For a base from 2 to 10.
#[inline(always)]
fn exponential(x: f64, exp: impl Fn(f64) -> f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(1.0, x)),
        _ if x.abs() < 160.0 => Near(exp(x)),
        _ if x < 0.0 => Known(if x.is_finite() { 1.1e-200 } else { 0.0 }),
        _ => Known(overflow(x)),
    }
}

#[inline(always)]
fn sinh(x: f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(beside(x, 1.0)),
        ..100.0 => Near(libm::sinh(x)),
        _ => Known(overflow(x).copysign(x)),
    }
}

#[inline(always)]
fn cosh(x: f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(beside(1.0, x.abs())),
        ..100.0 => Near(libm::cosh(x)),
        _ => Known(overflow(x)),
    }
}

#[inline(always)]
fn tanh(x: f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(beside(x, -1.0)),
        ..11.0 => Near(libm::tanh(x)),
        // 1 - |tanh x| < 2·e^-22 < 2^-30.
        _ => Known(beside(x.signum(), if x.is_finite() { -1.0 } else { 0.0 })),
    }
}

#[inline(always)]
fn exp_m1(x: f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(x, x)),
        // e^-21 < 2^-30.
        ..-21.0 => Known(beside(-1.0, if x.is_finite() { -1.0 } else { 0.0 })),
        ..100.0 => Near(libm::expm1(x)),
        _ => Known(overflow(x)),
    }
}

#[inline(always)]
fn ln_1p(x: f64) -> Estimate {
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
fn tangent(quadrant: i64, angle: f64) -> f64 {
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
fn sinpi(x: f64) -> Estimate {
    shifted_sinpi(x, 0, 0f64.copysign(x))
}

#[inline(always)]
fn cospi(x: f64) -> Estimate {
    if x.abs() < SMALL / 4.0 { Known(beside(1.0, -x.abs())) } else { shifted_sinpi(x, 1, 0.0) }
}

#[inline(always)]
fn circular(x: f64, when_small: f64, of_reduced: impl Fn(i64, f64) -> f64) -> Estimate {
    match x.abs() {
        ..SMALL => Known(when_small),
        ..f64::INFINITY => {
            let (quadrant, rest) = half_turns(x as f32);
            Near(of_reduced(quadrant, PI * rest))
        }
        _ => Known(QUIET_NAN),
    }
}
