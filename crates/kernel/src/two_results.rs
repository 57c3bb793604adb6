//! Two functions of one argument together, from one reduction.

use crate::hint::rarely;
use crate::tier::Tier;
use crate::{Baked, BakedFastPath, Element, FastPath, History, Kernel, Mode, PolynomialPath};
use core::array::from_mut;
use progmath_polyeval::{F32, Mask, Real, U32, Vector};
use progmath_rangered::SharedReduction;

/// A function whose results are those of two others.
pub trait BakedPair: Copy {
    /// The function of the first result. Its reduction serves both.
    type First: Baked<Reduction: SharedReduction<ReductionOf<Self::Second>>>;
    /// The function of the second.
    type Second: Baked;
    /// The first one's fast path on its main reduction.
    type FirstPath: BakedFastPath<Path = PolynomialPath<'static, ReductionOf<Self::First>>>;
    /// The same for the second.
    type SecondPath: BakedFastPath<Path = PolynomialPath<'static, ReductionOf<Self::Second>>>;
    /// The two.
    const FUNCTIONS: (Self::First, Self::Second);
}

type ReductionOf<F> = <F as Baked>::Reduction;

impl<F: BakedPair> Kernel<1, 2> for F {
    type Inputs<T: Element> = T;
    type Outputs<T: Element> = (T, T);

    /// Each value has the bits that its own fast path gives, so the same test holds for it.
    #[inline(always)]
    fn fast_path<T: Element, V: Vector>(
        self,
        [x]: [F32<V>; 1],
        mode: impl Mode,
        results: &mut [U32<V>; 2],
    ) -> bool {
        // Vectors have paths of their own, and the optimizer shares the steps that those have in common.
        if const { !V::IS_SCALAR } {
            let ((first, second), [y, z]) = (F::FUNCTIONS, results);
            return first.fast_path::<T, V>([x], mode, from_mut(y))
                && second.fast_path::<T, V>([x], mode, from_mut(z));
        }
        let (Some(first), Some(second)) = (const {
            (&F::FirstPath::BY_TIER[T::Tier::INDEX], &F::SecondPath::BY_TIER[T::Tier::INDEX])
        }) else {
            return false;
        };
        if first.out_of_range::<V, T::RoundingTarget>(x).any() {
            rarely();
            return false;
        }
        let x = if mode.is_quiet() { x.fenced() } else { x };
        let [y, z] = first.reduction.approximate_both([first.q, second.q], x);
        let target = T::ROUNDING_TARGET;
        let (y, z) = (first.round(y, target, mode), second.round(z, target, mode));
        if (y.failed | z.failed).any() {
            rarely();
            return false;
        }
        *results = [y.result, z.result];
        true
    }

    /// The optimizer shares the steps that the two have in common.
    #[inline(always)]
    fn first_pass<T: Element, V: Vector>(
        self,
        x: [F32<V>; 1],
        mode: impl Mode,
        history: &mut History,
        [y, z]: &mut [U32<V>; 2],
    ) -> Mask<V> {
        let (first, second) = F::FUNCTIONS;
        first.first_pass::<T, V>(x, mode, history, from_mut(y))
            & second.first_pass::<T, V>(x, mode, history, from_mut(z))
    }

    const HAS_SPECIAL_PASS: bool = true;

    #[inline(always)]
    fn special_pass<T: Element, V: Vector>(
        self,
        x: [F32<V>; 1],
        mode: impl Mode,
        [y, z]: &mut [U32<V>; 2],
    ) -> Mask<V> {
        let (first, second) = F::FUNCTIONS;
        first.special_pass::<T, V>(x, mode, from_mut(y))
            & second.special_pass::<T, V>(x, mode, from_mut(z))
    }

    #[inline(always)]
    fn full_path<T: Element, V: Vector, M: Mode>(self, x: [F32<V>; 1], mode: M) -> [U32<V>; 2] {
        let (first, second) = F::FUNCTIONS;
        [first.full_path::<T, V, M>(x, mode)[0], second.full_path::<T, V, M>(x, mode)[0]]
    }
}
