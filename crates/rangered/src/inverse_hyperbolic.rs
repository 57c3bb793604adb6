//! asinh, acosh and atanh, as logarithms. [`Logarithm`] gives the polynomial and the tables.
//!
//! # Identity
//! `asinh |x| = ln(|x| + √(x² + 1))`, `acosh x = ln(x + √(x² - 1))`, and
//! `atanh |x| = ln((1 + |x|) / (1 - |x|)) / 2`. With no table, take `P = 2^e` near the logarithm's
//! argument `y`. Then `ln y = e·ln 2 + s·q(s²)` for `s = (y - P) / (y + P)`.
//!
//! # Error
//! With no table, the two halves of `s` are summed so that no rounded value cancels where the result
//! is small: `s` is within three ulps if `e` is 0, and within `2^-52` otherwise. With a table, `y` is
//! rounded first. That error of `2^-52` is at most `2^-40` of the result, so a table serves only a
//! fast path in `f64` lanes.

use crate::reduction::describe;
use crate::special_cases::{INFINITY, INSIDE, ONE, OUTSIDE, magnitude, power_bits};
use crate::variant::{Acosh, Asinh, Atanh};
use crate::{Care, Logarithm, Reduced, Reduction, Settled};
use progmath_fpformat::pow2;
use progmath_polyeval::{Bits, F32, Isa, Mask, Real, Table};

/// Below this, `x²/3 < 2^-25`: asinh and atanh are within half an ulp of `x`.
const TINY: u32 = power_bits(-12);

/// The integer in the exponent field of `bits`, less `bias`.
#[inline(always)]
fn exponent_field<R: Real>(bits: R::Bits, bias: u64) -> R {
    // In the low bits of 2^FRACTION_BITS, an integer adds itself to the value.
    let carrier = R::from_bits(bits).constant((1u64 << R::FRACTION_BITS) as f64);
    R::from_bits(bits >> R::FRACTION_BITS | carrier.to_bits()) - (carrier + bias as f64)
}

/// `e + more` and `2^e`, for the greatest `2^e` up to the positive number with these bits.
#[inline(always)]
fn binade<R: Real>(bits: R::Bits, more: u64) -> [R; 2] {
    let bias = (1 << (R::WIDTH - R::FRACTION_BITS - 2)) - 1;
    [exponent_field(bits, bias - more), R::from_bits(bits & bits.constant(!0 << R::FRACTION_BITS))]
}

/// In `f32` lanes `y + P` could overflow, so there `x`, the root and `P` are divided by `2^this`.
#[inline(always)]
const fn headroom<R: Real>() -> i32 {
    if R::WIDTH == 64 { 0 } else { 3 }
}

/// `x` and `√(x² + addend)`, with their [`headroom`]. `x` is not negative, and the addend is ±1.
#[inline(always)]
fn with_root<R: Real>(x: R, addend: f64) -> [R; 2] {
    if R::WIDTH == 64 {
        return [x, x.mul_add(x, x.constant(addend)).sqrt()];
    }
    // The square of a large `x` would overflow, and the root is `x` itself there.
    let (x, addend) = (x * pow2(-headroom::<R>()), addend * pow2(-2 * headroom::<R>()));
    let capped = x.min(x.constant(65_536.0));
    [x, capped.mul_add(capped, x.constant(addend)).sqrt() + (x - capped)]
}

impl<V, const N: usize> Logarithm<V, N> {
    /// `e` and `P`, so that `y / P` is from about `1/√2` to `√2`.
    #[inline(always)]
    fn nearest_power<R: Real>(y: R) -> [R; 2] {
        binade(
            (y * (1.0 / f64::from(f32::from_bits(Self::LEAST_M)))).to_bits(),
            headroom::<R>() as u64,
        )
    }

