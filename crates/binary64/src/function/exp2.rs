//! `2^x`, by the identity of [`Exponential`], with 256 entries and degree 5. A scalar reads a
//! second table of 256, and needs degree 3.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Base, Exponential, near_one_or_beyond_an_end};
use crate::{Approximation, Folded, Lanes, QuietRange};

function!((x), Exponential<256, 256>, quiet: [QuietRange::up_to(1021.0)], scalars: (x) after Folded::unchanged, partial: false);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power(x, Base::Two)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power_in_fine_steps(x, Base::Two)
}

/// The result is rational only at an integer. At -1075 it is a tie.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    match x.small_integer() {
        Some(n) => Some(Unrounded::integer(1).scaled(n)),
        None => near_one_or_beyond_an_end(x, 1076.0),
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
