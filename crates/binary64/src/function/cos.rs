//! The cosine, by the identity of [`Circular`], with 512 steps to a turn and degree 7.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Circular, Unit};
use crate::{Approximation, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;

function!((x), Circular, quiet: [QuietRange::up_to(pow2(20))], far: far_in_radians and approximate_far);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.near(x, Unit::Radians, true)
}

#[inline(always)]
fn approximate_far<L: Lanes>(words: [L; 2], constants: &Constants) -> Approximation<L> {
    constants.far(words, true)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is_zero() {
        Unrounded::integer(1)
    } else if x.is_smaller_than(pow2(-27)) {
        // `0 < 1 - cos x < x²`, which is less than half of the last place below 1.
        Unrounded::integer(1).nudged(Side::Below)
    } else if x.is_finite() {
        return None;
    } else {
        Unrounded::NAN
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.turn.cosine(x, Unit::Radians)
}
