//! `x / (1 + e^-x)`.
//!
//! # Identity
//! [`Exponential`] gives `e^-x = 2^k·2^r`, and a fast path divides `x` by `1 + e^-x`. The full path divides it
//! by `m + 2`, for `m = e^-x - 1`.

use crate::double_word::{Approximation, DoubleWord, DoubleWordReduction};
use crate::family::double_word_exponential::DoubleWordExponential;
use crate::family::exponential::Exponential;
use crate::family::logistic::{
    FAST_EXPONENT, SATURATED_EXPONENT, gate_cases, over_one_plus_power, times_sigmoid,
};
use crate::special_cases::{ABOVE_OFFSET, least_size, magnitude};
use crate::steps::Steps;
use crate::subnormal::off_subnormals;
use crate::variant::Silu;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<const N: usize> Steps for Exponential<Silu, N> {
    /// Below `e^x = 2^-158`, `|x|·e^x` is under half the least `f32`.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        gate_cases(x, self.input_of(SATURATED_EXPONENT), self.input_of(158.0))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), self.input_of(FAST_EXPONENT))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.fast_logistic(self.exponent_in_one_step(R::from_f32(x.negated())))
            .also_keeping(R::from_f32(x))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.fast_logistic(self.exponent_in_two_steps(R::from_f32(x.negated())))
            .also_keeping(R::from_f32(x))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        over_one_plus_power(reduced.also_kept, reduced, p)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.full_logistic(x).also_keeping(R::from_f32(x))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        times_sigmoid(reduced.also_kept, reduced, p)
    }
}

/// A fast path for `f32`, in two words.
impl<const N: usize> DoubleWordReduction for DoubleWordExponential<Silu, N> {
    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.is_saturated(x) | magnitude(x).lt(ABOVE_OFFSET)
    }

    #[inline(always)]
    fn out_of_quiet_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.may_be_saturated(x) | magnitude(x).lt(ABOVE_OFFSET)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        let [y, residual] = self.inverse(q, x);
        let DoubleWord { high, low } = DoubleWord::product(off_subnormals(x), y);
        Approximation {
            sum: DoubleWord { high, low: high.mul_add(residual, low) },
            error_scale: high,
        }
    }

    #[inline(always)]
    fn finish<I: Isa>(&self, x: F32<I>, rounded: F32<I>) -> F32<I> {
        rounded * self.scale(x)
    }
}
