//! The activations, each as the real function rounded once.
//!
//! MPFR has no routine for them. Each routine here computes a few steps at a higher precision, and
//! raises it until the rounding is certain (Ziv's strategy). That would take millions of bits where
//! the function saturates, so an inequality decides the inputs far from zero.

pub(crate) mod estimates;

use rug::Float;
use rug::float::{Constant, Round};
use std::cmp::Ordering;

/// Above this, `e^-x` is below `2^-57`, and so less than an ulp of an `f64`.
const SATURATED: f64 = 40.0;

/// No formula cancels, and each has at most ten roundings. Only erfc and the exponential of gelu_tanh magnify an
/// error, by less than `2^11`. So the value is right to all but this many of its bits.
const DOUBTFUL_BITS: u32 = 16;

/// How an activation behaves, and its formula.
pub(crate) struct Activation {
    /// Its limit at -∞. It has the sign of that zero.
    left: f64,
    /// Below this input, it is under `2^-1000` in size.
    vanishes: f64,
    /// Above this input, it is within `2^-57` of `right`, relatively.
    saturates: f64,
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
    saturates: SATURATED,
    right: |_| 1.0,
    stays_above: false,
    at_zero: |_| Some(0.5),
    formula: |x| ((-x).exp() + 1u32).recip(),
};

/// The sigmoid's inequalities, times `x`.
pub(crate) const SILU: Activation = Activation {
    left: -0.0,
    vanishes: -700.0,
    saturates: SATURATED,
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
    saturates: SATURATED,
    right: |x| x,
    stays_above: true,
    at_zero: |_| None,
    formula: |x| x.exp().ln_1p(),
};

/// `0 < 1 - tanh(softplus x) < 2·e^-2x`, and `0 < tanh(softplus x) < e^x`.
pub(crate) const MISH: Activation =
    Activation { formula: |x| x.clone().exp().ln_1p().tanh() * x, ..SILU };

/// It is `x·sigmoid(u)`, where `u` is below -700 at -21.25, and above 40 at 8.
pub(crate) const GELU_TANH: Activation = Activation {
    vanishes: -21.25,
    saturates: 8.0,
    formula: |x| {
        let cubic = (x.clone().square() * 44_715u32 / 1_000_000u32 + 1u32) * &x;
        let u = (8u32 / Float::with_val(x.prec(), Constant::Pi)).sqrt() * cubic;
        x / ((-u).exp() + 1u32)
    },
    ..SILU
};

/// `logit x = 2·atanh(2x - 1)`, in which only MPFR's routine rounds. `y` holds an `f32` value.
pub(crate) fn logit_round(y: &mut Float, mode: Round) -> Ordering {
    // So many bits hold the distance of any `f32` from 1.
    let centred = Float::with_val(160, &*y * 2u32) - 1u32;
    let side;
    (*y, side) = Float::with_val_round(y.prec(), centred.atanh_ref(), mode);
    *y <<= 1;
    side
}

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
        } else if x > self.saturates {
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
