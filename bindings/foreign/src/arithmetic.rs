//! Which arithmetic a fast path may use, given the CPU and the caller's rounding mode.

use progmath_polyeval::MulAdd;

/// The arithmetic of one call.
#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    /// The CPU fuses, and rounds to nearest.
    Fused,
    /// It fuses, and is in a directed mode.
    Directed,
    /// It is not known to fuse.
    Unknown,
}

pub use probe::{current, detect};

/// The library is built for any x86-64, but the fast paths are quicker when compiled for FMA and the
/// three-operand instructions. One test finds both those and the mode. Reading MXCSR would take longer, on AMD,
/// than a whole `exp`.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "the compiler would take the rounding to be to nearest")]
mod probe {
    use super::Arithmetic;
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

    /// Four floats, for the CPU to round to integers. Only the mode to nearest takes -0.75 to a negative
    /// integer and -0.25 to zero. The first two are 0 until [`detect`] makes them -0.75 and -1, in one store.
    #[repr(align(16))]
    struct Probes([AtomicU64; 2]);

    static PROBES: Probes =
        Probes([AtomicU64::new(0), AtomicU64::new((-0.25f32).to_bits() as u64)]);

    /// Unless it is unknown, the CPU has AVX2, FMA, F16C, BMI1 and BMI2.
    #[inline(always)]
    pub fn current() -> Arithmetic {
        let negative_lanes: u32;
        // SAFETY: every x86-64 has the instructions, and they read the 16 aligned bytes of `PROBES`.
        unsafe {
            std::arch::asm!(
                "cvtps2dq {rounded}, [{probes}]",
                "movmskps {negative_lanes:e}, {rounded}",
                probes = in(reg) &raw const PROBES, rounded = out(xmm_reg) _, negative_lanes = lateout(reg) negative_lanes,
                options(nostack, readonly),
            );
        }
        if negative_lanes == 0b011 {
            return Arithmetic::Fused;
        }
        rarely();
        if negative_lanes & 0b010 != 0 { Arithmetic::Directed } else { Arithmetic::Unknown }
    }

    #[cold]
    #[inline]
    fn rarely() {}

    /// Asks the CPU, so that [`current`] can tell. It takes no lock, so a signal handler may call it.
    pub fn detect() {
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("f16c")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
        {
            let [first, second] = [-0.75f32, -1.0].map(|probe| u64::from(probe.to_bits()));
            PROBES.0[0].store(second << 32 | first, Relaxed);
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod probe {
    use super::Arithmetic;
    use crate::environment::current_rounding;
    use progmath::Rounding;
    use progmath_polyeval::{MulAdd, Native};

    /// The build's target says whether the CPU fuses.
    #[inline(always)]
    pub fn current() -> Arithmetic {
        match Native::FUSES_WIDE {
            true if current_rounding() == Rounding::NearestEven => Arithmetic::Fused,
            true => Arithmetic::Directed,
            false => Arithmetic::Unknown,
        }
    }

    /// There is nothing to ask.
    #[inline(always)]
    pub fn detect() {}
}

/// A multiply-add that is one instruction, where it is inlined into a function with the CPU's features.
#[derive(Clone, Copy)]
pub struct Fused<const IS_DIRECTED: bool>(());

impl<const IS_DIRECTED: bool> Fused<IS_DIRECTED> {
    /// The token.
    ///
    /// # Safety
    /// On x86-64, code that is not compiled with the features must know that the CPU has them.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,fma"))]
    #[inline]
    pub fn enabled() -> Self {
        Self(())
    }
}

impl<const IS_DIRECTED: bool> MulAdd for Fused<IS_DIRECTED> {
    const FUSES_WIDE: bool = true;
    const IS_DIRECTED: bool = IS_DIRECTED;

    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        a.mul_add(b, c)
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        a.mul_add(b, c)
    }

    /// `round_ties_even` would not do: it becomes the instruction that reads the CPU's mode.
    #[inline(always)]
    #[allow(
        unsafe_code,
        unreachable_code,
        unused_variables,
        reason = "only two targets are ever directed"
    )]
    fn nearest_integer(self, a: f64) -> Option<f64> {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: `self` proves the feature.
        unsafe {
            use std::arch::x86_64::*;
            const MODE: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
            return Some(_mm_cvtsd_f64(_mm_round_pd::<MODE>(_mm_set1_pd(a))));
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
        // SAFETY: the build's target has the instruction, which touches only its operand.
        unsafe {
            let mut rounded = a;
            std::arch::asm!("frintn {0:d}, {0:d}", inout(vreg) rounded, options(pure, nomem, nostack));
            return Some(rounded);
        }
        unreachable!("this target's arithmetic is unknown")
    }
}
