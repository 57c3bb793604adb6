//! `e^x`.
//!
//! # Identity
//! Write `x·log2 e = k + r`, where `k` is the nearest multiple of `1/N`. Then `e^x = 2^k·(1 + r·q(r))`.
//! [`Exponential`] has the table of `2^k`, and the error of `r`.

use crate::arithmetic::odd_sum;
use crate::family::double_word_exponential::Power;
use crate::family::exponential::{Exponent, Exponential, near_one};
use crate::steps::Steps;
use crate::variant::Exp;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Exponential<Exp, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        self.tiny_and_huge(x)
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, to_nearest: bool) -> Settled<I> {
        self.everyday_tiny_and_huge(x, to_nearest)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.beyond_either_end::<R>(x)
    }

    #[inline(always)]
    fn out_of_range_in_scalar_code<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.beyond_an_end::<R>(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        near_one(self.exponent_in_one_step(R::from_f32(x)))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        near_one(self.exponent_in_two_steps(R::from_f32(x)))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.rescale(reduced, p)
    }

    /// Near 0, `1 + x + x²/2` is often exactly a rounding boundary. So the addition of `2^k` is left
    /// to the compensation, which rounds it to odd.
    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let Exponent { steps, r } = self.exponent_in_two_steps(R::from_f32(x));
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).keeping(power)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        odd_sum(reduced.kept, p)
    }
}

/// `f32` also has a fast path in two words, whose steps are the same for every base.
impl Power for Exp {}
