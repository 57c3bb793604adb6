//! Rounding a formula that reports no error of its own, by raising the precision.

use crate::odd::to_odd;
use rug::Float;
use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

type MpfrClosure = dyn Fn(Float) -> Float + Send + Sync;

const FIRST_PRECISION: u32 = 96;
const LAST_PRECISION: u32 = 1536;

/// Every boundary has at most this many significant bits.
const BOUNDARY_PRECISION: u32 = 25;

#[derive(Clone)]
enum Verdict {
    Decided(Float),
    /// Not to be told from this boundary, which may be zero, infinite or NaN.
    OnBoundary(Float),
}

fn decide(formula: &MpfrClosure, x: &Float) -> Verdict {
    let mut precision = FIRST_PRECISION;
    let mut coarse = formula(Float::with_val(precision, x));
    loop {
        let fine = formula(Float::with_val(2 * precision, x));
        let boundary = Float::with_val(BOUNDARY_PRECISION, &fine);
        let distance = Float::with_val(64, &fine - &boundary).abs();
        let change = Float::with_val(64, &fine - &coarse).abs() * 4u32;
        let floor = Float::with_val(64, &*fine.as_abs()) >> precision;
        if distance > change && distance > floor {
            return Verdict::Decided(fine);
        }
        precision *= 2;
        if precision == LAST_PRECISION {
            return Verdict::OnBoundary(boundary);
        }
        coarse = fine;
    }
}

/// A formula, and what it gives at the powers of two tried so far.
pub(crate) struct Formula {
    closure: Box<MpfrClosure>,
    /// By whether the input is negative, and its exponent.
    at_powers: Mutex<HashMap<(bool, i32), Verdict>>,
}

impl Formula {
    pub fn new(closure: Box<MpfrClosure>) -> Self {
        Self { closure, at_powers: Mutex::default() }
    }

    /// The result rounded to odd in `f64`.
    pub fn evaluate(&self, x: f32) -> f64 {
        let x = Float::with_val(24, x);
        let boundary = match decide(&self.closure, &x) {
            Verdict::Decided(y) => return to_odd(&y, false),
            Verdict::OnBoundary(boundary) => boundary,
        };
        let saturated = self.first_departure(&x, &boundary).filter(|y| is_beside(y, &boundary));
        to_odd(&saturated.unwrap_or(boundary), false)
    }

    /// The first result off the boundary at the powers of two below `x`, by bisection.
    fn first_departure(&self, x: &Float, boundary: &Float) -> Option<Float> {
        let mut on = x.get_exp().filter(|_| !boundary.is_nan())?;
        let (mut off, mut departure) = (on.min(0) - 8, None);
        while on - off > 1 {
            let exponent = on.midpoint(off);
            match self.at_power(x.is_sign_negative(), exponent) {
                Verdict::OnBoundary(other) if other == *boundary => on = exponent,
                Verdict::OnBoundary(y) | Verdict::Decided(y) => {
                    (off, departure) = (exponent, Some(y))
                }
            }
        }
        departure
    }

    fn at_power(&self, negative: bool, exponent: i32) -> Verdict {
        let mut known = self.at_powers.lock().unwrap_or_else(PoisonError::into_inner);
        let power = || Float::with_val(2, if negative { -1 } else { 1 }) << exponent;
        known.entry((negative, exponent)).or_insert_with(|| decide(&self.closure, &power())).clone()
    }
}

fn is_beside(y: &Float, boundary: &Float) -> bool {
    let exponent = |value: &Float| value.get_exp().map_or(0, i64::from);
    match boundary {
        _ if boundary.is_zero() => exponent(y) < -300,
        _ if boundary.is_infinite() => exponent(y) > 300,
        _ => exponent(&Float::with_val(64, y - boundary)) < exponent(boundary) - 100,
    }
}
