//! `e^x`, `2^x`, `10^x` and `e^x - 1`.

use crate::arithmetic::{odd_sum, rounder};
use crate::reduction::describe;
use crate::special_cases::{
    INFINITY, INSIDE, ONE, OUTSIDE, POWERS_OF_TEN, SAFELY_NORMAL, SIGN, by_sign, magnitude,
    power_bits,
};
use crate::variant::{Exp, Exp2, Exp10, ExpM1};
use crate::{Care, Reduced, Reduction, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// The exponentials and the hyperbolic functions, from a table of `N` powers of two.
///
/// # Identity
/// For the base `b`, write `x · log2 b = k + r`, where `k` is the nearest multiple of `1/N`. Then
/// `|r| ≤ 1/2N`, up to rounding, and `b^x = 2^k · 2^r`. The table gives `2^k`, and the polynomial
/// gives `2^r = 1 + r·q(r)`. With `N = 1` nothing is looked up, which suits vectors.
///
/// With `a = k·ln 2` and `t = r·ln 2`, the addition formulas give
/// `sinh x = sinh a · cosh t + cosh a · sinh t`, and likewise `cosh x`. The two halves of the
/// polynomial are then `sinh t` and `cosh t`. Lastly, `tanh |x| = m / (m + 2)` for `m = e^(2|x|) - 1`,
/// and the sigmoid is `1 / (m + 2)` for `m = e^-x - 1`.
///
/// # Error
/// For `2^x`, `r` is exact. Otherwise the full path subtracts `k` in two steps (Cody–Waite). The
/// first is exact, so `r` is within `2^-53·|r| + 2^-72` of its true value. A fast path in `f64` lanes
/// takes one step, and is within `2^-44`. In `f32` lanes it takes two, and is within
/// `2^-24·|r| + 2^-27`. An error of `δ` in `r` is a relative error of `δ·ln 2` in `b^x`, and the
/// table's entry adds half an ulp.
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

/// `2^(steps / N)`, from a table like [`Exponential::powers`].
#[inline(always)]
pub(crate) fn power<R: Real, const N: usize>(powers: &Table<N>, steps: R::Bits) -> R {
    let scale = steps << (R::FRACTION_BITS - Table::<N>::INDEX_BITS);
    let entry = if N == 1 { R::from_bits(steps).constant(1.0) } else { R::lookup(powers, steps) };
    R::from_bits(entry.to_bits() + scale)
}

impl<V, const N: usize> Exponential<V, N> {
    /// Finds `k` and `r`.
    #[inline(always)]
    pub(crate) fn exponent<R: Real>(&self, x: R, care: Care) -> Exponent<R> {
        let rounder = x.constant(rounder::<R>(Table::<N>::INDEX_BITS));
        let factor = x.constant(self.log2_base.whole());
        let rounded = x.mul_add(factor, rounder);
        let minus_k = rounder - rounded;
        let r = if care == Care::Quick && R::WIDTH == 64 {
            x.mul_add(factor, minus_k)
        } else {
            // `high` is short enough that `x · high` is exact, and subtracting `k` only cancels.
            let [high, low] = self.log2_base.two::<R>();
            x.mul_add(x.constant(low), x.mul_add(x.constant(high), minus_k))
        };
        Exponent { steps: rounded.to_bits(), r }
    }

    /// `2^(steps / N)`.
    #[inline(always)]
    pub(crate) fn power<R: Real>(&self, steps: R::Bits) -> R {
        power(&self.powers, steps)
    }

    /// `2^k + 2^k·r · q(r)`. A fast path leaves `2^k` to [`Self::rescale`]. With no table that saves
    /// a product, and with one, only a product waits for the lookup.
    #[inline(always)]
    fn scaled<R: Real>(&self, Exponent { steps, r }: Exponent<R>, care: Care) -> Reduced<R> {
        if care == Care::Quick {
            return Reduced::new(r).times(r).plus(r.constant(1.0)).keeping(R::from_bits(steps));
        }
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).plus(power)
    }

    /// Multiplies by `2^k`, if that is still to do. With no table, `2^k` need not be in range.
    #[inline(always)]
    fn rescale<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        let steps = reduced.kept.to_bits();
        match (care, N) {
            (Care::Full, _) => p,
            (Care::Quick, 1) => R::from_bits(p.to_bits() + (steps << R::FRACTION_BITS)),
            (Care::Quick, _) => p * self.power::<R>(steps),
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

    /// The least and the greatest `x · log2 b` of a fast path, whose result must be a normal `f32`.
    #[inline(always)]
    const fn fast_range<R: Real>() -> [f64; 2] {
        [-125.999, if N == 1 { 127.999 } else { Self::short_of::<R>(128.0) }]
    }

    /// The range test for vectors: one comparison, of the distance from the middle.
    #[inline(always)]
    fn far_from_middle<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        let [least, greatest] = Self::fast_range::<R>();
        let (middle, radius) = (greatest.midpoint(least), greatest.midpoint(-least));
        magnitude(x - middle / self.log2_base.whole()).gt(self.input_of(radius))
    }

    /// The range test for scalar code, which has integer units to spare: a comparison for each end.
    #[inline(always)]
    fn beyond_an_end<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        let ([least, greatest], bits) = (Self::fast_range::<R>(), x.to_bits());
        bits.gt(self.input_of(greatest)) | (bits ^ SIGN).gt(self.input_of(-least))
    }

    /// The inputs whose result is next to 1, overflows, underflows or is NaN.
    #[inline(always)]
    fn tiny_and_huge<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // |b^x - 1| < 2.4·|x| < 2^-25, half an ulp below 1.
        let tiny = magnitude(x).lt(power_bits(-27));
        // Above 2^151, or below 2^-151, which is under half the least f32.
        let huge = magnitude(x).gt(self.input_of(151.0));
        Settled::new(tiny, x.to_bits().with(ONE), by_sign(x, OUTSIDE, INSIDE))
            .and(huge, by_sign(x, INFINITY, 0), by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
    }
}

/// The range of a fast path for `b^x`, in an implementation of [`Reduction`].
macro_rules! range_tests {
    () => {
        #[inline(always)]
        fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
            self.far_from_middle::<R>(x)
        }

        #[inline(always)]
        fn unusual_in_scalar_code<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
            self.beyond_an_end::<R>(x)
        }
    };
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
        self.tiny_and_huge(x)
    }

    range_tests!();
}

impl<const N: usize> Reduction for Exponential<Exp, N> {
    describe!(Exponential Exp N, None; powers; log2_base);

    /// Near 0, `1 + x + x²/2` is often exactly a rounding boundary. So the full path leaves the
    /// addition of `2^k` to the compensation, which rounds it to odd.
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
        self.tiny_and_huge(x)
    }

    range_tests!();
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
        self.tiny_and_huge(x).and_exactly(exact, power.to_bits())
    }

    range_tests!();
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
        // e^x is above 2^129, or below 2^-26 and so within half an ulp above -1.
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
