//! Our reductions, with their constants computed by MPFR. `N` is the size of the tables.
//!
//! ```
//! use progmath_pipeline::rangered::variant::Exp2;
//! use progmath_pipeline::reductions::{self, Base};
//!
//! let exp2 = reductions::exponential::<_, 64>(Exp2, Base::Two);
//! assert_eq!(exp2.powers.entries()[0], 1.0);
//! ```

use progmath_fpformat::pow2;
use progmath_polyeval::Table;
use progmath_rangered::{Exponential, Logarithm, Radians, Split, TabledHalfTurns, Tangent, variant};
use rug::{Float, float::Constant};
use std::array::from_fn;

const PRECISION: u32 = 400;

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
    fn log2(self) -> Float {
        match self {
            Self::Two => real(1.0),
            Self::E => real(2.0).ln().recip(),
            Self::Ten => real(10.0).log2(),
        }
    }
}

fn real(value: f64) -> Float {
    Float::with_val(PRECISION, value)
}

/// Cuts `value`, which is below `2^top`, after 29 and after 58 bits.
fn split(value: Float, top: i32) -> Split {
    let cut = |bits: i32| (value.clone() << (bits - top)).trunc() >> (bits - top);
    Split([cut(29).to_f64(), (cut(58) - cut(29)).to_f64(), (value.clone() - cut(58)).to_f64()])
}

fn split_leading(value: Float) -> Split {
    let top = value.get_exp().unwrap_or(0);
    split(value, top)
}

/// For `Exp`, `Exp2`, `Exp10`, `ExpM1`, `Sinh`, `Cosh` and `Tanh`.
pub fn exponential<V, const N: usize>(variant: V, base: Base) -> Exponential<V, N> {
    let power = |j: usize| {
        let bits = real(j as f64 / N as f64).exp2().to_f64().to_bits();
        f64::from_bits(bits - ((j as u64) << (52 - Table::<N>::INDEX_BITS)))
    };
    Exponential { variant, log2_base: split_leading(base.log2()), powers: Table::new(from_fn(power)) }
}

/// For `Ln`, `Log2`, `Log10` and `Ln1p`.
pub fn logarithm<V, const N: usize>(variant: V, base: Base) -> Logarithm<V, N> {
    // Short inverses are exact in f32 lanes too, but would widen the cells of a large table.
    let bits = if N <= 64 { 12 } else { 29 };
    let inverses: [f64; N] = from_fn(|j| Float::with_val(bits, real(Logarithm::<V, N>::centre(j)).recip()).to_f64());
    let logs = inverses.map(|inverse| (real(inverse).recip().log2() / base.log2()).to_f64());
    let log_of_two = split_leading(base.log2().recip());
    Logarithm { variant, log_of_two, inverses: Table::new(inverses), logs: Table::new(logs) }
}

/// For `SinPi` and `CosPi`, in steps of `2/N`. [`HalfTurns`](crate::rangered::HalfTurns) needs no table.
pub fn tabled_half_turns<V, const N: usize>(variant: V) -> TabledHalfTurns<V, N> {
    let sine = |j: usize| real(2.0 * j as f64 / N as f64).sin_pi().to_f64();
    TabledHalfTurns { variant, sines: Table::new(from_fn(sine)) }
}

/// For `Sin` and `Cos`.
pub fn radians<V>(variant: V) -> Radians<V> {
    let inverse_pi = Float::with_val(PRECISION, Constant::Pi).recip();
    let windows: [Split; 16] = from_fn(|i| {
        let skipped = 8 * i as i32;
        split((inverse_pi.clone() << skipped).fract() >> skipped, -skipped)
    });
    let [high, middle, low] = from_fn(|part| Table::new(windows.map(|window| window.0[part])));
    Radians { variant, high, middle, low }
}

/// For `Tan`.
pub fn tangent<const N: usize>() -> Tangent<variant::Tan, N> {
    let Radians { variant, high, middle, low } = radians(variant::Tan);
    let tangent = |j: usize| real(j as f64 / N as f64).tan_pi().to_f64().min(pow2(100));
    Tangent { variant, high, middle, low, tangents: Table::new(from_fn(tangent)) }
}
