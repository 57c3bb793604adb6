//! sigmoid, silu, gelu and softplus, each as the real function rounded once.
//!
//! MPFR has no routine for them. Each routine here computes a few steps at a higher precision, and
//! raises it until the rounding is certain (Ziv's strategy). That would take millions of bits where
//! the function saturates, so an inequality decides the inputs far from zero.

use rug::{Float, float::Round};
use std::cmp::Ordering;

/// Above this, `e^-x` is below `2^-57`, and so less than an ulp of an `f64`.
const SATURATED: f64 = 40.0;

/// Each formula has at most five roundings and no cancellation. Only erfc magnifies an error, by
/// less than `x² + 2 < 2^11`. So the value is right to all but this many of its bits.
const DOUBTFUL_BITS: u32 = 16;

/// How an activation behaves, and its formula.
pub(crate) struct Activation {
    /// Its limit at -∞. It has the sign of that zero.
    left: f64,
    /// Below this input, it is under `2^-1000` in size.
    vanishes: f64,
    /// Above [`SATURATED`], it is within `e^-x` of this, relatively.
    right: fn(f64) -> f64,
    /// Whether it is above that value there, and not below.
    stays_above: bool,
    /// The value at a zero, if it is rational. At no other input is it known to be.
    at_zero: fn(f64) -> Option<f64>,
    formula: fn(Float) -> Float,
}

/// `0 < 1 - sigmoid x < e^-x`, and `0 < sigmoid x < e^x`.
pub(crate) const SIGMOID: Activation = Activation {
    left: 0.0,
    vanishes: -700.0,
    right: |_| 1.0,
    stays_above: false,
    at_zero: |_| Some(0.5),
    formula: |x| ((-x).exp() + 1u32).recip(),
};

/// The sigmoid's inequalities, times `x`.
pub(crate) const SILU: Activation = Activation {
    left: -0.0,
    vanishes: -700.0,
    right: |x| x,
    stays_above: false,
    at_zero: Some,
    formula: |x| x.clone() / ((-x).exp() + 1u32),
};

/// `0 < 1 - Φ(x) = Φ(-x) < e^(-x²/2)` for a positive `x`.
pub(crate) const GELU: Activation = Activation {
    vanishes: -38.0,
    formula: |x| (x.clone() / -Float::with_val(x.prec(), 2).sqrt()).erfc() * x / 2u32,
    ..SILU
};

/// `0 < softplus x - x = softplus(-x) < e^-x`.
pub(crate) const SOFTPLUS: Activation = Activation {
    left: 0.0,
    vanishes: -700.0,
    right: |x| x,
    stays_above: true,
    at_zero: |_| None,
    formula: |x| x.exp().ln_1p(),
};

impl Activation {
    /// Replaces the `f32` value in `y`, which has 53 bits, by the function's, as an MPFR routine does.
    /// A magnitude below
    /// `2^-1000` may give any other that is.
    pub fn round(&self, y: &mut Float, mode: Round) -> Ordering {
        let x = y.to_f64();
        let side;
        (*y, side) = Float::with_val_round(y.prec(), self.stand_in(x, y.prec()), mode);
        side
    }

    /// A number that rounds to `precision` bits as the value does.
    fn stand_in(&self, x: f64, precision: u32) -> Float {
        let real = |value: f64| Float::with_val(2 * precision, value);
        if x.is_nan() {
            return real(x);
        } else if x.is_infinite() {
            return real(if x < 0.0 { self.left } else { (self.right)(x) });
        } else if x < self.vanishes {
            return (real(1f64.copysign(self.left)) / 3u32) >> 1000u32;
        } else if x > SATURATED {
            let mut limit = real((self.right)(x));
            if self.stays_above {
                limit.next_up()
            } else {
                limit.next_down()
            }
            return limit;
        } else if let Some(exact) = (self.at_zero)(x).filter(|_| x == 0.0) {
            return real(exact);
        }
        let mut bits = 2 * precision;
        loop {
            let value = (self.formula)(Float::with_val(bits, x));
            // The same truncation at both ends of the error leaves no boundary between them.
            let error = value.clone() >> (bits - DOUBTFUL_BITS);
            let cut = |end: Float| Float::with_val_round(precision + 1, end, Round::Zero).0;
            if cut(value.clone() - &error) == cut(value.clone() + &error) {
                return value;
            }
            bits *= 2;
        }
    }
}
