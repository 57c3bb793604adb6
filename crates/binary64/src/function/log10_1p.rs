//! `log10(1 + x)`, by the identity of [`Logarithm`], with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Logarithm, QUIET_FOR_SUCCESSOR, at_zero_or_outside_the_domain};
use crate::{Approximation, Lanes};

function!((x), Logarithm<512>, quiet: [QUIET_FOR_SUCCESSOR]);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.of_successor_in_another_base(x)
}

/// The result is rational only where `1 + x` is a power of ten, and so `x` is an odd integer.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if let Some(result) = at_zero_or_outside_the_domain(x) {
        return Some(result);
    }
    match x.odd_part_and_exponent() {
        (odd, 0) if odd + 1 == 10u64.pow((odd + 1).ilog10()) => {
            Some(Unrounded::integer((odd + 1).ilog10() as i64))
        }
        _ => None,
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_of_successor(x)
}
