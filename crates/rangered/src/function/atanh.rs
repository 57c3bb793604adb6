//! `atanh x`.
//!
//! # Identity
//! `atanh |x| = (ln y) / 2` for `y = (1 + |x|) / (1 - |x|)`. Take `P = 2^e` near `y`. Then
//! `ln y = e·ln 2 + s·q(s²)` for `s = (y - P) / (y + P)`. The constants of [`Logarithm`] are those of the
//! base `e²`, which halves the logarithm.

use crate::family::inverse_hyperbolic::of_ratio;
use crate::family::logarithm::Logarithm;
use crate::special_cases::{INFINITY, ONE, OUTSIDE, SQUARE_IS_NEGLIGIBLE, magnitude};
use crate::steps::Steps;
use crate::variant::Atanh;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for Logarithm<Atanh, 1> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::new(
            magnitude(x).lt(SQUARE_IS_NEGLIGIBLE),
            x.to_bits(),
            magnitude(x).gt(0).then(OUTSIDE),
        )
        .and_exactly(magnitude(x).is(ONE), x.sign() | INFINITY)
        .and_nan(magnitude(x).gt(ONE))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SQUARE_IS_NEGLIGIBLE, ONE)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.whole_of_quotient(quotient(x)).also_keeping(x)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        p.flip(reduced.also_kept.sign())
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.trailing_of_quotient(quotient(x)).also_keeping(x)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p).flip(reduced.also_kept.sign())
    }
}

/// `e` and `s`. Both halves of `s` are exact.
#[inline(always)]
fn quotient<R: Real>(x: R) -> [R; 2] {
    of_ratio(x.abs() + 1.0, x.constant(1.0) - x.abs())
}
