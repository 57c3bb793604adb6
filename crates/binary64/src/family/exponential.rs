//! The powers of a base `b`.
//!
//! # Identity
//! Count `x` in steps of `log_b(2)/N`: with `k = N·e + j` steps and a rest `r`,
//! `b^x = 2^e · 2^(j/N) · e^(r·ln b)`. The table writes `2^(j/N)` as `T·e^τ`, with `T` an `f64`. So
//! `b^x = 2^e · T · e^z`, for `z = r·ln b + τ`, and `e^z = 1 + z + z²·q(z)`.
//!
//! A second table cuts each step into `M` fine ones, and has a `T` and a `τ` for each. The two values of
//! `T` are short, so their product is exact. Then `z` is so small that `e^z - 1` needs just one word, and
//! the first two terms of `q`.

use crate::accurate::{Ball, Digits, Input, Scaled, Series, Unrounded};
use crate::approximation::{LEAST_SIZE, scale_with_slope, second_order_scale};
use crate::double_word::{excess_over_product, polynomial, product_sum, two_difference};
use crate::{Approximation, Lanes, Side, Steps};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;

/// The constants of one base, with `N` steps to a doubling, and `M` fine steps to each of those.
#[derive(Clone, Copy)]
pub struct Exponential<const N: usize, const M: usize> {
    /// `N / log_b(2)`.
    pub steps_per_unit: f64,
    /// The length of a step: its leading bits, so few that their multiples are exact, and the rest times `ln b`.
    pub step: [f64; 2],
    /// `ln b`, in two words.
    pub ln_base: [f64; 2],
    /// `T` and `τ`.
    pub table: &'static Pairs<N>,
    /// The same for the fine steps.
    pub fine_table: &'static Pairs<M>,
    /// `q`.
    pub polynomial: [f64; 4],
    /// About the greatest `z²`.
    pub greatest_square: f64,
    /// For the accurate path.
    pub ln_2_digits: &'static Digits,
    /// For the accurate path.
    pub ln_base_digits: &'static Digits,
}

/// Which of the constants need no work.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Base {
    /// `ln b` is 1.
    E,
    /// A step has no rest.
    Two,
    Ten,
}

/// `b^x / 2^e` is `power·(1 + linear + rest)`.
pub(crate) struct Reduced<L: Lanes> {
    pub steps: Steps<L>,
    power: L,
    linear: L,
    rest: L,
}

/// The one entry of a fine table that cuts no step.
const WHOLE_STEPS: &Pairs<1> = &Pairs([[1.0, 0.0]]);

impl<const N: usize, const M: usize> Exponential<N, M> {
    /// The steps that reach as far as the special cases of `b^x`.
    pub(crate) const RANGE: [i32; 2] = [-1077 * N as i32, 1077 * N as i32];

    /// The fast path of `b^x`.
    #[inline(always)]
    pub(crate) fn power<L: Lanes>(&self, x: L, base: Base) -> Approximation<L> {
        let reduced = self.reduce(x, None, base, Self::RANGE);
        Approximation::new(reduced.words(), None, reduced.steps.placement)
    }

    /// The fast path of `b^x` with both tables.
    #[inline(always)]
    pub(crate) fn power_in_fine_steps<L: Lanes>(&self, x: L, base: Base) -> Approximation<L> {
        let Steps {
            count: k,
            entry: [power, tau],
            fine_entry: [fine_power, fine_tau],
            placement,
            ..
        } = x.count_steps(self.steps_per_unit * M as f64, Self::RANGE, self.table, self.fine_table);
        let r = k.mul_add(x.constant(-self.step[0] / M as f64), x);
        let rest_of_step = x.constant(-self.step[1] / M as f64);
        let small = if base == Base::Two {
            tau + fine_tau
        } else {
            k.mul_add(rest_of_step, tau + fine_tau)
        };
        let z =
            if base == Base::E { r + small } else { r.mul_add(x.constant(self.ln_base[0]), small) };
        let q = z.mul_add(x.constant(self.polynomial[1]), x.constant(self.polynomial[0]));
        let low = (z * z).mul_add(q, z);
        Approximation {
            high: power * fine_power,
            low,
            is_relative: true,
            error_scale: None,
            placement,
        }
    }

    /// A small `low` word may be added to `x·ln b`.
    #[inline(always)]
    pub(crate) fn reduce<L: Lanes>(
        &self,
        x: L,
        low: Option<L>,
        base: Base,
        range: [i32; 2],
    ) -> Reduced<L> {
        let steps = x.count_steps(self.steps_per_unit, range, self.table, WHOLE_STEPS);
        let (k, [power, tau]) = (steps.count, steps.entry);
        // `r` is exact. The true `z` is `linear + small`, and the polynomial takes it rounded.
        let r = k.mul_add(x.constant(-self.step[0]), x);
        let small = if base == Base::Two { tau } else { k.mul_add(x.constant(-self.step[1]), tau) };
        let small = if let Some(low) = low { small + low } else { small };
        let (z, linear, small) = if base == Base::E {
            (r + small, r, small)
        } else {
            let [high, low] = self.ln_base;
            let z = r.mul_add(x.constant(high), small);
            (z, z, r.mul_add(x.constant(low), small) - excess_over_product(z, r, high))
        };
        let square = z * z;
        let rest = square.mul_add(polynomial(z, square, &self.polynomial), small);
        Reduced { steps, power, linear, rest }
    }

