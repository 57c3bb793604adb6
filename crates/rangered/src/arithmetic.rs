//! Small floating-point techniques that several families use.

use progmath_fpformat::pow2;
use progmath_polyeval::{Bits, Mask, Real};

/// `large + small`, rounded toward zero and then to odd, as if it were inexact.
///
/// Rounded to nearest, the sum could land on a rounding boundary that the exact one only nears.
/// `large` is zero, or not smaller in magnitude. The result is never zero.
#[inline(always)]
pub(crate) fn odd_sum<R: Real>(large: R, small: R) -> R {
    let sum = large + small;
    let (bits, error) = (sum.to_bits(), small - (sum - large));
    R::from_bits((bits - ((bits ^ error.to_bits()) >> (R::WIDTH - 1))) | bits.constant(1))
}

/// The bits, read as signed, or 0 if they are negative.
#[inline(always)]
pub(crate) fn at_least_zero<R: Real>(bits: R::Bits) -> R::Bits {
    bits & ((bits >> (R::WIDTH - 1)) - bits.constant(1))
}

/// `1.5 · 2^k`, whose ulp in `R` is `2^-fraction_bits`.
///
/// Adding it rounds a small number to a multiple of that ulp, and leaves the multiplier in the low
/// bits of the sum. Subtracting it again gives the rounded number, exactly.
#[inline(always)]
pub(crate) const fn rounder<R: Real>(fraction_bits: u32) -> f64 {
    (3u64 << (R::FRACTION_BITS - 1 - fraction_bits)) as f64
}

/// `x + rounder`. It rounds to nearest in a directed arithmetic too, as the range of a reduced argument needs.
#[inline(always)]
pub(crate) fn plus_rounder<R: Real>(x: R, fraction_bits: u32) -> R {
    x.counted(None, rounder::<R>(fraction_bits), pow2(-(fraction_bits as i32)))
}

/// The same for `x·factor + rounder`.
#[inline(always)]
pub(crate) fn product_plus_rounder<R: Real>(x: R, factor: R, fraction_bits: u32) -> R {
    x.counted(Some(factor), rounder::<R>(fraction_bits), pow2(-(fraction_bits as i32)))
}

/// Whether the lanes are `f32`, as those of a fast path for the small formats are.
#[inline(always)]
pub(crate) const fn is_narrow<R: Real>() -> bool {
    R::WIDTH == 32
}

/// A constant that is one for `f64` lanes, and another for `f32` lanes, with their shorter range.
#[inline(always)]
pub(crate) const fn by_width<R: Real, T: Copy>(wide: T, narrow: T) -> T {
    if is_narrow::<R>() { narrow } else { wide }
}

/// `yes` where the mask holds, else `no`.
#[inline(always)]
pub(crate) fn select<R: Real>(mask: Mask<R::Isa>, yes: R, no: R) -> R {
    let all_ones_for_no = R::extend(mask.then(1)) - yes.to_bits().constant(1);
    R::from_bits(yes.to_bits() ^ ((yes.to_bits() ^ no.to_bits()) & all_ones_for_no))
}

/// `x`, cut toward zero to this many significant bits.
#[inline(always)]
pub(crate) fn leading_bits<R: Real>(x: R, bits: u32) -> R {
    R::from_bits(x.to_bits() & x.to_bits().constant(!0 << (R::FRACTION_BITS + 1 - bits)))
}

/// `x² + 2^-60`, as the argument of a polynomial. In `f32` lanes the square alone may be subnormal, which is slow on
/// some CPUs.
#[inline(always)]
pub(crate) fn normal_square<R: Real>(x: R) -> R {
    x.mul_add(x, x.constant(pow2(-60)))
}
