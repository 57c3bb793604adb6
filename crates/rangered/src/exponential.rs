//! `b^x = 2^k · 2^r`, with `k` a multiple of `1/N` and `|r| ≤ 1/2N`. Then `2^r = 1 + r·q(r)`.

use crate::reduction::{describe, odd_sum, rounder};
use crate::settled::{
    INFINITY, INSIDE, ONE, OUTSIDE, POWERS_OF_TEN, SAFELY_NORMAL, SIGN, by_sign, magnitude,
    power_bits,
};
use crate::variant::{Exp, Exp2, Exp10, ExpM1};
use crate::{Care, Reduced, Reduction, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// The exponentials and the hyperbolic functions, from a table of `N` powers of two.
///
/// With `N = 1` nothing is looked up, which suits vectors.
#[derive(Clone, Copy, Debug)]
pub struct Exponential<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// `log2 b`, for the base `b`.
    pub log2_base: Split,
    /// Entry `j` is `2^(j/N)` with `j · 2^52 / N` taken from its encoding, so that one integer
    /// addition both restores it and scales it.
    pub powers: Table<N>,
}

/// `x · log2 b = k + r`.
pub(crate) struct Exponent<R: Real> {
    /// `k · N`, in the low bits.
    pub steps: R::Bits,
    pub r: R,
}

impl<V, const N: usize> Exponential<V, N> {
    #[inline(always)]
    pub(crate) fn exponent<R: Real>(&self, x: R, care: Care) -> Exponent<R> {
        let rounder = x.constant(rounder::<R>(Table::<N>::INDEX_BITS));
        let factor = x.constant(self.log2_base.whole());
        let rounded = x.mul_add(factor, rounder);
        let minus_k = rounder - rounded;
        let r = if care == Care::Quick && R::WIDTH == 64 {
            x.mul_add(factor, minus_k)
        } else {
            // The inner product and sum are exact.
            let [high, low] = self.log2_base.two::<R>();
            x.mul_add(x.constant(low), x.mul_add(x.constant(high), minus_k))
        };
        Exponent { steps: rounded.to_bits(), r }
    }

    /// `2^(steps / N)`.
    #[inline(always)]
    pub(crate) fn power<R: Real>(&self, steps: R::Bits) -> R {
        let scale = steps << (R::FRACTION_BITS - Table::<N>::INDEX_BITS);
        let entry =
            if N == 1 { R::from_bits(steps).constant(1.0) } else { R::lookup(&self.powers, steps) };
        R::from_bits(entry.to_bits() + scale)
    }

    /// Whether a short cut leaves `2^k` to [`Self::rescale`]. With no table that saves a product,
    /// and in `f32` lanes it keeps the slow subnormal `2^k·r` away.
    #[inline(always)]
    fn scales_last<R: Real>(care: Care) -> bool {
        care == Care::Quick && (N == 1 || R::WIDTH == 32)
    }

    /// `2^k + 2^k·r · q(r)`.
    #[inline(always)]
    fn scaled<R: Real>(&self, Exponent { steps, r }: Exponent<R>, care: Care) -> Reduced<R> {
        if Self::scales_last::<R>(care) {
            return Reduced::new(r).times(r).plus(r.constant(1.0)).keeping(R::from_bits(steps));
        }
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).plus(power)
    }

    /// Multiplies by `2^k`, if that is still to do. With no table, `2^k` need not be in range.
    #[inline(always)]
    fn rescale<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        let steps = reduced.kept.to_bits();
        match (Self::scales_last::<R>(care), N) {
            (false, _) => p,
            (true, 1) => R::from_bits(p.to_bits() + (steps << R::FRACTION_BITS)),
            (true, _) => p * self.power::<R>(steps),
        }
    }

    /// `(2^k - 1) + 2^k·r · q(r)`. Where the sum cancels, the subtraction is exact.
    #[inline(always)]
    pub(crate) fn minus_one<R: Real>(&self, x: R, care: Care) -> Reduced<R> {
        let Exponent { steps, r } = self.exponent(x, care);
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).plus(power - 1.0)
    }

    /// The encoding of the `x` with `b^x = 2^exponent`, near enough for a loose limit.
    #[inline(always)]
    pub(crate) fn input_of(&self, exponent: f64) -> u32 {
        ((exponent / self.log2_base.whole()) as f32).to_bits()
    }

    /// An exponent a little below `limit`, up to which `k` too is below it if `R` needs that.
    #[inline(always)]
    pub(crate) const fn short_of<R: Real>(limit: f64) -> f64 {
        limit - 0.001 - if R::WIDTH == 64 { 0.0 } else { 0.5 / N as f64 }
    }

    /// Where the result might not be a normal `f32`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        let greatest = if N == 1 { 127.999 } else { Self::short_of::<R>(128.0) };
        if N > 16 {
            // Scalar code reads these tables. It has integer units to spare, and vectors have not.
            let bits = x.to_bits();
            return bits.gt(self.input_of(greatest)) | (bits ^ SIGN).gt(self.input_of(125.999));
        }
        let (middle, radius) = (greatest.midpoint(-125.999), greatest.midpoint(125.999));
        magnitude(x - middle / self.log2_base.whole()).gt(self.input_of(radius))
    }

    #[inline(always)]
    fn settle_ends<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // |b^x - 1| < 2.4·|x| < 2^-25, half the gap below 1.
        let tiny = magnitude(x).lt(power_bits(-27));
        // Above 2^151, or below 2^-151, which is under half the least f32.
        let huge = magnitude(x).gt(self.input_of(151.0));
        Settled::new(tiny, x.to_bits().with(ONE), by_sign(x, OUTSIDE, INSIDE))
            .and(huge, by_sign(x, INFINITY, 0), by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
    }
}

