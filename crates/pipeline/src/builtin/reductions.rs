//! Our reductions, with their constants computed by MPFR. `N` is the size of the tables.
//!
//! ```
//! use progmath_pipeline::rangered::variant::Exp2;
//! use progmath_pipeline::reductions::{self, Base};
//!
//! let exp2 = reductions::exponential::<_, 64>(Exp2, Base::Two);
//! assert_eq!(exp2.powers.entries()[0], 1.0);
//! ```

use crate::chebyshev::interpolate;
use crate::constants::{PRECISION, real};
use progmath_fpformat::pow2;
use progmath_polyeval::Table;
use progmath_rangered::{
    CubicLogistic, Decay, Exponential, InverseCircular, Logarithm, Radians, Root, Split,
    TabledArctangent, TabledErrorFunction, TabledHalfTurns, TabledRadians, TabledRoot, TabledTanh,
    Tangent, variant,
};
use rug::{Float, float::Constant};
use std::array::from_fn;

#[doc(hidden)]
pub use crate::constants::Unit;
pub use crate::constants::table;

/// The base of an exponential or a logarithm. It must be that of the variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// 2.
    Two,
    /// e, also for the hyperbolic functions.
    E,
    /// 10.
    Ten,
}

impl Base {
    pub(super) fn ln(self) -> Float {
        match self {
            Self::Two => real(2.0).ln(),
            Self::E => real(1.0),
            Self::Ten => real(10.0).ln(),
        }
    }

    pub(super) fn log2(self) -> Float {
        match self {
            Self::Two => real(1.0),
            Self::E => real(2.0).ln().recip(),
            Self::Ten => real(10.0).log2(),
        }
    }
}

/// Cuts `value`, which is below `2^top`, after 29 and after 58 bits.
fn split(value: Float, top: i32) -> Split {
    let cut = |bits: i32| (value.clone() << (bits - top)).trunc() >> (bits - top);
    Split([cut(29).to_f64(), (cut(58) - cut(29)).to_f64(), (value.clone() - cut(58)).to_f64()])
}

pub(super) fn split_leading(value: Float) -> Split {
    let top = value.get_exp().unwrap_or(0);
    split(value, top)
}

/// For `Exp`, `Exp2`, `Exp10`, `ExpM1`, `Sinh`, `Cosh` and `Tanh`.
pub fn exponential<V, const N: usize>(variant: V, base: Base) -> Exponential<V, N> {
    let power = |j: usize| {
        let bits = real(j as f64 / N as f64).exp2().to_f64().to_bits();
        f64::from_bits(bits - ((j as u64) << (52 - Table::<N>::INDEX_BITS)))
    };
    Exponential { variant, log2_base: split_leading(base.log2()), powers: table(from_fn(power)) }
}

/// For `Ln`, `Log2`, `Log10` and `Ln1p`.
pub fn logarithm<V, const N: usize>(variant: V, base: Base) -> Logarithm<V, N> {
    // Short inverses are exact in f32 lanes too, but would widen the cells of a large table.
    let bits = if N <= 64 { 12 } else { 29 };
    let inverses: [f64; N] =
        from_fn(|j| Float::with_val(bits, real(Logarithm::<V, N>::centre(j)).recip()).to_f64());
    let logs = inverses.map(|inverse| (real(inverse).recip().log2() / base.log2()).to_f64());
    let log_of_two = split_leading(base.log2().recip());
    Logarithm { variant, log_of_two, inverses: table(inverses), logs: table(logs) }
}

/// For `SinPi` and `CosPi`, in steps of `2/N`. [`HalfTurns`](crate::rangered::HalfTurns) needs no table.
pub fn tabled_half_turns<V, const N: usize>(variant: V) -> TabledHalfTurns<V, N> {
    // Adding +0 makes every zero positive.
    let sine = |j: usize| real(2.0 * j as f64 / N as f64).sin_pi().to_f64() + 0.0;
    TabledHalfTurns { variant, sines: table(from_fn(sine)) }
}

#[doc(hidden)]
pub fn tabled_tanh<const N: usize>() -> TabledTanh<variant::Tanh, N> {
    let value = |j: usize| real(16.0 * j as f64 / N as f64).tanh().to_f64();
    TabledTanh { variant: variant::Tanh, values: table(from_fn(value)) }
}

#[doc(hidden)]
pub fn tabled_radians<V, const N: usize>(variant: V) -> TabledRadians<V, N> {
    TabledRadians {
        variant,
        inverse_pi: radians(()).inverse_pi,
        sines: tabled_half_turns(()).sines,
    }
}

