//! The floating-point unit of a Cortex-M. It fuses in `f32`, and as a rule leaves `f64` to software.
//!
//! Rust's assembly offers no floating-point operand on a unit without `f64`. So the values pass through
//! integer registers, at a cycle for each move.

use crate::{MulAdd, Unfused};

/// Keeps a statement only for `thumbv7em-*-eabihf` and `thumbv8m.main-*-eabihf`. Stable Rust does not
/// show Arm's target features, but no other hard-float Arm target lacks 64-bit atomics.
macro_rules! if_cortex_m {
    ($($code:tt)*) => {
        #[cfg(all(
            target_arch = "arm",
            target_abi = "eabihf",
            any(target_os = "none", target_os = "nuttx"),
            not(target_has_atomic = "64")
        ))]
        $($code)*
    };
}

/// Proof that the build is for such a unit. It is no part of the public interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct SingleFpu(());

#[allow(unreachable_code, unused_variables, reason = "each last line is for the other targets")]
impl SingleFpu {
    /// The token, if the build's target has the unit.
    #[inline(always)]
    pub const fn of_target() -> Option<Self> {
        if_cortex_m!(return Some(Self(())));
        None
    }

    /// The square root, if the build's target has the unit.
    #[inline(always)]
    pub(crate) fn sqrt(a: f32) -> Option<f32> {
        if_cortex_m!({
            let root;
            // SAFETY: the build's target has the instruction, which touches only its operands.
            unsafe {
                core::arch::asm!(
                    "vmov s15, {a}", "vsqrt.f32 s15, s15", "vmov {a}, s15",
                    a = inout(reg) a => root, out("s15") _, options(pure, nomem, nostack),
                );
            }
            return Some(root);
        });
        None
    }
}

impl MulAdd for SingleFpu {
    const TAKES_DOUBLE_WORDS: bool = true;

    #[inline(always)]
    #[allow(unreachable_code, unused_variables, reason = "the last line is for the other targets")]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        if_cortex_m!({
            let result;
            // SAFETY: the build's target has the instruction, which touches only its operands.
            unsafe {
                core::arch::asm!(
                    "vmov s13, {c}", "vmov s14, s15, {a}, {b}", "vfma.f32 s13, s14, s15", "vmov {c}, s13",
                    a = in(reg) a, b = in(reg) b, c = inout(reg) c => result,
                    out("s13") _, out("s14") _, out("s15") _,
                    options(pure, nomem, nostack),
                );
            }
            return result;
        });
        unreachable!("no other target has the token")
    }

    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        Unfused.wide(a, b, c)
    }
}
