//! `e^x - 1`.
//!
//! # Identity
//! Write `x·log2 e = k + r`, where `k` is the nearest multiple of `1/N`. Then
//! `e^x - 1 = (2^k - 1) + 2^k·r·q(r)`, in which nothing cancels near 0, since `k` is 0 there.
//! [`Exponential`] has the table of `2^k`, and the error of `r`.

use crate::family::exponential::Exponential;
use crate::special_cases::{INFINITY, INSIDE, ONE, OUTSIDE, SIGN, by_sign, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::ExpM1;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Exponential<ExpM1, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // e^x - 1 = x·(1 + x/2 + …), within 2^-25 of x.
        let tiny = magnitude(x).lt(power_bits(-25));
        // e^x is above 2^129, or below 2^-26 and so within half an ulp above -1.
        let huge = bits.gt(self.input_of(129.0)) | (bits ^ SIGN).gt(self.input_of(26.0));
        Settled::new(tiny, bits, by_sign(x, OUTSIDE, INSIDE))
            .and(huge, by_sign(x, INFINITY, SIGN | ONE), bits.with(INSIDE))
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
        self.minus_one(self.exponent_in_two_steps(R::from_f32(x)))
    }
}
