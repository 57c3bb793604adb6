//! The slice driver: a function of any width and any number of inputs and outputs, in up to three passes.
//!
//! The first pass runs the fast path, and only notes the lanes that it leaves. Where many steps leave some, the
//! next decides the special cases among them. The last gathers the rest into whole vectors for the full
//! path. So a lane that fails does not cost the work of its neighbours.

use crate::block::{STEPS, each_step, first_lanes, pending};
use crate::kernel::Values;
use crate::last_pass::{Finisher, last_pass};
use crate::scalar::scalar;
use crate::selected::Job;
use crate::slices::Slices;
use crate::table::{LEAST_FOR_TABLE, LongCall};
use crate::{Mode, Nearest, Selected, Stepwise};
use core::mem::take;
use core::ops::Range;
use progmath_fpformat::Rounding;
use progmath_polyeval::Wide;

/// Writes the results for `src` to `dst`. An input that is `None` is read from the first output.
///
/// # Panics
/// If the lengths differ. Nothing is written.
#[inline(always)]
#[track_caller]
pub fn map<T: Copy, K: Stepwise<T, IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    on: Selected,
    src: [Option<&[T]>; IN],
    dst: [&mut [T]; OUT],
    mode: impl Mode,
) {
    let slices = Slices { src, dst };
    slices.check_lengths();
    let compute = |slices: Slices<'_, T, IN, OUT>| {
        let mut job = Map { kernel, slices, mode, has_left_many: false };
        on.run(&mut job);
        job.has_left_many
    };
    if const { K::HAS_TABLES } && slices.len() >= LEAST_FOR_TABLE {
        let compute = &|src: Option<&[T]>, mut dst: &mut [T]| {
            compute(Slices { src: [src; IN], dst: core::array::from_fn(|_| take(&mut dst)) })
        };
        return K::with_tables(LongCall {
            on,
            mode: mode.get(),
            src: src[0],
            dst: slices.dst[0],
            compute,
        });
    }
    compute(slices);
}

/// [`map()`] for a mode chosen at run time. The default mode still gets its own code.
#[inline(always)]
#[track_caller]
pub fn map_in_mode<T: Copy, const IN: usize, const OUT: usize>(
    kernel: impl Stepwise<T, IN, OUT>,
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

/// [`map()`] to nearest, of 1 to `V::LANES` elements. It compiles no loop and no other back end.
#[inline(always)]
pub fn map_one_vector<T: Copy, V: Wide, const IN: usize, const OUT: usize>(
    kernel: impl Stepwise<T, IN, OUT>,
    isa: V,
    src: [Option<&[T]>; IN],
    dst: [&mut [T]; OUT],
) {
    Map { kernel, slices: Slices { src, dst }, mode: Nearest, has_left_many: false }
        .one_vector(isa, 0);
}

struct Map<'a, K, T, M, const IN: usize, const OUT: usize> {
    kernel: K,
    slices: Slices<'a, T, IN, OUT>,
    mode: M,
    /// Whether a block has needed the pass for special cases.
    has_left_many: bool,
}

impl<K: Stepwise<T, IN, OUT>, T: Copy, M: Mode, const IN: usize, const OUT: usize> Job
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
    fn vector<V: Wide>(&mut self, isa: V) {
        let len = self.slices.len();
        let in_whole_steps = len - len % (2 * V::LANES);
        let mut start = 0;
        while start < in_whole_steps {
            let end = in_whole_steps.min(start + STEPS * 2 * V::LANES);
            self.block(isa, start..end);
            start = end;
        }
        for start in [in_whole_steps, in_whole_steps + V::LANES] {
            if start < len {
                self.one_vector(isa, start);
            }
        }
    }
}

impl<K: Stepwise<T, IN, OUT>, T: Copy, M: Mode, const IN: usize, const OUT: usize>
    Map<'_, K, T, M, IN, OUT>
{
    /// Every pass over 1 to [`STEPS`] whole steps.
    #[inline(never)]
    fn block<V: Wide>(&mut self, isa: V, range: Range<usize>) {
        let (kernel, mode, start) = (self.kernel, self.mode, range.start);
        let (mut steps, count) = ([[0; STEPS]; 2], range.len() / (2 * V::LANES));
        let mut slices = self.slices.part(range);
        each_step(
            isa,
            &mut slices,
            &mut steps,
            #[inline(always)]
            move |slices, start, state, decided| {
                kernel.step(isa, slices, start, mode, state, decided);
            },
        );
        let mut left = pending(isa, &steps, count);
        // A few special cases cost less on the full path than a look at every lane of the block.
        if const { K::HAS_SPECIAL_PASS } && left != 0 && 2 * left.count_ones() as usize >= count {
            self.has_left_many = true;
            each_step(
                isa,
                &mut slices,
                &mut steps,
                #[inline(always)]
                move |slices, start, (): &mut (), decided| {
                    kernel.special_step(isa, slices, start, mode, decided);
                },
            );
            left = pending(isa, &steps, count);
        }
        if left != 0 {
            self.last_pass(isa, start, [&steps[0], &steps[1]], left, K::INTERLEAVES);
        }
    }

    /// At most one vector of elements from `start` on, with a masked load. A loop here would make a
    /// short slice pay for setting it up.
    #[inline(always)]
    fn one_vector<V: Wide>(&mut self, isa: V, start: usize) {
        isa.run(
            #[inline(always)]
            move || {
                let (kernel, mode, mut slices) = (self.kernel, self.mode, self.slices.reborrow());
                let length = (slices.len() - start).min(V::LANES);
                let decided = kernel.partial_step(isa, &mut slices, start..start + length, mode);
                // A spare lane repeats the last element, so it is never left alone.
                if decided != first_lanes(V::LANES) {
                    crate::hint::rarely();
                    self.last_pass(
                        isa,
                        start,
                        [&[decided | !first_lanes(length)], &[!0]],
                        1,
                        false,
                    );
                }
            },
        );
    }

    /// The steps follow the element `start`, and `pending` has a bit for each that has left a lane.
    #[inline(never)]
    fn last_pass<V: Wide>(
        &mut self,
        isa: V,
        start: usize,
        steps: [&[u16]; 2],
        pending: u128,
        interleaves: bool,
    ) {
        let (kernel, mode) = (self.kernel, self.mode);
        let full_pass = |slices: &mut Slices<'_, T, IN, OUT>| kernel.finish_all(isa, slices, mode);
        let finisher = Finisher { full_pass: &full_pass, lanes: K::lanes_to_finish::<V>() };
        let slices = &mut self.slices.part(start..self.slices.len());
        last_pass(isa, slices, steps, pending, interleaves, &finisher);
    }
}
