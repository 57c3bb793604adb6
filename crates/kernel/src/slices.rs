//! The inputs and the outputs of one call over slices.

use crate::Element;
use progmath_polyeval::{F32, MAX_LANES, U32, Vector};

/// An input that is `None` is read from the first output.
pub(crate) struct Slices<'a, T, const IN: usize, const OUT: usize> {
    pub src: [Option<&'a [T]>; IN],
    pub dst: [&'a mut [T]; OUT],
}

impl<T: Element, const IN: usize, const OUT: usize> Slices<'_, T, IN, OUT> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.dst[0].len()
    }

    #[inline(always)]
    pub fn input(&self, input: usize) -> &[T] {
        self.src[input].unwrap_or(self.dst[0])
    }

    #[inline]
    #[track_caller]
    pub fn check_lengths(&self) {
        for input in 0..IN {
            for output in 0..OUT {
                let (src, dst) = (self.input(input).len(), self.dst[output].len());
                assert!(
                    src == dst,
                    "source slice length ({src}) does not match destination slice length ({dst})"
                );
            }
        }
    }

    /// The same slices, each cut to the one length, so that the optimizer drops bounds checks.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Slices<'_, T, IN, OUT> {
        let len = self.len();
        Slices {
            src: self.src.map(|src| src.map(|src| &src[..len])),
            dst: self.dst.each_mut().map(|dst| &mut dst[..len]),
        }
    }

    /// A loop, since a closure would be compiled without the CPU features of `V`.
    #[inline(always)]
    pub fn load<V: Vector>(&self, isa: V, start: usize) -> [F32<V>; IN] {
        let mut x = [T::load_lanes(isa, &self.input(0)[start..start + V::LANES]); IN];
        for input in 1..IN {
            x[input] = T::load_lanes(isa, &self.input(input)[start..start + V::LANES]);
        }
        x
    }

    #[inline(always)]
    pub fn store<V: Vector>(&mut self, results: [U32<V>; OUT], start: usize) {
        T::store_lanes(results[0], &mut self.dst[0][start..start + V::LANES]);
        for output in 1..OUT {
            T::store_lanes(results[output], &mut self.dst[output][start..start + V::LANES]);
        }
    }
}

/// A copy of the last vector of each input, and room for its results.
pub(crate) struct Tail<T, const IN: usize, const OUT: usize> {
    inputs: [[T; MAX_LANES]; IN],
    results: [[T; MAX_LANES]; OUT],
    lanes: usize,
}

impl<T: Element, const IN: usize, const OUT: usize> Tail<T, IN, OUT> {
    /// Shorter slices are filled up with their first inputs, which adds no work for the full path.
    #[inline]
    pub fn new(slices: &Slices<'_, T, IN, OUT>, lanes: usize) -> Self {
        let start = slices.len().saturating_sub(lanes);
        let inputs: [[T; MAX_LANES]; IN] = core::array::from_fn(|input| {
            let values = &slices.input(input)[start..];
            let mut vector = [values[0]; MAX_LANES];
            vector[..values.len()].copy_from_slice(values);
            vector
        });
        Self { inputs, results: [[slices.input(0)[start]; MAX_LANES]; OUT], lanes }
    }

    #[inline]
    pub fn slices(&mut self) -> Slices<'_, T, IN, OUT> {
        Slices {
            src: self.inputs.each_ref().map(|input| Some(&input[..self.lanes])),
            dst: self.results.each_mut().map(|results| &mut results[..self.lanes]),
        }
    }

    #[inline]
    pub fn copy_results(&self, to: &mut Slices<'_, T, IN, OUT>) {
        let start = to.len().saturating_sub(self.lanes);
        for (dst, results) in to.dst.iter_mut().zip(&self.results) {
            let tail = &mut dst[start..];
            tail.copy_from_slice(&results[..tail.len()]);
        }
    }
}
