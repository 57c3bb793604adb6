//! `10^x - 1`, by the identity of [`Exponential`], with 512 entries and degree 5.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Base, Exponential, less_one_at_zero_or_an_end};
use crate::{Approximation, Lanes, QuietRange};

function!((x), Exponential<512, 1>, quiet: [QuietRange::between(-16.5, 307.0)]);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power_less_one(x, Base::Ten)
}

/// A rounding boundary is a power of two times an integer of at most 54 bits. Only `10^n - 1` for `n` up to 16 is one.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    match x.small_integer() {
        Some(n @ 1..=16) => Some(Unrounded::integer(10i64.pow(n as u32) - 1)),
        _ => less_one_at_zero_or_an_end(x, [17.0, 309.0]),
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_less_one(x)
}
