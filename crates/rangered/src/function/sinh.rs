//! `sinh x`.
//!
//! # Identity
//! Write `x = a + t`, where `a = k·ln 2` and `t = r·ln 2` for the `k` and `r` of [`Exponential`]. The addition
//! formula is `sinh x = sinh a · cosh t + cosh a · sinh t`. The table gives the functions of `a`, and the two
//! halves of the polynomial give those of `t`.

use crate::family::exponential::Exponential;
use crate::family::hyperbolic::{FINITE_EXPONENT, OVERFLOW_EXPONENT};
use crate::special_cases::{
    INFINITY, INSIDE, OUTSIDE, SQUARE_IS_NEGLIGIBLE, least_size, magnitude,
};
use crate::steps::Steps;
use crate::variant::Sinh;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Exponential<Sinh, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, huge) = (x.to_bits(), magnitude(x).gt(self.input_of(OVERFLOW_EXPONENT)));
        Settled::new(magnitude(x).lt(SQUARE_IS_NEGLIGIBLE), bits, bits.with(OUTSIDE))
            .and(huge, x.sign() | INFINITY, bits.with(INSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), self.input_of(Self::short_of::<R>(FINITE_EXPONENT)))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [sinh, cosh, r] = self.hyperbolic(self.exponent_in_one_step(R::from_f32(x)));
        Reduced::around(sinh, cosh, r)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [sinh, cosh, r] = self.narrow_hyperbolic(self.exponent_in_two_steps(R::from_f32(x)));
        Reduced::around(sinh, cosh, r)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [sinh, cosh, r] = self.hyperbolic(self.exponent_in_two_steps(R::from_f32(x)));
        Reduced::around(sinh, cosh, r)
    }
}
