//! The paths of one function, with its symmetries and its tiny inputs.

use super::baked::BakedBinary64;
use super::rounding_test::{Tested, directed, round};
use crate::Mode;
use progmath_binary64::{Approximation, Folded, Function, InRegisters, Tiny};
use progmath_fpformat::Rounding;
use progmath_polyeval::cpu::Detected;
use progmath_polyeval::{F64, MulAdd, Native, Offsets, Real, Scalar, U64, Wide};

#[inline(always)]
fn is_smaller<W: Wide>(x: F64<W>, limit: f64) -> U64<W> {
    x.abs().is_below(F64::splat(x.isa(), limit))
}

/// The function's tiny inputs, unless the arithmetic is directed, and so never meets one.
#[inline(always)]
fn tiny_inputs<F: BakedBinary64, W: Wide>() -> Option<Tiny> {
    if W::IS_DIRECTED { None } else { F::Steps::TINY_INPUTS }
}

/// The same arguments, unless the mode is quiet and the fast path might raise an exception on them.
#[inline(always)]
pub(super) fn admitted<F: BakedBinary64, W: Wide, const IN: usize>(
    arguments: [F64<W>; 2],
    mode: impl Mode,
) -> Option<[F64<W>; 2]> {
    if !mode.is_quiet() {
        return Some(arguments);
    }
    let [first, second] = const {
        let [first, second] = F::Steps::QUIET;
        match F::Steps::TINY_INPUTS {
            Some(tiny) if W::IS_DIRECTED => {
                [first.starting_at(tiny.directed_limit()).without_zero(), second]
            }
            // A tiny input is then its own result, and meets no arithmetic.
            Some(_) => [first.starting_at(f64::MIN_POSITIVE.next_up()), second],
            None => [first, second],
        }
    };
    if !first.holds(arguments[0]) || (IN == 2 && !second.holds(arguments[1])) {
        crate::hint::rarely();
        return None;
    }
    // A range may itself compute behind a fence, so this takes another.
    let x = arguments[0].fenced().fenced();
    Some([x, if IN == 2 { arguments[1].fenced() } else { x }])
}

/// The comparison that an input is tiny, if the function has such inputs.
#[inline(always)]
pub(super) fn is_tiny<F: BakedBinary64, W: Wide>(x: F64<W>) -> Option<U64<W>> {
    Some(is_smaller(x, tiny_inputs::<F, W>()?.limit))
}

/// The limit takes the place of a tiny input, whose powers would be subnormal, and slow.
#[inline(always)]
pub(super) fn without_tiny<F: BakedBinary64, W: Wide>(arguments: [F64<W>; 2]) -> [F64<W>; 2] {
    let (x, Some(tiny)) = (arguments[0], tiny_inputs::<F, W>()) else { return arguments };
    [is_smaller(x, tiny.limit).choose(x.constant(tiny.limit), x); 2]
}

/// The same results, with those for the tiny ones among the inputs `x`.
#[inline(always)]
pub(super) fn with_tiny<F: BakedBinary64, W: Wide>(
    x: F64<W>,
    ordinary: Tested<W>,
    mode: impl Mode,
) -> Tested<W> {
    let Some(tiny) = tiny_inputs::<F, W>() else { return ordinary };
    let is_tiny = is_smaller(x, tiny.limit);
    if mode.is_nearest() {
        return Tested { result: is_tiny.choose(x, ordinary.result), ..ordinary };
    }
    // A zero is exact, and a comparison may take a subnormal for one.
    let may_be_zero = is_smaller(x, f64::MIN_POSITIVE);
    let all_if = |negative: bool| u64::from(tiny.side.is_outward(negative)).wrapping_neg();
    let is_outward = (x.is_sign_negative() & (all_if(false) ^ all_if(true))) ^ all_if(false);
    Tested {
        result: is_tiny.choose(directed(x, is_outward, mode.get()), ordinary.result),
        failed: (ordinary.failed & (is_tiny ^ u64::MAX)) | may_be_zero,
        ..ordinary
    }
}

#[inline(always)]
pub(super) fn approximate<'a, F: BakedBinary64, W: Wide>(
    Folded { arguments: [x, second], .. }: Folded<W>,
    offsets: Option<&'a Offsets>,
) -> Approximation<InRegisters<'a, W>> {
    F::Steps::approximate(
        [InRegisters { value: x, offsets }, InRegisters::new(second)],
        F::CONSTANTS,
    )
}

/// For arguments that are not tiny.
#[inline(always)]
pub(super) fn fast_path<F: BakedBinary64, W: Wide>(
    arguments: [F64<W>; 2],
    offsets: Option<&Offsets>,
    mode: impl Mode,
) -> Tested<W> {
    if mode.is_nearest()
        && let Some((result, out_of_range)) = F::Steps::by_instruction(arguments[0])
    {
        return Tested { result, failed: U64::splat(result.isa(), 0), out_of_range };
    }
    if const { W::IS_SCALAR } {
        let folded = F::Steps::fold_scalar(arguments);
        let lanes = [InRegisters::new(folded.arguments[0]), InRegisters::new(folded.arguments[1])];
        if let Some(y) = F::Steps::approximate_scalar(lanes, F::CONSTANTS)
            && !(F::Steps::SCALAR_PATH_IS_PARTIAL
                && (y.placement.out_of_range | folded.is_left).holds_anywhere())
        {
            return round::<F, W>(folded, y, mode);
        }
    }
    let folded = F::Steps::fold(arguments);
    round::<F, W>(folded, approximate::<F, W>(folded, offsets), mode)
}

impl<M: MulAdd> Tested<Scalar<M>> {
    #[inline(always)]
    pub fn decided(self) -> Option<f64> {
        (self.out_of_range.raw() == 0 && self.failed.raw() == 0).then_some(self.result.raw())
    }
}

/// The fast path for the words of a huge angle. It leaves a NaN.
#[inline(always)]
pub(super) fn far_path<F: BakedBinary64, W: Wide>(words: [F64<W>; 2], mode: Rounding) -> Tested<W> {
    let folded = F::Steps::fold(words);
    let words = [InRegisters::new(folded.arguments[0]), InRegisters::new(folded.arguments[1])];
    let y = match F::Steps::approximate_far(words, F::CONSTANTS) {
        Some(y) => y,
        None => approximate::<F, W>(folded, None),
    };
    round::<F, W>(folded, y, mode)
}

/// The result for any arguments. `far` is what [`reduce_far`] gives. There is one copy for every mode and back end.
#[inline(never)]
pub(super) fn finish<F: BakedBinary64>(
    arguments: (f64, f64),
    far: (f64, f64),
    mode: Rounding,
) -> f64 {
    if const { F::Steps::IS_PERIODIC } && !far.0.is_nan() {
        let result = match Detected::known() {
            Some(fma) => {
                far_path::<F, _>([far.0, far.1].map(|it| F64::new(Scalar(fma), it)), mode).decided()
            }
            None => far_path::<F, _>([far.0, far.1].map(|it| F64::new(Scalar(Native), it)), mode)
                .decided(),
        };
        if let Some(result) = result {
            return result;
        }
    }
    F::Steps::finish(arguments.into(), mode, F::CONSTANTS, F::ERROR_BOUNDS)
}

/// The words of [`Function::reduce_far`], or NaN. A tuple travels in registers, and an option of an array would not.
#[inline(never)]
pub(super) fn reduce_far<F: BakedBinary64>(x: f64) -> (f64, f64) {
    F::Steps::reduce_far(x, F::CONSTANTS).unwrap_or([f64::NAN; 2]).into()
}
