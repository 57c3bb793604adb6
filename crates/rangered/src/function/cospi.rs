//! `cos πx`.
//!
//! # Identity
//! Write `x = k + r`, where `k` is the nearest integer. Then `cos πx = (-1)^k · sin πt` for `t = 1/2 - |r|`,
//! and the polynomial gives `sin πt = t·q(t²)`. [`HalfTurns`] has the error of `t`. Scalar code takes
//! [`TabledHalfTurns`] first.

use crate::family::half_turns::{
    COARSE, HalfTurns, TabledHalfTurns, multiples_of_half, parity_and_rest,
};
use crate::special_cases::{INFINITY, INSIDE, ONE, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::CosPi;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

#[inline(always)]
fn tiny_or_not_finite<I: Isa>(x: F32<I>) -> Settled<I> {
    // 1 - cos πx < 5x² < 2^-25, half an ulp below 1.
    let size = magnitude(x);
    Settled::new(size.lt(power_bits(-14)), size.with(ONE), size.gt(0).then(INSIDE))
        .and_nan(size.gt(INFINITY - 1))
}

/// Those, and the multiples of 1/2.
#[inline(always)]
fn cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let (multiple, value) = multiples_of_half(x, 1);
    tiny_or_not_finite(x).and_exactly(multiple & magnitude(x).lt(INFINITY), value)
}

impl Steps for HalfTurns<CosPi> {
    const SYMMETRY: Symmetry = Symmetry::Even;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        tiny_or_not_finite(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(COARSE - 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let (parity, r) = parity_and_rest(R::from_f32(x));
        let r = r.constant(0.5) - r.abs();
        // Adding +0 clears the sign of a zero.
        Reduced::new(r * r).times(r.flip(parity) + 0.0)
    }
}

/// The fast path of scalar code.
impl<const N: usize> Steps for TabledHalfTurns<CosPi, N> {
    const SYMMETRY: Symmetry = Symmetry::Even;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(Self::fast_end::<R>() - 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.shifted_sine(R::from_f32(x), 1)
    }
}
