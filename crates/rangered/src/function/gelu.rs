//! `x·Φ(x)`, with `Φ` the standard normal distribution function.
//!
//! # Identity
//! For `a = |x|`, `gelu x = max(x, 0) - a·Φ(-a)`. The tail `Φ(-a)` is `e^(-a²/2)` times a factor that falls off
//! as `1/a`. With `t = 4.25 / (a + 4.25)` that factor is `-t·q(t - 5/8)`, so the polynomial takes the minus
//! sign. This is erfc on a scale of `√2`, and 4.25 is near `3·√2`. [`Decay`] gives the exponential.

use crate::family::decay::{Decay, tail};
use crate::family::logistic::gate_cases;
use crate::special_cases::{least_size, magnitude};
use crate::steps::Steps;
use crate::variant::Gelu;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Decay<Gelu, N> {
    /// `Φ(-5.625) < 2^-26`, and `14.5·Φ(-14.5) < 2^-151`.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        gate_cases(x, 5.625f32.to_bits(), 14.5f32.to_bits())
    }

    /// `13.125·Φ(-13.125)` is just above `2^-126`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), 13.125f32.to_bits())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        ramp_less_tail(x, self.fast_exp(x * (x * -0.5)))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        ramp_less_tail(x, self.narrow_exp(x * (x * -0.5)))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        ramp_less_tail(x, self.full_exp(x * (x * -0.5)))
    }
}

/// `max(x, 0) - a·Φ(-a)`, from `decayed = e^(-a²/2)`.
#[inline(always)]
fn ramp_less_tail<R: Real>(x: R, decayed: R) -> Reduced<R> {
    tail(x.abs(), 4.25, x.abs(), decayed).plus(x.max(x.constant(0.0)))
}
