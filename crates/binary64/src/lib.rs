//! The functions on `f64`, a file for each.
//!
//! **This crate is internal**, and any of its names may change in any release.
//!
//! A [`Function`] has two paths:
//!
//! 1. The fast path gives an [`Approximation`] in two words. It is written over [`Lanes`], so the same
//!    code runs on vectors, on scalars, and on the symbols with which the generator proves its error.
//! 2. The accurate path decides the special and the exact cases, and computes the rest in
//!    [`accurate::Ball`] arithmetic, with more bits until the rounding is certain.
#![no_std]

mod lanes;

mod in_registers;

mod double_word;

mod fold;

mod quiet;

mod approximation;

pub mod accurate;

mod beyond_normal;

pub mod family;

pub mod function;

pub use approximation::{Approximation, ErrorBounds, Function, Side, Tiny};
pub use fold::Folded;
pub use in_registers::{InRegisters, Placement};
pub use lanes::{Binade, Claim, Entry, LEAST_RATIO, Lanes, Octant, Point, Steps};
pub use quiet::QuietRange;
