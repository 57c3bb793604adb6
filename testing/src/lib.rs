//! The checks and the inputs that progmath's tests, commands and benchmarks share. It needs neither MPFR
//! nor `std`, so it also runs in WebAssembly and on a Cortex-M.
#![no_std]
#![allow(missing_docs, reason = "it is internal to the workspace")]

extern crate alloc;

mod dice;
pub mod flush_to_zero;
pub mod lanes;
pub mod plan;
pub mod record;
pub mod seeded_f64;
pub mod seeded_pairs;
mod subject;
pub mod values;
pub mod workloads;

pub use subject::Subject;
