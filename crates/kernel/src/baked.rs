//! A function of one argument whose coefficient file has been made into constants.

use crate::fast_path::wanted::{AllLanes, EachLane, Outcome};
use crate::tier::Tier;
use crate::{Element, FastPathList, FullPath, History, Kernel, Mode, Tested, Unrounded};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F32, Isa, Mask, Real, U32, Vector};
use progmath_rangered::{Bracket, Reduction, Settled};

/// One function's constants. They are `const`, so that they fold into the caller's code.
pub trait Baked: Copy {
    /// The reduction of the full path.
    type Reduction: Reduction + 'static;
    /// The full path for each tier: `f32`, tensorfloat32 and bfloat16.
    const FULL_PATHS: &'static [FullPath<'static, Self::Reduction>; 3];
    /// The fast paths, in order of preference.
    type FastPaths: FastPathList;
}

impl<F: Baked> Kernel<1, 1> for F {
    type Inputs<T: Element> = T;
    type Outputs<T: Element> = T;

    const HAS_DOUBLE_WORD_PATH: bool = F::FastPaths::HAS_DOUBLE_WORD_PATH;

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

    /// Zeros, infinities and NaN are everyday inputs, so the special cases are decided here too.
    #[inline(always)]
    fn first_pass<T: Element, V: Vector>(
        self,
        [x]: [F32<V>; 1],
        mode: impl Mode,
        history: &mut History,
        results: &mut [U32<V>; 1],
    ) -> Option<Mask<V>> {
        let Outcome { tested: Tested { result, failed }, out_of_range, fails_often } =
            F::FastPaths::attempt::<T::Tier, V, _>(x, EachLane(T::ROUNDING_TARGET, mode));
        results[0] = result;
        if !history.should_look(out_of_range.any() | (!fails_often && failed.any())) {
            return if fails_often { Some(failed) } else { None };
        }
        crate::hint::rarely();
        let full_path = const { &F::FULL_PATHS[T::Tier::INDEX] };
        const { assert!(F::FULL_PATHS[T::Tier::INDEX].covers_every_input()) };
        let Settled { mut mask, result: special } = full_path.special_cases(x);
        // A special input overrides a special case. One range test is cheaper than a test for each.
        if let Some([least, greatest]) = const { F::FULL_PATHS[T::Tier::INDEX].listed.sizes() } {
            mask = mask & x.abs().to_bits().outside(least, greatest + 1);
        }
        results[0] = mask.select(T::round_bracket(special, mode), result);
        Some((failed | out_of_range) & !mask)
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