impl<const N: usize> Reduction for Exponential<Exp2, N> {
    describe!(Exponential Exp2 N, None; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        // r is exact, and 0 at an integer, where the result is then exact too.
        let (x, rounder) = (R::from_f32(x), rounder::<R>(Table::<N>::INDEX_BITS));
        let rounded = x + rounder;
        self.scaled(Exponent { steps: rounded.to_bits(), r: x - (rounded - rounder) }, care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.rescale(reduced, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        self.settle_ends(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.out_of_range::<R>(x)
    }
}

impl<const N: usize> Reduction for Exponential<Exp, N> {
    describe!(Exponential Exp N, None; powers; log2_base);

    /// Near 0, `1 + x + x²/2` is often exactly a boundary, so with full care the last sum waits.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let exponent = self.exponent(R::from_f32(x), care);
        if care == Care::Quick {
            return self.scaled(exponent, care);
        }
        let power: R = self.power(exponent.steps);
        Reduced::new(exponent.r).times(power * exponent.r).keeping(power)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        if care == Care::Quick { self.rescale(reduced, p, care) } else { odd_sum(reduced.kept, p) }
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        self.settle_ends(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.out_of_range::<R>(x)
    }
}

impl<const N: usize> Reduction for Exponential<Exp10, N> {
    describe!(Exponential Exp10 N, None; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.scaled(self.exponent(R::from_f32(x), care), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.rescale(reduced, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // 10^1 to 10^10 are exact.
        let rounded = x + rounder::<F32<I>>(0);
        let exact = (rounded - rounder::<F32<I>>(0)).to_bits().matches(x.to_bits())
            & !x.to_bits().outside(ONE, 11f32.to_bits());
        let power = F32::lookup(&POWERS_OF_TEN, rounded.to_bits());
        self.settle_ends(x).and_exactly(exact, power.to_bits())
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.out_of_range::<R>(x)
    }
}

impl<const N: usize> Reduction for Exponential<ExpM1, N> {
    describe!(Exponential ExpM1 N, None; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.minus_one(R::from_f32(x), care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // e^x - 1 = x·(1 + x/2 + …), within 2^-25 of x.
        let tiny = magnitude(x).lt(power_bits(-25));
        // e^x is above 2^129, or below 2^-26 and so within half the gap above -1.
        let huge = bits.gt(self.input_of(129.0)) | (bits ^ SIGN).gt(self.input_of(26.0));
        Settled::new(tiny, bits, by_sign(x, OUTSIDE, INSIDE))
            .and(huge, by_sign(x, INFINITY, SIGN | ONE), bits.with(INSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        // In f32 lanes, 2^k must be finite, and its encoding not below zero.
        let exponent = Self::short_of::<R>(if R::WIDTH == 32 && N > 1 { 127.0 } else { 128.0 });
        magnitude(x).outside(SAFELY_NORMAL, self.input_of(exponent))
    }
}
