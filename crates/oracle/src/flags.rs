//! MPFR's exception flags, which rug does not expose.

use gmp_mpfr_sys::mpfr;

/// What befell the MPFR operations of a computation.
#[derive(Clone, Copy)]
pub(crate) struct Flags {
    /// One of them rounded.
    pub inexact: bool,
    /// One of them overflowed or underflowed MPFR's exponents, which end near ±2^30.
    pub out_of_range: bool,
}

/// Runs `computation`, and tells which flags it raised on this thread. The caller's flags stay raised.
#[allow(unsafe_code)]
pub(crate) fn watch<T>(computation: impl FnOnce() -> T) -> (T, Flags) {
    // SAFETY: these calls only read and write a word of flags, which MPFR keeps for each thread.
    let before = unsafe {
        let before = mpfr::flags_save();
        mpfr::clear_flags();
        before
    };
    let result = computation();
    // SAFETY: as above.
    let flags = unsafe {
        let out_of_range = mpfr::overflow_p() != 0 || mpfr::underflow_p() != 0;
        let flags = Flags { inexact: mpfr::inexflag_p() != 0, out_of_range };
        mpfr::flags_set(before);
        flags
    };
    (result, flags)
}
