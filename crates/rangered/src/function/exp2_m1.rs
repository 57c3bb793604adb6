//! `2^x - 1`.
//!
//! # Identity
//! Write `x = k + r`, where `k` is the nearest multiple of `1/N`. Then
//! `2^x - 1 = (2^k - 1) + 2^k·r·q(r)`, in which nothing cancels near 0, since `k` is 0 there.
//! [`Exponential`] has the table of `2^k`, and `r` is exact.

use crate::arithmetic::rounder;
use crate::family::exponential::Exponential;
use crate::special_cases::{INFINITY, INSIDE, ONE, SIGN, by_sign, magnitude};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::Exp2M1;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

/// From this size of `x` up, the smaller of `2^x` and 1 is under half an ulp of the larger.
const LOPSIDED: u32 = 26f32.to_bits();

/// From here up, the result rounds as an overflow does.
const OVERFLOW: u32 = 128f32.to_bits();

impl<const N: usize> Steps for Exponential<Exp2M1, N> {
    /// A tiny input is no special case, since its result is near `x·ln 2`. At a small integer `r` is 0, and
    /// the result is exact. At a large one it is just below `2^x`, by less than an `f64` may show.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, rounded) = (x.to_bits(), x + rounder::<F32<I>>(0));
        let is_integer = (rounded - rounder::<F32<I>>(0)).to_bits().matches(bits);
        let power = (rounded.to_bits() << 23) + ONE;
        let ends = self.everyday_cases(x, false);
        ends.and(is_integer & !bits.outside(LOPSIDED, OVERFLOW), power, bits.with(INSIDE))
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        let bits = x.to_bits();
        let huge = bits.gt(OVERFLOW - 1) | (bits ^ SIGN).gt(LOPSIDED - 1);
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
        self.minus_one(self.exact_exponent(R::from_f32(x)))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.minus_one(self.exact_exponent(widen_subnormal(x)))
    }
}
