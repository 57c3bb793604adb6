//! `cos x`, for `x` in radians.
//!
//! # Identity
//! Write `x/π = k + r` modulo 2, where `k` is the nearest integer. Then `cos x = (-1)^k · sin πt` for
//! `t = 1/2 - |r|`, and the polynomial gives `sin πt = t·q(t²)`. [`Radians`] finds `r`, and
//! has its error. Scalar code takes [`TabledRadians`] first.

use crate::family::radians::{FAST_END, Radians, TabledRadians, Turns, circular_cases};
use crate::special_cases::{INSIDE, ONE, magnitude};
use crate::steps::Steps;
use crate::variant::Cos;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for Radians<Cos> {
    const SYMMETRY: Symmetry = Symmetry::Even;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        circular_cases(x, x.to_bits().with(ONE), INSIDE)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(FAST_END - 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        Turns::fast(self.inverse_pi, x, 0).cosine()
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        Turns::narrow(self.inverse_pi, x, 0).cosine()
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.full_turns(x).cosine()
    }
}

/// The fast path of scalar code.
impl<const N: usize> Steps for TabledRadians<Cos, N> {
    const SYMMETRY: Symmetry = Symmetry::Even;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        circular_cases(x, x.to_bits().with(ONE), INSIDE)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(FAST_END - 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(Turns::fast(self.inverse_pi, x, Self::FRACTION_BITS), 1)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(Turns::narrow(self.inverse_pi, x, Self::FRACTION_BITS), 1)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(Turns::full(self.inverse_pi, None, x, Self::FRACTION_BITS), 1)
    }
}
