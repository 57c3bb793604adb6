//! `ln(1 + x)`, by the identity of [`Logarithm`], with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{
    Logarithm, QUIET_FOR_SUCCESSOR, at_zero_or_outside_the_domain, with_lost_part,
};
use crate::{Approximation, Lanes, Side, Tiny};

// For a tiny x, `0 < x - ln(1 + x) < x²`.
function!((x), Logarithm<512>, quiet: [QUIET_FOR_SUCCESSOR], tiny inputs: Tiny::of_second_order(Side::Below));

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    let (binade, lost) = with_lost_part(x, constants.table);
    constants.with_low_word(&binade, lost)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    at_zero_or_outside_the_domain(x)
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_of_successor(x)
}
