//! Each function on one vector register, rounded to nearest, for a loop of your own.
//!
//! | module | `f32` | `f64`, in its module `f64` | the caller's target features |
//! |---|---|---|---|
//! | `avx512` | `__m512` | `__m512d` | `avx512f`, `avx512dq` |
//! | `avx2` | `__m256` | `__m256d` | `avx2`, `fma`, `f16c` |
//! | `neon` | `float32x4_t` | `float64x2_t` | none |
//!
//! The fast path is inlined. If it leaves any lane, such as one with a NaN or with a result that overflows, a call
//! finishes that register. So where such inputs are common, a [slice](mod@crate::slice) is the quicker.
//!
//! A vector of the crate `wide` is such a register, and `bytemuck` casts one to the other:
//!
//! ```
//! # #[cfg(target_arch = "x86_64")] {
//! use bytemuck::cast;
//! use wide::f32x8;
//!
//! #[target_feature(enable = "avx2,fma,f16c")]
//! fn decay(values: &mut [f32x8], a: f32, b: f32, c: f32) {
//!     for x in values {
//!         let power: f32x8 = cast(progmath::simd::avx2::exp(cast(b * *x)));
//!         *x = a * power + c;
//!     }
//! }
//!
//! if progmath::Backend::Avx2.is_available() {
//!     let mut values = [f32x8::splat(4.0); 16];
//!     // SAFETY: the CPU has the features.
//!     unsafe { decay(&mut values, 3.0, -0.5, 1.0) };
//!     assert_eq!(values[0].to_array()[0], 3.0 * progmath::exp(-2.0f32) + 1.0);
//! }
//! # }
//! ```
#![allow(unused_parens, reason = "one argument or result is written as a list of one")]

/// Takes the module, its token, its two registers, and the attributes of its functions.
#[allow(unused_macros, reason = "some targets have no such instruction set")]
macro_rules! instruction_set {
    ($module:ident $isa:ident $arch:ident, $narrow:ident $wide:ident, $($attributes:tt)*) => {
        #[doc = concat!("The functions on `", stringify!($narrow), "`.")]
        pub mod $module {
            use crate::{baked, dispatch};
            use core::arch::$arch::$narrow;

            progmath_list::each_row!(form (register [$isa $($attributes)*] $narrow));

            #[doc = concat!("The functions on `", stringify!($wide), "`.")]
            pub mod f64 {
                use crate::{baked::binary64 as baked, dispatch};
                use core::arch::$arch::$wide;

                progmath_list::each_f64_row!(form (register [$isa $($attributes)*] $wide));
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
instruction_set!(avx512 Avx512 x86_64, __m512 __m512d, #[target_feature(enable = "avx512f,avx512dq")] #[inline]);

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
instruction_set!(avx2 Avx2 x86_64, __m256 __m256d, #[target_feature(enable = "avx2,fma,f16c")] #[inline]);

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
instruction_set!(neon Neon aarch64, float32x4_t float64x2_t, #[inline(always)]);
