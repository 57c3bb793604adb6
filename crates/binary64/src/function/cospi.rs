//! `cos πx`, by the identity of [`Circular`], with 512 steps to a turn and degree 7.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Circular, Unit, quarter_turns};
use crate::{Approximation, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;

function!((x), Circular, quiet: [QuietRange::up_to(pow2(19))], far: far_in_half_turns);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.near(x, Unit::HalfTurns, true)
}

/// A zero is positive. At any other input the result is irrational (Niven), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if !x.is_finite() {
        return Some(Unrounded::NAN);
    }
    match quarter_turns(x, 0) {
        Some(turns) => Some(Unrounded::new(turns == 2, 1 - turns % 2, 0)),
        // `0 < 1 - cos πx < 5x²`, which is less than half of the last place below 1.
        None if x.is_smaller_than(pow2(-29)) => Some(Unrounded::integer(1).nudged(Side::Below)),
        None => None,
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.turn.cosine(x, Unit::HalfTurns)
}
