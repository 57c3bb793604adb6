//! The angle of the point `(x, y)` in half turns: the paths of [`atan2`], times `1/π`.

use super::atan2;
use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Arctangent, SMALL_TANGENT};
use crate::{Approximation, Folded, Lanes, QuietRange, Side};

function!((y, x), Arctangent, quiet: [QuietRange::MODERATE], scalars: (y, x) after Folded::without_nan, partial: true);

#[inline(always)]
fn approximate<L: Lanes>(y: L, x: L, constants: &Constants) -> Approximation<L> {
    constants.in_half_turns(atan2::approximate(y, x, constants))
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(y: L, x: L, constants: &Constants) -> Approximation<L> {
    constants.in_half_turns(atan2::approximate_scalar(y, x, constants))
}

/// The axes, the diagonals, and the points beside an axis whose angle is not zero. Any other result is irrational
/// (Niven), and so on no rounding boundary.
#[inline]
const fn special_case(y: Input, x: Input) -> Option<Unrounded> {
    let is_left = x.is_negative();
    let (eighths, side) = if x.is_nan() || y.is_nan() {
        return Some(Unrounded::NAN);
    } else if y.is_zero() || (x.is_infinite() && y.is_finite()) {
        (if is_left { 4 } else { 0 }, None)
    } else if y.abs().is(x.abs().value()) {
        (if is_left { 3 } else { 1 }, None)
    } else if x.is_zero() || y.is_infinite() {
        (2, None)
    } else {
        // The angle to an axis is then below `2^-55`, which is half of the last place below 1/2.
        match y.nearest_exponent() - x.nearest_exponent() {
            56.. => (2, Some(if is_left { Side::AwayFromZero } else { Side::TowardZero })),
            ..=-56 if is_left => (4, Some(Side::TowardZero)),
            _ => return None,
        }
    };
    let angle = Unrounded::new(y.is_negative(), eighths, -2);
    Some(if let Some(side) = side { angle.nudged(side) } else { angle })
}

#[inline]
const fn enclose<const LIMBS: usize>(y: Input, x: Input, constants: &Constants) -> Scaled<LIMBS> {
    // Each size is within a factor of 1.5 of its power of two.
    let gap = y.nearest_exponent() - x.nearest_exponent();
    if x.is_negative() || gap + 2 > Input::new(SMALL_TANGENT).nearest_exponent() {
        return constants.ball_in_half_turns(atan2::enclose(y, x, constants));
    }
    constants
        .enclose_small(Scaled::of_input(y).ball.divided_by(Scaled::of_size(x).ball).scaled(gap))
}
