//! What the bindings share: the library's compiled functions, a way to run Rust under a caller that has changed
//! the floating-point environment, and functions that behave as Annex F of C asks.
//!
//! **This crate is internal**, and may change in any release.

pub mod arithmetic;
pub mod environment;
pub mod exceptions;
mod held;
mod scalars;
#[cfg(target_arch = "x86_64")]
pub mod vectors;

pub use held::{Exported, MathError};
pub use progmath::internal::{
    self, Operation, Routines, ScalarRoutine, Selected, SliceRoutine, scalar, slices,
};
pub use scalars::{Out, quietly};

/// An operation's result number `result`, rounded to odd in 34 bits. With one argument, it ignores `b`.
#[inline]
pub fn odd_result(operation: Operation, result: usize, [a, b]: [f32; 2]) -> f64 {
    <[f64; 2]>::from(progmath::internal::odd(operation)(a, b))[result]
}
