//! The inverse hyperbolic sine, `ln(x + √(x² + 1))`, from a [`Logarithm`] with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{
    GREATEST, Logarithm, enclose_sum_with_root, greatest_with_root, half_of_sum_with_root,
};
use crate::{Approximation, Folded, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;

// For a tiny x, `0 < |x| - |asinh x| < |x|³`.
function!((x), Logarithm<512>, quiet: [QuietRange::up_to(GREATEST)], tiny inputs: Tiny::of_third_order(Side::TowardZero), fold: Folded::odd, scalars: (x) after Folded::odd, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    let placement = x.within([pow2(-27), greatest_with_root::<L>()]);
    constants.of_twice(half_of_sum_with_root(x, 1.0)).after(placement)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.of_twice_input(x)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is_finite() {
        return None;
    } else if x.is_nan() {
        Unrounded::NAN
    } else {
        Unrounded::infinity(x.is_negative())
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_scaled(enclose_sum_with_root(x, false)).negated_if(x.is_negative())
}
