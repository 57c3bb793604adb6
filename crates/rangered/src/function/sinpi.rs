//! `sin πx`.
//!
//! # Identity
//! Write `x = k + r`, where `k` is the nearest integer. Then `sin πx = (-1)^k · sin πr`, and the polynomial
//! gives `sin πr = r·q(r²)`. `r` is exact. Scalar code takes [`TabledHalfTurns`] first.

use crate::family::half_turns::{
    COARSE, HalfTurns, TabledHalfTurns, multiples_of_half, signed_rest,
};
use crate::special_cases::{INFINITY, SAFELY_NORMAL, least_size, magnitude, zero_or_not_finite};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::SinPi;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

/// The multiples of 1/2, whose results are exact, and the inputs that give NaN.
#[inline(always)]
fn cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let (multiple, value) = multiples_of_half(x, 0);
    Settled::new(multiple, value ^ x.sign(), value.with(0)).and_nan(magnitude(x).gt(INFINITY - 1))
}

impl Steps for HalfTurns<SinPi> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        zero_or_not_finite(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), COARSE)
    }

    /// All is exact in `f32`, which has twice the lanes to a register.
    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let r = R::from_f32(signed_rest(x));
        Reduced::new(r * r).times(r)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let r = signed_rest(widen_subnormal::<R>(x));
        Reduced::new(r * r).times(r)
    }
}

/// The fast path of scalar code.
impl<const N: usize> Steps for TabledHalfTurns<SinPi, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, Self::fast_end::<R>())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.shifted_sine(x, 2).keeping(x)
    }

    /// `sin πx = -sin π(x + 1)`. At an integer `p` is +0, and the difference has the sign of `x`.
    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        reduced.kept * 0.0 - p
    }
}
