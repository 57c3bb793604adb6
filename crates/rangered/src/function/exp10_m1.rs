//! `10^x - 1`.
//!
//! # Identity
//! Write `x·log2 10 = k + r`, where `k` is the nearest multiple of `1/N`. Then
//! `10^x - 1 = (2^k - 1) + 2^k·r·q(r)`, in which nothing cancels near 0, since `k` is 0 there.
//! [`Exponential`] has the table of `2^k`, and the error of `r`.

use crate::family::exponential::Exponential;
use crate::special_cases::{INFINITY, INSIDE, ONE, SIGN, by_sign, magnitude, ten_to_an_integer};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::Exp10M1;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Exponential<Exp10M1, N> {
    /// A tiny input is no special case, since its result is near `x·ln 10`. Up to `10^7 - 1`, the result of an
    /// integer is exact.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (is_integer, power) = ten_to_an_integer(x, 7);
        self.everyday_cases(x, false).and_exactly(is_integer, (power - 1.0).to_bits())
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        // 10^x is above 2^129, or below 2^-26 and so within half an ulp above -1.
        let bits = x.to_bits();
        let huge = bits.gt(self.input_of(129.0)) | (bits ^ SIGN).gt(self.input_of(26.0));
        Settled::new(huge, by_sign(x, INFINITY, SIGN | ONE), bits.with(INSIDE))
            .and_exactly(magnitude(x).is(0), bits)
            .with_limits(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.beyond_minus_one::<R>(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.minus_one(self.exponent_in_one_step(R::from_f32(x)))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.minus_one(self.exponent_in_two_steps(R::from_f32(x)))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.minus_one(self.exponent_in_two_steps(widen_subnormal(x)))
    }
}
