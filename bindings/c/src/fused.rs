//! One test of two things on x86-64: that the CPU rounds to nearest, and that it has FMA.
//!
//! The library is built for any x86-64, but the fast paths are quicker when compiled for FMA and the
//! three-operand instructions. Reading MXCSR would take longer, on AMD, than a whole `exp`.

use progmath_polyeval::MulAdd;
use std::arch::asm;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Four floats, for the CPU to round to integers. Only the mode to nearest takes -0.75 to a negative
/// integer and -0.25 to zero. The first is 0 until [`detect`] finds the features.
#[repr(align(16))]
struct Probes([AtomicU32; 4]);

static PROBES: Probes = Probes([
    AtomicU32::new(0),
    AtomicU32::new((-0.25f32).to_bits()),
    AtomicU32::new(0),
    AtomicU32::new(0),
]);

/// Whether the CPU rounds to nearest, and is known to have AVX2, FMA, BMI1 and BMI2.
#[inline(always)]
pub fn may_run() -> bool {
    let negative_lanes: u32;
    // SAFETY: every x86-64 has the instructions, and they read the 16 aligned bytes of `PROBES`.
    unsafe {
        asm!(
            "cvtps2dq {rounded}, [rip + {probes}]",
            "movmskps {negative_lanes:e}, {rounded}",
            probes = sym PROBES, rounded = out(xmm_reg) _, negative_lanes = out(reg) negative_lanes,
            options(nostack, readonly),
        );
    }
    negative_lanes == 0b01
}

/// Asks the CPU, so that [`may_run`] can tell.
pub fn detect() {
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
    {
        PROBES.0[0].store((-0.75f32).to_bits(), Relaxed);
    }
}

/// One instruction, where it is inlined into a function with the feature.
#[derive(Clone, Copy)]
pub struct Fused;

impl MulAdd for Fused {
    const FUSES_WIDE: bool = true;

    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        a.mul_add(b, c)
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        a.mul_add(b, c)
    }
}
