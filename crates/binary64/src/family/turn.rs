//! The reduction of an angle, for the circular functions.
//!
//! # Identity
//! An angle is `k` steps of `π/256`, and a rest in two words. In radians the step has two words too. That
//! leaves an error of about `2^-86` at `2^20`, so a result next to a zero is left to the accurate path.
//! A larger angle is first brought to half turns modulo 2, with integers.

use crate::accurate::{Ball, Digits, Input, Scaled, Series};
use crate::approximation::LEAST_SIZE;
use crate::double_word::residual;
use crate::{Claim, Entry, Lanes};
use progmath_fpformat::pow2;

/// The steps in `π`.
pub const STEPS_IN_HALF_TURN: usize = 256;

/// As [`Digits`], and with as many more as the exponent of the largest `f64` skips.
pub type LongDigits = [u64; 26];

/// The sizes of the inputs that the fast path of vectors takes go a little beyond this.
const NEAR: f64 = pow2(20);

/// The constants of the reduction.
#[derive(Clone, Copy)]
pub struct Turn {
    /// `256/π`.
    pub steps_per_radian: f64,
    /// `π`, in two words.
    pub pi: [f64; 2],
    /// For the accurate path.
    pub pi_digits: &'static Digits,
    /// For large angles.
    pub inverse_pi_digits: &'static LongDigits,
}

/// How an input gives its angle.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Radians,
    HalfTurns,
}

/// An angle is that of the entry, plus `r + small`.
pub(crate) struct Angle<L: Lanes> {
    pub entry: Entry<L>,
    pub r: L,
    pub small: L,
    /// `r + small`, to about one word.
    pub rest: L,
    /// The size of a sine below which the reduction's error counts, if it has such an error.
    pub error_floor: Option<f64>,
    /// The least size of a sine that the fast path takes.
    pub least_sine: f64,
}

const STEPS: f64 = STEPS_IN_HALF_TURN as f64;

impl Turn {
    /// `N` steps are the function's period.
    #[inline(always)]
    pub(crate) fn reduce<L: Lanes, const N: usize>(&self, x: L, unit: Unit) -> Angle<L> {
        match unit {
            Unit::Radians => {
                let entry = x.count_periodic::<N>(self.steps_per_radian, 82 << 20);
                let r = residual(x, entry.number, x.constant(self.pi[0] / STEPS));
                let small = entry.number * (-self.pi[1] / STEPS);
                let (error_floor, least_sine) = (Some(pow2(-20)), pow2(-28));
                Angle { entry, r, small, rest: r + small, error_floor, least_sine }
            }
            Unit::HalfTurns => {
                let entry = x.count_periodic::<N>(STEPS, (1 << 28) - 1);
                let exact = entry.number.mul_add(x.constant(-1.0 / STEPS), x);
                let [r, lost] = exact.two_product(x.constant(self.pi[0]));
                let small = exact.mul_add(x.constant(self.pi[1]), lost);
                Angle { entry, r, small, rest: r, error_floor: None, least_sine: LEAST_SIZE }
            }
        }
    }

    /// For the words of [`Self::far_in_radians`] or [`Self::far_in_half_turns`].
    #[inline(always)]
    pub(crate) fn reduce_far<L: Lanes, const N: usize>(&self, words: [L; 2]) -> Angle<L> {
        let claim = Claim { low: [0.0, pow2(-52)], error: [0.0, pow2(-103)] };
        let [high, low] = L::checkpoint(words, claim);
        let angle = self.reduce::<L, N>(high, Unit::HalfTurns);
        let small = low.mul_add(low.constant(self.pi[0]), angle.small);
        let (error_floor, least_sine) = (Some(pow2(-33)), pow2(-40));
        Angle { small, rest: angle.r + small, error_floor, least_sine, ..angle }
    }

    /// The angle in half turns, modulo 2. The words lose less than `2^-104` of a ball that is far narrower.
    #[inline(always)]
    fn far(&self, x: Input, unit: Unit) -> Option<[f64; 2]> {
        if x.is_smaller_than(NEAR - 1.0) || !x.is_finite() {
            return None;
        }
        let ([high, low], sign) = (self.half_turns::<3>(x, unit).words(), x.bits() & 1 << 63);
        Some([f64::from_bits(high.to_bits() | sign), f64::from_bits(low.to_bits() | sign)])
    }

    #[inline(always)]
    pub(crate) fn far_in_radians(&self, x: Input) -> Option<[f64; 2]> {
        self.far(x, Unit::Radians)
    }

    #[inline(always)]
    pub(crate) fn far_in_half_turns(&self, x: Input) -> Option<[f64; 2]> {
        self.far(x, Unit::HalfTurns)
    }

    /// The angle's size in half turns, modulo 2.
    #[inline(always)]
    const fn half_turns<const LIMBS: usize>(&self, x: Input, unit: Unit) -> Ball<LIMBS> {
        const ONE: LongDigits = {
            let mut digits = [0; _];
            digits[0] = 1;
            digits
        };
        let factor = if matches!(unit, Unit::Radians) { self.inverse_pi_digits } else { &ONE };
        Ball::product_modulo_two(x, factor)
    }

    /// The sine of the angle's size plus `added` quarter turns.
    #[inline(never)]
    const fn sine_of_size<const LIMBS: usize>(
        &self,
        x: Input,
        unit: Unit,
        added: u32,
    ) -> Scaled<LIMBS> {
        let (quarters, rest) = if matches!(unit, Unit::HalfTurns) && x.is_smaller_than(0.125) {
            (0, Scaled::of_size(x))
        } else {
            let half_turns = self.half_turns(x, unit);
            let quarters = (2.0 * half_turns.estimate() + 0.5) as u32;
            (quarters, half_turns.sub(Ball::new(false, quarters as u64, -1)).into_scaled())
        };
        let (radians, quarters) = (rest.times(Ball::of_digits(self.pi_digits)), quarters + added);
        let square = radians.ball.mul(radians.ball).shifted(2 * radians.exponent).negated_if(true);
        let size = match quarters % 2 {
            0 => radians.times(square.sum(Series::Sine)),
            _ => square.sum(Series::Cosine).into_scaled(),
        };
        size.negated_if(quarters % 4 >= 2)
    }

    #[inline(always)]
    pub(crate) const fn sine<const LIMBS: usize>(&self, x: Input, unit: Unit) -> Scaled<LIMBS> {
        self.sine_of_size(x, unit, 0).negated_if(x.is_negative())
    }

    #[inline(always)]
    pub(crate) const fn cosine<const LIMBS: usize>(&self, x: Input, unit: Unit) -> Scaled<LIMBS> {
        self.sine_of_size(x, unit, 1)
    }

    /// No cosine of an `f64` is so small that it has no inverse here: the least is about `2^-61`.
    #[inline(always)]
    pub(crate) const fn tangent<const LIMBS: usize>(&self, x: Input, unit: Unit) -> Scaled<LIMBS> {
        let sine = self.sine(x, unit);
        sine.ball.divided_by(self.cosine(x, unit).unscaled()).scaled(sine.exponent)
    }
}

/// For a finite number of half turns: its size times `2^finer`, in quarter turns modulo `4·2^finer`, if that
/// is an integer.
#[inline]
pub(crate) const fn quarter_turns(x: Input, finer: i32) -> Option<u64> {
    if x.is_zero() {
        return Some(0);
    }
    let (odd, exponent) = x.odd_part_and_exponent();
    match exponent + 1 + finer {
        ..0 => None,
        shift @ 0..8 => Some((odd << shift) % (4 << finer)),
        _ => Some(0),
    }
}
