//! One of the CPU's own vector types, as lanes and as an array.

use crate::Wide;

/// A vector register of `f32` or of `f64`. It is no part of the public interface.
pub trait Register: Copy {
    /// `f32` or `f64`.
    type Element: Copy;
    /// Its elements, in order.
    type Array: Copy + AsRef<[Self::Element]> + AsMut<[Self::Element]>;
    /// The instruction set.
    type Isa: Wide;
    /// [`F32`](crate::F32) or [`F64`](crate::F64).
    type Lanes: Copy;

    /// Lanes of `f64` take two registers. Both get this one, and the optimizer then does the work once.
    fn to_lanes(self, isa: Self::Isa) -> Self::Lanes;
    /// The first register of the lanes.
    fn from_lanes(lanes: Self::Lanes) -> Self;
    /// To the same elements.
    fn to_array(self) -> Self::Array;
    /// From the same elements.
    fn from_array(elements: Self::Array) -> Self;
}

#[allow(unused_macros, reason = "some targets have no vector instruction set")]
macro_rules! registers {
    ($isa:ident: $narrow:ty, $wide:ty) => {
        registers!(@$isa $narrow, f32 F32, |it| it, it.raw());
        registers!(@$isa $wide, f64 F64, |it| [it; 2], it.raw()[0]);
    };
    (@$isa:ident $register:ty, $float:ident $lanes:ident, |$it:ident| $raw:expr, $first:expr) => {
        impl Register for $register {
            type Element = $float;
            type Array = [$float; size_of::<$register>() / size_of::<$float>()];
            type Isa = super::$isa;
            type Lanes = crate::$lanes<super::$isa>;

            #[inline(always)]
            fn to_lanes(self, isa: Self::Isa) -> Self::Lanes {
                let $it = self;
                crate::$lanes::new(isa, $raw)
            }
            #[inline(always)]
            fn from_lanes($it: Self::Lanes) -> Self {
                $first
            }
            #[inline(always)]
            fn to_array(self) -> Self::Array {
                // SAFETY: any bits are a value of either type.
                unsafe { core::mem::transmute(self) }
            }
            #[inline(always)]
            fn from_array(elements: Self::Array) -> Self {
                // SAFETY: any bits are a value of either type.
                unsafe { core::mem::transmute(elements) }
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
const _: () = {
    use core::arch::x86_64::{__m256, __m256d, __m512, __m512d};
    registers!(Avx2: __m256, __m256d);
    registers!(Avx512: __m512, __m512d);
};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
registers!(Neon: core::arch::aarch64::float32x4_t, core::arch::aarch64::float64x2_t);
