//! One function on one set of lanes: the short cut, and the full path behind it.

use crate::float::Element;
use crate::kernels::{Kernel, TierIndex};
use crate::round::{self, Guarded, Mode, Nearest, WIDE_BITS};
use core::slice;
use progmath_fpformat::{Format, Rounding};
use progmath_polyeval::{F32, F64, Isa, Mask, Native, Polynomial, Real, Scalar, U32, Vector};
use progmath_rangered::{Bracket, Care, Reduction, Settled, Symmetry, stand_in};

pub const SCALAR: Scalar = Scalar(Native);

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
    if doubtful.any() { None } else { Some(result) }
}

/// The first terms that a type's short cut evaluates, and its guard bits.
#[inline(always)]
pub const fn shortcut<K: Kernel, T: Element>() -> Option<(Polynomial<'static>, u32)> {
    match K::TIERS[T::Tier::INDEX].shortcut {
        Some(cut) => Some((K::POLYNOMIAL.prefix(cut.terms), cut.guard_bits)),
        None => None,
    }
}

/// The short cut for vectors, and for the small formats.
#[inline(always)]
pub fn quick<K: Kernel, T: Element, I: Isa>(x: F32<I>, mode: impl Mode) -> Option<U32<I>> {
    if const { I::HAS_REGISTER_TABLES && T::Tier::INDEX == 0 && K::REGISTER_SHORTCUT.is_some() } {
        guarded::<T, I>(K::REGISTER_REDUCTION, K::REGISTER_SHORTCUT?, x, mode)
    } else {
        guarded::<T, I>(K::REDUCTION, const { shortcut::<K, T>() }?, x, mode)
    }
}

/// The short cut for one value.
#[inline(always)]
pub fn quick_scalar<K: Kernel, T: Element>(x: F32<Scalar>, mode: impl Mode) -> Option<U32<Scalar>> {
    if const { T::Tier::INDEX == 0 && K::SCALAR_SHORTCUT.is_some() } {
        guarded::<T, _>(K::SCALAR_REDUCTION, K::SCALAR_SHORTCUT?, x, mode)
    } else {
        quick::<K, T, _>(x, mode)
    }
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
pub fn unload<T: Element>(lane: U32<Scalar>, mut like: T) -> T {
    T::store_lanes(lane, slice::from_mut(&mut like));
    like
}

/// One value. Only the short cut is inlined.
#[inline(always)]
pub fn scalar<K: Kernel, T: Element>(x: T, mode: impl Mode) -> T {
    match quick_scalar::<K, T>(T::load_lanes(SCALAR, &[x]), mode) {
        Some(result) => unload(result, x),
        None => scalar_full::<K, T>(x, mode),
    }
}

/// [`scalar`] for a mode chosen at run time. The default mode still gets its own code.
#[inline(always)]
pub fn scalar_in_mode<K: Kernel, T: Element>(x: T, mode: Rounding) -> T {
    match mode {
        Rounding::NearestEven => scalar::<K, T>(x, Nearest),
        _ => scalar::<K, T>(x, mode),
    }
}

#[cold]
#[inline(never)]
pub fn scalar_full<K: Kernel, T: Element>(x: T, mode: impl Mode) -> T {
    unload(full::<K, T, _, _>(T::load_lanes(SCALAR, &[x]), mode), x)
}

/// The 34-bit round-to-odd result.
#[inline(always)]
pub fn odd<K: Kernel>(x: f32) -> f64 {
    let lane = F32::new(SCALAR, x);
    if let Some((q, guard_bits)) = K::SCALAR_SHORTCUT
        && !K::SCALAR_REDUCTION.unusual::<F64<_>>(lane).any()
    {
        let bits = K::SCALAR_REDUCTION.approximate::<F64<_>>(q, lane, Care::Quick).to_bits();
        // The boundaries are the f32 values and their midpoints; the result lies halfway between.
        let dropped = WIDE_BITS - 1;
        if !round::near(bits.low_words(), 0, dropped, guard_bits).any() {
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
        let q = K::POLYNOMIAL.prefix(K::TIERS[0].terms);
        K::REDUCTION.approximate::<F64<_>>(q, lane, Care::Full).raw()
    })
}
