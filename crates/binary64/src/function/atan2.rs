//! The angle of the point `(x, y)`, by the identity of [`Arctangent`].

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::family::Arctangent;
use crate::{Approximation, Folded, Lanes, Point, QuietRange, Side};

function!((y, x), Arctangent, quiet: [QuietRange::MODERATE], scalars: (y, x) after Folded::without_nan, partial: true);

#[inline(always)]
pub(super) fn approximate<L: Lanes>(y: L, x: L, constants: &Constants) -> Approximation<L> {
    constants.angle(Point::Anywhere([x, y]))
}

#[inline(always)]
pub(super) fn approximate_scalar<L: Lanes>(y: L, x: L, constants: &Constants) -> Approximation<L> {
    constants.angle(Point::Moderate([x, y]))
}

/// Any other result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(y: Input, x: Input) -> Option<Unrounded> {
    if x.is_nan() || y.is_nan() {
        return Some(Unrounded::NAN);
    } else if x.is_negative() || y.is_infinite() {
        return None;
    } else if y.is_zero() || x.is_infinite() {
        return Some(Unrounded::new(y.is_negative(), 0, 0));
    } else if x.is_zero() || y.nearest_exponent() + 62 > x.nearest_exponent() {
        return None;
    }
    // `0 < q - atan q < q³`, for the ratio `q < 2^-60`. That is less than the distance from `q` to any other
    // multiple of the last place of this quotient, whose divisor has 53 bits.
    let ((above, y_exponent), (below, x_exponent)) = (y.parts(), x.parts());
    let shift = 62 + below.ilog2() - above.ilog2();
    let (above, below) = ((above as u128) << shift, below as u128);
    let quotient = (above / below) as u64;
    let cut = Unrounded::new(y.is_negative(), quotient, y_exponent - x_exponent - shift as i32);
    Some(cut.nudged(if quotient as u128 * below == above {
        Side::TowardZero
    } else {
        Side::AwayFromZero
    }))
}

#[inline]
pub(super) const fn enclose<const LIMBS: usize>(
    y: Input,
    x: Input,
    constants: &Constants,
) -> Scaled<LIMBS> {
    let (zero, one) = (Ball::new(false, 0, 0), Ball::power_of_two(0));
    let sizes = if x.is_infinite() && y.is_infinite() {
        [one, one]
    } else if x.is_infinite() || y.is_zero() {
        [one, zero]
    } else if y.is_infinite() {
        [zero, one]
    } else {
        let exponent = (if x.is_smaller_than(y.abs().value()) { y } else { x }).nearest_exponent();
        [Ball::of_input(x.abs(), -exponent), Ball::of_input(y.abs(), -exponent)]
    };
    constants.enclose(sizes, [x.is_negative(), y.is_negative()])
}
