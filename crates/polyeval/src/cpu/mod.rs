//! The instructions of particular CPUs. This module holds all of the `unsafe` code of `progmath`.
//!
//! There are two kinds of use. An instruction needs its CPU feature: each is in a method of a
//! token, which exists only once `detect` has found the features, or is called beside that test. A load or store needs valid
//! memory: each takes its pointer from a slice just cut to the length that the instruction touches,
//! and a table read takes an index just masked to the table's length.
#![allow(unsafe_code)]

/// Whether the CPU has every x86 feature named: by the build's target, or with `std` by asking.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

/// Defines methods of a token, whose bodies call intrinsics.
#[allow(unused_macros, reason = "some targets have no vector instruction set")]
macro_rules! intrinsics {
    ($($name:ident$(<$n:ident>)?($($arg:ident: $ty:ty),*) -> $out:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name$(<const $n: usize>)?(self, $($arg: $ty),*) -> $out {
            // SAFETY: `self` proves that the CPU has the features of its module's intrinsics, and
            // every pointer in a body is that of a slice cut to the length of the access.
            unsafe { $body }
        }
    )*};
}

/// Defines operations of two operands, each by one intrinsic on one register or on each of two.
#[allow(unused_macros, reason = "some targets have no vector instruction set")]
macro_rules! binary {
    (each $ty:ty: $($name:ident $intrinsic:ident),*) => {
        intrinsics!($($name(a: $ty, b: $ty) -> $ty =
            [$intrinsic(a[0], b[0]), $intrinsic(a[1], b[1])];)*);
    };
    ($ty:ty: $($name:ident $intrinsic:ident),*) => {
        intrinsics!($($name(a: $ty, b: $ty) -> $ty = $intrinsic(a, b);)*);
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod bytes;
mod detected;
pub(crate) mod in_register;
pub(crate) mod native;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod register;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
mod single_fpu;
pub(crate) mod sqrt;
#[allow(dead_code, reason = "some targets have no vector instruction set")]
mod unaligned;

pub use bytes::look_up_bytes;
pub use detected::Detected;
#[doc(hidden)]
pub use register::Register;
pub use single_fpu::SingleFpu;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use {avx2::Avx2, avx512::Avx512};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use neon::Neon;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub use simd128::Simd128;
