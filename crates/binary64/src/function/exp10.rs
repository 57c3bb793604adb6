//! `10^x`, by the identity of [`Exponential`], with 256 entries and degree 5. A scalar reads a
//! second table of 256, and needs degree 3.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Base, Exponential, near_one_or_beyond_an_end};
use crate::{Approximation, Folded, Lanes, QuietRange};

function!((x), Exponential<256, 256>, quiet: [QuietRange::up_to(307.0)], scalars: (x) after Folded::unchanged, partial: false);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power(x, Base::Ten)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.power_in_fine_steps(x, Base::Ten)
}

/// A rounding boundary is a power of two times an integer of at most 54 bits. `10^n = 5^n·2^n` is one
/// for `n` from 0 to 23, where it is a tie. Any other input gives none.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    match x.small_integer() {
        Some(n @ 0..=23) => Some(Unrounded::integer(5i64.pow(n as u32)).scaled(n)),
        // 324 is more than 1075·log10 2.
        _ => near_one_or_beyond_an_end(x, 324.0),
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
