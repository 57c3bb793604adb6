//! `e^x - 1`, by the identity of [`Exponential`], with 512 entries and degree 5.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Base, Exponential, less_one_at_zero_or_an_end};
use crate::{Approximation, Lanes, QuietRange, Side, Tiny};

// For a tiny x, `0 < e^x - 1 - x < x²`.
function!((x), Exponential<512, 1>, quiet: [QuietRange::between(-38.0, 708.0)], tiny inputs: Tiny::of_second_order(Side::Above));

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power_less_one(x, Base::E)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    // 710 is more than ln(2^1024 + 1).
    less_one_at_zero_or_an_end(x, [38.0, 710.0])
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_less_one(x)
}
