//! The slice driver: a kernel of any number of inputs and outputs, in two passes.
//!
//! The first pass runs the fast path, and only notes the lanes that fail. The second gathers them
//! into whole vectors for the full path. So a failure does not cost the work of its neighbours.

use crate::kernel::Values;
use crate::scalar::scalar;
use crate::second_pass::{Undecided, second_pass};
use crate::selected::Job;
use crate::slices::Slices;
use crate::{Element, History, Kernel, Mode, Nearest, Selected};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F32, Real, Twice, U32, Vector};

/// The most steps that wait for a second pass.
const MOST_UNDECIDED: usize = 16;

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

impl<K: Kernel<IN, OUT>, T: Element, M: Mode, const IN: usize, const OUT: usize>
    Map<'_, K, T, M, IN, OUT>
{
    /// The first pass over two vectors a step, with a second pass whenever enough steps wait.
    #[inline(always)]
    fn whole_steps<V: Vector>(&mut self, isa: V) {
        isa.run(
            #[inline(always)]
            move || {
                let (twice, step) = (Twice(isa), 2 * V::LANES);
                let (mut steps, mut start) = ([Undecided::default(); MOST_UNDECIDED], 0);
                let mut history = History::default();
                while self.slices.len() - start >= step {
                    let (kernel, mode, mut slices) =
                        (self.kernel, self.mode, self.slices.reborrow());
                    let (mut count, last) = (0, slices.len() - step);
                    while start <= last {
                        let x = slices.load(twice, start);
                        let (results, lanes) = first_pass(kernel, &slices, x, mode, &mut history);
                        slices.store(results, start);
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
                        step.elements = T::in_element_order::<Twice<V>>(step.elements);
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
    fn one_vector<V: Vector>(&mut self, isa: V, start: usize) {
        isa.run(
            #[inline(always)]
            move || {
                let (kernel, mode, mut slices) = (self.kernel, self.mode, self.slices.reborrow());
                let length = (slices.len() - start).min(V::LANES);
                let x = slices.load_partial(isa, start..start + length);
                let (results, lanes) =
                    first_pass(kernel, &slices, x, mode, &mut History::default());
                slices.store_partial(results, start..start + length);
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
    fn second_pass<V: Vector>(&mut self, isa: V, steps: &[Undecided]) {
        let (kernel, mode) = (self.kernel, self.mode);
        let full_pass = |slices: &mut Slices<'_, T, IN, OUT>| {
            isa.run(
                #[inline(always)]
                move || {
                    let mut slices = slices.reborrow();
                    for vector in 0..slices.len() / V::LANES {
                        let x = slices.load(isa, vector * V::LANES);
                        slices.store(kernel.full_path::<T, V, M>(x, mode), vector * V::LANES);
                    }
                },
            );
        };
        second_pass(&mut self.slices, steps, V::LANES, &full_pass);
    }
}

/// The results, and a bit for each undecided lane. In those lanes the first output keeps the input
/// that is read from it, if any is.
#[inline(always)]
fn first_pass<T: Element, V: Vector, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    slices: &Slices<'_, T, IN, OUT>,
    x: [F32<V>; IN],
    mode: impl Mode,
    history: &mut History,
) -> ([U32<V>; OUT], Option<u32>) {
    let (isa, mut results) = (x[0].isa(), [x[0].to_bits(); OUT]);
    let Some(undecided) = kernel.first_pass::<T, V>(x, mode, history, &mut results) else {
        return (results, None);
    };
    for input in 0..IN {
        if slices.src[input].is_none() {
            crate::hint::rarely();
            results[0] = undecided.select(x[input].to_bits(), results[0]);
        }
    }
    (results, Some(isa.mask_bits(undecided.raw())))
}
