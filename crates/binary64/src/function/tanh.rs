//! The hyperbolic tangent, from an [`Exponential`](crate::family::Exponential) with 256 entries and degree 5.
//! A scalar reads a table of the function itself.
//!
//! # Identity
//! With `e^2x = 2^e·E`, `tanh x = 1 - 2·2^-e / (E + 2^-e)`.

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::double_word::{fast_two_sum, quotient};
use crate::family::{Base, HyperbolicTangent, saturating_at_one};
use crate::{Approximation, Folded, Lanes, QuietRange, Side, Tiny};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Real, Wide};

// For a tiny x, `0 < |x| - |tanh x| < |x|³`.
function!((x), HyperbolicTangent, quiet: [QuietRange::up_to(f64::MAX)], tiny inputs: Tiny::of_third_order(Side::TowardZero), fold: fold, scalars: (size) after fold_scalar, partial: false);

/// `0 < 1 - tanh x < 2·e^-2x`. From here on that is below `2^-54`, which is half of the last place below 1.
const SATURATED: f64 = 19.25;

#[inline(always)]
fn approximate<L: Lanes>(twice_x: L, constants: &Constants) -> Approximation<L> {
    let reduced = constants.exponential.reduce(twice_x, None, Base::E, [0, 56 * 256 - 1]);
    let ([power, power_low], inverse) = (reduced.words(), reduced.steps.inverse_power);
    let (below, below_low) = fast_two_sum(power, inverse);
    let [part, part_low] = quotient(inverse * -2.0, None, [below, below_low + power_low]);
    let (high, low) = fast_two_sum(part.constant(1.0), part);
    let scale = constants.exponential.scale_next_to_zero(twice_x);
    Approximation::new([high, low + part_low], Some(scale), L::unscaled(reduced.steps.placement))
}

/// The fast path takes `2|x|`.
#[inline(always)]
fn fold<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
    let folded = fold_scalar(arguments);
    Folded { arguments: [folded.arguments[0] * 2.0; 2], ..folded }
}

#[inline(always)]
fn fold_scalar<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
    Folded::odd(arguments).saturated(arguments[0].constant(SATURATED))
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(size: L, constants: &Constants) -> Approximation<L> {
    let (words, placement) = HyperbolicTangent::PIECES.at(size, constants.table);
    Approximation::new(words, Some((size * pow2(-10)).at_most(pow2(-13))), placement)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    saturating_at_one(x, SATURATED)
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    let Scaled { ball, exponent } =
        Ball::of_input(x.abs(), 1).exp(constants.exponential.ln_2_digits);
    let inverse = Ball::power_of_two(-exponent);
    ball.sub(inverse).divided_by(ball.add(inverse)).negated_if(x.is_negative())
}
