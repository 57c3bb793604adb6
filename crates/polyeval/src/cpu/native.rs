//! The scalar multiply-add of the build's target. `core` has no `mul_add` of its own.

use crate::MulAdd;

/// Fuses where the build's target has an instruction for it, and is [`Unfused`](crate::Unfused) elsewhere.
#[derive(Clone, Copy, Debug)]
pub struct Native;

impl MulAdd for Native {
    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        mul_add_f32(a, b, c)
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        mul_add_f64(a, b, c)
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
