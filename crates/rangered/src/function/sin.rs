//! `sin x`, for `x` in radians.
//!
//! # Identity
//! Write `x/π = k + r` modulo 2, where `k` is the nearest integer. Then `sin x = (-1)^k · sin πr`, and
//! the polynomial gives `sin πr = r·q(r²)`. [`Radians`] finds `r`, and
//! has its error. Scalar code takes [`TabledRadians`] first.

use crate::family::radians::{FAST_END, Radians, TabledRadians, Turns, circular_cases};
use crate::special_cases::{INSIDE, SAFELY_NORMAL, least_size, magnitude};
use crate::steps::Steps;
use crate::variant::Sin;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for Radians<Sin> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        circular_cases(x, x.to_bits(), INSIDE)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), FAST_END)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        Turns::fast(self.inverse_pi, x, 0).sine()
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        Turns::narrow(self.inverse_pi, x, 0).sine()
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.full_turns(x).sine()
    }
}

/// The fast path of scalar code.
impl<const N: usize> Steps for TabledRadians<Sin, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        circular_cases(x, x.to_bits(), INSIDE)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, FAST_END)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(Turns::fast(self.inverse_pi, x, Self::FRACTION_BITS), 0)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(Turns::narrow(self.inverse_pi, x, Self::FRACTION_BITS), 0)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(Turns::full(self.inverse_pi, None, x, Self::FRACTION_BITS), 0)
    }
}
