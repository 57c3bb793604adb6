//! `log2(1 + x)`, by the identity of [`logarithm_of_sum`](crate::family::logarithm_of_sum).
//! Where the sum is a power of two, `r` and `log2 c` are 0 and the result is exact.

use crate::double_word::{Approximation, DoubleWordReduction};
use crate::family::double_word_logarithm::DoubleWordLogarithm;
use crate::family::logarithm::Logarithm;
use crate::family::logarithm_of_sum::{outside, with_domain_cases};
use crate::special_cases::{ABOVE_OFFSET, INFINITY, OUTSIDE, power_bits};
use crate::steps::Steps;
use crate::variant::Log2P1;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<const N: usize> Steps for Logarithm<Log2P1, N> {
    /// At a large `2^n` the result is just above `n`, by less than an `f64` may show.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        let is_large_power = (bits << 9).is(0) & bits.gt(power_bits(24));
        let n = F32::from_i32((bits >> 23) - 127);
        with_domain_cases(Settled::new(is_large_power, n.to_bits(), bits.with(OUTSIDE)), x)
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        with_domain_cases(Settled::none(x), x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        Self::is_sum_out_of_range::<R>(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [e, log, r] = self.parts_of_sum::<R>(x);
        Self::of_one_plus(r).plus(e + log)
    }

    /// `e` is added last, so that only one sum rounds at the size of the result.
    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [e, log, r] = self.parts_of_any_sum::<R>(x);
        Self::of_one_plus(r).plus(log).keeping(e)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        reduced.kept + p
    }
}

/// A fast path for `f32`, in two words.
impl<const N: usize> DoubleWordReduction for DoubleWordLogarithm<Log2P1, N> {
    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        outside(x, ABOVE_OFFSET, INFINITY)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        self.of_sum(q, x)
    }
}
