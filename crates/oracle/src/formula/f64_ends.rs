//! Ends in `f64`, which spare MPFR most of the billions of inputs of `f32`.
//!
//! Arithmetic is exact about its rounding. For a function, the `libm` crate is trusted to
//! [`LIBM_ERROR`], and inequalities keep the side where the value is beside 0, 1 or the argument.
//! A doubt here only sends the input to MPFR.

use super::enclosure::{Enclosed, Enclosure, Endpoint};
use super::syntax::{Function, Operator, Shape};
use crate::error::Doubt;
use crate::estimates::sine;
use progmath_fpformat::pow2;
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

/// `sin(π·(x + quarters/2))`, or NaN where it is exact.
fn shifted_sinpi(x: f64, quarters: i64) -> f64 {
    let nearest = (2.0 * x).round();
    let rest = x - nearest / 2.0;
    if rest == 0.0 { f64::NAN } else { sine(nearest as i64 % 4 + quarters, PI * rest) }
}

fn estimate(function: Function, x: f64) -> f64 {
    match function {
        Function::Sqrt => x.sqrt(),
        Function::Rsqrt => x.sqrt().recip(),
        Function::Cbrt => libm::cbrt(x),
        Function::Ln => libm::log(x),
        Function::Log2 => libm::log2(x),
        Function::Log10 => libm::log10(x),
        Function::Ln1p => libm::log1p(x),
        Function::Exp => libm::exp(x),
        Function::Exp2 => libm::exp2(x),
        Function::Exp10 => libm::pow(10.0, x),
        Function::ExpM1 => libm::expm1(x),
        Function::Sinh => libm::sinh(x),
        Function::Cosh => libm::cosh(x),
        Function::Tanh => libm::tanh(x),
        Function::Sin => libm::sin(x),
        Function::Cos => libm::cos(x),
        Function::Tan => libm::tan(x),
        Function::SinPi => shifted_sinpi(x, 0),
        Function::CosPi => shifted_sinpi(x, 1),
        Function::TanPi => shifted_sinpi(x, 0) / shifted_sinpi(x, 1),
        Function::Asin => libm::asin(x),
        Function::Acos => libm::acos(x),
        Function::Atan => libm::atan(x),
        Function::Asinh => libm::asinh(x),
        // `libm` loses bits just above 1.
        Function::Acosh if x < 2.0 => libm::log1p(x - 1.0 + ((x - 1.0) * (x + 1.0)).sqrt()),
        Function::Acosh => libm::acosh(x),
        Function::Atanh => libm::atanh(x),
        Function::Erf => libm::erf(x),
        Function::Erfc => libm::erfc(x),
    }
}

/// Strict bounds on the value at a finite `x` other than zero.
fn inequalities(function: Function, x: f64) -> [f64; 2] {
    let mirrored = |low: f64, high: f64| if x > 0.0 { [low, high] } else { [-high, -low] };
    let size = x.abs();
    match function {
        Function::Exp | Function::Exp2 | Function::Exp10 if x > 0.0 => [1.0, INFINITY],
        Function::Exp | Function::Exp2 | Function::Exp10 => [0.0, 1.0],
        Function::ExpM1 => [x.max(-1.0), INFINITY],
        Function::Ln1p => [-INFINITY, x],
        Function::Cosh => [1.0, INFINITY],
        Function::Cos | Function::CosPi | Function::SinPi => [-1.0, 1.0],
        Function::Sin | Function::Tanh => mirrored(-1.0, size.min(1.0)),
        Function::Atan | Function::Asinh => mirrored(0.0, size),
        Function::Sinh | Function::Asin | Function::Atanh => mirrored(size, INFINITY),
        Function::Tan if size < 1.0 => mirrored(size, INFINITY),
        Function::Erf => mirrored(0.0, 1.0),
        Function::Erfc if x > 0.0 => [0.0, 1.0],
        Function::Erfc => [1.0, 2.0],
        _ => [-INFINITY, INFINITY],
    }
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
        let (x, y) = (*self, estimate(function, *self));
        let is_pole = y.is_infinite() && x.abs() <= 1.0;
        if x.is_nan()
            || matches!(function.shape(), Shape::Monotonic(first, last) if x < first || x > last)
        {
            Ok(Enclosure::Point(f64::NAN))
        } else if function == Function::Sqrt && (TINY..1.0 / TINY).contains(&x) {
            Ok(around((y, y.mul_add(y, -x).partial_cmp(&0.0).ok_or(Doubt::Overflow)?)))
        } else if x.is_normal() && !is_pole {
            near(y, inequalities(function, x))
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
