//! The arctangent in half turns: the paths of [`atan`], times `1/π`.

use super::atan;
use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Arctangent, SMALL_TANGENT};
use crate::{Approximation, Folded, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Real, Wide};

function!((x), Arctangent, quiet: [QuietRange::up_to(f64::MAX)], fold: fold);

/// From here on the result is within `1/πx` of 1/2, and half of the last place below that is `2^-55`.
const SATURATED: f64 = pow2(55);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.in_half_turns(atan::approximate(x, constants))
}

#[inline(always)]
fn fold<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
    Folded::odd(arguments).saturated(arguments[0].constant(SATURATED))
}

/// Any other result is irrational (Niven), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    let half = Unrounded::new(x.is_negative(), 1, -1);
    Some(if x.is_zero() || x.abs().is(1.0) {
        Unrounded::of_input(x).scaled(-2)
    } else if x.is_smaller_than(SATURATED) {
        return None;
    } else if x.is_finite() {
        half.nudged(Side::TowardZero)
    } else if x.is_infinite() {
        half
    } else {
        Unrounded::NAN
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    match x.is_smaller_than(SMALL_TANGENT) {
        true => constants.enclose_small(Scaled::of_input(x)),
        false => constants.ball_in_half_turns(atan::enclose(x, constants)),
    }
}
