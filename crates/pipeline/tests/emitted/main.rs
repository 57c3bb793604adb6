//! Emitted Rust and C, compiled and run on every input. It needs `gcc` and `clang`.

mod automatic;
mod reductions;
mod sources;
