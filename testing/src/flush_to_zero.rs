//! Running code as a host does that has set the CPU to drop subnormals.
#![allow(unsafe_code, reason = "only assembly reaches the control register")]

use core::hint::black_box;

/// Whether this target has the state.
pub const IS_AVAILABLE: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Runs `job` with FTZ and DAZ set on x86-64, or FZ on AArch64.
///
/// # Panics
/// If the CPU still keeps subnormals.
pub fn run<T>(job: impl FnOnce() -> T) -> T {
    struct Restore(Control);
    impl Drop for Restore {
        fn drop(&mut self) {
            write(self.0);
        }
    }
    /// Out of line, so that no arithmetic moves across the change of state.
    #[inline(never)]
    fn call<T>(job: impl FnOnce() -> T) -> T {
        let drops_results = black_box(black_box(f32::MIN_POSITIVE) / 2.0).to_le_bytes() == [0; 4];
        let drops_inputs = black_box(black_box(f32::MIN_POSITIVE / 2.0) * 4.0) < f32::MIN_POSITIVE;
        assert!(drops_results && drops_inputs, "the CPU still keeps subnormals");
        black_box(black_box(job)())
    }
    let before = Restore(read());
    write(before.0 | FLUSH);
    call(job)
}

use register::{Control, FLUSH, read, write};

#[cfg(target_arch = "x86_64")]
mod register {
    pub type Control = u32;
    pub const FLUSH: Control = 1 << 15 | 1 << 6;

    pub fn read() -> Control {
        let mut control = 0;
        // SAFETY: it writes the four bytes of `control`.
        unsafe { core::arch::asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack)) };
        control
    }

    pub fn write(control: Control) {
        // SAFETY: no reserved bit is set. Rust assumes the default state, and leaving it is the test.
        unsafe { core::arch::asm!("ldmxcsr [{}]", in(reg) &raw const control, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    pub type Control = u64;
    /// FZ, and FZ16 for binary16.
    pub const FLUSH: Control = 1 << 24 | 1 << 19;

    pub fn read() -> Control {
        let control;
        // SAFETY: it only reads a register.
        unsafe { core::arch::asm!("mrs {}, fpcr", out(reg) control, options(nostack)) };
        control
    }

    pub fn write(control: Control) {
        // SAFETY: a CPU ignores a bit that it lacks. Rust assumes the default state, and leaving it
        // is the test.
        unsafe { core::arch::asm!("msr fpcr, {}", in(reg) control, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub type Control = u32;
    pub const FLUSH: Control = 0;

    pub fn read() -> Control {
        0
    }

    pub fn write(_: Control) {}
}
