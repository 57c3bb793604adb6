//! The inverse hyperbolic cosine, `ln(x + √(x² - 1))`, from a [`Logarithm`] with 512 entries and degree 6.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{
    GREATEST, Logarithm, at_one_or_outside_the_domain, enclose_sum_with_root, greatest_with_root,
    half_of_sum_with_root,
};
use crate::{Approximation, Folded, Lanes, QuietRange};

function!((x), Logarithm<512>, quiet: [QuietRange::positive(1f64.next_up(), GREATEST)], scalars: (x) after Folded::unchanged, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    let placement = x.within([1f64.next_up(), greatest_with_root::<L>()]);
    constants.of_twice(half_of_sum_with_root(x, -1.0)).after(placement)
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.of_twice_input(x)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_smaller_than(1.0) { Some(Unrounded::NAN) } else { at_one_or_outside_the_domain(x) }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose_scaled(enclose_sum_with_root(x, true))
}
