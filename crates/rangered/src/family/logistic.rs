//! What sigmoid, silu and gelu_tanh share: a quotient by `1 + e^-x`, from [`Exponential`].

use crate::arithmetic::odd_sum;
use crate::family::exponential::{Exponent, Exponential};
use crate::special_cases::{HALF, INSIDE, ONE, OUTSIDE, SIGN, just_above_half};
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Real};

/// From `e^x = 2^this` up, `1 - sigmoid x < e^-x` is less than half an ulp below 1.
pub(crate) const SATURATED_EXPONENT: f64 = 26.0;

/// Below `e^|x| = 2^this`, the sigmoid and `2^k` are normal numbers of `f32`.
pub(crate) const FAST_EXPONENT: f64 = 125.4;

impl<V, const N: usize> Exponential<V, N> {
    /// For a fast path, from the exponent of `-x`: `2^r`. It keeps `2^k`.
    #[inline(always)]
    pub(crate) fn fast_logistic<R: Real>(&self, Exponent { steps, r }: Exponent<R>) -> Reduced<R> {
        Reduced::new(r).times(r).plus(r.constant(1.0)).keeping(self.power(steps)).in_two_chains()
    }

    /// For the full path: `m = e^-x - 1`. It keeps a base, which is 1/2 from `x = -1` up, and 0 below.
    #[inline(always)]
    pub(crate) fn full_logistic<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.full_logistic_from(x, self.exponent_in_two_steps(R::from_f32(x.negated())))
    }

    /// The same, from the exponent of any function of `x` that is near `-x`.
    #[inline(always)]
    pub(crate) fn full_logistic_from<R: Real>(
        &self,
        x: F32<R::Isa>,
        exponent: Exponent<R>,
    ) -> Reduced<R> {
        let base = (!(x.to_bits() ^ SIGN).gt(ONE)).then(HALF);
        self.minus_one(exponent).keeping(R::from_f32(F32::from_bits(base)))
    }
}

/// `factor / (1 + 2^k·2^r)`, after [`Exponential::fast_logistic`].
#[inline(always)]
pub(crate) fn over_one_plus_power<R: Real>(factor: R, reduced: &Reduced<R>, p: R) -> R {
    factor / p.mul_add(reduced.kept, p.constant(1.0))
}

/// `factor / (m + 2)`, after [`Exponential::full_logistic`].
///
/// Near 0, the sigmoid's first two terms `1/2 + x/4` are often exactly a rounding boundary, and the third
/// is too small for an `f64` to show. So this finds the distance from the base, and rounds the sum to odd.
#[inline(always)]
pub(crate) fn times_sigmoid<R: Real>(factor: R, reduced: &Reduced<R>, m: R) -> R {
    let base = reduced.kept;
    let rest = ((m.constant(1.0) - (base + base)) - base * m) / (m + 2.0);
    odd_sum(factor * base, factor * rest)
}

/// The special cases of `x·g(x)`, for a gate `g` that rises from 0 through `g(0) = 1/2` to 1.
#[inline(always)]
pub(crate) fn gate_cases<I: Isa>(x: F32<I>, open: u32, shut: u32) -> Settled<I> {
    with_gate_ends(just_above_half(x), x, open, shut)
}

/// Adds the ends of any such gate. Above the encoding `open`, the result is within half an ulp below `x`. For a
/// negative `x` beyond the size `shut`, it underflows.
#[inline(always)]
pub(crate) fn with_gate_ends<I: Isa>(
    others: Settled<I>,
    x: F32<I>,
    open: u32,
    shut: u32,
) -> Settled<I> {
    let bits = x.to_bits();
    others
        .and(bits.gt(open), bits, bits.with(INSIDE))
        .and((bits ^ SIGN).gt(shut), bits.with(SIGN), bits.with(OUTSIDE))
        .with_limits(x)
}
