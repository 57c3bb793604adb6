//! The table of powers of two, on which the exponentials and the functions made from them are built.

use crate::arithmetic::{by_width, plus_rounder, product_plus_rounder, rounder};
use crate::constants::family;
use crate::special_cases::{
    INFINITY, INSIDE, NAN, ONE, OUTSIDE, SIGN, by_sign, least_size, magnitude, power_bits,
};
use crate::{Reduced, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// The exponentials and the hyperbolic functions, from a table of `N` powers of two.
///
/// # Identity
/// For the base `b`, write `x · log2 b = k + r`, where `k` is the nearest multiple of `1/N`. Then
/// `|r| ≤ 1/2N`, up to rounding, and `b^x = 2^k · 2^r`. The table gives `2^k`, and the polynomial
/// gives `2^r = 1 + r·q(r)`. With `N = 1` nothing is looked up, which suits vectors.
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

family!(Exponential<N>; powers; log2_base);

/// `x · log2 b = k + r`.
pub(crate) struct Exponent<R: Real> {
    /// `k · N`, in the low bits.
    pub steps: R::Bits,
    pub r: R,
}

/// `2^(steps / N)`, from a table like [`Exponential::powers`].
#[inline(always)]
pub(crate) fn power_of_two<R: Real, const N: usize>(powers: &Table<N>, steps: R::Bits) -> R {
    let scale = steps << (R::FRACTION_BITS - Table::<N>::INDEX_BITS);
    let entry = if N == 1 { R::from_bits(steps).constant(1.0) } else { R::lookup(powers, steps) };
    R::from_bits(entry.to_bits() + scale)
}

/// `2^r = 1 + r·q(r)`. It keeps `k` for [`Exponential::rescale`]. With no table that saves a product,
/// and with one, only a product waits for the lookup.
#[inline(always)]
pub(crate) fn near_one<R: Real>(Exponent { steps, r }: Exponent<R>) -> Reduced<R> {
    Reduced::new(r).times(r).plus(r.constant(1.0)).keeping(R::from_bits(steps))
}

impl<V, const N: usize> Exponential<V, N> {
    /// `k · N` in the low bits, and `-k`.
    #[inline(always)]
    fn nearest_step<R: Real>(&self, x: R) -> (R::Bits, R) {
        let rounder = x.constant(rounder::<R>(Table::<N>::INDEX_BITS));
        let rounded =
            product_plus_rounder(x, x.constant(self.log2_base.whole()), Table::<N>::INDEX_BITS);
        (rounded.to_bits(), rounder - rounded)
    }

    /// `k` and `r`, which is enough for a fast path in `f64` lanes.
    #[inline(always)]
    pub(crate) fn exponent_in_one_step<R: Real>(&self, x: R) -> Exponent<R> {
        let (steps, minus_k) = self.nearest_step(x);
        Exponent { steps, r: x.mul_add(x.constant(self.log2_base.whole()), minus_k) }
    }

    /// `k` and `r`, by Cody–Waite reduction.
    #[inline(always)]
    pub(crate) fn exponent_in_two_steps<R: Real>(&self, x: R) -> Exponent<R> {
        let (steps, minus_k) = self.nearest_step(x);
        // `high` is short enough that `x · high` is exact, and subtracting `k` only cancels.
        let [high, low] = self.log2_base.two::<R>();
        Exponent { steps, r: x.mul_add(x.constant(low), x.mul_add(x.constant(high), minus_k)) }
    }

    /// `k` and `r` for the base 2, where `r` is exact.
    #[inline(always)]
    pub(crate) fn exact_exponent<R: Real>(&self, x: R) -> Exponent<R> {
        let rounder = rounder::<R>(Table::<N>::INDEX_BITS);
        let rounded = plus_rounder(x, Table::<N>::INDEX_BITS);
        Exponent { steps: rounded.to_bits(), r: x - (rounded - rounder) }
    }

    /// `2^(steps / N)`.
    #[inline(always)]
    pub(crate) fn power<R: Real>(&self, steps: R::Bits) -> R {
        power_of_two(&self.powers, steps)
    }

    /// Multiplies the value of [`near_one`] by `2^k`. With no table, `2^k` need not be in range.
    #[inline(always)]
    pub(crate) fn rescale<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        let steps = reduced.kept.to_bits();
        match N {
            1 => R::from_bits(p.to_bits() + (steps << R::FRACTION_BITS)),
            _ => p * self.power::<R>(steps),
        }
    }

    /// `2^k + 2^k·r · q(r)`.
    #[inline(always)]
    pub(crate) fn scaled<R: Real>(&self, Exponent { steps, r }: Exponent<R>) -> Reduced<R> {
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).plus(power)
    }

    /// `(2^k - 1) + 2^k·r · q(r)`. Where the sum cancels, the subtraction is exact.
    #[inline(always)]
    pub(crate) fn minus_one<R: Real>(&self, Exponent { steps, r }: Exponent<R>) -> Reduced<R> {
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).plus(power - 1.0)
    }

    /// The range test of a fast path on [`Self::minus_one`]. In `f32` lanes, `2^k` must be finite, and
    /// its encoding not below zero.
    #[inline(always)]
    pub(crate) fn beyond_minus_one<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        let limit = by_width::<R, _>(128.0, if N > 1 { 127.0 } else { 128.0 });
        magnitude(x).outside(least_size::<R>(), self.input_of(Self::short_of::<R>(limit)))
    }

    /// The encoding of the `x` with `b^x = 2^exponent`, near enough for a loose limit.
    #[inline(always)]
    pub(crate) fn input_of(&self, exponent: f64) -> u32 {
        ((exponent / self.log2_base.whole()) as f32).to_bits()
    }

    /// An exponent a little below `limit`, up to which `k` too is below it if `R` needs that.
    #[inline(always)]
    pub(crate) const fn short_of<R: Real>(limit: f64) -> f64 {
        limit - 0.001 - by_width::<R, _>(0.0, 0.5 / N as f64)
    }

    /// The least and the greatest `x · log2 b` of a fast path, whose result must be a normal `f32`.
    #[inline(always)]
    const fn fast_range<R: Real>() -> [f64; 2] {
        [-125.999, if N == 1 { 127.999 } else { Self::short_of::<R>(128.0) }]
    }

    /// Where `x · log2 b` is not between these two, or is NaN. It is one comparison, of the distance from the first.
    #[inline(always)]
    fn outside<I: Isa>(&self, x: F32<I>, [least, greatest]: [f64; 2]) -> Mask<I> {
        // Read as unsigned, a negative distance is above every positive one.
        (x - least / self.log2_base.whole()).to_bits().outside(0, self.input_of(greatest - least))
    }

    /// The range test of `b^x` for vectors.
    #[inline(always)]
    pub(crate) fn beyond_either_end<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.outside(x, Self::fast_range::<R>())
    }

    /// The range test of `b^x` for scalar code, which has integer units to spare: a comparison for each end.
    #[inline(always)]
    pub(crate) fn beyond_an_end<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        let ([least, greatest], bits) = (Self::fast_range::<R>(), x.to_bits());
        bits.gt(self.input_of(greatest)) | (bits ^ SIGN).gt(self.input_of(-least))
    }

    /// The inputs for which `b^x` is next to 1, overflows, underflows or is NaN.
    #[inline(always)]
    pub(crate) fn tiny_and_huge<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // Above 2^151, or below 2^-151, which is under half the least f32.
        with_huge(next_to_one(x), magnitude(x).gt(self.input_of(151.0)), x)
    }

    /// The same, with nearly every input that overflows. To nearest, the fast paths decide the tiny ones.
    #[inline(always)]
    pub(crate) fn everyday_tiny_and_huge<I: Isa>(&self, x: F32<I>, to_nearest: bool) -> Settled<I> {
        let huge = self.outside(x, [-150.001, 128.001]);
        if !to_nearest {
            return with_huge(next_to_one(x), huge, x);
        }
        let is_nan = magnitude(x).gt(INFINITY);
        let nearest = is_nan.select(x.sign().with(NAN), by_sign(x, INFINITY, 0));
        Settled::new(huge, nearest, nearest.with(0))
    }
}

/// `|b^x - 1| < 2.4·|x| < 2^-25`, half an ulp below 1.
#[inline(always)]
fn next_to_one<I: Isa>(x: F32<I>) -> Settled<I> {
    Settled::new(
        magnitude(x).lt(power_bits(-27)),
        x.to_bits().with(ONE),
        by_sign(x, OUTSIDE, INSIDE),
    )
}

/// Adds the lanes that are known to overflow or underflow, and NaN.
#[inline(always)]
fn with_huge<I: Isa>(others: Settled<I>, huge: Mask<I>, x: F32<I>) -> Settled<I> {
    others.and(huge, by_sign(x, INFINITY, 0), by_sign(x, INSIDE, OUTSIDE)).with_limits(x)
}
