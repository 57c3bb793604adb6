//! A function on `f64` as the drivers run it: its fast path, the rounding test, and its accurate path.

mod baked;
mod one_function;
mod rounding_test;

pub use baked::BakedBinary64;

use crate::block::{Decided, first_lanes};
use crate::slices::Slices;
use crate::{Mode, Stepwise, Values};
use core::ops::Range;
use one_function::{
    admitted, approximate, far_path, fast_path, finish, is_tiny, reduce_far, with_tiny,
    without_tiny,
};
use progmath_binary64::Function;
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, MAX_LANES, MulAdd, Offsets, Scalar, Twice, U64, Vector, Wide};
use rounding_test::Tested;

/// A function from `IN` values of `f64` to `OUT` of them.
///
/// Two results must have the same fold and the same reduction, which the optimizer then runs once. The last
/// must round alike for the first's limit of tiny inputs, and for each of those inputs but zero.
pub trait OnBinary64<const IN: usize, const OUT: usize>: Copy {
    /// `f64`, or `(f64, f64)`.
    type Arguments: Values<f64, IN>;
    /// `f64`, or `(f64, f64)`.
    type Results: Values<f64, OUT>;
    /// The function of the first result.
    type First: BakedBinary64;
    /// That of the last.
    type Last: BakedBinary64;
}

/// An index is slow to leave a vector, and the operations that wait for it fill the CPU's queues. So the
/// offsets in the table are found for this many steps at once, before the first of them.
const STEPS_AHEAD: usize = 8;

/// The arguments from `start` on. A single one is given twice.
#[inline(always)]
fn load<W: Wide, const IN: usize, const OUT: usize>(
    isa: W,
    slices: &Slices<'_, f64, IN, OUT>,
    start: usize,
) -> [F64<W>; 2] {
    let range = start..start + W::LANES;
    let first = F64::new(isa, isa.load_f64(&slices.input(0)[range.clone()]));
    [first, if IN == 1 { first } else { F64::new(isa, isa.load_f64(&slices.input(IN - 1)[range])) }]
}

/// The first result and the last for one vector, and a bit for each lane that is undecided, if any is. There the
/// first result is the first input.
#[inline(always)]
fn first_pass<K: OnBinary64<IN, OUT>, W: Wide, const IN: usize, const OUT: usize>(
    arguments: [F64<W>; 2],
    offsets: Option<&Offsets>,
    mode: impl Mode,
) -> ([W::F64; 2], Option<u32>) {
    let (x, arguments) = (arguments[0], without_tiny::<K::First, W>(arguments));
    let first =
        with_tiny::<K::First, W>(x, fast_path::<K::First, W>(arguments, offsets, mode), mode);
    let (mut undecided, mut last) = (first.failed | first.out_of_range, first.result);
    if const { OUT == 2 } {
        let Tested { result, failed, out_of_range } =
            fast_path::<K::Last, W>(arguments, offsets, mode);
        (undecided, last) = (undecided | failed | out_of_range, result);
    }
    if !undecided.holds_anywhere() {
        return ([first.result.raw(), last.raw()], None);
    }
    crate::hint::rarely();
    ([undecided.choose(x, first.result).raw(), last.raw()], Some(undecided.comparison_bits()))
}

/// The results for one vector of angles, which may well be huge. Only their reduction is scalar.
#[inline(never)]
fn far_pass<K: OnBinary64<IN, OUT>, V: Wide, const IN: usize, const OUT: usize>(
    isa: V,
    slices: &mut Slices<'_, f64, IN, OUT>,
    mode: Rounding,
) {
    let [mut angles, mut highs, mut lows] = [[0.0; MAX_LANES]; 3];
    for lane in 0..V::LANES {
        angles[lane] = slices.input(0)[lane];
        (highs[lane], lows[lane]) = reduce_far::<K::First>(angles[lane]);
    }
    let mut undecided = isa.run(
        #[inline(always)]
        || {
            let words = [F64::new(isa, isa.load_f64(&highs)), F64::new(isa, isa.load_f64(&lows))];
            let first = far_path::<K::First, V>(words, mode);
            let last = if const { OUT == 2 } { far_path::<K::Last, V>(words, mode) } else { first };
            isa.store_f64(first.result.raw(), slices.dst[0]);
            isa.store_f64(last.result.raw(), slices.dst[OUT - 1]);
            (first.failed | first.out_of_range | last.failed | last.out_of_range).comparison_bits()
        },
    );
    while undecided != 0 {
        let lane = undecided.trailing_zeros() as usize;
        let (arguments, far) = ((angles[lane], angles[lane]), (highs[lane], lows[lane]));
        slices.dst[0][lane] = finish::<K::First>(arguments, far, mode);
        if const { OUT == 2 } {
            slices.dst[OUT - 1][lane] = finish::<K::Last>(arguments, far, mode);
        }
        undecided &= undecided - 1;
    }
}

impl<K: OnBinary64<IN, OUT>, const IN: usize, const OUT: usize> Stepwise<f64, IN, OUT> for K {
    type Arguments = K::Arguments;
    type Results = K::Results;
    type Lanes<V: Wide> = F64<V>;
    type State = [Offsets; STEPS_AHEAD];

