//! `e^x - 1`, with 512 entries and degree 5.
//!
//! # Identity
//! In the terms of [`Exponential`], `e^x - 1 = 2^e·((T - 2^-e) + T·z + T·z²·q(z))`. Next to 0 the first
//! term is exactly 0 and `z` is `x`, so a small result loses nothing.

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::approximation::second_order_scale;
use crate::family::{Base, Exponential, near_one_or_beyond_an_end};
use crate::{Approximation, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;

// For a tiny x, `0 < e^x - 1 - x < x²`.
function!((x), Exponential<512, 1>, quiet: [QuietRange::between(-38.0, 708.0)], tiny inputs: Tiny::of_second_order(Side::Above));

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    // Below 56 halvings, the result is -1 for all that the rounding test can tell.
    let reduced = constants.reduce(x, None, Base::E, [-56 * 512, 1024 * 512 - 1]);
    let [high, low] = reduced.less(reduced.steps.inverse_power);
    // Where `2^-e` is huge, `T` is in the low word, and the roundings of that word count.
    let scale = second_order_scale(high, true, 2.0 * constants.greatest_square);
    let error_scale = Some((high * high).mul_add(x.constant(pow2(-76)), scale));
    Approximation::new([high, low], error_scale, reduced.steps.placement)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is(f64::NEG_INFINITY) {
        Some(Unrounded::integer(-1))
    } else if x.is_negative() && !x.is_nan() && !x.is_smaller_than(38.0) {
        // e^-38 is below 2^-54, which is half of the last place above -1.
        Some(Unrounded::integer(-1).nudged(Side::Above))
    } else {
        // 710 is more than ln(2^1024 + 1).
        near_one_or_beyond_an_end(x, 710.0)
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    let Scaled { ball, exponent } = constants.enclose(x);
    Scaled { ball: ball.sub(Ball::power_of_two(-exponent)), exponent }
}
