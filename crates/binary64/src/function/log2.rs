//! The logarithm to base 2, by the identity of [`Logarithm`], with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{GREATEST, Logarithm, at_one_or_outside_the_domain};
use crate::{Approximation, Lanes, QuietRange};
use progmath_fpformat::pow2;

function!((x), Logarithm<512>, quiet: [QuietRange::positive(pow2(-1021), GREATEST)]);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.in_another_base(x)
}

/// The result is rational only at a power of two.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if let Some(result) = at_one_or_outside_the_domain(x) {
        return Some(result);
    }
    match x.odd_part_and_exponent() {
        (1, n) => Some(Unrounded::integer(n as i64)),
        _ => None,
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
