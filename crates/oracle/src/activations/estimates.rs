//! The [`Estimate`] of each activation.

use crate::estimates::Estimate::{self, Known, Near};
use crate::estimates::{TINY, beside, by_libm, nearing, within};
use progmath_fpformat::pow2;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI};

/// Above this, `e^-x < 2^-30`.
const SATURATED: f64 = 21.0;

#[inline(always)]
pub(crate) fn sigmoid(x: f64) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(0.5, x)),
        ..-160.0 => nearing(x, 0.0, 1.0),
        ..SATURATED => Near(1.0 / (1.0 + libm::exp(-x))),
        _ => nearing(x, 1.0, -1.0),
    }
}

/// The product of `x` and a gate that is 1/2 at zero, with a slope below 1. It is under `2^-160` below
/// `shut`, and within `2^-30` of 1 from `open` up.
#[inline(always)]
fn gated(x: f64, [shut, open]: [f64; 2], product: impl Fn(f64) -> Estimate) -> Estimate {
    match x {
        _ if x.abs() < TINY => Known(beside(x / 2.0, x)),
        _ if x < shut => nearing(x, -0.0, 1.0),
        _ if x < open => product(x),
        _ => nearing(x, x, -1.0),
    }
}

#[inline(always)]
pub(crate) fn silu(x: f64) -> Estimate {
    gated(x, [-160.0, SATURATED], |x| Near(x / (1.0 + libm::exp(-x))))
}

#[inline(always)]
pub(crate) fn gelu(x: f64) -> Estimate {
    gated(x, [-16.0, 6.25], |x| {
        // In the tail erfc z falls as e^(-z²), which magnifies the rounding of z. The factor puts
        // x²/2 in the place of z².
        let z = -x * FRAC_1_SQRT_2;
        let excess = if z > 1.0 { z.mul_add(z, -x * x / 2.0) } else { 0.0 };
        Near(x * (libm::erfc(z) * (1.0 + excess) / 2.0))
    })
}

#[inline(always)]
pub(crate) fn softplus(x: f64) -> Estimate {
    match x {
        // The slope is 1/2, and the next term is x²/8.
        _ if x.abs() < TINY => Near(std::f64::consts::LN_2 + x / 2.0),
        ..-160.0 => nearing(x, 0.0, 1.0),
        ..SATURATED => Near(libm::log1p(libm::exp(x))),
        _ => nearing(x, x, 1.0),
    }
}

#[inline(always)]
pub(crate) fn gelu_tanh(x: f64) -> Estimate {
    gated(x, [-12.0, 5.75], |x| {
        // The exponential magnifies the six roundings of its argument by the size of that.
        let twice = 2.0 * FRAC_2_PI.sqrt() * x * (1.0 + 0.044715 * (x * x));
        let y = x / (1.0 + libm::exp(-twice));
        Estimate::with_error(y, y.abs() * (twice.abs() + 4.0) * pow2(-49))
    })
}

#[inline(always)]
pub(crate) fn mish(x: f64) -> Estimate {
    match x {
        // The result is just above 3x/5, which is a boundary, or more than 2^-28 of itself from each.
        _ if x.abs() < TINY => Known(3.0 * x / 5.0 * (1.0 + pow2(-32).copysign(x))),
        ..-160.0 => nearing(x, -0.0, 1.0),
        // From there up, the gate is within 2·e^-22 < 2^-30 of 1.
        ..11.0 => Near(x * libm::tanh(libm::log1p(libm::exp(x)))),
        _ => nearing(x, x, -1.0),
    }
}

/// From 1/4 up, `2x - 1` is exact, and nothing cancels next to 1/2.
#[inline(always)]
pub(crate) fn logit(x: f64) -> Estimate {
    within(x, [0.0, 1.0], |x| {
        by_libm(if x < 0.25 {
            libm::log(x / (1.0 - x))
        } else {
            libm::log1p((2.0 * x - 1.0) / (1.0 - x))
        })
    })
}
