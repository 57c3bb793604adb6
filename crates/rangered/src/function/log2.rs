//! `log2 x`.
//!
//! # Identity
//! Write `x = 2^e·m`, and `r = m·c - 1` for a `c` near `1/m`. Then `log2 x = e - log2 c + log2(1 + r)`, and
//! the polynomial gives the last term. [`Logarithm`] has the tables, and the error of `r`.
//! At a power of two, `r` and `log2 c` are 0 and the result is exact.

use crate::family::double_word_logarithm::OfInput;
use crate::family::logarithm::{Logarithm, domain_cases, domain_ends};
use crate::special_cases::not_positive_normal;
use crate::steps::Steps;
use crate::subnormal::normalized;
use crate::variant::Log2;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Logarithm<Log2, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        domain_cases(x)
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        domain_ends(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }

    /// Integer operations take any input apart.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        x
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [e, log, r] = self.parts::<R>(x.to_bits());
        Self::of_one_plus(r).plus(e + log).keeping(e)
    }

    /// `e` is added last, so that only one sum rounds at the size of the result.
    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [e, log, r] = self.parts::<R>(normalized(x.to_bits()));
        Self::of_one_plus(r).plus(log).keeping(e)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        reduced.kept + p
    }
}

/// `f32` also has a fast path in two words, whose steps are the same for every base.
impl OfInput for Log2 {}
