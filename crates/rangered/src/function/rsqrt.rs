//! `1/√x`.
//!
//! # Identity
//! [`Root`] finds a `y` near `1/√x`, with the small residual `h = x·y² - 1`. Then `1/√x = y·(1 + h)^(-1/2)`, and
//! the polynomial gives that power as `1 + h·q(h)`. Scalar code takes [`TabledRoot`] first.

use crate::arithmetic::odd_sum;
use crate::double_word::{Approximation, DoubleWord, DoubleWordReduction};
use crate::family::root::{Root, TabledRoot, newton};
use crate::special_cases::{INFINITY, ONE, beyond_positive, not_positive_normal};
use crate::steps::Steps;
use crate::subnormal::at_least_normal;
use crate::subnormal::{normalized, widen_subnormal};
use crate::variant::Rsqrt;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl Steps for Root<Rsqrt> {
    /// Only a power of four has an exact result.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, binades) = (x.to_bits(), normalized(x.to_bits()) - ONE);
        let is_power_of_four = (binades << 8).is(0) & !bits.outside(1, INFINITY);
        self.everyday_cases(x, false)
            .and_exactly(is_power_of_four, bits.with(ONE) - binades.signed_shr(1))
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        beyond_positive(x, x.sign() | INFINITY, 0)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }

    /// The first steps are in `f32` lanes for every format.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        at_least_normal(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let reduced = correction(R::from_f32(x), self.fast_inverse_root(x, 2));
        reduced.plus(reduced.kept)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let y = self.short_inverse_root(x, 2);
        correction(widen_subnormal(x), y)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        odd_sum(reduced.kept, p)
    }
}

/// `y·h·q(h)`. It keeps `y`.
#[inline(always)]
fn correction<R: Real>(x: R, y: R) -> Reduced<R> {
    // In this order no product leaves the range of f32.
    let h = (x * y).mul_add(y, y.constant(-1.0));
    Reduced::new(h).times(y * h).keeping(y)
}

/// The fast path of scalar code.
impl<const N: usize> Steps for TabledRoot<Rsqrt, N> {
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.around_entries(x, None)
    }
}

/// A fast path for `f32` in two words, after two Newton steps. They leave `|h| < 2^-14`, and `x·y` is
/// taken in two words, so `h` is within about `2^-38`.
impl DoubleWordReduction for Root<Rsqrt> {
    const IS_POSITIVE: bool = true;

    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        not_positive_normal(x)
    }

    #[inline(always)]
    fn without_subnormals<I: Isa>(&self, x: F32<I>) -> F32<I> {
        at_least_normal(x)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        let y = newton(x, newton(x, self.guess(x.to_bits(), 2), 2), 2);
        let root = DoubleWord::product(x, y);
        let h = root.low.mul_add(y, root.high.mul_add(y, x.constant(-1.0)));
        Approximation { sum: DoubleWord { high: y, low: y * h * q.horner(h) }, error_scale: y }
    }
}