    /// The fast path of `b^x - 1`, which is `2^e·((T - 2^-e) + T·z + T·z²·q(z))`. Next to 0 the first term is
    /// exactly 0, so a small result loses nothing.
    #[inline(always)]
    pub(crate) fn power_less_one<L: Lanes>(&self, x: L, base: Base) -> Approximation<L> {
        // Below 56 halvings, the result is -1 for all that the rounding test can tell.
        let reduced = self.reduce(x, None, base, [-56 * N as i32, 1024 * N as i32 - 1]);
        let ([high, low], placement) =
            (reduced.less(reduced.steps.inverse_power), reduced.steps.placement);
        let (scale, placement) = match base {
            Base::E => (second_order_scale(high, true, 2.0 * self.greatest_square), placement),
            _ => (
                scale_with_slope(high, 2.0 * self.greatest_square),
                x.abs().leave_below(LEAST_SIZE, placement),
            ),
        };
        // Where `2^-e` is huge, `T` is in the low word, and the roundings of that word count.
        let error_scale = Some((high * high).mul_add(x.constant(pow2(-76)), scale));
        Approximation::new([high, low], error_scale, placement)
    }

    /// `b^x - 1`, for an `x` other than 0.
    pub(crate) const fn enclose_less_one<const LIMBS: usize>(&self, x: Input) -> Scaled<LIMBS> {
        if x.is_smaller_than(pow2(-10)) {
            let z = Scaled::of_input(x).times(Ball::of_digits(self.ln_base_digits));
            return z.times(z.unscaled().sum(Series::ExponentialLessOne));
        }
        let Scaled { ball, exponent } = self.enclose(x);
        Scaled { ball: ball.sub(Ball::power_of_two(-exponent)), exponent }
    }

    /// `b^x`, for a result that is not far beyond the range of `f64`.
    pub(crate) const fn enclose<const LIMBS: usize>(&self, x: Input) -> Scaled<LIMBS> {
        Ball::of_input(x, 0).mul(Ball::of_digits(self.ln_base_digits)).exp(self.ln_2_digits)
    }
}

impl<L: Lanes> Reduced<L> {
    /// `b^x / 2^e`.
    #[inline(always)]
    pub fn words(&self) -> [L; 2] {
        let (high, low) = product_sum(self.power, self.linear, self.power);
        [high, self.power.mul_add(self.rest, low)]
    }

    /// `b^x / 2^e - subtrahend`.
    #[inline(always)]
    pub fn less(&self, subtrahend: L) -> [L; 2] {
        let (first, first_error) = two_difference(self.power, subtrahend);
        let (high, low) = product_sum(self.power, self.linear, first);
        [high, self.power.mul_add(self.rest, low + first_error)]
    }
}

/// `b^x` where it needs no series, for a base of at most 10. From the size `far` on, a result is beyond
/// `2^1024` or below `2^-1075`.
pub(crate) const fn near_one_or_beyond_an_end(x: Input, far: f64) -> Option<Unrounded> {
    Some(if x.is_nan() {
        Unrounded::NAN
    } else if x.is_zero() {
        Unrounded::integer(1)
    } else if x.is_smaller_than(pow2(-60)) {
        // `|b^x - 1| < 3|x|`, which is far less than half of the last place on either side of 1.
        Unrounded::integer(1).nudged(if x.is_negative() { Side::Below } else { Side::Above })
    } else if x.is_smaller_than(far) {
        return None;
    } else {
        match (x.is_infinite(), x.is_negative()) {
            (true, true) => Unrounded::integer(0),
            (true, false) => Unrounded::infinity(false),
            (false, true) => Unrounded::UNDERFLOW,
            (false, false) => Unrounded::OVERFLOW,
        }
    })
}

/// `b^x - 1` at a zero, and where it saturates. From the size `near` on, a negative `x` gives a power below
/// `2^-54`, which is half of the last place above -1. From `far` on, a positive one overflows.
pub(crate) const fn less_one_at_zero_or_an_end(
    x: Input,
    [near, far]: [f64; 2],
) -> Option<Unrounded> {
    if x.is_zero() {
        Some(Unrounded::of_input(x))
    } else if x.is(f64::NEG_INFINITY) {
        Some(Unrounded::integer(-1))
    } else if x.is_smaller_than(near) {
        None
    } else if x.is_negative() && !x.is_nan() {
        Some(Unrounded::integer(-1).nudged(Side::Above))
    } else {
        near_one_or_beyond_an_end(x, far)
    }
}
