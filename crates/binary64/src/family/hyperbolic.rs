//! The hyperbolic functions and their inverses.
//!
//! # Identities
//! With `e^x = 2^e·E` from [`Exponential`], `cosh x` and `sinh x` are `2^e·(E ± 2^-2e / E) / 2`. Next to 0,
//! the error of `E` is of second order, so a small result loses little.
//!
//! `asinh x` and `acosh x` are `ln(x + √(x² ± 1))`. The argument of the logarithm has about 100 bits.

use super::exponential::{Base, Exponential};
use super::logarithm::{GREATEST, Logarithm};
use super::pieces::Pieces;
use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::double_word::{fast_two_sum, quotient, root_of_sum};
use crate::{Approximation, Claim, Lanes, Side};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;

/// The constants of `tanh`.
#[derive(Clone, Copy)]
pub struct HyperbolicTangent {
    /// For vectors.
    pub exponential: Exponential<256, 1>,
    /// For scalars: the function itself, which then needs no quotient.
    pub table: &'static Pairs<{ HyperbolicTangent::PIECES.length() }>,
}

impl HyperbolicTangent {
    /// Those of the table.
    pub const PIECES: Pieces = Pieces { per_binade: 32, count: 108 };
}

/// From here on `√(x² ± 1)` is within `2^-80` of `x`, in proportion.
const ROOT_IS_INPUT: f64 = pow2(40);

impl<const N: usize> Logarithm<N> {
    /// `asinh x` or `acosh x` from [`ROOT_IS_INPUT`] on, which is `ln 2x`.
    #[inline(always)]
    pub(crate) fn of_twice_input<L: Lanes>(&self, x: L) -> Approximation<L> {
        let first = x.within([ROOT_IS_INPUT, GREATEST]);
        let claim = Claim { low: [pow2(-200), 0.0], error: [pow2(-78), 0.0] };
        let reduced = self
            .reduce(&L::binade_of_twice(L::checkpoint([x, x.constant(0.0)], claim), self.table).0);
        let Approximation { high, low, placement, .. } =
            self.finish(reduced, fast_two_sum(reduced.head, reduced.r), false);
        let placement = reduced.head.leave_below(1.0, placement);
        Approximation::new([high, low], Some(x.constant(self.greatest_square)), placement)
            .after(first)
    }
}

impl<const N: usize> Exponential<N, 1> {
    /// `(e^x + sign·e^-x) / 2`, for an `x` that is not negative.
    #[inline(always)]
    pub(crate) fn half_sum<L: Lanes>(&self, x: L, sign: f64) -> Approximation<L> {
        let reduced = self.reduce(x, None, Base::E, [0, 1025 * N as i32]);
        // From `e = 60` on the second term counts for nothing, and it must not become subnormal.
        let ([first, first_low], inverse) =
            (reduced.words(), reduced.steps.inverse_power.at_least(pow2(-60)));
        let [second, second_low] = quotient(inverse * (inverse * sign), None, [first, first_low]);
        let (high, low) = fast_two_sum(first, second);
        let words = [high * 0.5, (low + second_low + first_low) * 0.5];
        let scale = (sign < 0.0).then_some(self.scale_next_to_zero(x));
        Approximation::new(words, scale, reduced.steps.placement)
    }

    /// The same from 37 doublings on, where `e^-x` is below `2^-73` of `e^x`.
    #[inline(always)]
    pub(crate) fn half_power<L: Lanes>(&self, x: L, sign: f64) -> Approximation<L> {
        let reduced = self.reduce(x, None, Base::E, [37 * N as i32, 1025 * N as i32]);
        let ([high, low], scale) =
            (reduced.words(), (sign < 0.0).then_some(x.constant(self.greatest_square)));
        Approximation::new([high * 0.5, low * 0.5], scale, reduced.steps.placement)
    }

    /// The scale of an error that is of second order next to 0, but for that of a quotient in two words.
    #[inline(always)]
    pub(crate) fn scale_next_to_zero<L: Lanes>(&self, x: L) -> L {
        x.mul_add(x, x.constant(pow2(-48))).at_most(self.greatest_square)
    }

    /// `(e^|x| ± e^-|x|) / 2`.
    pub(crate) const fn enclose_half_sum<const LIMBS: usize>(
        &self,
        x: Input,
        subtracts: bool,
    ) -> Scaled<LIMBS> {
        let Scaled { ball, exponent } = self.enclose(x.abs());
        let second = ball.inverse_root(1).scaled(-2 * exponent).unscaled();
        Scaled { ball: ball.add(second.negated_if(subtracts)), exponent: exponent - 1 }
    }
}

/// The greatest input of [`half_of_sum_with_root`]. For the largest it needs the root of `2^120 ± 1` to be `2^60`, which
/// a directed rounding spoils. Only scalars are directed, and they have [`Logarithm::of_twice_input`] there.
#[inline(always)]
pub(crate) const fn greatest_with_root<L: Lanes>() -> f64 {
    if L::IS_DIRECTED { ROOT_IS_INPUT } else { GREATEST }
}

/// `(x + √(x² + one)) / 2`, for a `one` of 1 or -1. Halving keeps it finite.
#[inline(always)]
pub(crate) fn half_of_sum_with_root<L: Lanes>(x: L, one: f64) -> [L; 2] {
    // From `2^60` on the root is `x`, to 120 bits. There the square is not taken, since it may overflow.
    let capped = x.at_most(pow2(60));
    let ([square, its_error], one) = (capped.two_product(capped), x.constant(one));
    let [root, root_low] = root_of_sum(square.two_sum(one), its_error);
    let [high, low] = (root * (x * pow2(-61)).at_least(0.5)).two_sum(x * 0.5);
    // The last term counts for nothing, but keeps the low word from being subnormal, and slow, once it is scaled.
    [high, root_low.mul_add(x.constant(0.5), x.mul_add(x.constant(pow2(-200)), low))]
}

/// `|x| + √(x² ± 1)`.
pub(crate) const fn enclose_sum_with_root<const LIMBS: usize>(
    x: Input,
    subtracts: bool,
) -> Scaled<LIMBS> {
    let exponent = if x.is_smaller_than(1.0) { 0 } else { x.nearest_exponent() };
    let size = Ball::of_input(x.abs(), -exponent);
    let square = size.mul(size).add(Ball::power_of_two(-2 * exponent).negated_if(subtracts));
    Scaled { ball: size.add(square.sqrt()), exponent }
}

/// An odd function that tends to 1, where it needs no series. From the size `far` on, it is nearer to ±1 than
/// half of a last place.
#[inline]
pub(crate) const fn saturating_at_one(x: Input, far: f64) -> Option<Unrounded> {
    Some(if x.is_smaller_than(far) {
        return None;
    } else if x.is_nan() {
        Unrounded::NAN
    } else if x.is_infinite() {
        Unrounded::new(x.is_negative(), 1, 0)
    } else {
        Unrounded::new(x.is_negative(), 1, 0).nudged(Side::TowardZero)
    })
}
