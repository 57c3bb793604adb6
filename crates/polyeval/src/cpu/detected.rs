//! A fused scalar multiply-add for x86-64 builds whose target lacks it, found at run time.
//!
//! An intrinsic cannot be inlined into such a build, and a call costs more than fusing saves. So
//! the instruction is written as assembly.

use crate::{MulAdd, Native};

/// Keeps an item or a block only in a build that must ask the CPU, and can.
macro_rules! if_asking {
    ($($code:tt)*) => {
        #[cfg(all(
            feature = "std",
            target_arch = "x86_64",
            target_feature = "sse2",
            not(target_feature = "fma"),
            not(miri)
        ))]
        $($code)*
    };
}

if_asking!(
    static FOUND: core::sync::atomic::AtomicBool = core::sync::atomic::AtomicBool::new(false);
);

#[allow(unreachable_code, reason = "the last line is for the builds that do not ask")]
const fn is_asking() -> bool {
    if_asking!(return true);
    false
}

/// Proof that the CPU has FMA and F16C, in a build that must ask. In any other it is [`Native`].
#[derive(Clone, Copy, Debug)]
pub struct Detected(());

impl Detected {
    /// The token, unless it waits on [`Self::detect`] or the CPU. It costs at most one comparison.
    #[inline(always)]
    pub fn known() -> Option<Self> {
        if_asking!(if !FOUND.load(core::sync::atomic::Ordering::Relaxed) {
            return None;
        });
        Some(Self(()))
    }

    /// Asks the CPU, so that [`Self::known`] can tell.
    #[inline]
    pub fn detect() {
        if_asking!(if has_features!("avx", "fma", "f16c") {
            FOUND.store(true, core::sync::atomic::Ordering::Relaxed);
        });
    }
}

macro_rules! mul_add {
    ($name:ident $float:ident $instruction:literal) => {
        #[inline(always)]
        #[allow(unreachable_code, reason = "the last line is for the builds that do not ask")]
        fn $name(self, a: $float, b: $float, c: $float) -> $float {
            if_asking!({
                let result;
                // SAFETY: `self` proves that the CPU has the instruction, which touches only its
                // operands. It is not `pure`, so the compiler cannot move it above the proof.
                unsafe {
                    core::arch::asm!(
                        concat!($instruction, " {}, {}, {}"),
                        inout(xmm_reg) a => result, in(xmm_reg) b, in(xmm_reg) c,
                        options(nomem, nostack),
                    );
                }
                return result;
            });
            Native.$name(a, b, c)
        }
    };
}

macro_rules! convert {
    ($name:ident($value:ident: $from:ty) -> $to:ty, $instruction:literal, $input:expr, $output:expr) => {
        #[inline(always)]
        #[allow(unreachable_code, reason = "the last line is for the builds that do not ask")]
        fn $name(self, $value: $from) -> Option<$to> {
            if_asking!({
                let result: f32;
                // SAFETY: as in `mul_add`.
                unsafe {
                    core::arch::asm!(
                        $instruction, lateout(xmm_reg) result, in(xmm_reg) $input,
                        options(nomem, nostack),
                    );
                }
                return Some($output(result));
            });
            Native.$name($value)
        }
    };
}

impl MulAdd for Detected {
    const FUSES_WIDE: bool = is_asking() || Native::FUSES_WIDE;
    const CONVERTS_BINARY16: bool = is_asking() || Native::CONVERTS_BINARY16;

    convert!(decode_binary16(bits: u16) -> f32, "vcvtph2ps {}, {}", u32::from(bits), |y| y);
    convert!(encode_binary16(value: f32) -> u16, "vcvtps2ph {}, {}, 0", value,
        |y: f32| y.to_bits() as u16);
    mul_add!(narrow f32 "vfmadd213ss");
    mul_add!(wide f64 "vfmadd213sd");
}
