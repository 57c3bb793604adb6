//! The correctly rounded results of the functions of two arguments.

use crate::OracleError;
use crate::estimates::Estimate::{self, Known, Near};
use crate::estimates::beside;
use crate::odd::to_odd;
use progmath_fpformat::pow2;
use rug::{Float, float::Round, ops::PowAssignRound};
use std::cmp::Ordering;

/// A built-in function of two arguments, which are in C's order. It is no part of the public
/// interface.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct BinaryOracle {
    estimate: fn(f64, f64) -> Estimate,
    pub(crate) mpfr: fn(&mut Float, &Float, Round) -> Ordering,
}

impl BinaryOracle {
    /// `powf`, `atan2`, `atan2pi` or `hypot`.
    ///
    /// # Errors
    /// If the name is another.
    pub fn named(name: &str) -> Result<Self, OracleError> {
        Ok(match name {
            "powf" => Self { estimate: power, mpfr: |x, y, round| x.pow_assign_round(y, round) },
            "atan2" => Self { estimate: angle, mpfr: Float::atan2_round },
            "atan2pi" => Self { estimate: half_turns, mpfr: Float::atan2_pi_round },
            "hypot" => Self { estimate: hypotenuse, mpfr: Float::hypot_round },
            _ => return Err(OracleError::UnknownName(name.to_owned())),
        })
    }

    /// An `f64` that rounds as the result does, in every format and mode.
    #[inline]
    pub fn value(&self, a: f32, b: f32) -> f64 {
        (self.estimate)(quiet(a), quiet(b)).decide().unwrap_or_else(|| self.value_by_mpfr(a, b))
    }

    /// The result rounded to odd in `f64`, from MPFR alone. Magnitudes are clamped to 2^±1000.
    #[cold]
    pub fn value_by_mpfr(&self, a: f32, b: f32) -> f64 {
        let mut result = Float::with_val(53, a);
        let inexact = (self.mpfr)(&mut result, &Float::with_val(53, b), Round::Zero).is_ne();
        to_odd(&result, inexact)
    }
}

/// A C library may treat a signalling NaN apart.
#[inline(always)]
fn quiet(x: f32) -> f64 {
    if x.is_nan() { f64::NAN } else { x.into() }
}

fn power(x: f64, y: f64) -> Estimate {
    let estimate = x.powf(y);
    if !x.is_normal() || !y.is_normal() || x.abs() == 1.0 || estimate.is_nan() {
        Known(estimate)
    } else if !(pow2(-155)..pow2(130)).contains(&estimate.abs()) {
        Known(estimate.abs().clamp(1.1e-200, 1.1e200).copysign(estimate))
    } else if (estimate.abs() - 1.0).abs() < pow2(-30) {
        Known(beside(estimate.signum(), y * (x.abs() - 1.0)))
    } else {
        Near(estimate)
    }
}

fn angle(y: f64, x: f64) -> Estimate {
    let ratio = y / x;
    if x > 0.0 && ratio.abs() < pow2(-20) {
        // The angle is inside the ratio by less than 2^-41 of it. That passes no boundary if the ratio
        // is exact in 25 bits, and then its product with `x` is exact too.
        if ratio == 0.0 {
            return Known(ratio);
        } else if ratio.to_bits().trailing_zeros() >= 28 && ratio * x == y {
            return Known(beside(ratio, -1.0));
        }
    }
    let estimate = y.atan2(x);
    if estimate.is_normal() { Near(estimate) } else { Known(estimate) }
}

fn half_turns(y: f64, x: f64) -> Estimate {
    let (estimate, ratio) = (y.atan2(x) / std::f64::consts::PI, (y / x).abs());
    if estimate == 0.0 || estimate.is_nan() {
        Known(estimate)
    } else if ratio > pow2(30) {
        // Beside an axis, the angle to it is below the ratio or its inverse.
        Known(beside(0.5f64.copysign(y), -x / y.abs()))
    } else if ratio < pow2(-30) && x < 0.0 {
        Known(beside(1f64.copysign(y), -ratio))
    } else {
        Near(estimate)
    }
}

fn hypotenuse(x: f64, y: f64) -> Estimate {
    let (short, long) = (x.abs().min(y.abs()), x.abs().max(y.abs()));
    if !x.is_finite() || !y.is_finite() {
        Known(x.hypot(y))
    } else if short <= long * pow2(-14) {
        Known(beside(long, short))
    } else {
        Near((x * x + y * y).sqrt())
    }
}
