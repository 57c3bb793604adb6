//! `ln(1 + x)`, by the identity of [`logarithm_of_sum`](crate::family::logarithm_of_sum).

use crate::double_word::{Approximation, DoubleWordReduction};
use crate::family::double_word_logarithm::DoubleWordLogarithm;
use crate::family::logarithm::Logarithm;
use crate::family::logarithm_of_sum::{outside, with_domain_cases};
use crate::special_cases::{INFINITY, INSIDE, OUTSIDE, by_sign, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::Ln1p;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<const N: usize> Steps for Logarithm<Ln1p, N> {
    /// `ln(1 + x) = x·(1 - x/2 + …)`, which for a tiny `x` is within `2^-25` of it.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let tiny = magnitude(x).lt(power_bits(-25));
        with_domain_cases(Settled::new(tiny, x.to_bits(), by_sign(x, INSIDE, OUTSIDE)), x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        Self::is_sum_out_of_range::<R>(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.whole_sum(self.parts_of_sum(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.trailing_sum(self.parts_of_sum(x))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p)
    }
}

/// A fast path for `f32`, in two words.
impl<const N: usize> DoubleWordReduction for DoubleWordLogarithm<Ln1p, N> {
    /// Below `2^-25` there are only special cases.
    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        outside(x, power_bits(-25), INFINITY)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        self.of_sum(q, x)
    }
}