/// For `Sin` and `Cos`.
pub fn radians<V>(variant: V) -> Radians<V> {
    let inverse_pi = Float::with_val(PRECISION, Constant::Pi).recip();
    let windows: [Split; 16] = from_fn(|i| {
        let skipped = 8 * i as i32;
        split((inverse_pi.clone() << skipped).fract() >> skipped, -skipped)
    });
    let [high, middle, low] = from_fn(|part| table(windows.map(|window| window.0[part])));
    Radians { variant, inverse_pi: windows[0], high, middle, low }
}

/// For `Tan`.
pub fn tangent<const N: usize>() -> Tangent<variant::Tan, N> {
    let Radians { variant, inverse_pi, high, middle, low } = radians(variant::Tan);
    let tangent = |j: usize| real(j as f64 / N as f64).tan_pi().to_f64().min(pow2(100));
    Tangent { variant, inverse_pi, high, middle, low, tangents: table(from_fn(tangent)) }
}

#[doc(hidden)]
pub fn inverse_circular<V>(variant: V, unit: Unit) -> InverseCircular<V> {
    InverseCircular { variant, half_pi: split_leading(unit.half_turn(PRECISION) / 2u32) }
}

/// The logarithm to the base `e²`.
#[doc(hidden)]
pub fn half_logarithm<V>(variant: V) -> Logarithm<V, 1> {
    Logarithm { log_of_two: split_leading(Base::Two.ln() / 2u32), ..logarithm(variant, Base::E) }
}

#[doc(hidden)]
pub fn root<V>(variant: V) -> Root<V> {
    // `log2(1 + m) - m` is greatest where `1 + m = log2 e`.
    Root { variant, bulge: split_leading(Base::E.log2().log2() - Base::E.log2() + 1u32) }
}

/// For the power `1/degree`.
#[doc(hidden)]
pub fn tabled_root<V, const N: usize>(variant: V, degree: i32) -> TabledRoot<V, N> {
    let inverse =
        |j: usize| Float::with_val(12, real(1.0 + (j as f64 + 0.5) / N as f64).recip()).to_f64();
    let root = |log2: Float| (log2 / degree).exp2().to_f64();
    TabledRoot {
        variant,
        inverses: table(from_fn(inverse)),
        roots: table(from_fn(|j| root(-real(inverse(j)).log2()))),
        scales: table(from_fn(|field| root(real(field as f64 - 127.0)))),
    }
}

#[doc(hidden)]
pub fn tabled_arctangent<V, const N: usize>(variant: V, unit: Unit) -> TabledArctangent<V, N> {
    let centres: [f64; N] = from_fn(TabledArctangent::<(), N>::centre);
    let angles = table(centres.map(|centre| unit.of_radians(real(centre).atan()).to_f64()));
    TabledArctangent { variant, centres: table(centres), angles }
}

#[doc(hidden)]
pub fn tabled_erf<const N: usize>() -> TabledErrorFunction<variant::Erf, N> {
    let at = |j: usize| real(4.0 * j as f64 / N as f64);
    let slope_at_zero = Float::with_val(PRECISION, Constant::Pi).recip_sqrt() * 2u32;
    TabledErrorFunction {
        variant: variant::Erf,
        values: table(from_fn(|j| at(j).erf().to_f64())),
        slopes: table(from_fn(|j| ((-at(j).square()).exp() * &slope_at_zero).to_f64())),
    }
}

#[doc(hidden)]
pub fn decay<V, const N: usize>(variant: V) -> Decay<V, N> {
    let (mut series, radius) = ([0.0; 32], Base::Two.ln() / (2 * N) as f64);
    for places in Decay::<V, N>::SERIES {
        let quotient = |r: &Float| if r.is_zero() { real(1.0) } else { r.clone().exp_m1() / r };
        let coefficients = interpolate(quotient, &radius, places.len());
        series[places].copy_from_slice(&coefficients);
    }
    let powers = exponential((), Base::E).powers;
    Decay { variant, ln_two: split_leading(Base::Two.ln()), powers, series: table(series) }
}

pub(super) fn cubic_logistic<const N: usize>() -> CubicLogistic<variant::GeluTanh, N> {
    let linear = (8u32 / Float::with_val(PRECISION, Constant::Pi)).sqrt() * Base::E.log2();
    CubicLogistic {
        variant: variant::GeluTanh,
        cubic: split_leading(linear.clone() * 44_715u32 / 1_000_000u32),
        linear: split_leading(linear),
        powers: exponential((), Base::Two).powers,
    }
}
