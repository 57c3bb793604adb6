//! `10^x`.
//!
//! # Identity
//! Write `x·log2 10 = k + r`, where `k` is the nearest multiple of `1/N`. Then `10^x = 2^k·(1 + r·q(r))`.
//! [`Exponential`] has the table of `2^k`, and the error of `r`.

use crate::family::double_word_exponential::Power;
use crate::family::exponential::{Exponential, near_one};
use crate::special_cases::ten_to_an_integer;
use crate::steps::Steps;
use crate::variant::Exp10;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Exponential<Exp10, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // 10^1 to 10^10 are exact.
        let (exact, power) = ten_to_an_integer(x, 10);
        self.tiny_and_huge(x).and_exactly(exact, power.to_bits())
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

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.scaled(self.exponent_in_two_steps(R::from_f32(x)))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, _: &Reduced<R>, p: R) -> R {
        p
    }
}

/// `f32` also has a fast path in two words, whose steps are the same for every base.
impl Power for Exp10 {}
