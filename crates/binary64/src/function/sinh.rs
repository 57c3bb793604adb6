//! The hyperbolic sine, from an [`Exponential`] with 256 entries and degree 5, and its reciprocal.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::Exponential;
use crate::{Approximation, Folded, Lanes, QuietRange, Side, Tiny};

// For a tiny x, `0 < |sinh x| - |x| < |x|³`.
function!((x), Exponential<256, 1>, quiet: [QuietRange::up_to(709.0)], tiny inputs: Tiny::of_third_order(Side::AwayFromZero), fold: Folded::odd, scalars: (x) after Folded::odd, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.half_sum(x, -1.0)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.half_power(x, -1.0)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    // 711 is more than 1025·ln 2.
    Some(if x.is_smaller_than(711.0) {
        return None;
    } else if x.is_nan() {
        Unrounded::NAN
    } else if x.is_infinite() {
        Unrounded::infinity(x.is_negative())
    } else {
        Unrounded::OVERFLOW.with_sign(x.is_negative())
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_half_sum(x, true).negated_if(x.is_negative())
}
