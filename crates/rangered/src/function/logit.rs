//! `ln(x / (1 - x))`.
//!
//! # Identity
//! Take `P = 2^e` near the ratio `y`. Then `ln y = e·ln 2 + s·q(s²)` for `s = (y - P) / (y + P)`. Next to 1/2, `e` is 0
//! and `s` is exactly `2x - 1`, so a small result loses nothing.

use crate::arithmetic::is_narrow;
use crate::family::inverse_hyperbolic::of_ratio;
use crate::family::logarithm::Logarithm;
use crate::special_cases::{HALF, INFINITY, ONE, SIGN, magnitude};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::Logit;
use crate::{Reduced, Settled};
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, Isa, Mask, Real};

/// From here up, the difference of `x` and `P` is zero or normal in `f32` lanes.
const LEAST: f64 = pow2(-114);

impl Steps for Logarithm<Logit, 1> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::new(bits.is(HALF) | bits.is(ONE), bits.is(ONE).then(INFINITY), bits.with(0))
            .and_nan(bits.outside(0, ONE + 1))
            .and_exactly(magnitude(x).is(0), bits.with(SIGN | INFINITY))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        x.to_bits().outside((LEAST as f32).to_bits(), ONE)
    }

    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        if is_narrow::<R>() { x.max(x.constant(LEAST)) } else { x }
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.whole_of_quotient(odds(R::from_f32(x)))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.trailing_of_quotient(odds(widen_subnormal(x)))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p)
    }
}

/// `e` and `s`. `1 - x` is rounded only where `x` is small, and so the result is large.
#[inline(always)]
fn odds<R: Real>(x: R) -> [R; 2] {
    of_ratio(x, x.constant(1.0) - x)
}
