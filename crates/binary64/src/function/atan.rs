//! The arctangent: the angle of the point `(1, x)`, by the identity of [`Arctangent`].

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::family::Arctangent;
use crate::{Approximation, Folded, Lanes, Point, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Real, Wide};

// For a tiny x, `0 < |x| - |atan x| < |x|³`.
function!((x), Arctangent, quiet: [QuietRange::up_to(f64::MAX)], tiny inputs: Tiny::of_third_order(Side::TowardZero), fold: fold);

#[inline(always)]
pub(super) fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.angle(Point::Moderate([x.constant(1.0), x]))
}

/// `0 < π/2 - atan x < 1/x`, and no rounding boundary is within `2^-55` of `π/2`.
#[inline(always)]
fn fold<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
    // So the limit serves an infinity too.
    let is_left = arguments[0].abs().to_bits().is_outside(0, f64::INFINITY.to_bits());
    Folded { is_left, ..Folded::odd(arguments).saturated(arguments[0].constant(pow2(64))) }
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_nan() { Some(Unrounded::NAN) } else { None }
}

#[inline]
pub(super) const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    let sizes = if x.is_infinite() {
        [Ball::new(false, 0, 0), Ball::power_of_two(0)]
    } else {
        let exponent = if x.is_smaller_than(1.0) { 0 } else { x.nearest_exponent() };
        [Ball::power_of_two(-exponent), Ball::of_input(x.abs(), -exponent)]
    };
    constants.enclose(sizes, [false, x.is_negative()])
}
