//! `2^x - 1`, by the identity of [`Exponential`], with 512 entries and degree 5.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Base, Exponential, less_one_at_zero_or_an_end};
use crate::{Approximation, Lanes, QuietRange, Side};

function!((x), Exponential<512, 1>, quiet: [QuietRange::between(-55.0, 1021.0)]);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power_less_one(x, Base::Two)
}

/// The result is rational only at an integer. At ±54 it is a tie, and at a large one it is just below `2^n`.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    match x.small_integer() {
        Some(n @ 1..=62) => Some(Unrounded::integer((1 << n) - 1)),
        Some(n @ -62..=-1) => Some(Unrounded::integer(1 - (1 << -n)).scaled(n)),
        Some(n @ 63..=1024) => Some(Unrounded::integer(1).scaled(n).nudged(Side::Below)),
        _ => less_one_at_zero_or_an_end(x, [55.0, 1025.0]),
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_less_one(x)
}
