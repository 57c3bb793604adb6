//! progmath under C's own names, so that a program's math is correctly rounded with no change to its code.
//!
//! As `libprogmath_libm.so` it is preloaded, or linked ahead of `-lm`. In Rust, one line links it. The methods of
//! `f32` and `f64` in `std` call C's functions, so they are then progmath's, in every crate of the program:
//!
//! ```
//! use progmath_libm as _;
//!
//! let angle = std::hint::black_box(0.0123f32);
//! assert_eq!(angle.sin(), progmath::sin(angle));
//! ```
//!
//! Each function rounds as `fesetround` says, raises the exceptions of Annex F, and sets `errno`. The page
//! `docs/libm.md` has the details, and lists the calls that no library can reach.
#![allow(unsafe_code, reason = "C finds functions by their plain names")]

mod ln_gamma;

use progmath_foreign::{MathError, Operation, export_scalar};
use progmath_list::{each_c_row, each_f64_row};

#[cfg(any(unix, target_os = "wasi"))]
const SET_ERRNO: Option<fn(MathError)> = Some(|error| {
    errno::set_errno(errno::Errno(match error {
        MathError::Domain => libc::EDOM,
        MathError::Range => libc::ERANGE,
    }));
});

#[cfg(not(any(unix, target_os = "wasi")))]
const SET_ERRNO: Option<fn(MathError)> = None;

/// `lgammaf` also gives a sign, so it has a module of its own.
macro_rules! scalar {
    ($how:tt [ln_gamma $($rest:tt)*]) => {};
    ($how:tt $row:tt) => {
        export_scalar!($how $row);
    };
}

macro_rules! export {
    ($how:tt [$name:ident $variant:ident $($rest:tt)*]) => {
        const _: () = assert!(Operation::$variant.facts().in_c, "a name that C lacks would be exported");
        scalar!($how [$name $variant $($rest)*]);
        #[cfg(all(feature = "libmvec", target_arch = "x86_64", unix))]
        progmath_foreign::export_vectors!($how [$name $variant $($rest)*]);
    };
}
each_c_row!(export (f32 "" "f" SET_ERRNO));
each_f64_row!(export (f64 "" "" SET_ERRNO));
