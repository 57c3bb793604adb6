//! The sine and the cosine together, from one reduction.

use crate::backend::{Job, Selected};
use crate::evaluate::{full, scalar_rest, shortcut, unload};
use crate::float::Element;
use crate::kernels::{Kernel, cos::Baked as Cos, sin::Baked as Sin};
use crate::map::{check_lengths, is_short, padded, rarely, unpad};
use crate::round::{Mode, Nearest};
use progmath_fpformat::Rounding;
use progmath_polyeval::cpu::Detected;
use progmath_polyeval::{F32, Isa, Scalar, U32, Vector};
use progmath_rangered::{Care, Reduction};

/// The short cuts of both. The sine's unusual inputs include the cosine's.
#[inline(always)]
fn quick<T: Element, I: Isa>(x: F32<I>, mode: impl Mode) -> Option<[U32<I>; 2]> {
    let (for_sin, for_cos) = (const { shortcut::<Sin, T>() }?, const { shortcut::<Cos, T>() }?);
    if Sin::REDUCTION.unusual::<T::Quick<I>>(x).any() {
        return None;
    }
    let [sin, cos] = Sin::REDUCTION.sin_cos([for_sin.0, for_cos.0], x, Care::Quick);
    let (sin, cos) =
        (T::round_guarded(sin, for_sin.1, mode), T::round_guarded(cos, for_cos.1, mode));
    if sin.doubtful | cos.doubtful { None } else { Some([sin.result, cos.result]) }
}

#[inline(always)]
pub fn scalar<T: Element>(x: T, mode: impl Mode) -> (T, T) {
    if let Some(with) = Detected::known()
        && let Some([sin, cos]) = quick::<T, _>(T::load_lanes(Scalar(with), &[x]), mode)
    {
        return (unload(sin, x), unload(cos, x));
    }
    (scalar_rest::<Sin, T>(x, mode), scalar_rest::<Cos, T>(x, mode))
}

#[inline]
#[track_caller]
pub fn map<T: Element>(on: Selected, src: &[T], sin: &mut [T], cos: &mut [T], mode: impl Mode) {
    check_lengths(src.len(), sin.len());
    check_lengths(src.len(), cos.len());
    on.run(Map { src, sin, cos, mode });
}

/// [`map`] for a mode chosen at run time. The default mode still gets its own code.
#[inline]
#[track_caller]
pub fn map_in_mode<T: Element>(
    on: Selected,
    src: &[T],
    sin: &mut [T],
    cos: &mut [T],
    mode: Rounding,
) {
    match mode {
        Rounding::NearestEven => map(on, src, sin, cos, Nearest),
        _ => map(on, src, sin, cos, mode),
    }
}

struct Map<'a, T, M> {
    src: &'a [T],
    sin: &'a mut [T],
    cos: &'a mut [T],
    mode: M,
}

impl<T: Element, M: Mode> Job for Map<'_, T, M> {
    fn portable(self) {
        for ((&x, sin), cos) in self.src.iter().zip(self.sin).zip(self.cos) {
            (*sin, *cos) = scalar(x, self.mode);
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self, isa: V) {
        if is_short::<V>(self.src.len()) {
            return self.portable();
        }
        let Self { src, sin, cos, mode } = self;
        Map { src, sin: &mut *sin, cos: &mut *cos, mode }.whole_vectors(isa);
        if !src.len().is_multiple_of(V::LANES) {
            let last = src.len().saturating_sub(V::LANES);
            let tail = padded(&src[last..]);
            let (mut sines, mut cosines) = (tail, tail);
            Map { src: &tail[..V::LANES], sin: &mut sines, cos: &mut cosines, mode }
                .whole_vectors(isa);
            unpad(&sines, &mut sin[last..]);
            unpad(&cosines, &mut cos[last..]);
        }
    }
}

impl<T: Element, M: Mode> Map<'_, T, M> {
    #[inline(always)]
    fn whole_vectors<V: Vector>(self, isa: V) {
        let Self { src, sin, cos, mode } = self;
        isa.run(
            #[inline(always)]
            move || {
                let outputs = sin.chunks_exact_mut(V::LANES).zip(cos.chunks_exact_mut(V::LANES));
                for (x, (sin, cos)) in src.chunks_exact(V::LANES).zip(outputs) {
                    let x = T::load_lanes(isa, x);
                    let results = match quick::<T, V>(x, mode) {
                        Some(results) => results,
                        None => {
                            rarely();
                            [full::<Sin, T, V, _>(x, mode), full::<Cos, T, V, _>(x, mode)]
                        }
                    };
                    T::store_lanes(results[0], sin);
                    T::store_lanes(results[1], cos);
                }
            },
        );
    }
}
