//! `log10 x`.
//!
//! # Identity
//! Write `x = 2^e·m`, and `r = m·c - 1` for a `c` near `1/m`. Then `log10 x = e·log10 2 - log10 c + log10(1 + r)`, and
//! the polynomial gives the last term. [`Logarithm`] has the tables, and the error of `r`.

use crate::family::double_word_logarithm::OfInput;
use crate::family::logarithm::{Logarithm, domain_cases, domain_ends};
use crate::special_cases::not_positive_normal;
use crate::steps::Steps;
use crate::subnormal::normalized;
use crate::variant::Log10;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Logarithm<Log10, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (is_power, exponent) = self.power_of_ten(x);
        domain_cases(x).and_exactly(is_power, exponent)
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
        self.whole_sum(self.parts(x.to_bits()))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.trailing_sum(self.parts(normalized(x.to_bits())))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p)
    }
}

/// `f32` also has a fast path in two words, whose steps are the same for every base.
impl OfInput for Log10 {}
