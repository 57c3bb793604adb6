//! A function of one argument whose coefficient file has been made into constants.

use crate::fast_path::wanted::{AllLanes, EachLane};
use crate::hint::opaque;
use crate::tier::Tier;
use crate::{
    Element, FastPathList, FullPath, History, Kernel, Mode, ResultTables, Tested, Unrounded,
};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F32, Isa, Mask, U32, Vector};
use progmath_rangered::{Bracket, Reduction, Settled};

/// One function's constants. They are `const`, so that they fold into the caller's code.
pub trait Baked: Copy {
    /// The reduction of the full path.
    type Reduction: Reduction + 'static;
    /// The full path for each tier: `f32`, tensorfloat32 and bfloat16.
    const FULL_PATHS: &'static [FullPath<'static, Self::Reduction>; 3];
    /// The fast paths, in order of preference.
    type FastPaths: FastPathList;
    /// A static of its own, if it may make tables of its results.
    #[inline(always)]
    fn tables() -> Option<&'static ResultTables> {
        None
    }
}

impl<F: Baked> Kernel<1, 1> for F {
    type Inputs<T: Element> = T;
    type Outputs<T: Element> = T;

    const HAS_DOUBLE_WORD_PATH: bool = F::FastPaths::HAS_DOUBLE_WORD_PATH;

    #[inline(always)]
    fn tables() -> Option<&'static ResultTables> {
        <F as Baked>::tables()
    }

    #[inline(always)]
    fn fast_path<T: Element, V: Vector>(
        self,
        [x]: [F32<V>; 1],
        mode: impl Mode,
        results: &mut [U32<V>; 1],
    ) -> bool {
        let found = F::FastPaths::attempt::<T::Tier, V, _>(x, AllLanes((T::ROUNDING_TARGET, mode)));
        let Some(result) = found else { return false };
        results[0] = result;
        true
    }

    #[inline(always)]
    fn first_pass<T: Element, V: Vector>(
        self,
        [x]: [F32<V>; 1],
        mode: impl Mode,
        _: &mut History,
        results: &mut [U32<V>; 1],
    ) -> Mask<V> {
        let Tested { result, failed } =
            F::FastPaths::attempt::<T::Tier, V, _>(x, EachLane(T::ROUNDING_TARGET, mode));
        results[0] = result;
        !failed
    }

    const HAS_SPECIAL_PASS: bool = true;

    #[inline(always)]
    fn special_pass<T: Element, V: Vector>(
        self,
        [x]: [F32<V>; 1],
        mode: impl Mode,
        results: &mut [U32<V>; 1],
    ) -> Mask<V> {
        const { assert!(F::FULL_PATHS[T::Tier::INDEX].covers_every_input()) };
        let reduction = const { F::FULL_PATHS[T::Tier::INDEX].reduction };
        let Settled { mask, result: special } =
            reduction.settle_everyday(opaque(x), mode.is_default());
        let Tested { result, failed } = T::round_special(special, mode);
        results[0] = result;
        mask & !failed
    }

    #[inline(always)]
    fn full_path<T: Element, V: Vector, M: Mode>(self, [x]: [F32<V>; 1], mode: M) -> [U32<V>; 1] {
        if const { M::IS_DEFAULT && T::Tier::INDEX == 0 } {
            // f32 to nearest gets a copy of its own, in which all that finds the side is dead code.
            return [x.isa().run(
                #[inline(always)]
                move || unrounded::<F, T::Tier, V>(x).bracket(false).nearest,
            )];
        }
        let ties_away = mode.get() == Rounding::NearestAway;
        [T::round_bracket(shared_bracket::<F, T::Tier, V>(x, ties_away), mode)]
    }
}

/// One copy for all modes, and for all types of a tier.
#[inline(always)]
fn shared_bracket<F: Baked, OfTier: Tier, V: Vector>(x: F32<V>, ties_away: bool) -> Bracket<V> {
    x.isa().run(
        #[inline(always)]
        move || unrounded::<F, OfTier, V>(x).bracket(ties_away),
    )
}

#[inline(always)]
pub(crate) fn unrounded<F: Baked, OfTier: Tier, I: Isa>(x: F32<I>) -> Unrounded<I> {
    const { &F::FULL_PATHS[OfTier::INDEX] }.evaluate(x)
}
