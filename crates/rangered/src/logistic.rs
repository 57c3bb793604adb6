//! sigmoid and silu. [`Exponential`] gives their identity and the error of the reduction.

use crate::arithmetic::odd_sum;
use crate::exponential::Exponent;
use crate::reduction::describe;
use crate::special_cases::{
    HALF, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, SIGN, by_sign, just_above_half, magnitude,
    power_bits,
};
use crate::variant::{Sigmoid, Silu};
use crate::{Care, Exponential, Reduced, Reduction, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

/// From `e^x = 2^this` up, `1 - sigmoid x < e^-x` is less than half an ulp below 1.
const SATURATED_EXPONENT: f64 = 26.0;

/// Below `e^|x| = 2^this`, the sigmoid and `2^k` are normal numbers of `f32`.
const FAST_EXPONENT: f64 = 125.4;

impl<V, const N: usize> Exponential<V, N> {
    /// What [`Self::times_sigmoid`] needs. That is `2^r` and `2^k` on a fast path. On the full path it
    /// is `m = e^-x - 1`, and a base: 1/2 from `x = -1` up, and 0 below.
    #[inline(always)]
    fn logistic<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let minus_x = R::from_f32(x.negated());
        if care == Care::Quick {
            let Exponent { steps, r } = self.exponent(minus_x, care);
            return Reduced::new(r)
                .times(r)
                .plus(r.constant(1.0))
                .keeping(self.power(steps))
                .in_two_chains();
        }
        let base = (!(x.to_bits() ^ SIGN).gt(ONE)).then(HALF);
        self.minus_one(minus_x, care).keeping(R::from_f32(F32::from_bits(base)))
    }

    /// `factor · sigmoid x`.
    ///
    /// Near 0, the first two terms `1/2 + x/4` are often exactly a rounding boundary, and the third is
    /// too small for an `f64` to show. So the full path finds the distance from the base, and rounds
    /// the sum to odd.
    #[inline(always)]
    fn times_sigmoid<R: Real>(factor: R, reduced: &Reduced<R>, p: R, care: Care) -> R {
        if care == Care::Quick {
            return factor / p.mul_add(reduced.kept, p.constant(1.0));
        }
        let base = reduced.kept;
        let rest = ((p.constant(1.0) - (base + base)) - base * p) / (p + 2.0);
        odd_sum(factor * base, factor * rest)
    }
}

impl<const N: usize> Reduction for Exponential<Sigmoid, N> {
    describe!(Exponential Sigmoid N, None; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.logistic(x, care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        Self::times_sigmoid(p.constant(1.0), reduced, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // |sigmoid x - 1/2| < |x|/4 < 2^-26, half an ulp below 1/2.
        let tiny = magnitude(x).lt(power_bits(-24));
        // The sigmoid is below e^x, and 2^-151 is under half the least f32.
        let huge =
            bits.gt(self.input_of(SATURATED_EXPONENT)) | (bits ^ SIGN).gt(self.input_of(151.0));
        Settled::new(tiny, bits.with(HALF), by_sign(x, OUTSIDE, INSIDE))
            .and(huge, by_sign(x, ONE, 0), by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(self.input_of(FAST_EXPONENT))
    }
}

impl<const N: usize> Reduction for Exponential<Silu, N> {
    describe!(Exponential Silu N, None; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.logistic(x, care).also_keeping(R::from_f32(x))
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        Self::times_sigmoid(reduced.also_kept, reduced, p, care)
    }

    /// Below `e^x = 2^-158`, `|x|·e^x` is under half the least `f32`.
    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        gate_cases(x, self.input_of(SATURATED_EXPONENT), self.input_of(158.0))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, self.input_of(FAST_EXPONENT))
    }
}

/// The special cases of `x·g(x)`, for a gate `g` that rises from 0 through `g(0) = 1/2` to 1.
///
/// Above the encoding `open`, the result is within half an ulp below `x`. For a negative `x` beyond
/// the size `shut`, it underflows.
#[inline(always)]
pub(crate) fn gate_cases<I: Isa>(x: F32<I>, open: u32, shut: u32) -> Settled<I> {
    let bits = x.to_bits();
    just_above_half(x)
        .and(bits.gt(open), bits, bits.with(INSIDE))
        .and((bits ^ SIGN).gt(shut), bits.with(SIGN), bits.with(OUTSIDE))
        .with_limits(x)
}
