//! The sine, by the identity of [`Circular`], with 512 steps to a turn and degree 7.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Circular, Unit};
use crate::{Approximation, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;

// For a tiny x, `0 < |x| - |sin x| < |x|³`.
function!((x), Circular, quiet: [QuietRange::up_to(pow2(20))], tiny inputs: Tiny::of_third_order(Side::TowardZero), far: far_in_radians and approximate_far);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.near(x, Unit::Radians, false)
}

#[inline(always)]
fn approximate_far<L: Lanes>(words: [L; 2], constants: &Constants) -> Approximation<L> {
    constants.far(words, false)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_finite() { None } else { Some(Unrounded::NAN) }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.turn.sine(x, Unit::Radians)
}
