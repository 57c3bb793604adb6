//! The inputs and the outputs of one call over slices.

use crate::Element;
use core::ops::Range;
use progmath_polyeval::{F32, U32, Vector};

/// Panics unless the lengths of a source and a destination are equal.
#[inline]
#[track_caller]
pub fn check_lengths(src: usize, dst: usize) {
    assert!(
        src == dst,
        "source slice length ({src}) does not match destination slice length ({dst})"
    );
}

/// An input that is `None` is read from the first output.
pub struct Slices<'a, T, const IN: usize, const OUT: usize> {
    pub(crate) src: [Option<&'a [T]>; IN],
    pub(crate) dst: [&'a mut [T]; OUT],
}

impl<T, const IN: usize, const OUT: usize> Slices<'_, T, IN, OUT> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.dst[0].len()
    }

    #[inline(always)]
    pub(crate) fn input(&self, input: usize) -> &[T] {
        self.src[input].unwrap_or(self.dst[0])
    }

    #[inline]
    #[track_caller]
    pub(crate) fn check_lengths(&self) {
        for input in 0..IN {
            for output in 0..OUT {
                check_lengths(self.input(input).len(), self.dst[output].len());
            }
        }
    }

    /// The same slices, each cut to the one length, so that the optimizer drops bounds checks.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Slices<'_, T, IN, OUT> {
        self.part(0..self.len())
    }

    /// The elements in `range` of each slice.
    #[inline(always)]
    pub(crate) fn part(&mut self, range: Range<usize>) -> Slices<'_, T, IN, OUT> {
        Slices {
            src: self.src.map(|src| src.map(|src| &src[range.clone()])),
            dst: self.dst.each_mut().map(|dst| &mut dst[range.clone()]),
        }
    }
}

impl<T: Element, const IN: usize, const OUT: usize> Slices<'_, T, IN, OUT> {
    /// A loop, since a closure would be compiled without the CPU features of `V`.
    #[inline(always)]
    pub(crate) fn load<V: Vector>(&self, isa: V, start: usize) -> [F32<V>; IN] {
        let mut x = [T::load_lanes(isa, &self.input(0)[start..start + V::LANES]); IN];
        for input in 1..IN {
            x[input] = T::load_lanes(isa, &self.input(input)[start..start + V::LANES]);
        }
        x
    }

    #[inline(always)]
    pub(crate) fn store<V: Vector>(&mut self, results: [U32<V>; OUT], start: usize) {
        T::store_lanes(results[0], &mut self.dst[0][start..start + V::LANES]);
        for output in 1..OUT {
            T::store_lanes(results[output], &mut self.dst[output][start..start + V::LANES]);
        }
    }

    /// [`Self::load`], of the 1 to `V::LANES` elements in `range`.
    #[inline(always)]
    pub(crate) fn load_partial<V: Vector>(&self, isa: V, range: Range<usize>) -> [F32<V>; IN] {
        let mut x = [T::load_partial(isa, &self.input(0)[range.clone()]); IN];
        for input in 1..IN {
            x[input] = T::load_partial(isa, &self.input(input)[range.clone()]);
        }
        x
    }

    #[inline(always)]
    pub(crate) fn store_partial<V: Vector>(&mut self, results: [U32<V>; OUT], range: Range<usize>) {
        for output in 0..OUT {
            T::store_partial(results[output], &mut self.dst[output][range.clone()]);
        }
    }
}
