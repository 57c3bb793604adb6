//! `log10(1 + x)`, by the identity of [`logarithm_of_sum`](crate::family::logarithm_of_sum).

use crate::double_word::{Approximation, DoubleWordReduction};
use crate::family::double_word_logarithm::DoubleWordLogarithm;
use crate::family::logarithm::Logarithm;
use crate::family::logarithm_of_sum::{outside, with_domain_cases};
use crate::special_cases::{ABOVE_OFFSET, INFINITY, ONE, power_bits};
use crate::steps::Steps;
use crate::variant::Log10P1;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<const N: usize> Steps for Logarithm<Log10P1, N> {
    /// The result is exact at 9, 99 and so on, as far as an `f32` holds them.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (sum, bits) = (x + 1.0, x.to_bits());
        let is_sum_exact = (sum - 1.0).to_bits().matches(bits) & !bits.outside(ONE, power_bits(24));
        let (is_power, exponent) = self.power_of_ten(sum);
        with_domain_cases(Settled::new(is_power & is_sum_exact, exponent, bits.with(0)), x)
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
        self.whole_sum(self.parts_of_sum(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.trailing_sum(self.parts_of_any_sum(x))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p)
    }
}

/// A fast path for `f32`, in two words.
impl<const N: usize> DoubleWordReduction for DoubleWordLogarithm<Log10P1, N> {
    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        outside(x, ABOVE_OFFSET, INFINITY)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        self.of_sum(q, x)
    }
}
