//! The arccosine in half turns: the paths of [`acos`], times `1/π`.

use super::acos;
use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::Arcsine;
use crate::{Approximation, Folded, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;

function!((x), Arcsine, quiet: [QuietRange::up_to(1f64.next_down())], fold: Folded::keeping_the_input, folded: (size, x), scalars: (size, factor) after acos::fold_scalar, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(size: L, x: L, constants: &Constants) -> Approximation<L> {
    constants.arctangent.in_half_turns(acos::approximate(size, x, constants))
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(size: L, factor: L, constants: &Constants) -> Approximation<L> {
    constants.arctangent.in_half_turns(acos::approximate_scalar(size, factor, constants))
}

/// Any other result is irrational, 1/3 or 2/3 (Niven), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    let half = Unrounded::integer(1).scaled(-1);
    Some(if x.is_zero() {
        half
    } else if x.is_smaller_than(pow2(-55)) {
        // It is within `|x|` of 1/2, and half of the last place below that is `2^-55`.
        half.nudged(if x.is_negative() { Side::Above } else { Side::Below })
    } else if x.is_smaller_than(1.0) {
        return None;
    } else if x.abs().is(1.0) {
        Unrounded::integer(x.is_negative() as i64)
    } else {
        Unrounded::NAN
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.arctangent.ball_in_half_turns(acos::enclose(x, constants))
}
