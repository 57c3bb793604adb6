//! Ziv's test on the two words of a fast path.

use super::baked::BakedBinary64;
use crate::Mode;
use progmath_binary64::{Approximation, Folded, Function, InRegisters};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, Real, U64, Wide};

/// The results of a fast path, and the comparisons that hold where they are not to be used.
#[derive(Clone, Copy)]
pub(super) struct Tested<W: Wide> {
    pub result: F64<W>,
    pub failed: U64<W>,
    pub out_of_range: U64<W>,
}

/// `y`, or its neighbour, as a directed mode rounds a number that is strictly between the two. The comparison
/// holds where that number has the larger size.
#[inline(always)]
pub(super) fn directed<W: Wide>(y: F64<W>, is_outward: U64<W>, mode: Rounding) -> F64<W> {
    let all_if = |holds: bool| u64::from(holds).wrapping_neg();
    let is_negative = y.is_sign_negative();
    let rounds_outward = (is_negative & all_if(mode == Rounding::Down))
        | ((is_negative ^ u64::MAX) & all_if(mode == Rounding::Up));
    // A comparison that holds is -1. So the size grows if both point outward, and shrinks if neither does.
    F64::from_bits(y.to_bits() - is_outward - rounds_outward - 1)
}

#[inline(always)]
fn flipped<W: Wide>(y: F64<W>, sign: Option<U64<W>>) -> F64<W> {
    if let Some(sign) = sign { F64::from_bits(y.to_bits() ^ sign) } else { y }
}

/// The proof shows what the test needs: that the true value is strictly inside the enclosure, which has room
/// for only one rounding boundary, and that each correction is below a quarter of `high`.
#[inline(always)]
pub(super) fn round<F: BakedBinary64, W: Wide>(
    folded: Folded<W>,
    y: Approximation<InRegisters<'_, W>>,
    mode: impl Mode,
) -> Tested<W> {
    let [least, greatest] = y.enclosure(F::ERROR_BOUNDS);
    let (high, least, greatest) = (y.high.value, least.value, greatest.value);
    let (nearest, out_of_range) = (high + least, y.placement.out_of_range | folded.is_left);
    let sign = match (folded.sign, y.placement.sign) {
        (Some(first), Some(second)) => Some(first ^ second),
        (first, second) => first.or(second),
    };
    let (mut result, mut failed) = if const { W::IS_DIRECTED } {
        // The CPU rounds each end in its own mode. Rounding is monotonic, so if they agree, so does all between.
        // That mode also gives an exact zero its sign, so a zero fails.
        let high = flipped(high, sign).fenced();
        let one_end = high + flipped(least, sign).fenced();
        let other_end = high + flipped(greatest, sign).fenced();
        let differ = (one_end.to_bits() ^ other_end.to_bits()).is_zero() ^ u64::MAX;
        (one_end, differ | (one_end.to_bits() << 1).is_zero())
    } else if mode.is_nearest() {
        (flipped(nearest, sign), nearest.is_below(high + greatest))
    } else {
        // The difference is exact (Sterbenz), and rounding a sum keeps its sign.
        let (rest, zero) = (high - nearest, F64::splat(high.isa(), 0.0));
        let is_above = zero.is_below(rest + least);
        let is_decided = is_above | (rest + greatest).is_below(zero);
        let is_outward = is_above ^ nearest.is_sign_negative();
        (directed(flipped(nearest, sign), is_outward, mode.get()), is_decided ^ u64::MAX)
    };
    if F::Steps::FINDS_BOUNDARIES && !W::IS_SCALAR && !mode.is_quiet() && failed.holds_anywhere() {
        // Where the test fails, the enclosure has a boundary: the tie between what its ends round to, or in a
        // directed mode that one number. These functions are positive until the sign is applied.
        let (next, power) = (high + greatest, y.placement.power.unwrap_or(high.constant(1.0)));
        let half = (next - nearest) * 0.5;
        let is_exact = failed & F::Steps::is_boundary(folded.arguments, [nearest, half], power);
        let rounded = if mode.get() == Rounding::NearestAway { next } else { nearest + half };
        (result, failed) = (is_exact.choose(flipped(rounded, sign), result), failed ^ is_exact);
    }
    let result = match y.placement.power {
        // A power that is out of range may be anything, and the product with it may overflow.
        Some(_) if mode.is_quiet() && (failed | out_of_range).holds_anywhere() => result,
        Some(power) if mode.is_quiet() => result.fenced() * power,
        Some(power) => result * power,
        None => result,
    };
    Tested { result, failed, out_of_range }
}
