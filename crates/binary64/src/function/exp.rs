//! `e^x`, by the identity of [`Exponential`], with 256 entries and degree 5. A scalar reads a
//! second table of 256, and needs degree 3.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Base, Exponential, near_one_or_beyond_an_end};
use crate::{Approximation, Folded, Lanes, QuietRange};

function!((x), Exponential<256, 256>, quiet: [QuietRange::up_to(708.0)], scalars: (x) after Folded::unchanged, partial: false);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power(x, Base::E)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power_in_fine_steps(x, Base::E)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    // 746 is more than 1075·ln 2.
    near_one_or_beyond_an_end(x, 746.0)
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
