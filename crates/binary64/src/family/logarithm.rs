//! The logarithms to a base `b`.
//!
//! # Identity
//! Write `x = 2^e·m`. The table has a short `c` near `1/m`, so that `r = m·c - 1` is small and exact.
//! Then `log_b(x) = e·log_b(2) - log_b(c) + log_b(1 + r)`, and the last term is `r·log_b(e) + r²·q(r)`.
//! On both sides of 1 the first two terms add to exactly 0, so a small result loses nothing.

use crate::accurate::{Ball, Digits, Input, Scaled, Series, Unrounded};
use crate::approximation::{LEAST_SIZE, scale_with_slope, second_order_scale};
use crate::double_word::{exact_product_less_one, fast_two_sum, polynomial, product_sum};
use crate::quiet::Gaps;
use crate::{Approximation, Binade, Claim, Lanes, QuietRange};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;

/// The significant bits of `c`.
pub const INVERSE_BITS: u32 = 10;

/// A logarithm is stored as a head, which is a multiple of `2^-42`, and a tail that counts these units.
/// So the heads add with no error, and a tail fits in the bits of an `f64` that `c` leaves.
pub const TAIL_UNIT: f64 = pow2(-32);

/// A fast path takes the logarithm of any normal number up to this. Those far above it would carry into the next binade.
pub(crate) const GREATEST: f64 = 1.999 * pow2(1023);

/// The constants of one base, with `N` entries for a binade.
#[derive(Clone, Copy)]
pub struct Logarithm<const N: usize> {
    /// The head and the tail of `log_b(2)`.
    pub log_2: [f64; 2],
    /// `log_b(e)`, in two words.
    pub log_e: [f64; 2],
    /// The head of `-log_b(c)`, and the sum of `c` and the tail.
    pub table: &'static Pairs<N>,
    /// `q`.
    pub polynomial: [f64; 5],
    /// About the greatest square of `r·log_b(e)`.
    pub greatest_square: f64,
    /// For the accurate path.
    pub ln_2_digits: &'static Digits,
    /// For the accurate path.
    pub log_e_digits: &'static Digits,
}

/// The logarithm is `head + tail·TAIL_UNIT + log_b(1 + r)`.
#[derive(Clone, Copy)]
pub(crate) struct Reduced<L: Lanes> {
    pub head: L,
    pub tail: L,
    pub r: L,
    /// `c`.
    inverse: L,
    pub placement: L::Placement,
}

impl<L: Lanes> Reduced<L> {
    /// Adds `a·b` to the logarithm by way of the tail, which is ready before the low word is.
    #[inline(always)]
    pub fn add_small_product(&mut self, a: L, b: f64) {
        self.tail = a.mul_add(a.constant(b / TAIL_UNIT), self.tail);
    }
}

impl<const N: usize> Logarithm<N> {
    #[inline(always)]
    pub(crate) fn reduce<L: Lanes>(&self, binade: &Binade<L>) -> Reduced<L> {
        let (e, [head, packed]) = (binade.exponent, binade.entry);
        let inverse = packed.leading_bits(INVERSE_BITS);
        let (head, tail) = match self.log_2 {
            [1.0, 0.0] => (e + head, packed - inverse),
            [of_head, of_tail] => (
                e.mul_add(e.constant(of_head), head),
                e.mul_add(e.constant(of_tail), packed - inverse),
            ),
        };
        let r = exact_product_less_one(binade.significand, inverse, INVERSE_BITS);
        Reduced { head, tail, r, inverse, placement: binade.placement }
    }

    /// Adds the tail and `r²·q(r)` to the two words of `head + r·log_b(e)`. `has_product` tells whether
    /// a product in two words went into them.
    #[inline(always)]
    pub(crate) fn finish<L: Lanes>(
        &self,
        Reduced { tail, r, placement, .. }: Reduced<L>,
        (high, low): (L, L),
        has_product: bool,
    ) -> Approximation<L> {
        let low = tail.mul_add(r.constant(TAIL_UNIT), low);
        let square = r * r;
        let low = square.mul_add(polynomial(r, square, &self.polynomial), low);
        let error_scale = Some(second_order_scale(high, has_product, self.greatest_square));
        Approximation { high, low, is_relative: false, error_scale, placement }
    }

    /// The natural logarithm of `2^e·(m + low)`, for a low word near the last place of `m`.
    #[inline(always)]
    pub(crate) fn with_low_word<L: Lanes>(&self, binade: &Binade<L>, low: L) -> Approximation<L> {
        let mut reduced = self.reduce(binade);
        let r_low;
        (reduced.r, r_low) = product_sum(low, reduced.inverse, reduced.r);
        reduced.add_small_product(r_low, 1.0);
        self.finish(reduced, fast_two_sum(reduced.head, reduced.r), true)
    }

    /// The second stage of an inverse hyperbolic function: `ln u`, from the two words of `u/2`. It leaves
    /// a `u` that is next to 1 or below it.
    #[inline(always)]
    pub(crate) fn of_twice<L: Lanes>(&self, half: [L; 2]) -> Approximation<L> {
        let claim = Claim { low: [pow2(-50), 0.0], error: [pow2(-97), 0.0] };
        let (binade, low) = L::binade_of_twice(L::checkpoint(half, claim), self.table);
        let Approximation { high, low, placement, .. } = self.with_low_word(&binade, low);
        // The constant covers the first stage's error, and that of a product without a fused multiply-add.
        let scale = high.mul_add(high, high.constant(pow2(-44))).at_most(self.greatest_square);
        Approximation::new([high, low], Some(scale), high.leave_below(pow2(-28), placement))
    }

