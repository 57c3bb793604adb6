//! The scalar multiply-add of the build's target. `core` has no `mul_add` of its own.

use crate::MulAdd;

/// Fuses where the build's target has an instruction for it, and is [`Unfused`](crate::Unfused) elsewhere.
#[derive(Clone, Copy, Debug)]
pub struct Native;

impl MulAdd for Native {
    const FUSES_WIDE: bool = cfg!(any(
        all(target_arch = "x86_64", target_feature = "fma"),
        all(target_arch = "aarch64", target_feature = "neon")
    ));
    const CONVERTS_BINARY16: bool = cfg!(all(target_arch = "x86_64", target_feature = "f16c"));

    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        mul_add_f32(a, b, c)
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        mul_add_f64(a, b, c)
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "f16c"))]
    #[inline(always)]
    fn decode_binary16(self, bits: u16) -> Option<f32> {
        use core::arch::x86_64::*;
        // SAFETY: the build's target has F16C.
        Some(unsafe { _mm_cvtss_f32(_mm_cvtph_ps(_mm_cvtsi32_si128(bits.into()))) })
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "f16c"))]
    #[inline(always)]
    fn encode_binary16(self, value: f32) -> Option<u16> {
        use core::arch::x86_64::*;
        // SAFETY: the build's target has F16C.
        Some(unsafe { _mm_cvtsi128_si32(_mm_cvtps_ph::<0>(_mm_set_ss(value))) } as u16)
    }
}

macro_rules! mul_add {
    ($name:ident: $float:ty, x86: $x86:expr, arm: $arm:expr, |$a:ident, $b:ident, $c:ident|) => {
        #[inline(always)]
        fn $name($a: $float, $b: $float, $c: $float) -> $float {
            #[cfg(all(target_arch = "x86_64", target_feature = "fma"))]
            // SAFETY: the build's target has FMA.
            return unsafe {
                use core::arch::x86_64::*;
                $x86
            };
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            // SAFETY: the build's target has NEON.
            return unsafe {
                use core::arch::aarch64::*;
                $arm
            };
            #[cfg(not(any(
                all(target_arch = "x86_64", target_feature = "fma"),
                all(target_arch = "aarch64", target_feature = "neon")
            )))]
            return $a * $b + $c;
        }
    };
}

mul_add!(mul_add_f32: f32,
    x86: _mm_cvtss_f32(_mm_fmadd_ss(_mm_set_ss(a), _mm_set_ss(b), _mm_set_ss(c))),
    arm: vfmas_lane_f32::<0>(c, a, vdup_n_f32(b)), |a, b, c|);
mul_add!(mul_add_f64: f64,
    x86: _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(c))),
    arm: vfmad_lane_f64::<0>(c, a, vdup_n_f64(b)), |a, b, c|);
