//! The slice driver: a kernel of any number of inputs and outputs, one vector at a time.
//!
//! The loops over the inputs and the outputs are written out. A closure passed to `array::map`
//! would be compiled without the back end's CPU features, and could not be inlined.

use crate::fast_path::rarely;
use crate::kernel::Values;
use crate::scalar::scalar;
use crate::selected::Job;
use crate::{Element, Kernel, Mode, Nearest, Selected};
use core::mem;
use progmath_fpformat::Rounding;
use progmath_polyeval::{F32, MAX_LANES, U32, Vector};

/// Fewer elements than this are quicker one by one than in a padded vector.
const LEAST_WORTH_PADDING: usize = 12;

/// Writes the results for `src` to `dst`. An input that is `None` is read from the first output.
///
/// # Panics
/// If the lengths differ. Nothing is written.
#[inline]
#[track_caller]
pub fn map<T: Element, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    on: Selected,
    src: [Option<&[T]>; IN],
    dst: [&mut [T]; OUT],
    mode: impl Mode,
) {
    let job = Map { kernel, src, dst, mode };
    for input in 0..IN {
        for output in 0..OUT {
            check_lengths(job.input(input).len(), job.dst[output].len());
        }
    }
    on.run(job);
}

/// [`map`] for a mode chosen at run time. The default mode still gets its own code.
#[inline]
#[track_caller]
pub fn map_in_mode<T: Element, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    on: Selected,
    src: [Option<&[T]>; IN],
    dst: [&mut [T]; OUT],
    mode: Rounding,
) {
    match mode {
        Rounding::NearestEven => map(kernel, on, src, dst, Nearest),
        _ => map(kernel, on, src, dst, mode),
    }
}

#[inline]
#[track_caller]
fn check_lengths(src: usize, dst: usize) {
    assert!(
        src == dst,
        "source slice length ({src}) does not match destination slice length ({dst})"
    );
}

/// At most one vector of values, filled up with the first, which adds no work for the full path.
#[inline(always)]
fn padded<T: Copy>(values: &[T]) -> [T; MAX_LANES] {
    let mut vector = [values[0]; MAX_LANES];
    vector[..values.len()].copy_from_slice(values);
    vector
}

struct Map<'a, K, T, M, const IN: usize, const OUT: usize> {
    kernel: K,
    src: [Option<&'a [T]>; IN],
    dst: [&'a mut [T]; OUT],
    mode: M,
}

impl<K: Kernel<IN, OUT>, T: Element, M: Mode, const IN: usize, const OUT: usize> Job
    for Map<'_, K, T, M, IN, OUT>
{
    #[inline(never)]
    fn portable(self) {
        let (job, len) = self.with_one_length();
        for index in 0..len {
            let mut x = [job.input(0)[index]; IN];
            for input in 1..IN {
                x[input] = job.input(input)[index];
            }
            let results =
                scalar::<T, K, IN, OUT>(job.kernel, Values::from_array(x), job.mode).to_array();
            for output in 0..OUT {
                job.dst[output][index] = results[output];
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(mut self, isa: V) {
        let len = self.dst[0].len();
        if len < V::LANES.min(LEAST_WORTH_PADDING) {
            return self.portable();
        } else if len.is_multiple_of(V::LANES) {
            return self.whole_vectors(isa);
        }
        // The last vector overlaps the one before, so its inputs are read before any is replaced.
        let last = len.saturating_sub(V::LANES);
        let mut inputs = [padded(&self.input(0)[last..]); IN];
        for input in 1..IN {
            inputs[input] = padded(&self.input(input)[last..]);
        }
        let Self { kernel, src, mode, .. } = self;
        let mut results = [inputs[0]; OUT];
        Map { kernel, src, dst: self.dst.each_mut().map(|dst| &mut **dst), mode }
            .whole_vectors(isa);
        let src = inputs.each_ref().map(|input| Some(&input[..V::LANES]));
        let dst = results.each_mut().map(|result| &mut result[..V::LANES]);
        Map { kernel, src, dst, mode }.whole_vectors(isa);
        for output in 0..OUT {
            self.dst[output][last..].copy_from_slice(&results[output][..len - last]);
        }
    }
}

impl<K: Kernel<IN, OUT>, T: Element, M: Mode, const IN: usize, const OUT: usize>
    Map<'_, K, T, M, IN, OUT>
{
    #[inline(always)]
    fn input(&self, input: usize) -> &[T] {
        self.src[input].unwrap_or(self.dst[0])
    }

    /// Cuts each slice to the length that all have, so that the optimizer drops the bounds checks.
    #[inline(always)]
    fn with_one_length(mut self) -> (Self, usize) {
        let len = self.dst[0].len();
        for input in 0..IN {
            if let Some(src) = self.src[input] {
                self.src[input] = Some(&src[..len]);
            }
        }
        for output in 1..OUT {
            self.dst[output] = &mut mem::take(&mut self.dst[output])[..len];
        }
        (self, len)
    }

    /// The one copy of the vector loop for a kernel, type, back end and kind of mode.
    #[inline(always)]
    fn whole_vectors<V: Vector>(self, isa: V) {
        isa.run(
            #[inline(always)]
            move || {
                let (mut job, len) = self.with_one_length();
                for vector in 0..len / V::LANES {
                    let start = vector * V::LANES;
                    let x = job.load(isa, start);
                    let mut results = [U32::splat(isa, 0); OUT];
                    // A store in each arm keeps the common result out of the stack.
                    if job.kernel.fast_path::<T, V>(x, job.mode, &mut results) {
                        job.store(results, start);
                    } else {
                        rarely();
                        job.store(job.kernel.full_path::<T, V, M>(x, job.mode), start);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn load<V: Vector>(&self, isa: V, start: usize) -> [F32<V>; IN] {
        let mut x = [T::load_lanes(isa, &self.input(0)[start..start + V::LANES]); IN];
        for input in 1..IN {
            x[input] = T::load_lanes(isa, &self.input(input)[start..start + V::LANES]);
        }
        x
    }

    #[inline(always)]
    fn store<V: Vector>(&mut self, results: [U32<V>; OUT], start: usize) {
        for output in 0..OUT {
            T::store_lanes(results[output], &mut self.dst[output][start..start + V::LANES]);
        }
    }
}
