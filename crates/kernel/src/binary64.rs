//! A function on `f64` as the drivers run it: its fast path, the rounding test, and its accurate path.

use crate::slices::Slices;
use crate::{Mode, Stepwise};
use core::ops::Range;
use progmath_binary64::{Approximation, ErrorBounds, Function, InRegisters, Side, TINY};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, MAX_LANES, MulAdd, Offsets, Real, Scalar, Twice, U64, Vector, Wide};

/// A function on `f64` whose coefficient file has been made into constants.
pub trait BakedBinary64: Copy {
    /// Its code.
    type Steps: Function;
    /// They are `const`, so that they fold into the caller's code.
    const CONSTANTS: &'static <Self::Steps as Function>::Constants;
    /// What the generator proved of the fast path with those constants.
    const ERROR_BOUNDS: ErrorBounds;
}

/// An index is slow to leave a vector, and the operations that wait for it fill the CPU's queues. So the
/// offsets in the table are found for this many steps at once, before the first of them.
const STEPS_AHEAD: usize = 8;

/// The results of a fast path, and the comparisons that hold where they are not to be used.
struct Tested<W: Wide> {
    result: F64<W>,
    failed: U64<W>,
    out_of_range: U64<W>,
}

/// `y`, or its neighbour, as a directed mode rounds a number that is strictly between the two.
#[inline(always)]
fn directed<W: Wide>(y: F64<W>, is_above: U64<W>, mode: Rounding) -> F64<W> {
    let all_if = |holds: bool| u64::from(holds).wrapping_neg();
    let is_negative = y.is_sign_negative();
    let rounds_outward = (is_negative & all_if(mode == Rounding::Down))
        | ((is_negative ^ u64::MAX) & all_if(mode == Rounding::Up));
    // A comparison that holds is -1. So the size grows if both point outward, and shrinks if neither does.
    F64::from_bits(y.to_bits() - (is_above ^ is_negative) - rounds_outward - 1)
}

/// Ziv's test. The proof shows what it needs: that the true value is strictly inside the enclosure, which
/// is far narrower than the last place of `high`, and that each correction is below a quarter of `high`.
#[inline(always)]
fn round<W: Wide>(
    y: Approximation<InRegisters<'_, W>>,
    bounds: ErrorBounds,
    mode: impl Mode,
) -> Tested<W> {
    let [least, greatest] = y.enclosure(bounds);
    let (high, least, greatest) = (y.high.value, least.value, greatest.value);
    let nearest = high + least;
    let (result, failed) = if mode.is_nearest() {
        (nearest, nearest.is_below(high + greatest))
    } else {
        // The difference is exact (Sterbenz), and rounding a sum keeps its sign.
        let (rest, zero) = (high - nearest, F64::splat(high.isa(), 0.0));
        let is_above = zero.is_below(rest + least);
        let is_decided = is_above | (rest + greatest).is_below(zero);
        (directed(nearest, is_above, mode.get()), is_decided ^ u64::MAX)
    };
    let result = if let Some(power) = y.placement.power { result * power } else { result };
    Tested { result, failed, out_of_range: y.placement.out_of_range }
}

#[inline(always)]
fn is_smaller<W: Wide>(x: F64<W>, limit: f64) -> U64<W> {
    x.abs().is_below(F64::splat(x.isa(), limit))
}

/// In a vector, zero takes the place of a tiny input, whose powers would be subnormal, and slow.
#[inline(always)]
fn approximate<'a, F: BakedBinary64, W: Wide>(
    mut x: InRegisters<'a, W>,
) -> Approximation<InRegisters<'a, W>> {
    if F::Steps::TINY_INPUTS.is_some() && !W::IS_SCALAR {
        x.value = F64::from_bits(x.value.to_bits() & (is_smaller(x.value, TINY) ^ u64::MAX));
    }
    if W::IS_SCALAR
        && let Some(y) = F::Steps::approximate_scalar(x, F::CONSTANTS)
    {
        return y;
    }
    F::Steps::approximate(x, F::CONSTANTS)
}

