//! The error function and its complement.
//!
//! # Identities
//! `erf` is a table of [`Pieces`]. `erfc x` is `e^(h - x²)`, and such a table gives the slowly changing `h = ln(erfc x) + x²`.

use super::exponential::{Base, Exponential};
use super::pieces::Pieces;
use crate::accurate::{Ball, Digits, Input, Scaled, Series};
use crate::approximation::LEAST_SIZE;
use crate::{Approximation, Claim, Lanes};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;

/// `erfc` of this is below `2^-54`, which is half of the last place below 1.
pub(crate) const SATURATED: f64 = 5.95;

/// The constants of `erf`.
#[derive(Clone, Copy)]
pub struct ErrorFunction {
    /// The pieces.
    pub table: &'static Pairs<{ ErrorFunction::PIECES.length() }>,
    /// For the accurate path.
    pub ln_2_digits: &'static Digits,
    /// `1/√π`, for the accurate path.
    pub factor_digits: &'static Digits,
}

/// The constants of `erfc`.
#[derive(Clone, Copy)]
pub struct Complement {
    /// The pieces of `h`.
    pub table: &'static Pairs<{ Complement::PIECES.length() }>,
    /// The second stage.
    pub exponential: Exponential<256, 1>,
    /// `1/√π`, for the accurate path.
    pub factor_digits: &'static Digits,
}

impl ErrorFunction {
    /// Those of the table.
    pub const PIECES: Pieces = Pieces { per_binade: 64, count: 128 };

    /// For an `x` that is not negative.
    #[inline(always)]
    pub(crate) fn approximate<L: Lanes>(&self, x: L) -> Approximation<L> {
        let ([high, low], placement) = Self::PIECES.at(x, self.table);
        let placement = x.leave_below(LEAST_SIZE, placement);
        Approximation::new([high, low], Some(high.at_most(pow2(-5))), placement)
    }

    /// For a size below 28.
    pub(crate) const fn enclose<const LIMBS: usize>(&self, x: Input) -> Scaled<LIMBS> {
        let size = match x.is_smaller_than(SERIES_LIMIT) {
            true => by_series(x, self.factor_digits),
            false => from(1, by_fraction(x, self.factor_digits, self.ln_2_digits), true),
        };
        size.negated_if(x.is_negative())
    }
}

impl Complement {
    /// Those of the table.
    pub const PIECES: Pieces = Pieces { per_binade: 32, count: 123 };

    /// `erfc x - subtrahend`, for an `x` that is not negative. The subtrahend is 0, or else it is 2, and `x`
    /// is at most [`SATURATED`].
    #[inline(always)]
    pub(crate) fn approximate<L: Lanes>(&self, x: L, subtrahend: L) -> Approximation<L> {
        let ([h, h_low], placement) = Self::PIECES.at(x, self.table);
        let [square, square_low] = x.negated().two_product(x);
        let [t, t_low] = square.two_sum(h);
        let claim = Claim { low: [0.0, pow2(-17)], error: [0.0, 1.5 * pow2(-68)] };
        let [t, t_low] = L::checkpoint([t, t_low + square_low + h_low], claim);

        let reduced = self.exponential.reduce(t, Some(t_low), Base::E, [-1081 * 256, 0]);
        let [high, low] = reduced.less(subtrahend * reduced.steps.inverse_power);
        // Where the subtrahend is huge, the power is in the low word, and the roundings of that word count.
        let scale = high.abs().mul_add(x.constant(pow2(-32)), x.constant(1.0));
        Approximation::new([high, low], Some(scale), reduced.steps.placement).after(placement)
    }

    /// For a size below 28.
    pub(crate) const fn enclose<const LIMBS: usize>(&self, x: Input) -> Scaled<LIMBS> {
        if x.is_smaller_than(SERIES_LIMIT) {
            return from(1, by_series(x, self.factor_digits), !x.is_negative());
        }
        let of_size = by_fraction(x, self.factor_digits, self.exponential.ln_2_digits);
        if x.is_negative() { from(2, of_size, true) } else { of_size }
    }
}

/// From here on the continued fraction is quicker than the series, whose terms also cancel.
const SERIES_LIMIT: f64 = 3.0;

/// `whole ± part`.
const fn from<const LIMBS: usize>(
    whole: u64,
    part: Scaled<LIMBS>,
    subtracts: bool,
) -> Scaled<LIMBS> {
    Ball::new(false, whole, 0).add(part.unscaled().negated_if(subtracts)).into_scaled()
}

/// `erf |x|`, by Taylor's series.
#[inline(never)]
const fn by_series<const LIMBS: usize>(x: Input, factor: &Digits) -> Scaled<LIMBS> {
    let size = Scaled::of_size(x);
    let square = size.ball.mul(size.ball).shifted(2 * size.exponent);
    size.times(square.negated_if(true).sum(Series::ErrorFunction))
        .times(Ball::of_digits(factor))
        .scaled(1)
}

/// `erfc |x|`, which is `e^-x² / (|x|·√π)` times `1/(1 + v/(1 + 2v/(1 + 3v/…)))`, for `v = 1/2x²`.
///
/// All the terms of that fraction are positive, so its value is between any two convergents in a row.
#[inline(never)]
const fn by_fraction<const LIMBS: usize>(
    x: Input,
    factor: &Digits,
    ln_2: &Digits,
) -> Scaled<LIMBS> {
    let size = Ball::of_input(x.abs(), 0);
    let inverse = size.inverse_root(1).unscaled();
    let (v, one) = (inverse.mul(inverse).over(2), Ball::power_of_two(0));
    // The last two numerators and denominators, and about the distance of those two convergents.
    let (mut above, mut below) = ([Ball::new(false, 0, 0), one], [one, one]);
    // Estimates of `v` and of the denominators only say when to stop and when to scale.
    let (mut n, mut gap, rough_v, mut rough) = (1, 1.0, v.estimate(), [1.0; 2]);
    while gap > Ball::<LIMBS>::SMALLEST_TERM {
        let (term, growth) = (v.times(n), n as f64 * rough_v * rough[0]);
        above = [above[1], above[1].add(term.mul(above[0]))];
        below = [below[1], below[1].add(term.mul(below[0]))];
        rough = [rough[1], rough[1] + growth];
        (n, gap) = (n + 1, gap * growth / rough[1]);
        if rough[1] > const { pow2(40) } {
            rough = [rough[0] * pow2(-30), rough[1] * pow2(-30)];
            above = [above[0].shifted(-30), above[1].shifted(-30)];
            below = [below[0].shifted(-30), below[1].shifted(-30)];
        }
    }
    let (before, last) =
        (above[0].divided_by(below[0]).unscaled(), above[1].divided_by(below[1]).unscaled());
    let fraction = last.reaching(before).mul(inverse).mul(Ball::of_digits(factor));
    size.mul(size).negated_if(true).exp(ln_2).times(fraction)
}
