//! The hyperbolic cosine, from an [`Exponential`] with 256 entries and degree 5, and its reciprocal.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Exponential, near_one_or_beyond_an_end};
use crate::{Approximation, Folded, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;

function!((x), Exponential<256, 1>, quiet: [QuietRange::up_to(709.0)], fold: Folded::even, scalars: (x) after Folded::even, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.half_sum(x, 1.0)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.half_power(x, 1.0)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_smaller_than(pow2(-27)) && !x.is_zero() {
        // `0 < cosh x - 1 < x²`, which is less than half of the last place above 1.
        return Some(Unrounded::integer(1).nudged(Side::Above));
    }
    // 711 is more than 1025·ln 2.
    near_one_or_beyond_an_end(x.abs(), 711.0)
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_half_sum(x, false)
}
