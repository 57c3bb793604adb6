//! Reading subnormals with integer operations, so that denormals-are-zero cannot drop them.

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

/// The encoding that a positive `f32` would have if the exponent field could go below zero.
#[inline(always)]
pub(crate) fn normalized<I: Isa>(bits: U32<I>) -> U32<I> {
    // A subnormal is its encoding times 2^-149.
    let of_subnormal = F32::from_i32(bits).to_bits() - (149 << 23);
    bits.lt(power_bits(-126)).select(of_subnormal, bits)
}
