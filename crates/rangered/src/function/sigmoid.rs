//! `1 / (1 + e^-x)`.
//!
//! # Identity
//! [`Exponential`] gives `e^-x = 2^k·2^r`, and a fast path divides by `1 + e^-x`. The full path divides by
//! `m + 2`, for `m = e^-x - 1`.

use crate::double_word::{Approximation, DoubleWord, DoubleWordReduction};
use crate::family::double_word_exponential::DoubleWordExponential;
use crate::family::exponential::Exponential;
use crate::family::logistic::{
    FAST_EXPONENT, SATURATED_EXPONENT, over_one_plus_power, times_sigmoid,
};
use crate::special_cases::{HALF, INSIDE, ONE, OUTSIDE, SIGN, by_sign, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::Sigmoid;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<const N: usize> Steps for Exponential<Sigmoid, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // |sigmoid x - 1/2| < |x|/4 < 2^-26, half an ulp below 1/2.
        let tiny = magnitude(x).lt(power_bits(-24));
        // The sigmoid is below e^x, and 2^-151 is under half the least f32.
        let huge =
            bits.gt(self.input_of(SATURATED_EXPONENT)) | (bits ^ SIGN).gt(self.input_of(151.0));
        Settled::new(tiny, bits.with(HALF), by_sign(x, OUTSIDE, INSIDE))
            .and(huge, by_sign(x, ONE, 0), by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(self.input_of(FAST_EXPONENT))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.fast_logistic(self.exponent_in_one_step(R::from_f32(x.negated())))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.fast_logistic(self.exponent_in_two_steps(R::from_f32(x.negated())))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        over_one_plus_power(p.constant(1.0), reduced, p)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.full_logistic(x)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        times_sigmoid(p.constant(1.0), reduced, p)
    }
}

/// A fast path for `f32`, in two words.
impl<const N: usize> DoubleWordReduction for DoubleWordExponential<Sigmoid, N> {
    const IS_POSITIVE: bool = true;

    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.is_saturated(x)
    }

    #[inline(always)]
    fn out_of_quiet_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.may_be_saturated(x)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        let [y, residual] = self.inverse(q, x);
        Approximation { sum: DoubleWord { high: y, low: y * residual }, error_scale: y }
    }

    #[inline(always)]
    fn finish<I: Isa>(&self, x: F32<I>, rounded: F32<I>) -> F32<I> {
        rounded * self.scale(x)
    }
}
