//! Subnormals: reading them with integer operations, so that denormals-are-zero cannot drop them, and keeping them
//! from a fast path.

use crate::special_cases::{SIGN, magnitude, power_bits};
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, Isa, Real, U32};

/// The same value in the lanes `R`. In `f64` lanes, no operation meets a subnormal.
#[inline(always)]
pub fn widen_subnormal<R: Real>(x: F32<R::Isa>) -> R {
    let is_subnormal = magnitude(x).lt(power_bits(-126));
    if R::WIDTH == 32 || !is_subnormal.any() {
        return R::from_f32(x);
    }
    // A subnormal is its encoding times 2^-149. That scale takes two steps, since no f32 is normal
    // there.
    let lifted = (F32::from_i32(magnitude(x)) * pow2(-49)).to_bits() | (x.to_bits() & SIGN);
    let scale = is_subnormal.select(lifted.with(power_bits(-100)), lifted.with(power_bits(0)));
    R::from_f32(F32::from_bits(is_subnormal.select(lifted, x.to_bits())))
        * R::from_f32(F32::from_bits(scale))
}

/// `x + 2^-60`, which is `x` itself from `2^-35` up. It keeps a tiny input and its square from being
/// subnormal: an Intel CPU takes over a hundred cycles to multiply those, though not to add them.
#[inline(always)]
pub(crate) fn off_subnormals<I: Isa>(x: F32<I>) -> F32<I> {
    x + pow2(-60)
}

/// `x`, or the least normal value if that is greater.
#[inline(always)]
pub(crate) fn at_least_normal<I: Isa>(x: F32<I>) -> F32<I> {
    x.max(x.constant(pow2(-126)))
}

/// The encoding that a positive `f32` would have if the exponent field could go below zero.
#[inline(always)]
pub(crate) fn normalized<I: Isa>(bits: U32<I>) -> U32<I> {
    // A subnormal is its encoding times 2^-149.
    let of_subnormal = F32::from_i32(bits).to_bits() - (149 << 23);
    bits.lt(power_bits(-126)).select(of_subnormal, bits)
}
