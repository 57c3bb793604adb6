//! Correctly rounded math functions for `f64`, `f32` and smaller floats, scalar and vector.
//!
//! Every function returns the exact result rounded once, for every input, in each of the five
//! rounding modes. So the bits are the same on every CPU, back end and build.
//!
//! ```
//! use progmath::Rounding;
//!
//! assert_eq!(progmath::exp(1.0f32), std::f32::consts::E);
//!
//! let low = progmath::rounded::ln(2.0f32, Rounding::Down);
//! let high = progmath::rounded::ln(2.0f32, Rounding::Up);
//! assert_eq!(low.next_up(), high);
//!
//! let mut values = [0.0f32, 1.0, 10.0];
//! progmath::slice::in_place::exp2(&mut values);
//! assert_eq!(values, [1.0, 2.0, 1024.0]);
//!
//! assert_eq!(progmath::powf(9.0f32, 0.5), progmath::hypot(3.0, 0.0));
//! ```
//!
//! | form | where |
//! |---|---|
//! | one value, to nearest | the crate's root, and the methods of [`CorrectlyRounded`] |
//! | one value, in any mode | [`rounded`] |
//! | slices, on the best vector code | [`mod@slice`], [`slice::in_place`], [`slice::rounded`] |
//! | `f64`, in each of those forms | [`mod@f64`] |
//! | one vector register, inside a loop of your own | [`simd`] |
//! | `const fn` | [`constant`], [`f64::constant`] |
//! | one bound for `f32` and `f64` | [`generic::CorrectlyRounded`] |
//! | bytes, in a format of up to 8 bits | [`ByteTable`] |
//! | any other [`Format`] | [`odd`] |
//! | a function or back end chosen at run time | [`Function`], [`BinaryFunction`], [`Backend`] |
//!
//! # Results
//! Zeros, infinities and domain errors follow IEEE 754-2019, section 9.2, and Annex F of C23. The
//! activations take their limits at the infinities. Every NaN result is the positive quiet NaN.
//! Overflow and underflow follow the mode. Exception flags carry no meaning,
//! and `errno` and the CPU's rounding mode are never touched.
//!
//! Up to 32 bits, the functions of one argument are checked on every input. Those of two are
//! checked on every pair of 16-bit values, and beyond those rest on proved error bounds. If a power or
//! an angle were within 2^-114 of a rounding boundary and not on it, the call would panic, and not
//! guess. No known pair comes within 2^-84.
//!
//! The CPU must round to nearest, as Rust assumes. Flush-to-zero and denormals-are-zero change no
//! result. Targets that compute on the x87 (32-bit x86 without SSE2) round twice, and are refused at
//! compile time.
//!
//! # Features
//! - `std` (default): choose the vector back end at run time, and let long [slices](mod@slice) of 16 bits
//!   allocate tables. Without it the crate is `no_std`, the target features of the build decide, and nothing allocates.
//! - `half`: accept `half::bf16` and `half::f16`.
//! - `precompiled`: compile every function here, once, and not in each crate that calls it. A debug
//!   build is then fast too, if its manifest has `[profile.dev.package."*"]` with `opt-level = 3`.
#![no_std]

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("progmath needs SSE2 on 32-bit x86: the x87 rounds twice and gives wrong results");

#[macro_use]
mod forms;

mod api;
mod backend;
mod baked;
mod byte_table;
pub mod constant;
mod dispatch;
pub mod f64;
mod float;
mod function;
pub mod generic;
#[doc(hidden)]
pub mod internal;
mod one_exponent;
mod parse;
mod routines;
pub mod simd;

pub use api::*;
pub use backend::{Backend, MapError, UnavailableBackend};
pub use byte_table::{ByteTable, FormatTooWide};
pub use float::Float;
pub use function::{BinaryFunction, Function};
pub use parse::UnknownName;
pub use progmath_fpformat::{Format, FormatError, ParseRoundingError, Rounding, Tf32};
