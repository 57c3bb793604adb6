//! A function over a slice, one vector at a time.

use crate::backend::{Job, Selected};
use crate::evaluate::{full, quick, scalar};
use crate::float::Element;
use crate::kernels::Kernel;
use crate::round::{Mode, Nearest};
use core::marker::PhantomData;
use progmath_fpformat::Rounding;
use progmath_polyeval::{MAX_LANES, Vector};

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
pub fn map_in_mode<K: Kernel, T: Element>(
    on: Selected,
    src: Option<&[T]>,
    dst: &mut [T],
    mode: Rounding,
) {
    match mode {
        Rounding::NearestEven => map::<K, T>(on, src, dst, Nearest),
        _ => map::<K, T>(on, src, dst, mode),
    }
}

#[inline]
#[track_caller]
pub fn check_lengths(src: usize, dst: usize) {
    assert!(
        src == dst,
        "source slice length ({src}) does not match destination slice length ({dst})"
    );
}

/// Whether so few elements are quicker one by one than in a padded vector.
#[inline(always)]
pub fn is_short<V: Vector>(len: usize) -> bool {
    len < V::LANES.min(12)
}

/// At most one vector of values, filled up with the first, which is no more unusual than they are.
#[inline(always)]
pub fn padded<T: Copy>(values: &[T]) -> [T; MAX_LANES] {
    let mut vector = [values[0]; MAX_LANES];
    vector[..values.len()].copy_from_slice(values);
    vector
}

#[inline(always)]
pub fn unpad<T: Copy>(vector: &[T; MAX_LANES], to: &mut [T]) {
    to.copy_from_slice(&vector[..to.len()]);
}

/// Marks the path that calls it as rare.
#[cold]
#[inline]
pub fn rarely() {}

struct Map<'a, K, T, M> {
    src: Option<&'a [T]>,
    dst: &'a mut [T],
    mode: M,
    kernel: PhantomData<K>,
}

impl<K: Kernel, T: Element, M: Mode> Job for Map<'_, K, T, M> {
    #[inline(never)]
    fn portable(self) {
        let Self { src, dst, mode, .. } = self;
        for index in 0..dst.len() {
            dst[index] = scalar::<K, T>(src.unwrap_or(dst)[index], mode);
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self, isa: V) {
        if is_short::<V>(self.dst.len()) {
            return self.portable();
        }
        let Self { src, dst, mode, .. } = self;
        if dst.len().is_multiple_of(V::LANES) {
            return whole_vectors::<K, T, V>(isa, src, dst, mode);
        }
        // The last vector overlaps the one before, so its inputs are read before any is replaced.
        let last = dst.len().saturating_sub(V::LANES);
        let mut tail = padded(&src.unwrap_or(dst)[last..]);
        whole_vectors::<K, T, V>(isa, src, dst, mode);
        whole_vectors::<K, T, V>(isa, None, &mut tail[..V::LANES], mode);
        unpad(&tail, &mut dst[last..]);
    }
}

/// The one copy of the vector code for a function, type, back end and kind of mode.
#[inline(always)]
fn whole_vectors<K: Kernel, T: Element, V: Vector>(
    isa: V,
    src: Option<&[T]>,
    dst: &mut [T],
    mode: impl Mode,
) {
    isa.run(
        #[inline(always)]
        move || {
            let len = dst.len();
            let src = src.map(|src| &src[..len]);
            for vector in 0..len / V::LANES {
                let at = vector * V::LANES..(vector + 1) * V::LANES;
                let x = T::load_lanes(isa, &src.unwrap_or(dst)[at.clone()]);
                // A store in each arm keeps the common result out of the stack.
                if let Some(result) = quick::<K, T, V>(x, mode) {
                    T::store_lanes(result, &mut dst[at]);
                } else {
                    rarely();
                    T::store_lanes(full::<K, T, V, _>(x, mode), &mut dst[at]);
                }
            }
        },
    );
}
