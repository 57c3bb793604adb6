//! The arcsine in half turns: the paths of [`asin`], times `1/π`.

use super::asin;
use crate::accurate::{Input, Scaled, Unrounded};
use crate::approximation::LEAST_SIZE;
use crate::family::{Arcsine, SMALL_TANGENT, enclose_other_leg};
use crate::{Approximation, Folded, Lanes, QuietRange};

function!((x), Arcsine, quiet: [QuietRange::up_to(1f64.next_down())], fold: Folded::keeping_the_input, folded: (size, x), scalars: (size) after Folded::odd, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(size: L, x: L, constants: &Constants) -> Approximation<L> {
    constants.arctangent.in_half_turns(asin::approximate(size, x, constants))
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(size: L, constants: &Constants) -> Approximation<L> {
    let angle = constants.arctangent.in_half_turns(asin::approximate_scalar(size, constants));
    Approximation { placement: size.leave_below(LEAST_SIZE, angle.placement), ..angle }
}

/// Any other result is irrational or ±1/6 (Niven), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_zero() || x.abs().is(1.0) {
        Some(Unrounded::of_input(x).scaled(-1))
    } else if x.is_smaller_than(1.0) {
        None
    } else {
        Some(Unrounded::NAN)
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    if x.is_smaller_than(SMALL_TANGENT / 2.0) {
        let [_, leg] = enclose_other_leg(x);
        return constants
            .arctangent
            .enclose_small(Scaled::of_input(x).times(leg.inverse_root(1).unscaled()));
    }
    constants.arctangent.ball_in_half_turns(asin::enclose(x, constants))
}
