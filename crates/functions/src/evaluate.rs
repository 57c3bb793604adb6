//! One function on one set of lanes: the short cut, and the full path behind it.

use crate::float::Element;
use crate::kernels::{Kernel, TierIndex};
use crate::round::{self, Guarded, Mode, Nearest, WIDE_BITS};
use core::slice;
use progmath_fpformat::{Format, Rounding};
use progmath_polyeval::cpu::Detected;
use progmath_polyeval::{
    F32, F64, Isa, Mask, MulAdd, Native, Polynomial, Real, Scalar, U32, Vector,
};
use progmath_rangered::{Bracket, Care, Reduction, Settled, Symmetry, stand_in};

const SCALAR: Scalar = Scalar(Native);

/// A few terms, and a test that no lane is near a rounding boundary.
#[inline(always)]
fn guarded<T: Element, I: Isa>(
    reduction: &impl Reduction,
    (q, guard_bits): (Polynomial<'_>, u32),
    x: F32<I>,
    mode: impl Mode,
) -> Option<U32<I>> {
    if reduction.unusual::<T::Quick<I>>(x).any() {
        return None;
    }
    let y = reduction.approximate(q, x, Care::Quick);
    let Guarded { result, doubtful } = T::round_guarded(y, guard_bits, mode);
    if doubtful { None } else { Some(result) }
}

/// The first terms that a type's short cut evaluates, and its guard bits.
#[inline(always)]
pub const fn shortcut<K: Kernel, T: Element>() -> Option<(Polynomial<'static>, u32)> {
    match K::TIERS[T::Tier::INDEX].shortcut {
        Some(cut) => Some((K::POLYNOMIAL.prefix(cut.terms), cut.guard_bits)),
        None => None,
    }
}

/// The short cut for vectors.
#[inline(always)]
pub fn quick<K: Kernel, T: Element, I: Isa>(x: F32<I>, mode: impl Mode) -> Option<U32<I>> {
    if const { I::HAS_REGISTER_TABLES && K::REGISTER_SHORTCUTS[T::Tier::INDEX].is_some() } {
        guarded::<T, I>(
            K::REGISTER_REDUCTION,
            const { K::REGISTER_SHORTCUTS[T::Tier::INDEX] }?,
            x,
            mode,
        )
    } else {
        guarded::<T, I>(K::REDUCTION, const { shortcut::<K, T>() }?, x, mode)
    }
}

/// The short cut for one value.
#[inline(always)]
fn quick_scalar<K: Kernel, T: Element>(with: impl MulAdd, x: T, mode: impl Mode) -> Option<T> {
    let lane = T::load_lanes(Scalar(with), &[x]);
    let result = if const { K::SCALAR_SHORTCUTS[T::Tier::INDEX].is_some() } {
        guarded::<T, _>(
            K::SCALAR_REDUCTION,
            const { K::SCALAR_SHORTCUTS[T::Tier::INDEX] }?,
            lane,
            mode,
        )
    } else {
        quick::<K, T, _>(lane, mode)
    };
    Some(unload(result?, x))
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
pub fn full<K: Kernel, T: Element, V: Vector, M: Mode>(x: F32<V>, mode: M) -> U32<V> {
    // Out of line, which keeps the callers' loops small.
    if const { M::IS_DEFAULT && T::Tier::INDEX == 0 } {
        // All that goes into the side is dead code here.
        return x.isa().run(
            #[inline(always)]
            move || bracket::<K, T::Tier, V>(x, false).nearest,
        );
    }
    T::round_bracket(shared_bracket::<K, T::Tier, V>(x, mode.get() == Rounding::NearestAway), mode)
}

/// One copy for all modes, and for all types of a tier.
#[inline(always)]
fn shared_bracket<K: Kernel, Tier: TierIndex, V: Vector>(x: F32<V>, ties_away: bool) -> Bracket<V> {
    x.isa().run(
        #[inline(always)]
        move || bracket::<K, Tier, V>(x, ties_away),
    )
}

#[inline(always)]
fn bracket<K: Kernel, Tier: TierIndex, V: Vector>(x: F32<V>, ties_away: bool) -> Bracket<V> {
    let Settled { mask, result } = settle::<K, V>(x);
    if !(!mask).any() {
        return result;
    }
    let q = const { K::POLYNOMIAL.prefix(K::TIERS[Tier::INDEX].terms) };
    let computed = round::bracket(K::REDUCTION.approximate(q, x, Care::Full), ties_away);
    Bracket {
        nearest: mask.select(result.nearest, computed.nearest),
        side: mask.select(result.side, computed.side),
    }
}

/// `lane` as a value of the type of `like`.
#[inline(always)]
pub fn unload<T: Element>(lane: U32<impl Vector>, mut like: T) -> T {
    T::store_lanes(lane, slice::from_mut(&mut like));
    like
}

/// One value. Only the short cut is inlined.
#[inline(always)]
pub fn scalar<K: Kernel, T: Element>(x: T, mode: impl Mode) -> T {
    if let Some(with) = Detected::known()
        && let Some(result) = quick_scalar::<K, T>(with, x, mode)
    {
        return result;
    }
    scalar_rest::<K, T>(x, mode)
}

/// [`scalar`] for a mode chosen at run time. The default mode still gets its own code.
#[inline(always)]
pub fn scalar_in_mode<K: Kernel, T: Element>(x: T, mode: Rounding) -> T {
    match mode {
        Rounding::NearestEven => scalar::<K, T>(x, Nearest),
        _ => scalar::<K, T>(x, mode),
    }
}

/// The full path. The first call comes here too, and so does each on a CPU found to lack FMA.
#[cold]
#[inline(never)]
pub fn scalar_rest<K: Kernel, T: Element>(x: T, mode: impl Mode) -> T {
    if Detected::known().is_none() {
        Detected::detect();
        if let Some(result) = quick_scalar::<K, T>(Native, x, mode) {
            return result;
        }
    }
    unload(full::<K, T, _, _>(T::load_lanes(SCALAR, &[x]), mode), x)
}

/// The 34-bit round-to-odd result.
#[inline(always)]
pub fn odd<K: Kernel>(x: f32) -> f64 {
    if let Some(with) = Detected::known()
        && let Some(result) = quick_odd::<K>(with, x)
    {
        return result;
    }
    odd_rest::<K>(x)
}

#[inline(always)]
fn quick_odd<K: Kernel>(with: impl MulAdd, x: f32) -> Option<f64> {
    let (lane, (q, guard_bits)) = (F32::new(Scalar(with), x), const { K::SCALAR_SHORTCUTS[0] }?);
    if K::SCALAR_REDUCTION.unusual::<F64<_>>(lane).any() {
        return None;
    }
    let bits = K::SCALAR_REDUCTION.approximate::<F64<_>>(q, lane, Care::Quick).to_bits();
    // The boundaries are the f32 values and their midpoints; the result lies halfway between.
    let dropped = WIDE_BITS - 1;
    let doubtful = round::near(bits.low_words(), 0, dropped, guard_bits).any();
    (!doubtful).then_some(f64::from_bits(bits.raw() & (!0 << dropped) | 1 << (dropped - 1)))
}

/// As [`scalar_rest`].
#[cold]
#[inline(never)]
fn odd_rest<K: Kernel>(x: f32) -> f64 {
    if Detected::known().is_none() {
        Detected::detect();
        if let Some(result) = quick_odd::<K>(Native, x) {
            return result;
        }
    }
    let lane = F32::new(SCALAR, x);
    let Settled { mask, result } = settle::<K, _>(lane);
    Format::F32.odd().round(if mask.any() {
        stand_in(result.nearest.raw(), result.side.raw())
    } else {
        let q = K::POLYNOMIAL.prefix(K::TIERS[0].terms);
        K::REDUCTION.approximate::<F64<_>>(q, lane, Care::Full).raw()
    })
}