    /// `e·ln 2 + s·q(s²)`.
    #[inline(always)]
    fn of_quotient<R: Real>(&self, e: R, s: R, care: Care) -> Reduced<R> {
        Reduced::new(s * s).times(s).plus(e * self.early_part::<R>(care)).keeping(e)
    }

    /// `ln y` from the tables, for a `y` of at least 1.
    #[inline(always)]
    fn of_rounded<R: Real>(&self, y: R, care: Care) -> Reduced<R> {
        let least = y.constant(f32::from_bits(Self::LEAST_M).into()).to_bits();
        let above = y.to_bits() - least;
        let j = above >> (R::FRACTION_BITS - Table::<N>::INDEX_BITS);
        let m = R::from_bits((above & above.constant((1 << R::FRACTION_BITS) - 1)) + least);
        let r = m.mul_add(R::lookup(&self.inverses, j), y.constant(-1.0));
        self.combine([exponent_field(above, 0), R::lookup(&self.logs, j), r], care)
    }

    /// The logarithm, with the sign of the input.
    #[inline(always)]
    fn signed<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care).flip(reduced.also_kept.sign())
    }
}

impl<const N: usize> Reduction for Logarithm<Asinh, N> {
    describe!(Logarithm Asinh N, Odd; inverses, logs; log_of_two);

    /// With `w = √(x² + 1)`: if `P` is 1, then `s` is also `|x| / (w + 1)`, in which nothing cancels.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        let [size, w] = with_root(x.abs(), 1.0);
        if N > 1 {
            return self.of_rounded(size + w, care).also_keeping(x);
        }
        let [e, power] = Self::nearest_power(size + w);
        let is_scaled = e.min(e.constant(1.0));
        let s = is_scaled.mul_add(w - power, size) / is_scaled.mul_add(size, w + power);
        self.of_quotient(e, s, care).also_keeping(x)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.signed(reduced, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::new(magnitude(x).outside(TINY, INFINITY), bits, bits.with(INSIDE)).with_limits(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(TINY, INFINITY)
    }
}

impl<const N: usize> Reduction for Logarithm<Acosh, N> {
    describe!(Logarithm Acosh N, None; inverses, logs; log_of_two);

    /// Near 1, both `x² - 1` and `x - P` are exact.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let [x, w] = with_root(R::from_f32(x), -1.0);
        if N > 1 {
            return self.of_rounded(x + w, care);
        }
        let [e, power] = Self::nearest_power(x + w);
        self.of_quotient(e, ((x - power) + w) / ((x + w) + power), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, is_infinite) = (x.to_bits(), x.to_bits().is(INFINITY));
        Settled::new(is_infinite | bits.is(ONE), is_infinite.then(INFINITY), bits.with(0))
            .and_nan(bits.outside(ONE, INFINITY + 1))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        x.to_bits().outside(ONE, INFINITY)
    }
}

impl Reduction for Logarithm<Atanh, 1> {
    describe!(Logarithm Atanh, Odd; inverses, logs; log_of_two);
    const TABLE_SIZE: Option<usize> = Some(1);

    /// The quotient `y` is never formed. An encoding is nearly the logarithm of its value, so the
    /// difference of two gives `e`, and leaves `|s|` below 0.21. Both halves of `s` are exact. The
    /// constants are those of the base `e²`, which halves the logarithm.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        let (above, below) = (x.abs() + 1.0, x.constant(1.0) - x.abs());
        let [e, power] =
            binade::<R>(above.to_bits() - below.to_bits() + x.constant(1.5).to_bits(), 0);
        let s = power.negated().mul_add(below, above) / power.mul_add(below, above);
        self.of_quotient(e, s, care).also_keeping(x)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.signed(reduced, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::new(magnitude(x).lt(TINY), x.to_bits(), magnitude(x).gt(0).then(OUTSIDE))
            .and_exactly(magnitude(x).is(ONE), x.sign() | INFINITY)
            .and_nan(magnitude(x).gt(ONE))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(TINY, ONE)
    }
}
