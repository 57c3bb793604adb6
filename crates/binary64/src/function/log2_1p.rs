//! `log2(1 + x)`, by the identity of [`Logarithm`], with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Logarithm, QUIET_FOR_SUCCESSOR, at_zero_or_outside_the_domain};
use crate::{Approximation, Lanes, Side};

function!((x), Logarithm<512>, quiet: [QUIET_FOR_SUCCESSOR]);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.of_successor_in_another_base(x)
}

/// The result is rational only where `1 + x` is a power of two.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if let Some(result) = at_zero_or_outside_the_domain(x) {
        return Some(result);
    }
    let (odd, exponent) = x.odd_part_and_exponent();
    let (is_all_ones, length) = ((odd + 1).is_power_of_two(), odd.ilog2() as i32 + 1);
    Some(if is_all_ones && !x.is_negative() && exponent == 0 {
        Unrounded::integer(length as i64)
    } else if is_all_ones && x.is_negative() && exponent == -length {
        Unrounded::integer(exponent as i64)
    } else if odd == 1 && exponent >= 60 {
        // At `2^n` it is above `n` by less than `2^(1 - n)`, which no ball may show.
        Unrounded::integer(exponent as i64).nudged(Side::Above)
    } else {
        return None;
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_of_successor(x)
}
