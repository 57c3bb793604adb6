//! What the benchmarks and the command `compare` share: who is timed, on what, and how.
#![allow(missing_docs, reason = "it is internal to the workspace")]

pub mod contenders;
pub mod f64_contenders;
pub mod f64_workloads;
pub mod pair_workloads;
pub mod peers;
pub mod tensors;
pub mod turns;

pub use progmath_testing::workloads;