    /// `log_b` of a positive number.
    pub(crate) const fn enclose_scaled<const LIMBS: usize>(
        &self,
        Scaled { ball, exponent }: Scaled<LIMBS>,
    ) -> Scaled<LIMBS> {
        let shift = Input::new(ball.estimate()).nearest_exponent();
        self.enclose_parts(ball.shifted(-shift), exponent + shift)
    }

    /// The fast path for a base other than `e`.
    #[inline(always)]
    pub(crate) fn in_another_base<L: Lanes>(&self, x: L) -> Approximation<L> {
        let mut reduced = self.reduce(&x.binade(self.table));
        reduced.add_small_product(reduced.r, self.log_e[1]);
        self.finish(reduced, product_sum(reduced.r, x.constant(self.log_e[0]), reduced.head), true)
    }

    /// The fast path of `log_b(1 + x)`, for a base other than `e`. See [`with_lost_part`] for its reduction.
    #[inline(always)]
    pub(crate) fn of_successor_in_another_base<L: Lanes>(&self, x: L) -> Approximation<L> {
        let (binade, lost) = with_lost_part(x, self.table);
        let (mut reduced, [slope, slope_low]) = (self.reduce(&binade), self.log_e);
        let r_low;
        (reduced.r, r_low) = product_sum(lost, reduced.inverse, reduced.r);
        reduced.add_small_product(reduced.r, slope_low);
        reduced.add_small_product(r_low, slope);
        let Approximation { high, low, placement, .. } =
            self.finish(reduced, product_sum(reduced.r, x.constant(slope), reduced.head), true);
        // In a directed arithmetic, what a sum with 1 loses of a smaller `x` may not fit a word.
        let least = if L::IS_DIRECTED { pow2(-48) } else { LEAST_SIZE };
        let scale = scale_with_slope(high, self.greatest_square);
        Approximation::new([high, low], Some(scale), high.abs().leave_below(least, placement))
    }

    /// `log_b(1 + x)`, for a finite `x` above -1, other than 0.
    pub(crate) const fn enclose_of_successor<const LIMBS: usize>(&self, x: Input) -> Scaled<LIMBS> {
        if x.is_smaller_than(pow2(-10)) {
            let (z, log_e) = (Scaled::of_input(x), Ball::of_digits(self.log_e_digits));
            return z.times(z.unscaled().negated_if(true).sum(Series::Logarithm)).times(log_e);
        }
        // The rounded sum only chooses the exponent. Halving it keeps it finite in any mode of the CPU.
        let exponent = Input::new(0.5 + 0.5 * x.value()).nearest_exponent() + 1;
        let sum = Ball::of_input(x, -exponent).add(Ball::power_of_two(-exponent));
        self.enclose_parts(sum, exponent)
    }

    /// `log_b(2^exponent·significand)`, for a significand from 0.7 to 1.5.
    pub(crate) const fn enclose_parts<const LIMBS: usize>(
        &self,
        significand: Ball<LIMBS>,
        exponent: i32,
    ) -> Scaled<LIMBS> {
        let natural =
            significand.ln().add(Ball::of_digits(self.ln_2_digits).times(exponent as i64));
        Scaled { ball: natural.mul(Ball::of_digits(self.log_e_digits)), exponent: 0 }
    }

    /// `log_b(x)`, for a positive, finite `x`.
    pub(crate) const fn enclose<const LIMBS: usize>(&self, x: Input) -> Scaled<LIMBS> {
        let exponent = x.nearest_exponent();
        self.enclose_parts(Ball::of_input(x, -exponent), exponent)
    }
}

/// A logarithm of what is not a positive, finite number, or of 1.
pub(crate) const fn at_one_or_outside_the_domain(x: Input) -> Option<Unrounded> {
    Some(if x.is_zero() {
        Unrounded::infinity(true)
    } else if x.is_nan() || x.is_negative() {
        Unrounded::NAN
    } else if x.is_infinite() {
        Unrounded::infinity(false)
    } else if x.is(1.0) {
        Unrounded::integer(0)
    } else {
        return None;
    })
}

/// Writes `1 + x` as `2^e·(m + d)`, where `d` is what rounding the sum lost. The reduced argument is then
/// `r + d·c`, in two words. Next to 0 it is `x` itself.
#[inline(always)]
pub(crate) fn with_lost_part<L: Lanes, const N: usize>(x: L, table: &Pairs<N>) -> (Binade<L>, L) {
    let (binade, scaled) = x.binade_of_successor(table);
    let lost = binade.inverse_power.sum_error(scaled, binade.significand);
    (binade, lost)
}

/// That of a logarithm of `1 + x`. At a huge power of two the reduced argument is `1/x`, whose square would underflow.
pub(crate) const QUIET_FOR_SUCCESSOR: QuietRange =
    QuietRange::between(-1f64.next_down(), pow2(1019)).without(Gaps::PowersFrom(pow2(400)));

/// A logarithm of `1 + x`, where that is 1, or not a positive, finite number.
pub(crate) const fn at_zero_or_outside_the_domain(x: Input) -> Option<Unrounded> {
    Some(if x.is(-1.0) || x.is(f64::INFINITY) {
        Unrounded::infinity(x.is_negative())
    } else if x.is_nan() || (x.is_negative() && !x.is_smaller_than(1.0)) {
        Unrounded::NAN
    } else if x.is_zero() {
        Unrounded::of_input(x)
    } else {
        return None;
    })
}
