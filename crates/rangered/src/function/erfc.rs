//! `erfc x = 1 - erf x`.
//!
//! # Identity
//! For `a = |x|`, the tail `erfc a` is `e^(-a²)` times a factor that falls off as `1/a`. With `t = 3 / (a + 3)`
//! that factor is `t·q(t - 5/8)`, and `erfc(-a) = 2 - erfc a`. [`Decay`] gives the exponential.

use crate::family::decay::{Decay, tail};
use crate::special_cases::{INSIDE, ONE, OUTSIDE, SIGN, TWO, by_sign, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::Erfc;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Decay<Erfc, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // |erfc x - 1| < 1.13·|x| < 2^-25, half an ulp below 1.
        let tiny = magnitude(x).lt(power_bits(-26));
        // erfc 10.125 < 2^-151, under half the least f32. erfc 4 < 2^-25, half an ulp below 2.
        let huge = bits.gt(10.125f32.to_bits()) | (bits ^ SIGN).gt(4f32.to_bits());
        Settled::new(tiny, bits.with(ONE), by_sign(x, INSIDE, OUTSIDE))
            .and(huge, by_sign(x, 0, TWO), by_sign(x, OUTSIDE, INSIDE))
            .with_limits(x)
    }

    /// `erfc 9.1875` is just above `2^-126`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(9.1875f32.to_bits())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        signed_tail(x, self.fast_exp(x.abs() * x.abs().negated()))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        signed_tail(x, self.narrow_exp(x.abs() * x.abs().negated()))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        signed_tail(x, self.full_exp(x.abs() * x.abs().negated()))
    }
}

/// `erfc a` or `2 - erfc a`, from `decayed = e^(-a²)`.
#[inline(always)]
fn signed_tail<R: Real>(x: R, decayed: R) -> Reduced<R> {
    let one = x.constant(1.0);
    let sign = one.flip(x.sign());
    tail(x.abs(), 3.0, sign, decayed).plus(one - sign)
}
