//! A function over a slice, one vector at a time.

use crate::backend::{Job, Selected};
use crate::evaluate::{full, quick, scalar};
use crate::float::Element;
use crate::kernels::Kernel;
use crate::round::{Mode, Nearest};
use core::marker::PhantomData;
use progmath_fpformat::Rounding;
use progmath_polyeval::{F32, MAX_LANES, U32, Vector};

/// Writes `f(src)` to `dst`; with no `src`, `f(dst)`.
#[inline]
#[track_caller]
pub fn map<K: Kernel, T: Element>(on: Selected, src: Option<&[T]>, dst: &mut [T], mode: impl Mode) {
    if let Some(src) = src {
        check_lengths(src.len(), dst.len());
    }
    on.run(Map::<K, T, _> { src, dst, mode, kernel: PhantomData });
}

/// [`map`] for a mode chosen at run time. The default mode still gets its own code.
#[inline]
#[track_caller]
pub fn map_in_mode<K: Kernel, T: Element>(on: Selected, src: Option<&[T]>, dst: &mut [T], mode: Rounding) {
    match mode {
        Rounding::NearestEven => map::<K, T>(on, src, dst, Nearest),
        _ => map::<K, T>(on, src, dst, mode),
    }
}

#[inline]
#[track_caller]
pub fn check_lengths(src: usize, dst: usize) {
    assert!(src == dst, "source slice length ({src}) does not match destination slice length ({dst})");
}

/// The last elements of a slice, padded with a copy so that they take the path that they need.
#[inline(always)]
pub fn padded<T: Copy>(tail: &[T]) -> [T; MAX_LANES] {
    core::array::from_fn(|lane| tail[lane.min(tail.len() - 1)])
}

#[inline(always)]
pub fn lanes<K: Kernel, T: Element, V: Vector>(x: F32<V>, mode: impl Mode) -> U32<V> {
    match quick::<K, T, V>(x, mode) {
        Some(result) => result,
        None => full::<K, T, V>(x, mode),
    }
}

struct Map<'a, K, T, M> {
    src: Option<&'a [T]>,
    dst: &'a mut [T],
    mode: M,
    kernel: PhantomData<K>,
}

impl<K: Kernel, T: Element, M: Mode> Job for Map<'_, K, T, M> {
    fn portable(self) {
        let Self { src, dst, mode, .. } = self;
        for index in 0..dst.len() {
            dst[index] = scalar::<K, T>(src.unwrap_or(dst)[index], mode);
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self, isa: V) {
        let Self { src, dst, mode, .. } = self;
        let whole = dst.len() - dst.len() % V::LANES;
        if whole > 0 {
            whole_vectors::<K, T, V>(isa, src, dst, mode);
        }
        if whole < dst.len() {
            let mut last = padded(&src.unwrap_or(dst)[whole..]);
            whole_vectors::<K, T, V>(isa, None, &mut last[..V::LANES], mode);
            let tail = &mut dst[whole..];
            tail.copy_from_slice(&last[..tail.len()]);
        }
    }
}

/// The one copy of the vector code for a function, type, back end and kind of mode.
#[inline(always)]
fn whole_vectors<K: Kernel, T: Element, V: Vector>(isa: V, src: Option<&[T]>, dst: &mut [T], mode: impl Mode) {
    isa.run(
        #[inline(always)]
        move || {
            let len = dst.len();
            let src = src.map(|src| &src[..len]);
            for vector in 0..len / V::LANES {
                let at = vector * V::LANES..(vector + 1) * V::LANES;
                let x = T::load_lanes(isa, &src.unwrap_or(dst)[at.clone()]);
                T::store_lanes(lanes::<K, T, V>(x, mode), &mut dst[at]);
            }
        },
    );
}
