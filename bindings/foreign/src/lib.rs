//! What the C and Python bindings share: the library's compiled functions, and a way to run Rust under
//! a caller that has changed the floating-point environment.
//!
//! **This crate is internal**, and may change in any release.

pub mod environment;

pub use progmath::internal::{Operation, Routines, Selected, SliceRoutine, scalar, slices};

/// An operation's result number `result`, rounded to odd in 34 bits. With one argument, it ignores `b`.
#[inline]
pub fn odd_result(operation: Operation, result: usize, [a, b]: [f32; 2]) -> f64 {
    <[f64; 2]>::from(progmath::internal::odd(operation)(a, b))[result]
}
