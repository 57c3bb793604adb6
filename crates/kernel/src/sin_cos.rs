//! The sine and the cosine together, from one reduction.

use crate::hint::rarely;
use crate::tier::Tier;
use crate::{Baked, BakedFastPath, Element, FastPath, History, Kernel, Mode, PolynomialPath};
use core::array::from_mut;
use progmath_polyeval::{F32, Mask, U32, Vector};
use progmath_rangered::variant::{Cos, Sin};
use progmath_rangered::{Care, Radians};

/// Each of the two functions, and its fast path on the main reduction.
#[derive(Clone, Copy)]
pub struct SinCos<S, SinPath, C, CosPath>(pub (S, SinPath), pub (C, CosPath));

impl<S: Baked, SinPath, C: Baked, CosPath> Kernel<1, 2> for SinCos<S, SinPath, C, CosPath>
where
    SinPath: BakedFastPath<Path = PolynomialPath<'static, Radians<Sin>>> + Copy,
    CosPath: BakedFastPath<Path = PolynomialPath<'static, Radians<Cos>>> + Copy,
{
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
        let (Some(sin), Some(cos)) =
            (const { (&SinPath::BY_TIER[T::Tier::INDEX], &CosPath::BY_TIER[T::Tier::INDEX]) })
        else {
            return false;
        };
        // The cosine's range includes the sine's.
        if sin.out_of_range::<V, T::RoundingTarget>(x).any() {
            rarely();
            return false;
        }
        let [sine, cosine] = sin.reduction.sin_cos([sin.q, cos.q], x, Care::Quick);
        let target = T::ROUNDING_TARGET;
        let (sine, cosine) = (sin.round(sine, target, mode), cos.round(cosine, target, mode));
        if (sine.failed | cosine.failed).any() {
            rarely();
            return false;
        }
        *results = [sine.result, cosine.result];
        true
    }

    /// The optimizer shares the steps that the two have in common.
    #[inline(always)]
    fn first_pass<T: Element, V: Vector>(
        self,
        x: [F32<V>; 1],
        mode: impl Mode,
        history: &mut History,
        [sine, cosine]: &mut [U32<V>; 2],
    ) -> Option<Mask<V>> {
        let Self((sin, _), (cos, _)) = self;
        let left_by_sine = sin.first_pass::<T, V>(x, mode, history, from_mut(sine));
        match (left_by_sine, cos.first_pass::<T, V>(x, mode, history, from_mut(cosine))) {
            (Some(one), Some(other)) => Some(one | other),
            (left, None) | (None, left) => left,
        }
    }

    #[inline(always)]
    fn full_path<T: Element, V: Vector, M: Mode>(self, x: [F32<V>; 1], mode: M) -> [U32<V>; 2] {
        let Self((sin, _), (cos, _)) = self;
        [sin.full_path::<T, V, M>(x, mode)[0], cos.full_path::<T, V, M>(x, mode)[0]]
    }
}
