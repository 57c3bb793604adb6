//! The inverse hyperbolic tangent, `ln((1 + x) / (1 - x)) / 2`, from a [`Logarithm`] with 512 entries and
//! degree 6.

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::double_word::{fast_two_sum, normalized_quotient};
use crate::family::Logarithm;
use crate::{Approximation, Folded, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;

// For a tiny x, `0 < |atanh x| - |x| < |x|³`.
function!((x), Logarithm<512>, quiet: [QuietRange::up_to(1f64.next_down())], tiny inputs: Tiny::of_third_order(Side::AwayFromZero), fold: Folded::odd);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    let placement = x.within([pow2(-27), 1f64.next_down()]);
    let (above, above_low) = fast_two_sum(x.constant(0.5), x * 0.5);
    let below = fast_two_sum(x.constant(1.0), x.negated());
    let twice = constants.of_twice(normalized_quotient(above, Some(above_low), below.into()));
    Approximation { high: twice.high * 0.5, low: twice.low * 0.5, ..twice }.after(placement)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is_smaller_than(1.0) {
        return None;
    } else if x.abs().is(1.0) {
        Unrounded::infinity(x.is_negative())
    } else {
        Unrounded::NAN
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    let (one, size) = (Ball::power_of_two(0), Ball::of_input(x.abs(), 0));
    constants
        .enclose_scaled(one.add(size).divided_by(one.sub(size)))
        .scaled(-1)
        .negated_if(x.is_negative())
}
