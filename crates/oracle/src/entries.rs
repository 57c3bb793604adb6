//! The built-in functions: for each, its MPFR routine and its estimate.

use crate::activations::{GELU, SIGMOID, SILU, SOFTPLUS};
use crate::estimates::*;
use rug::{Float, float::Round};
use std::cmp::Ordering;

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
    ($($name:ident $mpfr:expr, $estimate:expr;)*) => {
        &[$(Entry {
            name: stringify!($name),
            mpfr: $mpfr,
            estimate: $estimate,
            decide_each: |inputs, values, by_mpfr| decide_each(inputs, values, $estimate, by_mpfr),
        },)*]
    };
}

pub(crate) static ENTRIES: &[Entry] = entries! {
    ln Float::ln_round, |x| logarithm(x, libm::log);
    log2 Float::log2_round, |x| logarithm(x, libm::log2);
    log10 Float::log10_round, |x| logarithm(x, libm::log10);
    exp Float::exp_round, |x| exponential(x, libm::exp);
    exp2 Float::exp2_round, |x| exponential(x, libm::exp2);
    exp10 Float::exp10_round, |x| exponential(x, libm::exp10);
    sinh Float::sinh_round, sinh;
    cosh Float::cosh_round, cosh;
    sinpi Float::sin_pi_round, sinpi;
    cospi Float::cos_pi_round, cospi;
    sin Float::sin_round, |x| circular(x, beside(x, -1.0), sine);
    cos Float::cos_round, |x| circular(x, beside(1.0, -x.abs()), |quadrant, a| sine(quadrant + 1, a));
    tan Float::tan_round, |x| circular(x, beside(x, 1.0), tangent);
    tanh Float::tanh_round, tanh;
    exp_m1 Float::exp_m1_round, exp_m1;
    ln_1p Float::ln_1p_round, ln_1p;
    asin Float::asin_round, |x| within(x, UNIT, |x| odd_through_zero(x, 1.0, libm::asin));
    acos Float::acos_round, |x| within(x, UNIT, |x| by_libm(libm::acos(x)));
    atan Float::atan_round, |x| odd_through_zero(x, -1.0, libm::atan);
    asinh Float::asinh_round, |x| odd_through_zero(x, -1.0, libm::asinh);
    acosh Float::acosh_round, |x| within(x, [1.0, f64::INFINITY], |x| by_libm(libm::acosh(x)));
    atanh Float::atanh_round, |x| within(x, UNIT, |x| odd_through_zero(x, 1.0, libm::atanh));
    cbrt Float::cbrt_round, |x| by_libm(libm::cbrt(x));
    rsqrt rsqrt_round, |x| by_libm(1.0 / x.sqrt());
    erf Float::erf_round, erf;
    erfc Float::erfc_round, erfc;
    tanpi Float::tan_pi_round, tanpi;
    sigmoid |y, mode| SIGMOID.round(y, mode), sigmoid;
    silu |y, mode| SILU.round(y, mode), silu;
    gelu |y, mode| GELU.round(y, mode), gelu;
    softplus |y, mode| SOFTPLUS.round(y, mode), softplus;
};

const UNIT: [f64; 2] = [-1.0, 1.0];

/// IEEE 754 keeps the sign of a zero, and MPFR does not.
fn rsqrt_round(y: &mut Float, mode: Round) -> Ordering {
    if y.is_zero() { y.recip_round(mode) } else { y.recip_sqrt_round(mode) }
}
