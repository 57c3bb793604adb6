//! The floating-point environment of the calling thread.
//!
//! Rust and the kernels assume the default one: rounding to nearest, and no traps. A C caller may have
//! left any, and may read the exception flags, in which the kernels leave noise.
#![allow(unsafe_code, reason = "only assembly or the C library reaches the environment")]

#[cfg_attr(target_arch = "x86_64", path = "mxcsr.rs")]
#[cfg_attr(target_family = "wasm", path = "fixed.rs")]
#[cfg_attr(not(any(target_arch = "x86_64", target_family = "wasm")), path = "fenv.rs")]
mod state;

use progmath::Rounding;
use std::hint::black_box;

/// The CPU's mode, from how it rounds `±(1 + 3/4 ulp)`.
#[inline(always)]
pub fn current_rounding() -> Rounding {
    let [one, minus_one] = black_box([1f32, -1f32]);
    const NUDGE: f32 = 0.75 * f32::EPSILON;
    match (one + NUDGE > 1.0, minus_one - NUDGE < -1.0) {
        (true, true) => Rounding::NearestEven,
        (true, false) => Rounding::Up,
        (false, true) => Rounding::Down,
        (false, false) => Rounding::TowardZero,
    }
}

/// Runs `job` rounding to nearest, with no traps. Afterwards the environment is as it was, with its
/// flags, even if `job` unwinds.
#[inline(always)]
pub fn as_rust_expects<T>(job: impl FnOnce() -> T) -> T {
    let _held = state::Held::new();
    // The compiler takes arithmetic to be free of the environment, and might move it across either
    // change. It cannot move any before it has the job's inputs, or after it has given up the result.
    black_box(black_box(job)())
}
