//! IEEE binary16 in lanes, for the instruction sets that do not convert it.

use crate::{F32, Isa, Real, U32};

/// Marks a branch as rare, so that the code for normal values runs without a jump.
#[cold]
#[inline]
fn outside_normal_range() {}

/// The `f32` that equals the IEEE binary16 value in the low bits. The high 16 bits are zero.
#[inline(always)]
pub(crate) fn decode<I: Isa>(half: U32<I>) -> I::U32 {
    let magnitude = (half & 0x7fff) << 13;
    let (normal, sign) = (magnitude + (112 << 23), (half & 0x8000) << 16);
    if !magnitude.outside(1 << 23, 31 << 23).any() {
        return (normal | sign).raw();
    }
    outside_normal_range();
    // Read with the implicit bit of 2^-14, which the subtraction takes away exactly.
    let subnormal = (F32::from_bits(normal + (1 << 23)) - 1.0 / 16384.0).to_bits();
    let finite = magnitude.lt(1 << 23).select(subnormal, normal);
    (magnitude.lt(31 << 23).select(finite, magnitude | 0x7f80_0000) | sign).raw()
}

/// Undoes [`decode`]. It also takes ±65536, which gives ±∞.
#[inline(always)]
pub(crate) fn encode<I: Isa>(single: U32<I>) -> I::U32 {
    let (magnitude, sign) = (single & 0x7fff_ffff, (single >> 16) & 0x8000);
    let normal = (magnitude - (112 << 23)) >> 13;
    if !magnitude.outside(113 << 23, 0x7f80_0000).any() {
        return (normal | sign).raw();
    }
    outside_normal_range();
    // The ulp of 0.5 is 2^-24, the least binary16 value.
    let subnormal = (F32::from_bits(magnitude) + 0.5).to_bits() & 0x3ff;
    let finite = magnitude.lt(113 << 23).select(subnormal, normal);
    let unsigned = magnitude.lt(0x7f80_0000).select(finite, (magnitude >> 13) & 0x7fff);
    (unsigned | sign).raw()
}
