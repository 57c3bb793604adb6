//! The natural logarithm, by the identity of [`Logarithm`], with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::double_word::fast_two_sum;
use crate::family::{GREATEST, Logarithm, at_one_or_outside_the_domain};
use crate::{Approximation, Lanes, QuietRange};
use progmath_fpformat::pow2;

function!((x), Logarithm<512>, quiet: [QuietRange::positive(pow2(-1021), GREATEST)]);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    let reduced = constants.reduce(&x.binade(constants.table));
    constants.finish(reduced, fast_two_sum(reduced.head, reduced.r), false)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    at_one_or_outside_the_domain(x)
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
