//! The sine, the cosine and the tangent, of an angle `a + r` that [`Turn`] has reduced.
//!
//! # Identities
//! With the sine `S` and the cosine `C` of `a` from a table,
//! `sin(a + r) = S + C·r + C·(sin r - r) + S·(cos r - 1)`. A cosine is the sine a quarter turn later.
//!
//! `tan(a + r) = (S + C·tan r) / (C - S·tan r)`. Here only the ratio of `S` and `C` counts, so one word
//! each is enough: they are the terms of a fraction that is next to `tan a`.

use super::turn::{Angle, STEPS_IN_HALF_TURN, Turn, Unit};
use crate::double_word::{horner, product_sum, quotient};
use crate::{Approximation, Lanes};
use progmath_polyeval::Pairs;

const HALF: usize = STEPS_IN_HALF_TURN;
const WHOLE: usize = 2 * HALF;

/// The constants of the sine and the cosine.
#[derive(Clone, Copy)]
pub struct Circular {
    /// The reduction.
    pub turn: Turn,
    /// The sine of each step in two words, over a turn and a quarter.
    pub table: &'static Pairs<{ WHOLE + HALF / 2 }>,
    /// `(sin r - r) / r³`, in powers of `r²`.
    pub sine: [f64; 3],
    /// `(cos r - 1) / r²`, in powers of `r²`.
    pub cosine: [f64; 3],
}

impl Circular {
    #[inline(always)]
    pub(crate) fn near<L: Lanes>(&self, x: L, unit: Unit, is_cosine: bool) -> Approximation<L> {
        self.of_angle(self.turn.reduce::<L, WHOLE>(x, unit), is_cosine)
    }

    #[inline(always)]
    pub(crate) fn far<L: Lanes>(&self, words: [L; 2], is_cosine: bool) -> Approximation<L> {
        self.of_angle(self.turn.reduce_far::<L, WHOLE>(words), is_cosine)
    }

    /// The sine and the cosine of one angle differ only from the reads on, so a caller of both shares the rest.
    #[inline(always)]
    fn of_angle<L: Lanes>(&self, angle: Angle<L>, is_cosine: bool) -> Approximation<L> {
        let Angle { entry, r, small, rest, error_floor, least_sine } = angle;
        let square = rest * rest;
        let sine_less_r = (rest * square).mul_add(horner(square, &self.sine), small);
        let cosine_less_one = square * horner(square, &self.cosine);
        let sine = r.read::<WHOLE, _>(entry.index, self.table, 0);
        let cosine = r.read::<WHOLE, _>(entry.index, self.table, HALF / 2);
        let ([value, value_low], [slope, slope_low]) = if is_cosine {
            (cosine, [sine[0].negated(), sine[1].negated()])
        } else {
            (sine, cosine)
        };
        let (high, low) = product_sum(slope, r, value);
        let low = slope.mul_add(sine_less_r, slope_low.mul_add(rest, value_low) + low);
        let size = high.abs();
        let scale = if let Some(floor) = error_floor { size + floor } else { size };
        let placement = size.leave_below(least_sine, entry.placement);
        Approximation::new([high, value.mul_add(cosine_less_one, low)], Some(scale), placement)
    }
}

/// The constants of the tangent.
#[derive(Clone, Copy)]
pub struct Tangent {
    /// The reduction.
    pub turn: Turn,
    /// `S` and `C` for each step of half a turn. The larger is from 1 to 2.
    pub table: &'static Pairs<HALF>,
    /// `(tan r - r) / r³`, in powers of `r²`.
    pub polynomial: [f64; 3],
}

impl Tangent {
    #[inline(always)]
    pub(crate) fn near<L: Lanes>(&self, x: L, unit: Unit) -> Approximation<L> {
        self.of_angle(self.turn.reduce::<L, HALF>(x, unit))
    }

    #[inline(always)]
    pub(crate) fn far<L: Lanes>(&self, words: [L; 2]) -> Approximation<L> {
        self.of_angle(self.turn.reduce_far::<L, HALF>(words))
    }

    #[inline(always)]
    fn of_angle<L: Lanes>(&self, angle: Angle<L>) -> Approximation<L> {
        let Angle { entry, r, small, rest, error_floor, least_sine } = angle;
        let square = rest * rest;
        let tangent_less_r = (rest * square).mul_add(horner(square, &self.polynomial), small);
        let [sine, cosine] = r.read::<HALF, _>(entry.index, self.table, 0);
        let (above, above_low) = product_sum(cosine, r, sine);
        let (below, below_low) = product_sum(sine.negated(), r, cosine);
        let placement = (above * below).abs().leave_below(least_sine, entry.placement);
        let above_low = cosine.mul_add(tangent_less_r, above_low);
        let below_low = sine.negated().mul_add(tangent_less_r, below_low);
        let [high, low] = quotient(above, Some(above_low), [below, below_low]);
        // An error of the angle is multiplied by `1 + tan²`.
        let size = high.abs();
        let scale = match error_floor {
            Some(floor) => {
                size.mul_add(size.mul_add(r.constant(floor), r.constant(1.0)), r.constant(floor))
            }
            None => size,
        };
        Approximation::new([high, low], Some(scale), placement)
    }
}
