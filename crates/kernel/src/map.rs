//! The slice driver: a function of any width and any number of inputs and outputs, in two passes.
//!
//! The first pass runs the fast path, and only notes the lanes that fail. The second gathers them
//! into whole vectors for the full path. So a failure does not cost the work of its neighbours.

use crate::kernel::Values;
use crate::scalar::scalar;
use crate::second_pass::{Undecided, second_pass};
use crate::selected::Job;
use crate::slices::Slices;
use crate::{Mode, Nearest, Selected, Stepwise};
use progmath_fpformat::Rounding;
use progmath_polyeval::Wide;

/// The most steps that wait for a second pass.
const MOST_UNDECIDED: usize = 16;

/// Writes the results for `src` to `dst`. An input that is `None` is read from the first output.
///
/// # Panics
/// If the lengths differ. Nothing is written.
#[inline(always)]
#[track_caller]
pub fn map<T: Copy, const IN: usize, const OUT: usize>(
    kernel: impl Stepwise<T, IN, OUT>,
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
    Map { kernel, slices: Slices { src, dst }, mode: Nearest }.one_vector(isa, 0);
}

struct Map<'a, K, T, M, const IN: usize, const OUT: usize> {
    kernel: K,
    slices: Slices<'a, T, IN, OUT>,
    mode: M,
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
        if in_whole_steps > 0 {
            self.whole_steps(isa);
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
    /// The first pass over two vectors a step, with a second pass whenever enough steps wait.
    #[inline(always)]
    fn whole_steps<V: Wide>(&mut self, isa: V) {
        isa.run(
            #[inline(always)]
            move || {
                let step = 2 * V::LANES;
                let (mut steps, mut start) = ([Undecided::default(); MOST_UNDECIDED], 0);
                let mut state = K::State::default();
                while self.slices.len() - start >= step {
                    let (kernel, mode, mut slices) =
                        (self.kernel, self.mode, self.slices.reborrow());
                    let (mut count, last) = (0, slices.len() - step);
                    while start <= last {
                        let lanes = kernel.step(isa, &mut slices, start, mode, &mut state);
                        start += step;
                        if let Some(elements) = lanes {
                            // With no branch: the entry of a step that left nothing is overwritten.
                            steps[count % MOST_UNDECIDED] =
                                Undecided { start: start - step, elements };
                            count += usize::from(elements != 0);
                            if count == MOST_UNDECIDED {
                                break;
                            }
                        }
                    }
                    for step in &mut steps[..count] {
                        step.elements = K::in_element_order::<V>(step.elements);
                    }
                    if count > 0 {
                        self.second_pass(isa, &steps[..count]);
                    }
                }
            },
        );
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
                let lanes = kernel.partial_step(isa, &mut slices, start..start + length, mode);
                if let Some(lanes @ 1..) = lanes {
                    crate::hint::rarely();
                    // A spare lane repeats the last element, so it never fails alone.
                    let elements = lanes & ((1 << length) - 1);
                    self.second_pass(isa, &[Undecided { start, elements }]);
                }
            },
        );
    }

    #[inline(never)]
    fn second_pass<V: Wide>(&mut self, isa: V, steps: &[Undecided]) {
        let (kernel, mode) = (self.kernel, self.mode);
        let full_pass = |slices: &mut Slices<'_, T, IN, OUT>| kernel.finish_all(isa, slices, mode);
        second_pass(&mut self.slices, steps, 2 * V::LANES, K::lanes_to_finish::<V>(), &full_pass);
    }
}
