//! The slice driver: a kernel of any number of inputs and outputs, one vector at a time.

use crate::hint::rarely;
use crate::kernel::Values;
use crate::scalar::scalar;
use crate::selected::Job;
use crate::slices::{Slices, Tail};
use crate::{Element, Kernel, Mode, Nearest, Selected};
use core::sync::atomic::{Ordering, compiler_fence};
use progmath_fpformat::Rounding;
use progmath_polyeval::{U32, Vector};

/// Fewer elements than this are quicker one by one than in a padded vector.
const LEAST_WORTH_PADDING: usize = 12;

/// Writes the results for `src` to `dst`. An input that is `None` is read from the first output.
///
/// # Panics
/// If the lengths differ. Nothing is written.
#[inline(always)]
#[track_caller]
pub fn map<T: Element, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    on: Selected,
    src: [Option<&[T]>; IN],
    dst: [&mut [T]; OUT],
    mode: impl Mode,
) {
    let slices = Slices { src, dst };
    slices.check_lengths();
    on.run(&mut Map { kernel, slices, mode });
}

/// [`map()`] for a mode chosen at run time. The default mode still gets its own code.
#[inline(always)]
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

struct Map<'a, K, T, M, const IN: usize, const OUT: usize> {
    kernel: K,
    slices: Slices<'a, T, IN, OUT>,
    mode: M,
}

impl<K: Kernel<IN, OUT>, T: Element, M: Mode, const IN: usize, const OUT: usize> Job
    for Map<'_, K, T, M, IN, OUT>
{
    #[inline(never)]
    fn portable(&mut self) {
        let (kernel, mode, slices) = (self.kernel, self.mode, self.slices.reborrow());
        for index in 0..slices.len() {
            let mut x = [slices.input(0)[index]; IN];
            for input in 1..IN {
                x[input] = slices.input(input)[index];
            }
            let results = scalar::<T, K, IN, OUT>(kernel, Values::from_array(x), mode).to_array();
            for output in 0..OUT {
                slices.dst[output][index] = results[output];
            }
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(&mut self, isa: V) {
        let len = self.slices.len();
        if len < V::LANES.min(LEAST_WORTH_PADDING) {
            self.portable();
        } else if len.is_multiple_of(V::LANES) {
            self.whole_vectors(isa);
        } else {
            self.with_tail(isa);
        }
    }
}

impl<K: Kernel<IN, OUT>, T: Element, M: Mode, const IN: usize, const OUT: usize>
    Map<'_, K, T, M, IN, OUT>
{
    /// The last vector overlaps the one before, so its inputs are read before any is replaced.
    #[inline(always)]
    fn with_tail<V: Vector>(&mut self, isa: V) {
        let mut tail = Tail::new(&self.slices, V::LANES);
        self.whole_vectors(isa);
        Map { kernel: self.kernel, slices: tail.slices(), mode: self.mode }.whole_vectors(isa);
        tail.copy_results(&mut self.slices);
    }

    /// The one copy of the vector loop for a kernel, type, back end and kind of mode.
    #[inline(always)]
    fn whole_vectors<V: Vector>(&mut self, isa: V) {
        isa.run(
            #[inline(always)]
            move || {
                let (kernel, mode, mut slices) = (self.kernel, self.mode, self.slices.reborrow());
                for vector in 0..slices.len() / V::LANES {
                    let start = vector * V::LANES;
                    let x = slices.load(isa, start);
                    let mut results = [U32::splat(isa, 0); OUT];
                    if kernel.fast_path::<T, V>(x, mode, &mut results) {
                        slices.store(results, start);
                    } else {
                        rarely();
                        slices.store(kernel.full_path::<T, V, M>(x, mode), start);
                        // This keeps the two stores apart, so the common one is made for its result.
                        compiler_fence(Ordering::SeqCst);
                    }
                }
            },
        );
    }
}
