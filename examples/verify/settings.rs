//! How the library is called.

use progmath::Backend;
use progmath_testing::flush_to_zero;

/// A part of the check of a function of two arguments.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Part {
    /// Every pair of bf16.
    Bf16,
    /// Every pair of f16.
    F16,
    /// 10^8 seeded pairs of tf32, and 10^9 of f32.
    Seeded,
    /// Exact results and ties.
    Constructed,
    /// For powf, every f32 base with each of seven exponents.
    Bases,
}

pub struct Settings {
    pub backends: Vec<Backend>,
    pub flush_to_zero: bool,
    pub stride: u32,
    pub part: Option<Part>,
}

impl Settings {
    pub fn takes(&self, part: Part) -> bool {
        self.part.is_none_or(|chosen| chosen == part)
    }

    /// Makes calls of the library. The oracle and the comparison keep the default state of the CPU.
    pub fn call<R>(&self, calls: impl FnOnce() -> R) -> R {
        if self.flush_to_zero { flush_to_zero::run(calls) } else { calls() }
    }
}
