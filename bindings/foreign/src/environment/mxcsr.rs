//! The environment on x86-64: the register MXCSR. The C library would also save the x87's, which is
//! slow and which no kernel uses.

use std::arch::asm;

/// Every trap masked, rounding to nearest, and subnormals kept.
const DEFAULT: u32 = 0x1f80;
const FLAGS: u32 = 0x3f;

/// The caller's environment, which comes back when this is dropped.
pub struct Held(u32);

impl Held {
    #[inline(always)]
    pub fn new() -> Self {
        let mut caller = 0;
        // SAFETY: it writes the four bytes of `caller`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut caller, options(nostack)) };
        if caller & !FLAGS != DEFAULT {
            // A load that changes a flag is the slow kind.
            load(DEFAULT | caller & FLAGS);
        }
        Self(caller)
    }
}

impl Drop for Held {
    #[inline(always)]
    fn drop(&mut self) {
        load(self.0);
    }
}

#[inline(always)]
fn load(mxcsr: u32) {
    // SAFETY: no reserved bit is set, and the value is the default one or the caller's own.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mxcsr, options(nostack)) };
}
