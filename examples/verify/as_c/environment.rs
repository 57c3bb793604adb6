//! Calling as a C program does that has set a rounding mode, and reads the flags afterwards.

use crate::settings::Settings;
use progmath::Rounding;
use std::ffi::c_int;
use std::hint::black_box;

/// The modes of `fesetround`, with their numbers on x86-64.
pub const MODES: [(Rounding, c_int); 4] = [
    (Rounding::NearestEven, 0),
    (Rounding::Down, 0x400),
    (Rounding::Up, 0x800),
    (Rounding::TowardZero, 0xc00),
];

pub const FE_INVALID: c_int = 1;
pub const FE_DIVBYZERO: c_int = 4;
pub const FE_OVERFLOW: c_int = 8;
pub const FE_UNDERFLOW: c_int = 16;
const FLAGS: c_int = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;

unsafe extern "C" {
    safe fn fesetround(mode: c_int) -> c_int;
    safe fn fegetround() -> c_int;
    safe fn feclearexcept(flags: c_int) -> c_int;
    safe fn fetestexcept(flags: c_int) -> c_int;
}

/// Runs `calls` in a mode, and gives the flags that they raise. They are behind a pointer, so that no arithmetic moves
/// across a change of the mode.
pub fn flags_of(settings: &Settings, mode: c_int, calls: &mut dyn FnMut()) -> c_int {
    settings.call(|| {
        fesetround(mode);
        feclearexcept(FLAGS);
        black_box(calls)();
        let (flags, kept_mode) = (fetestexcept(FLAGS), fegetround());
        fesetround(0);
        assert_eq!(kept_mode, mode, "the mode has changed");
        flags
    })
}
