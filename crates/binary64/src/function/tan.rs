//! The tangent, by the identity of [`Tangent`], with 256 steps to half a turn and degree 7.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Tangent, Unit};
use crate::{Approximation, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;

// For a tiny x, `0 < |tan x| - |x| < |x|³`.
function!((x), Tangent, quiet: [QuietRange::up_to(pow2(20))], tiny inputs: Tiny::of_third_order(Side::AwayFromZero), far: far_in_radians and approximate_far);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.near(x, Unit::Radians)
}

#[inline(always)]
fn approximate_far<L: Lanes>(words: [L; 2], constants: &Constants) -> Approximation<L> {
    constants.far(words)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_finite() { None } else { Some(Unrounded::NAN) }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.turn.tangent(x, Unit::Radians)
}
