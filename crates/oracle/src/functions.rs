//! The functions of one argument: for each, its routine in MPFR, and what is known of it in `f64`.

use crate::activations::estimates::*;
use crate::activations::{GELU, GELU_TANH, MISH, SIGMOID, SILU, SOFTPLUS, logit_round};
use crate::estimates::*;
use crate::{erfinv, gamma};
use rug::{Float, float::Round};
use std::cmp::Ordering;
use std::f64::consts::{LN_2, LN_10, LOG2_E, LOG10_E, PI};

/// What an enclosure needs to know of a function.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    /// Strictly monotonic from the first number to the second, and NaN elsewhere.
    Monotonic(f64, f64),
    /// Even, and strictly increasing above zero.
    Valley,
    /// Between -1 and 1, with turning points at the zeros of this function.
    Wave(Function),
    /// Increasing, with poles at the zeros of this function.
    Tangent(Function),
    /// With poles at the integers from 0 down, and turning points at the zeros of the digamma function.
    Gamma,
}

/// How a function's Taylor series is found. Each text is a formula.
#[derive(Clone, Copy)]
pub(crate) enum Expansion {
    /// By a rule of its own, in `formula/runs/expansion.rs`.
    Own,
    /// As the integral of this, which has no value wherever the function is not smooth.
    Derivative(&'static str),
    /// As that of this.
    Equals(&'static str),
}
use Expansion::{Derivative, Equals, Own};

const INFINITY: f64 = f64::INFINITY;
const EVERYWHERE: Shape = Shape::Monotonic(-INFINITY, INFINITY);
const FROM_ZERO: Shape = Shape::Monotonic(0.0, INFINITY);
const WITHIN_ONE: Shape = Shape::Monotonic(-1.0, 1.0);

const UNIT: [f64; 2] = [-1.0, 1.0];
const ANY: [f64; 2] = [-INFINITY, INFINITY];

/// A function that [`Oracle::named`](crate::Oracle::named) can give.
pub(crate) struct Entry {
    pub name: &'static str,
    pub mpfr: fn(&mut Float, Round) -> Ordering,
    pub estimate: fn(f64) -> Estimate,
    /// [`decide_each`] with the estimate inlined.
    pub decide_each: fn(&[f32], &mut [f64], ByMpfr<'_>),
}

type ByMpfr<'a> = &'a dyn Fn(f32) -> f64;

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

macro_rules! entry {
    ($name:expr, $mpfr:expr, $estimate:expr) => {
        Entry {
            name: $name,
            mpfr: $mpfr,
            estimate: $estimate,
            decide_each: |inputs, values, by_mpfr| decide_each(inputs, values, $estimate, by_mpfr),
        }
    };
}

/// Takes the name of the argument, and the functions that MPFR has. A row is the variant, the names in
/// a formula with the library's first, the routine and the [`Shape`], and then:
///
/// - `expansion`: the [`Expansion`], for formulas on runs of inputs;
/// - `in_f64`: the value to a few ulps at any `f64`, for formulas;
/// - `bounds`: strict bounds on the value at a finite argument other than zero, for formulas;
/// - `estimate`: the [`Estimate`] at an `f32`, if the library has the function.
macro_rules! functions {
    (
        |$x:ident| $(
            $variant:ident [$name:literal $(, $other:literal)*] $mpfr:path, $shape:expr,
            expansion: $expansion:expr, in_f64: $in_f64:expr, bounds: $bounds:expr $(, estimate: $estimate:expr)?;
        )*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Function {
            $($variant,)*
        }

        impl Function {
            /// Each with its name here, and those that it has in C or NumPy.
            pub const NAMES: &[(&[&str], Self)] = &[$((&[$name $(, $other)*], Self::$variant),)*];

            pub fn mpfr(self) -> fn(&mut Float, Round) -> Ordering {
                match self { $(Self::$variant => $mpfr,)* }
            }

            pub fn shape(self) -> Shape {
                match self { $(Self::$variant => $shape,)* }
            }

            pub fn expansion(self) -> Expansion {
                match self { $(Self::$variant => $expansion,)* }
            }

            pub fn in_f64(self, $x: f64) -> f64 {
                match self { $(Self::$variant => $in_f64,)* }
            }

            pub fn bounds(self, $x: f64) -> [f64; 2] {
                match self { $(Self::$variant => $bounds,)* }
            }
        }

        static ELEMENTARY: &[Entry] = &[$($(entry!($name, $mpfr, |$x| $estimate),)?)*];
    };
}

functions! {
    |x|
    Sqrt ["sqrt"] Float::sqrt_round, FROM_ZERO,
        expansion: Own,
        in_f64: x.sqrt(),
        bounds: ANY,
        estimate: by_libm(x.sqrt());
    Rsqrt ["rsqrt"] rsqrt_round, FROM_ZERO,
        expansion: Equals("1 / sqrt(x)"),
        in_f64: x.sqrt().recip(),
        bounds: ANY,
        estimate: by_libm(1.0 / x.sqrt());
    Cbrt ["cbrt"] Float::cbrt_round, EVERYWHERE,
        expansion: Equals("if(x < 0, -exp(ln(-x) / 3), exp(ln(x) / 3))"),
        in_f64: libm::cbrt(x),
        bounds: ANY,
        estimate: by_libm(libm::cbrt(x));
    Ln ["ln", "log"] Float::ln_round, FROM_ZERO,
        expansion: Derivative("1 / x"),
        in_f64: libm::log(x),
        bounds: ANY,
        estimate: logarithm(x, libm::log);
    Log2 ["log2"] Float::log2_round, FROM_ZERO,
        expansion: Derivative("1 / ln(2) / x"),
        in_f64: libm::log2(x),
        bounds: ANY,
        estimate: logarithm(x, libm::log2);
    Log10 ["log10"] Float::log10_round, FROM_ZERO,
        expansion: Derivative("1 / ln(10) / x"),
        in_f64: libm::log10(x),
        bounds: ANY,
        estimate: logarithm(x, libm::log10);
    Ln1p ["ln_1p", "log1p", "logp1"] Float::ln_1p_round, Shape::Monotonic(-1.0, INFINITY),
        expansion: Derivative("1 / (1 + x)"),
        in_f64: libm::log1p(x),
        bounds: [-INFINITY, x],
        estimate: ln_1p(x);
    Log2P1 ["log2_1p", "log2p1"] Float::log2_1p_round, Shape::Monotonic(-1.0, INFINITY),
        expansion: Equals("ln_1p(x) / ln(2)"),
        in_f64: libm::log1p(x) * LOG2_E,
        bounds: mirrored(x, 0.0, INFINITY),
        estimate: within(x, [-1.0, INFINITY], |x| by_libm(libm::log1p(x) * LOG2_E));
    Log10P1 ["log10_1p", "log10p1"] Float::log10_1p_round, Shape::Monotonic(-1.0, INFINITY),
        expansion: Equals("ln_1p(x) / ln(10)"),
        in_f64: libm::log1p(x) * LOG10_E,
        bounds: mirrored(x, 0.0, INFINITY),
        estimate: within(x, [-1.0, INFINITY], |x| by_libm(libm::log1p(x) * LOG10_E));
    Exp ["exp"] Float::exp_round, EVERYWHERE,
        expansion: Own,
        in_f64: libm::exp(x),
        bounds: if x > 0.0 { [1.0, INFINITY] } else { [0.0, 1.0] },
        estimate: exponential(x, libm::exp);
    Exp2 ["exp2"] Float::exp2_round, EVERYWHERE,
        expansion: Equals("exp(x * ln(2))"),
        in_f64: libm::exp2(x),
        bounds: if x > 0.0 { [1.0, INFINITY] } else { [0.0, 1.0] },
        estimate: exponential(x, libm::exp2);
    Exp10 ["exp10"] Float::exp10_round, EVERYWHERE,
        expansion: Equals("exp(x * ln(10))"),
        in_f64: libm::pow(10.0, x),
        bounds: if x > 0.0 { [1.0, INFINITY] } else { [0.0, 1.0] },
        estimate: exponential(x, libm::exp10);
    ExpM1 ["exp_m1"] Float::exp_m1_round, EVERYWHERE,
        expansion: Derivative("exp(x)"),
        in_f64: libm::expm1(x),
        bounds: [x.max(-1.0), INFINITY],
        estimate: exp_m1(x);
    Exp2M1 ["exp2_m1"] Float::exp2_m1_round, EVERYWHERE,
        expansion: Equals("exp_m1(x * ln(2))"),
        in_f64: exp2_m1(x),
        bounds: if x > 0.0 { [0.0, INFINITY] } else { [-1.0, 0.0] },
        estimate: power_minus_one(x, exp2_m1);
    Exp10M1 ["exp10_m1"] Float::exp10_m1_round, EVERYWHERE,
        expansion: Equals("exp_m1(x * ln(10))"),
        in_f64: exp10_m1(x),
        bounds: if x > 0.0 { [0.0, INFINITY] } else { [-1.0, 0.0] },
        estimate: power_minus_one(x, exp10_m1);
    Sinh ["sinh"] Float::sinh_round, EVERYWHERE,
        expansion: Own,
        in_f64: libm::sinh(x),
        bounds: mirrored(x, x.abs(), INFINITY),
        estimate: sinh(x);
    Cosh ["cosh"] Float::cosh_round, Shape::Valley,
        expansion: Own,
        in_f64: libm::cosh(x),
        bounds: [1.0, INFINITY],
        estimate: cosh(x);
    Tanh ["tanh"] Float::tanh_round, EVERYWHERE,
        expansion: Derivative("1 / cosh(x)^2"),
        in_f64: libm::tanh(x),
        bounds: mirrored(x, -1.0, x.abs().min(1.0)),
        estimate: tanh(x);
    Sin ["sin"] Float::sin_round, Shape::Wave(Function::Cos),
        expansion: Own,
        in_f64: libm::sin(x),
        bounds: mirrored(x, -1.0, x.abs().min(1.0)),
        estimate: circular(x, beside(x, -1.0), sine);
    Cos ["cos"] Float::cos_round, Shape::Wave(Function::Sin),
        expansion: Own,
        in_f64: libm::cos(x),
        bounds: UNIT,
        estimate: circular(x, beside(1.0, -x.abs()), |quadrant, a| sine(quadrant + 1, a));
    Tan ["tan"] Float::tan_round, Shape::Tangent(Function::Cos),
        expansion: Derivative("1 / cos(x)^2"),
        in_f64: libm::tan(x),
        bounds: if x.abs() < 1.0 { mirrored(x, x.abs(), INFINITY) } else { ANY },
        estimate: circular(x, beside(x, 1.0), tangent);
    SinPi ["sinpi"] Float::sin_pi_round, Shape::Wave(Function::CosPi),
        expansion: Equals("sin(pi * x)"),
        in_f64: inexact_sinpi(x, 0),
        bounds: UNIT,
        estimate: sinpi(x);
    CosPi ["cospi"] Float::cos_pi_round, Shape::Wave(Function::SinPi),
        expansion: Equals("cos(pi * x)"),
        in_f64: inexact_sinpi(x, 1),
        bounds: UNIT,
        estimate: cospi(x);
    TanPi ["tanpi"] Float::tan_pi_round, Shape::Tangent(Function::CosPi),
        expansion: Equals("tan(pi * x)"),
        in_f64: inexact_sinpi(x, 0) / inexact_sinpi(x, 1),
        bounds: ANY,
        estimate: tanpi(x);
    Asin ["asin", "arcsin"] Float::asin_round, WITHIN_ONE,
        expansion: Derivative("rsqrt(1 - x^2)"),
        in_f64: libm::asin(x),
        bounds: mirrored(x, x.abs(), INFINITY),
        estimate: within(x, UNIT, |x| odd_through_zero(x, 1.0, libm::asin));
    Acos ["acos", "arccos"] Float::acos_round, WITHIN_ONE,
        expansion: Derivative("-rsqrt(1 - x^2)"),
        in_f64: libm::acos(x),
        bounds: ANY,
        estimate: within(x, UNIT, |x| by_libm(libm::acos(x)));
    Atan ["atan", "arctan"] Float::atan_round, EVERYWHERE,
        expansion: Derivative("1 / (1 + x^2)"),
        in_f64: libm::atan(x),
        bounds: mirrored(x, 0.0, x.abs()),
        estimate: odd_through_zero(x, -1.0, libm::atan);
    AsinPi ["asinpi"] Float::asin_pi_round, WITHIN_ONE,
        expansion: Equals("asin(x) / pi"),
        in_f64: libm::asin(x) / PI,
        bounds: ANY,
        estimate: within(x, UNIT, |x| by_libm(libm::asin(x) / PI));
    AcosPi ["acospi"] Float::acos_pi_round, WITHIN_ONE,
        expansion: Equals("acos(x) / pi"),
        in_f64: libm::acos(x) / PI,
        bounds: if x > 0.0 { [-1.0, 0.5] } else { [0.5, 2.0] },
        estimate: within(x, UNIT, acospi);
    AtanPi ["atanpi"] Float::atan_pi_round, EVERYWHERE,
        expansion: Equals("atan(x) / pi"),
        in_f64: libm::atan(x) / PI,
        bounds: mirrored(x, 0.0, 0.5),
        estimate: atanpi(x);
    Asinh ["asinh", "arcsinh"] Float::asinh_round, EVERYWHERE,
        expansion: Derivative("rsqrt(x^2 + 1)"),
        in_f64: libm::asinh(x),
        bounds: mirrored(x, 0.0, x.abs()),
        estimate: odd_through_zero(x, -1.0, libm::asinh);
    Acosh ["acosh", "arccosh"] Float::acosh_round, Shape::Monotonic(1.0, INFINITY),
        expansion: Derivative("rsqrt(x^2 - 1)"),
        in_f64: acosh(x),
        bounds: ANY,
        estimate: within(x, [1.0, f64::INFINITY], |x| by_libm(libm::acosh(x)));
    Atanh ["atanh", "arctanh"] Float::atanh_round, WITHIN_ONE,
        expansion: Derivative("1 / (1 - x^2)"),
        in_f64: libm::atanh(x),
        bounds: mirrored(x, x.abs(), INFINITY),
        estimate: within(x, UNIT, |x| odd_through_zero(x, 1.0, libm::atanh));
    Erf ["erf"] Float::erf_round, EVERYWHERE,
        expansion: Derivative("2 / sqrt(pi) * exp(-x^2)"),
        in_f64: libm::erf(x),
        bounds: mirrored(x, 0.0, 1.0),
        estimate: erf(x);
    Erfc ["erfc"] Float::erfc_round, EVERYWHERE,
        expansion: Derivative("-2 / sqrt(pi) * exp(-x^2)"),
        in_f64: libm::erfc(x),
        bounds: if x > 0.0 { [0.0, 1.0] } else { [1.0, 2.0] },
        estimate: erfc(x);
    ErfInv ["erfinv"] erfinv::round, WITHIN_ONE,
        expansion: Own,
        in_f64: erfinv::in_f64(x),
        bounds: mirrored(x, 0.0, INFINITY),
        estimate: by_libm(erfinv::in_f64(x));
    Gamma ["gamma", "tgamma"] Float::gamma_round, Shape::Gamma,
        expansion: Equals("if(x > 0, exp(ln_gamma(x)), pi / sinpi(x) * exp(-ln_gamma(1 - x)))"),
        in_f64: libm::tgamma(x),
        bounds: ANY,
        estimate: gamma::gamma(x);
    LnGamma ["ln_gamma", "lgamma", "gammaln"] gamma::ln_gamma_round, Shape::Gamma,
        expansion: Own,
        in_f64: gamma::ln_gamma_in_f64(x),
        bounds: ANY,
        estimate: gamma::ln_gamma(x);
}

impl Function {
    pub fn is_periodic(self) -> bool {
        matches!(self.shape(), Shape::Wave(_) | Shape::Tangent(_))
    }
}

/// MPFR lacks these, so a formula spells them out in other functions.
static ACTIVATIONS: &[Entry] = &[
    entry!("sigmoid", |y, mode| SIGMOID.round(y, mode), sigmoid),
    entry!("silu", |y, mode| SILU.round(y, mode), silu),
    entry!("gelu", |y, mode| GELU.round(y, mode), gelu),
    entry!("softplus", |y, mode| SOFTPLUS.round(y, mode), softplus),
    entry!("logit", logit_round, logit),
    entry!("mish", |y, mode| MISH.round(y, mode), mish),
    entry!("gelu_tanh", |y, mode| GELU_TANH.round(y, mode), gelu_tanh),
];

pub(crate) fn entry(name: &str) -> Option<&'static Entry> {
    ELEMENTARY.iter().chain(ACTIVATIONS).find(|entry| entry.name == name)
}

/// IEEE 754 keeps the sign of a zero, and MPFR does not.
fn rsqrt_round(y: &mut Float, mode: Round) -> Ordering {
    if y.is_zero() { y.recip_round(mode) } else { y.recip_sqrt_round(mode) }
}

/// Bounds on an odd function, from those for a positive `x`.
fn mirrored(x: f64, low: f64, high: f64) -> [f64; 2] {
    if x > 0.0 { [low, high] } else { [-high, -low] }
}

/// Near 0 the difference would cancel, and far from it the rounding of `x·ln 2` would grow.
fn exp2_m1(x: f64) -> f64 {
    if x.abs() < 1.0 { libm::expm1(x * LN_2) } else { libm::exp2(x) - 1.0 }
}

fn exp10_m1(x: f64) -> f64 {
    if x.abs() < 1.0 { libm::expm1(x * LN_10) } else { libm::pow(10.0, x) - 1.0 }
}

/// `libm` loses bits just above 1.
fn acosh(x: f64) -> f64 {
    if x < 2.0 { libm::log1p(x - 1.0 + ((x - 1.0) * (x + 1.0)).sqrt()) } else { libm::acosh(x) }
}

/// `sin(π·(x + quarters/2))`, or NaN where it is exact.
fn inexact_sinpi(x: f64, quarters: i64) -> f64 {
    let nearest = (2.0 * x).round();
    let rest = x - nearest / 2.0;
    if rest == 0.0 { f64::NAN } else { sine(nearest as i64 % 4 + quarters, PI * rest) }
}
