//! One function on one set of lanes: the short cut, and the full path behind it.

use crate::float::Element;
use crate::kernels::Kernel;
use crate::round::{self, Guarded, Mode, WIDE_BITS};
use core::slice;
use progmath_fpformat::Format;
use progmath_polyeval::{F32, F64, Isa, Mask, Native, Real, Scalar, U32};
use progmath_rangered::{Bracket, Care, Reduction, Settled, Symmetry, stand_in};

pub const SCALAR: Scalar = Scalar(Native);

/// A few terms, and a test that no lane is near a rounding boundary.
#[inline(always)]
pub fn quick<K: Kernel, T: Element, I: Isa>(x: F32<I>, mode: impl Mode) -> Option<U32<I>> {
    let shortcut = K::TIERS[T::TIER].shortcut?;
    if K::REDUCTION.unusual(x).any() {
        return None;
    }
    let y = K::REDUCTION.approximate(K::POLYNOMIAL.prefix(shortcut.terms), x, Care::Quick);
    let Guarded { result, doubtful } = T::round_guarded(y, shortcut, mode);
    if doubtful.any() { None } else { Some(result) }
}

/// The reduction's settled inputs, and the special inputs.
#[inline(always)]
fn settle<K: Kernel, I: Isa>(x: F32<I>) -> Settled<I> {
    let mut settled = K::REDUCTION.settle(x);
    let (key, sign) = match K::Reduction::SYMMETRY {
        Symmetry::None => (x.to_bits(), x.sign().with(0)),
        Symmetry::Even => (x.abs().to_bits(), x.sign().with(0)),
        Symmetry::Odd => (x.abs().to_bits(), x.sign()),
    };
    let mut found = Mask::splat(x.isa(), false);
    for special in K::SPECIAL_INPUTS {
        found = found | key.is(special.input);
    }
    if found.any() {
        for special in K::SPECIAL_INPUTS {
            let side = key.with(special.side as u32);
            settled = settled.and(key.is(special.input), sign ^ special.nearest, side);
        }
    }
    settled
}

/// Right for every input: the format's whole prefix, in `f64`.
#[inline(always)]
pub fn full<K: Kernel, T: Element, I: Isa>(x: F32<I>, mode: impl Mode) -> U32<I> {
    let Settled { mask, mut result } = settle::<K, I>(x);
    if (!mask).any() {
        let q = K::POLYNOMIAL.prefix(K::TIERS[T::TIER].terms);
        let computed = round::bracket(K::REDUCTION.approximate(q, x, Care::Full), mode);
        result = Bracket {
            nearest: mask.select(result.nearest, computed.nearest),
            side: mask.select(result.side, computed.side),
        };
    }
    T::round_bracket(result, mode)
}

/// `lane` as a value of the type of `like`.
#[inline(always)]
pub fn unload<T: Element>(lane: U32<Scalar>, mut like: T) -> T {
    T::store_lanes(lane, slice::from_mut(&mut like));
    like
}

/// One value. Only the short cut is inlined.
#[inline(always)]
pub fn scalar<K: Kernel, T: Element>(x: T, mode: impl Mode) -> T {
    match quick::<K, T, _>(T::load_lanes(SCALAR, &[x]), mode) {
        Some(result) => unload(result, x),
        None => scalar_full::<K, T>(x, mode),
    }
}

#[cold]
#[inline(never)]
pub fn scalar_full<K: Kernel, T: Element>(x: T, mode: impl Mode) -> T {
    unload(full::<K, T, _>(T::load_lanes(SCALAR, &[x]), mode), x)
}

/// The 34-bit round-to-odd result.
#[inline(always)]
pub fn odd<K: Kernel>(x: f32) -> f64 {
    let lane = F32::new(SCALAR, x);
    if let Some(shortcut) = K::TIERS[f32::TIER].shortcut
        && !K::REDUCTION.unusual(lane).any()
    {
        let q = K::POLYNOMIAL.prefix(shortcut.terms);
        let bits = K::REDUCTION.approximate::<F64<_>>(q, lane, Care::Quick).to_bits();
        // The boundaries are the f32 values and their midpoints; the result lies halfway between.
        let dropped = WIDE_BITS - 1;
        if !round::near(bits.low_words(), 0, dropped, shortcut.guard_bits.min(dropped - 1)).any() {
            return f64::from_bits(bits.raw() & (!0 << dropped) | 1 << (dropped - 1));
        }
    }
    odd_full::<K>(x)
}

#[cold]
#[inline(never)]
fn odd_full<K: Kernel>(x: f32) -> f64 {
    let lane = F32::new(SCALAR, x);
    let Settled { mask, result } = settle::<K, _>(lane);
    Format::F32.odd().round(if mask.any() {
        stand_in(result.nearest.raw(), result.side.raw())
    } else {
        let q = K::POLYNOMIAL.prefix(K::TIERS[f32::TIER].terms);
        K::REDUCTION.approximate::<F64<_>>(q, lane, Care::Full).raw()
    })
}
