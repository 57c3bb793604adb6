//! `ln(1 + x)`, with 512 entries and degree 6.
//!
//! # Identity
//! In the terms of [`Logarithm`], let `1 + x = 2^e·(m + d)`, where `d` is what rounding the sum lost.
//! The reduced argument is then `r + d·c`, in two words. Next to 0 it is `x` itself.

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::family::Logarithm;
use crate::quiet::Gaps;
use crate::{Approximation, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;

// For a tiny x, `0 < x - ln(1 + x) < x²`. At a huge power of two the reduced argument is `1/x`, whose square
// would underflow.
function!((x), Logarithm<512>, quiet: [QuietRange::between(-1f64.next_down(), pow2(1019)).without(Gaps::PowersFrom(pow2(400)))], tiny inputs: Tiny::of_second_order(Side::Below));

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    let (binade, scaled) = x.binade_of_successor(constants.table);
    let lost = binade.inverse_power.sum_error(scaled, binade.significand);
    constants.with_low_word(&binade, lost)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is(-1.0) || x.is(f64::INFINITY) {
        Unrounded::infinity(x.is_negative())
    } else if x.is_nan() || (x.is_negative() && !x.is_smaller_than(1.0)) {
        Unrounded::NAN
    } else {
        return None;
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    // The rounded sum only chooses the exponent. Halving it keeps it finite in any mode of the CPU.
    let exponent = Input::new(0.5 + 0.5 * x.value()).nearest_exponent() + 1;
    let sum = Ball::of_input(x, -exponent).add(Ball::power_of_two(-exponent));
    constants.enclose_parts(sum, exponent)
}
