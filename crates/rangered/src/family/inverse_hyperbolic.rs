//! What the inverse hyperbolic functions and logit share. Each is the logarithm of some `y`, on [`Logarithm`].
//!
//! # Identity
//! With no table, take `P = 2^e` near `y`. Then `ln y = e·ln 2 + s·q(s²)` for `s = (y - P) / (y + P)`.
//!
//! # Error
//! With no table, the two halves of `s` are summed so that no rounded value cancels where the result
//! is small: `s` is within three ulps if `e` is 0, and within `2^-52` otherwise. With a table, `y` is
//! rounded first. That error of `2^-52` is at most `2^-40` of the result, so a table serves only a
//! fast path in `f64` lanes.

use crate::Reduced;
use crate::family::logarithm::Logarithm;
use progmath_fpformat::pow2;
use progmath_polyeval::Bits;
use progmath_polyeval::{Real, Table};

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

/// `e` and `P` for `y = above / below`, which is never formed. An encoding is nearly the logarithm of its value, so
/// the difference of two gives `e`, and leaves `|s|` below [`GREATEST_S`].
#[inline(always)]
pub(crate) fn power_near_ratio<R: Real>(above: R, below: R) -> [R; 2] {
    binade(above.to_bits() - below.to_bits() + above.constant(1.5).to_bits(), 0)
}

/// `e` and `s` for the same `y`.
#[inline(always)]
pub(crate) fn of_ratio<R: Real>(above: R, below: R) -> [R; 2] {
    let [e, power] = power_near_ratio(above, below);
    [e, power.negated().mul_add(below, above) / power.mul_add(below, above)]
}

/// A bound on the `|s|` of [`of_ratio`].
pub(crate) const GREATEST_S: f64 = 0.21;

/// `x` and `√(x² + addend)`. `x` is not negative, and the addend is ±1.
#[inline(always)]
pub(crate) fn with_root<R: Real>(x: R, addend: f64) -> [R; 2] {
    [x, x.mul_add(x, x.constant(addend)).sqrt()]
}

/// In `f32` lanes `y + P` could overflow, so there `x`, the root and `P` are divided by `2^this`.
pub(crate) const HEADROOM: i32 = 3;

/// [`with_root`] for `f32` lanes, with [`HEADROOM`].
#[inline(always)]
pub(crate) fn with_scaled_root<R: Real>(x: R, addend: f64) -> [R; 2] {
    // The square of a large `x` would overflow, and the root is `x` itself there.
    let (x, addend) = (x * pow2(-HEADROOM), addend * pow2(-2 * HEADROOM));
    let capped = x.min(x.constant(65_536.0));
    [x, capped.mul_add(capped, x.constant(addend)).sqrt() + (x - capped)]
}

impl<V, const N: usize> Logarithm<V, N> {
    /// `e` and `P`, so that `y / P` is from about `1/√2` to `√2`. Both `y` and `P` are divided by
    /// `2^headroom`.
    #[inline(always)]
    pub(crate) fn nearest_power<R: Real>(y: R, headroom: i32) -> [R; 2] {
        binade((y * (1.0 / f64::from(f32::from_bits(Self::LEAST_M)))).to_bits(), headroom as u64)
    }

    /// For a fast path: `e·ln 2 + s·q(s²)`.
    #[inline(always)]
    pub(crate) fn whole_of_quotient<R: Real>(&self, [e, s]: [R; 2]) -> Reduced<R> {
        Reduced::new(s * s).times(s).plus(e * self.log_of_two.whole()).keeping(e)
    }

    /// For the full path: the same without the part that [`Self::add_leading_part`] adds.
    #[inline(always)]
    pub(crate) fn trailing_of_quotient<R: Real>(&self, [e, s]: [R; 2]) -> Reduced<R> {
        Reduced::new(s * s).times(s).plus(e * self.log_of_two.two::<R>()[1]).keeping(e)
    }

    /// `e`, `-ln c` and `r` from the tables, for a `y` of at least 1.
    #[inline(always)]
    pub(crate) fn parts_of_rounded<R: Real>(&self, y: R) -> [R; 3] {
        let least = y.constant(f32::from_bits(Self::LEAST_M).into()).to_bits();
        let above = y.to_bits() - least;
        let j = above >> (R::FRACTION_BITS - Table::<N>::INDEX_BITS);
        let m = R::from_bits((above & above.constant((1 << R::FRACTION_BITS) - 1)) + least);
        let r = m.mul_add(R::lookup(&self.inverses, j), y.constant(-1.0));
        let e = R::from_i32(R::from_bits(above).to_f64().to_bits().high_words() >> 20);
        [e, R::lookup(&self.logs, j), r]
    }
}
