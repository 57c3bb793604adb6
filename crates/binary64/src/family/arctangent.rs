//! The angle of a point, for the inverse circular functions.
//!
//! # Identity
//! Swapping and negating the coordinates leaves `atan(b/a)`, for `0 ≤ b ≤ a`, and some quarter turns. With a
//! short `c` near `b/a`, that is `atan c + atan t`, for the small `t = (b - c·a) / (a + c·b)`.

use super::pieces::Pieces;
use crate::accurate::{Ball, Digits, Input, Scaled, Series};
use crate::approximation::LEAST_SIZE;
use crate::double_word::{
    fast_two_sum, horner, normalized_quotient, product_sum, residual, root_of_sum,
};
use crate::{Approximation, Claim, Lanes, Octant, Point};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;

const ENTRIES: usize = 128;

/// Below this, the series of the arctangent needs no reduction.
pub(crate) const SMALL_TANGENT: f64 = pow2(-10);

/// The constants. Each angle is a head, which is a multiple of `2^-50`, and a tail. So heads add exactly.
#[derive(Clone, Copy)]
pub struct Arctangent {
    /// `π/2`.
    pub quarter_turn: [f64; 2],
    /// `atan c`, for each `c = j/128`.
    pub table: &'static Pairs<ENTRIES>,
    /// `(atan t - t) / t³`, in powers of `t²`.
    pub polynomial: [f64; 3],
    /// `1/π`, in two words.
    pub inverse_pi: [f64; 2],
    /// For the accurate path.
    pub pi_digits: &'static Digits,
    /// For the accurate path.
    pub inverse_pi_digits: &'static Digits,
}

impl Arctangent {
    /// Those of the table.
    pub const ENTRIES: usize = ENTRIES;

    #[inline(always)]
    pub(crate) fn angle<L: Lanes>(&self, point: Point<L>) -> Approximation<L> {
        // The index lags a little behind `128·b/a`, so a ratio of 1 needs no entry of its own.
        let Octant { larger: a, smaller: b, lows, quarter_turns, entry } =
            L::octant::<ENTRIES>(point, ENTRIES as f64 - 0.5001);
        let c = entry.number * (1.0 / ENTRIES as f64);
        let (above, (below, below_low)) = (residual(b, c, a), product_sum(c, b, a));
        // Without a fused multiply-add, that sum has only the leading bits of the product.
        let (below, below_low) =
            if L::FUSES { (below, below_low) } else { fast_two_sum(below, below_low) };
        let [t, t_low] = match lows {
            None => normalized_quotient(above, None, [below, below_low]),
            Some([a_low, b_low]) => {
                let below_low = c.mul_add(b_low, a_low) + below_low;
                normalized_quotient(
                    above,
                    Some(c.negated().mul_add(a_low, b_low)),
                    [below, below_low],
                )
            }
        };
        let [head, tail] = c.read::<ENTRIES, _>(entry.index, self.table, 0);
        let head = quarter_turns.mul_add(c.constant(self.quarter_turn[0]), head);
        let tail = quarter_turns.mul_add(c.constant(self.quarter_turn[1]), tail);
        let ((high, low), square) = (fast_two_sum(head, t), t * t);
        // Low words make that of `t` so large that the slope at `t` counts.
        let t_low = if lows.is_some() { square.negated().mul_add(t_low, t_low) } else { t_low };
        let low = (t * square).mul_add(horner(square, &self.polynomial), tail + t_low + low);
        let size = high.abs();
        let placement = size.leave_below(LEAST_SIZE, entry.placement);
        Approximation::new([high, low], Some(size.at_most(pow2(-8))), placement)
    }

    /// The same angle in half turns. The scale of its error stays that of the radians.
    #[inline(always)]
    pub(crate) fn in_half_turns<L: Lanes>(&self, angle: Approximation<L>) -> Approximation<L> {
        let [factor, factor_low] =
            [angle.high.constant(self.inverse_pi[0]), angle.high.constant(self.inverse_pi[1])];
        let [high, lost] = angle.high.two_product(factor);
        Approximation {
            high,
            low: angle.low.mul_add(factor, angle.high.mul_add(factor_low, lost)),
            ..angle
        }
    }

    /// The same for a ball.
    #[inline(always)]
    pub(crate) const fn ball_in_half_turns<const LIMBS: usize>(
        &self,
        angle: Scaled<LIMBS>,
    ) -> Scaled<LIMBS> {
        angle.times(Ball::of_digits(self.inverse_pi_digits))
    }

    /// In half turns, the angle whose tangent is below [`SMALL_TANGENT`] in size. It keeps its bits however small
    /// it is.
    #[inline(never)]
    pub(crate) const fn enclose_small<const LIMBS: usize>(
        &self,
        tangent: Scaled<LIMBS>,
    ) -> Scaled<LIMBS> {
        let square = tangent.ball.mul(tangent.ball).shifted(2 * tangent.exponent);
        self.ball_in_half_turns(tangent.times(square.negated_if(true).sum(Series::InverseTanh)))
    }

    /// The angle of a point, from the sizes and the signs of its coordinates. The larger size is near 1.
    #[inline(never)]
    pub(crate) const fn enclose<const LIMBS: usize>(
        &self,
        [x, y]: [Ball<LIMBS>; 2],
        [is_left, is_below]: [bool; 2],
    ) -> Scaled<LIMBS> {
        // Turn the point back by the nearest multiple of `π/4`.
        let (eighths, above, below) = if y.estimate() < 0.414 * x.estimate() {
            (0, y, x)
        } else if x.estimate() < 0.414 * y.estimate() {
            (2, x.negated_if(true), y)
        } else {
            (1, y.sub(x), y.add(x))
        };
        let (t, pi) = (above.divided_by(below).unscaled(), Ball::of_digits(self.pi_digits));
        let rest = t.mul(t.mul(t).negated_if(true).sum(Series::InverseTanh));
        let angle = pi.times(eighths).over(4).add(rest);
        (if is_left { pi.sub(angle) } else { angle }).negated_if(is_below).into_scaled()
    }
}

/// The constants of `asin` and `acos`.
#[derive(Clone, Copy)]
pub struct Arcsine {
    /// For the angle of a point on the circle.
    pub arctangent: Arctangent,
    /// For scalars: the arcsine up to 0.8, which then needs no root and no quotient.
    pub table: &'static Pairs<{ Arcsine::PIECES.length() }>,
}

impl Arcsine {
    /// Those of the table.
    pub const PIECES: Pieces = Pieces { per_binade: 256, count: 103 };
}

/// The first stage of `asin` and `acos`: `√(1 - x²)`, for a size of `x` below 1.
#[inline(always)]
pub(crate) fn other_leg<L: Lanes>(size: L) -> ([L; 2], L::Placement) {
    let placement = size.within([0.0, 1f64.next_down()]);
    let claim = Claim { low: [pow2(-51), 0.0], error: [pow2(-80), 0.0] };
    let [square, its_error] = size.negated().two_product(size);
    (
        L::checkpoint(root_of_sum(size.constant(1.0).fast_two_sum(square), its_error), claim),
        placement,
    )
}

/// `|x|` and `√(1 - x²)`, for a size of at most 1.
pub(crate) const fn enclose_other_leg<const LIMBS: usize>(x: Input) -> [Ball<LIMBS>; 2] {
    let size = Ball::of_input(x.abs(), 0);
    let square = Ball::power_of_two(0).sub(size.mul(size));
    [size, if x.abs().is(1.0) { Ball::new(false, 0, 0) } else { square.sqrt() }]
}
