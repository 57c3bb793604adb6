//! The environment on any other CPU, through C's `<fenv.h>`. It leaves flush-to-zero as it is, since
//! that changes no result.

use std::ffi::c_int;
use std::mem::MaybeUninit;

/// Room for a `fenv_t`, which is a few words.
type Saved = MaybeUninit<[u128; 8]>;

/// It is 0 on the CPUs that Rust has `std` for.
const FE_TONEAREST: c_int = 0;

unsafe extern "C" {
    fn feholdexcept(saved: *mut Saved) -> c_int;
    fn fesetenv(saved: *const Saved) -> c_int;
    fn fesetround(mode: c_int) -> c_int;
}

/// The caller's environment, which comes back when this is dropped.
pub struct Held(Saved);

impl Held {
    #[inline]
    pub fn new() -> Self {
        let mut saved = Saved::uninit();
        // SAFETY: `saved` has room, and the mode is the one that Rust assumes.
        unsafe {
            feholdexcept(&raw mut saved);
            fesetround(FE_TONEAREST);
        }
        Self(saved)
    }
}

impl Drop for Held {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `feholdexcept` filled it.
        unsafe { fesetenv(&raw const self.0) };
    }
}