    #[inline(always)]
    fn try_one(
        self,
        arguments: K::Arguments,
        mode: impl Mode,
        with: impl MulAdd,
    ) -> Option<K::Results> {
        let ((x, second), isa) = (arguments.ends(), Scalar(with));
        let [x, second] =
            admitted::<K::First, _, IN>([F64::new(isa, x), F64::new(isa, second)], mode)?;
        if const { OUT == 2 } {
            let (results, undecided) = first_pass::<K, _, IN, OUT>([x, second], None, mode);
            return undecided.is_none().then_some(Values::from_ends(results.into()));
        }
        let tested = match is_tiny::<K::First, _>(x) {
            Some(is_tiny) if is_tiny.holds_anywhere() => {
                let none = U64::splat(isa, 0);
                with_tiny::<K::First, _>(
                    x,
                    Tested { result: x, failed: none, out_of_range: none },
                    mode,
                )
            }
            _ => fast_path::<K::First, _>([x, second], None, mode),
        };
        let result = tested.decided()?;
        Some(Values::from_ends((result, result)))
    }

    #[inline(always)]
    fn try_lanes<V: Wide>(self, x: [F64<V>; IN], mode: impl Mode) -> Option<[F64<V>; OUT]> {
        let (isa, arguments) = (x[0].isa(), admitted::<K::First, V, IN>([x[0], x[IN - 1]], mode)?);
        let ([first, last], None) = first_pass::<K, V, IN, OUT>(arguments, None, mode) else {
            return None;
        };
        let mut results = [F64::new(isa, last); OUT];
        results[0] = F64::new(isa, first);
        Some(results)
    }

    /// This leaves a logarithm no use of its input as a float. So the input can be loaded straight into an
    /// integer register, and the table is read sooner.
    #[inline(always)]
    fn handed_over(arguments: K::Arguments) -> K::Arguments {
        let (x, second) = arguments.ends();
        Values::from_ends((f64::from_bits(!core::hint::black_box(!x.to_bits())), second))
    }

    #[inline(always)]
    fn finish_one<M: Mode>(self, arguments: K::Arguments, mode: M) -> K::Results {
        let (arguments, mode) = (arguments.ends(), mode.get());
        let is_periodic = <K::First as BakedBinary64>::Steps::IS_PERIODIC;
        let far = if is_periodic { reduce_far::<K::First>(arguments.0) } else { arguments };
        let first = finish::<K::First>(arguments, far, mode);
        let last = if const { OUT == 2 } { finish::<K::Last>(arguments, far, mode) } else { first };
        Values::from_ends((first, last))
    }

    #[inline(always)]
    fn step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, f64, IN, OUT>,
        start: usize,
        mode: impl Mode,
        offsets: &mut Self::State,
        decided: Decided<'_>,
    ) {
        let (twice, step) = (Twice(isa), 2 * V::LANES);
        let turn = start / step % STEPS_AHEAD;
        if turn == 0 {
            for (offsets, from) in
                offsets.iter_mut().zip(slices.input(0)[start..].chunks_exact(step))
            {
                // No reduction that finds offsets depends on a second argument.
                let arguments =
                    without_tiny::<K::First, _>([F64::new(twice, twice.load_f64(from)); 2]);
                let folded = <K::First as BakedBinary64>::Steps::fold(arguments);
                if let Some(found) = approximate::<K::First, _>(folded, None).placement.offsets() {
                    *offsets = found;
                }
            }
        }
        let (results, bits) =
            first_pass::<K, _, IN, OUT>(load(twice, slices, start), Some(&offsets[turn]), mode);
        for output in 0..OUT {
            twice.store_f64(results[output], &mut slices.dst[output][start..start + step]);
        }
        let left = bits.unwrap_or(0);
        *decided[0] = !left as u16 & first_lanes(V::LANES);
        *decided[1] = !(left >> V::LANES) as u16 & first_lanes(V::LANES);
    }

    #[inline(always)]
    fn partial_step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, f64, IN, OUT>,
        range: Range<usize>,
        mode: impl Mode,
    ) -> u16 {
        let mut lanes = [[0.0; MAX_LANES]; 2];
        for input in 0..IN {
            let inputs = &slices.input(input)[range.clone()];
            for lane in 0..V::LANES {
                lanes[input][lane] = inputs[lane.min(inputs.len() - 1)];
            }
        }
        let arguments =
            [F64::new(isa, isa.load_f64(&lanes[0])), F64::new(isa, isa.load_f64(&lanes[IN - 1]))];
        let (results, bits) = first_pass::<K, V, IN, OUT>(arguments, None, mode);
        for output in 0..OUT {
            isa.store_f64(results[output], &mut lanes[output]);
            slices.dst[output][range.clone()].copy_from_slice(&lanes[output][..range.len()]);
        }
        !bits.unwrap_or(0) as u16 & first_lanes(V::LANES)
    }

    #[inline(always)]
    fn lanes_to_finish<V: Wide>() -> usize {
        1
    }

    #[inline(always)]
    fn finish_all<V: Wide, M: Mode>(self, isa: V, slices: &mut Slices<'_, f64, IN, OUT>, mode: M) {
        let mut start = 0;
        while const { <K::First as BakedBinary64>::Steps::IS_PERIODIC }
            && start + V::LANES <= slices.len()
        {
            far_pass::<K, V, IN, OUT>(isa, &mut slices.part(start..start + V::LANES), mode.get());
            start += V::LANES;
        }
        for index in start..slices.len() {
            let arguments =
                Values::from_ends((slices.input(0)[index], slices.input(IN - 1)[index]));
            let results = self.finish_one(arguments, mode).to_array();
            for output in 0..OUT {
                slices.dst[output][index] = results[output];
            }
        }
    }
}
