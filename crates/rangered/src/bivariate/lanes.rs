//! Steps that the functions of two arguments share.

use super::Pair;
use crate::special_cases::magnitude;
use progmath_polyeval::{Isa, Mask, Polynomial, Real, U32};

/// The encodings of the smaller magnitude and of the larger.
#[inline(always)]
pub(crate) fn legs<I: Isa>([x, y]: Pair<I>) -> (U32<I>, U32<I>) {
    let excess = magnitude(x) - magnitude(y);
    let shortfall = excess & excess.signed_shr(31);
    (magnitude(y) + shortfall, magnitude(x) - shortfall)
}

/// The 32 bits of an encoding that hold its sign and its exponent.
#[inline(always)]
pub(crate) fn top_word<R: Real>(x: R) -> U32<R::Isa> {
    if R::WIDTH == 32 { x.to_f32().to_bits() } else { x.to_f64().to_bits().high_words() }
}

/// Where a value is zero. In `f64` lanes it is not subnormal.
#[inline(always)]
pub(crate) fn is_zero<R: Real>(x: R) -> Mask<R::Isa> {
    (top_word(x) << 1).is(0)
}

/// A polynomial, by Horner's rule on its even terms and on its odd ones, which halves the latency.
/// The term in `v^i` meets at most `2i + 2` roundings.
#[inline(always)]
pub(crate) fn in_two_chains<R: Real>(coefficients: &[f64], v: R) -> R {
    let ((even, odd), square) = (Polynomial::new(coefficients).deinterleave(), v * v);
    odd.horner(square).mul_add(v, even.horner(square))
}

/// The bound of a value that was computed in `f64` and then rounded to the lanes `R`.
#[inline(always)]
pub(crate) const fn in_lanes<R: Real>(error: f64) -> f64 {
    if R::WIDTH == 32 { error + progmath_fpformat::pow2(-24) * (1.0 + error) } else { error }
}
