//! Ends in `f64`, which spare MPFR most of the billions of inputs of `f32`.
//!
//! Arithmetic is exact about its rounding. For a function, the `libm` crate is trusted to
//! [`LIBM_ERROR`], and inequalities keep the side where the value is beside 0, 1 or the argument.
//! A doubt here only sends the input to MPFR.

use super::enclosure::{Enclosed, Enclosure, Endpoint};
use super::syntax::{Function, Operator, Shape};
use crate::error::Doubt;
use progmath_fpformat::pow2;
use rug::Float;
use std::cmp::Ordering;
use std::f64::consts::PI;

const INFINITY: f64 = f64::INFINITY;

/// A relative error of 32 ulps or more. `libm` states at most a few.
const LIBM_ERROR: f64 = pow2(-47);

/// Between this and its reciprocal, the error of a product or a quotient is itself an `f64`.
const TINY: f64 = pow2(-900);

pub(super) fn around((rounded, side): (f64, Ordering)) -> Enclosure<f64> {
    match side {
        Ordering::Equal => Enclosure::Point(rounded),
        Ordering::Greater => Enclosure::strictly_between(rounded.next_down(), rounded),
        Ordering::Less => Enclosure::strictly_between(rounded, rounded.next_up()),
    }
}

fn is_ordinary(x: f64) -> bool {
    x != 0.0 && x.is_finite()
}

/// Around what `libm` gave for a finite value that is known to be strictly inside `bounds`.
fn near(y: f64, [least, greatest]: [f64; 2]) -> Enclosed<f64> {
    let finite = y.clamp(-f64::MAX, f64::MAX);
    let error = (finite.abs() * LIBM_ERROR).max(TINY);
    let (low, high) = ((finite - error).max(least), (finite + error).min(greatest));
    let holds = !y.is_nan() && low < high;
    holds.then(|| Enclosure::strictly_between(low, high)).ok_or(Doubt::Singularity)
}

fn power(base: f64, exponent: f64) -> Enclosed<f64> {
    let y = libm::pow(base, exponent);
    if !is_ordinary(base) || !is_ordinary(exponent) || base.abs() == 1.0 || y.is_nan() {
        return Ok(Enclosure::Point(y));
    }
    let grows = (base.abs() > 1.0) == (exponent > 0.0);
    let size = near(y.abs(), if grows { [1.0, INFINITY] } else { [0.0, 1.0] })?;
    Ok(if y.is_sign_negative() { size.negated() } else { size })
}

impl Endpoint for f64 {
    fn exactly(value: f64) -> Self {
        value
    }

    fn rounded_down(&self) -> f64 {
        *self
    }

    fn to_float(&self) -> Float {
        Float::with_val(53, *self)
    }

    fn floor(&self) -> Self {
        f64::floor(*self)
    }

    fn is_negative(&self) -> bool {
        self.is_sign_negative()
    }

    fn is_odd(&self) -> bool {
        (self % 2.0).abs() == 1.0
    }

    fn pi(_: u32) -> Enclosure<Self> {
        around((PI, Ordering::Less))
    }

    fn call(&self, function: Function, _: u32) -> Enclosed<Self> {
        let (x, y) = (*self, function.in_f64(*self));
        let is_pole = y.is_infinite() && x.abs() <= 1.0;
        if x.is_nan()
            || matches!(function.shape(), Shape::Monotonic(first, last) if x < first || x > last)
        {
            Ok(Enclosure::Point(f64::NAN))
        } else if function == Function::Sqrt && (TINY..1.0 / TINY).contains(&x) {
            Ok(around((y, y.mul_add(y, -x).partial_cmp(&0.0).ok_or(Doubt::Overflow)?)))
        } else if x.is_normal() && !is_pole {
            near(y, function.bounds(x))
        } else if !is_ordinary(x) && [0.0, 1.0, INFINITY].contains(&y.abs()) {
            Ok(Enclosure::Point(y))
        } else {
            Err(Doubt::Singularity)
        }
    }

    fn operate(&self, operator: Operator, &b: &Self, _: u32) -> Enclosed<Self> {
        let a = *self;
        // Each excess has the sign of the result less the true value.
        let (y, excess) = match operator {
            Operator::Add => {
                let (sum, (large, small)) =
                    (a + b, if a.abs() > b.abs() { (a, b) } else { (b, a) });
                (sum, (sum - large) - small)
            }
            Operator::Multiply => (a * b, -a.mul_add(b, -(a * b))),
            Operator::Divide => (a / b, (a / b).mul_add(b, -a) * b.signum()),
            Operator::Power => return power(a, b),
        };
        let in_range = |x: f64| (TINY..1.0 / TINY).contains(&x.abs());
        let is_exact_excess = match operator {
            Operator::Add => y.is_finite(),
            Operator::Multiply => in_range(y),
            _ => in_range(y) && in_range(a),
        };
        if !is_ordinary(a) || !is_ordinary(b) {
            Ok(Enclosure::Point(y))
        } else if is_exact_excess {
            Ok(around((y, excess.partial_cmp(&0.0).ok_or(Doubt::Overflow)?)))
        } else {
            near(y, if y.is_sign_positive() { [0.0, INFINITY] } else { [-INFINITY, 0.0] })
        }
    }
}