#[inline(always)]
fn fast_path<F: BakedBinary64, W: Wide>(input: InRegisters<'_, W>, mode: impl Mode) -> Tested<W> {
    let (x, none) = (input.value, U64::splat(input.value.isa(), 0));
    let is_tiny = is_smaller(x, TINY);
    let side = F::Steps::TINY_INPUTS.filter(|_| !W::IS_SCALAR || is_tiny.holds_anywhere());
    let ordinary = if W::IS_SCALAR && side.is_some() {
        Tested { result: x, failed: none, out_of_range: none }
    } else {
        round(approximate::<F, W>(input), F::ERROR_BOUNDS, mode)
    };
    let Some(side) = side else { return ordinary };
    if mode.is_nearest() {
        return Tested { result: is_tiny.choose(x, ordinary.result), ..ordinary };
    }
    // A zero is exact, and a comparison may take a subnormal for one.
    let may_be_zero = is_smaller(x, f64::MIN_POSITIVE);
    let is_above = if side == Side::Above { none ^ u64::MAX } else { none };
    Tested {
        result: is_tiny.choose(directed(x, is_above, mode.get()), ordinary.result),
        failed: (ordinary.failed & (is_tiny ^ u64::MAX)) | may_be_zero,
        ..ordinary
    }
}

/// One copy for every mode and back end.
#[inline(never)]
fn finish<F: BakedBinary64>(x: f64, mode: Rounding) -> f64 {
    F::Steps::finish(x, mode, F::CONSTANTS, F::ERROR_BOUNDS)
}

/// The results for one vector, and a bit for each lane that is undecided, if any is. There the result is
/// the input.
#[inline(always)]
fn first_pass<F: BakedBinary64, W: Wide>(
    isa: W,
    from: &[f64],
    offsets: Option<&Offsets>,
    mode: impl Mode,
) -> (W::F64, Option<u32>) {
    let x = F64::new(isa, isa.load_f64(from));
    let Tested { result, failed, out_of_range } =
        fast_path::<F, W>(InRegisters { value: x, offsets }, mode);
    let undecided = failed | out_of_range;
    if !undecided.holds_anywhere() {
        return (result.raw(), None);
    }
    crate::hint::rarely();
    (undecided.choose(x, result).raw(), Some(undecided.comparison_bits()))
}

impl<F: BakedBinary64> Stepwise<f64, 1, 1> for F {
    type Arguments = f64;
    type Results = f64;
    type State = [Offsets; STEPS_AHEAD];

    #[inline(always)]
    fn try_one(self, x: f64, mode: impl Mode, with: impl MulAdd) -> Option<f64> {
        let tested = fast_path::<F, _>(InRegisters::new(F64::new(Scalar(with), x)), mode);
        (tested.out_of_range.raw() == 0 && tested.failed.raw() == 0).then_some(tested.result.raw())
    }

    /// This leaves a logarithm no use of its input as a float. So the input can be loaded straight into an
    /// integer register, and the table is read sooner.
    #[inline(always)]
    fn handed_over(x: f64) -> f64 {
        f64::from_bits(!core::hint::black_box(!x.to_bits()))
    }

    #[inline(always)]
    fn finish_one<M: Mode>(self, x: f64, mode: M) -> f64 {
        finish::<F>(x, mode.get())
    }

    #[inline(always)]
    fn step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, f64, 1, 1>,
        start: usize,
        mode: impl Mode,
        offsets: &mut Self::State,
    ) -> Option<u32> {
        let (twice, step, inputs) = (Twice(isa), 2 * V::LANES, slices.input(0));
        let (turn, range) = (start / step % STEPS_AHEAD, start..start + step);
        if turn == 0 {
            for (offsets, from) in offsets.iter_mut().zip(inputs[start..].chunks_exact(step)) {
                let x = InRegisters::new(F64::new(twice, twice.load_f64(from)));
                *offsets = approximate::<F, _>(x).placement.offsets();
            }
        }
        let (results, bits) =
            first_pass::<F, _>(twice, &inputs[range.clone()], Some(&offsets[turn]), mode);
        twice.store_f64(results, &mut slices.dst[0][range]);
        bits
    }

    #[inline(always)]
    fn partial_step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, f64, 1, 1>,
        range: Range<usize>,
        mode: impl Mode,
    ) -> Option<u32> {
        let (inputs, mut lanes) = (&slices.input(0)[range.clone()], [0.0; MAX_LANES]);
        for lane in 0..V::LANES {
            lanes[lane] = inputs[lane.min(inputs.len() - 1)];
        }
        let (results, bits) = first_pass::<F, V>(isa, &lanes, None, mode);
        isa.store_f64(results, &mut lanes);
        slices.dst[0][range.clone()].copy_from_slice(&lanes[..range.len()]);
        bits
    }

    #[inline(always)]
    fn lanes_to_finish<V: Wide>() -> usize {
        1
    }

    #[inline(always)]
    fn finish_all<V: Wide, M: Mode>(self, _: V, slices: &mut Slices<'_, f64, 1, 1>, mode: M) {
        for index in 0..slices.len() {
            slices.dst[0][index] = finish::<F>(slices.input(0)[index], mode.get());
        }
    }
}
