//! Emitted Rust and C, compiled and run on every input.

mod automatic;
mod reductions;
mod sources;
