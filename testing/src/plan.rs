//! Which inputs the record covers, and how their results are summed up.

use progmath::Format;

/// Each format's inputs are the encodings at this stride. Those of 16 bits are taken whole.
pub const SWEEPS: [(Format, u32); 4] =
    [(Format::BF16, 1), (Format::F16, 1), (Format::TF32, 31), (Format::F32, 131_071)];

/// A function of two arguments has so many seeded pairs of each format.
pub const PAIRS: u64 = 8192;

/// A function on `f64` has so many seeded inputs.
pub const SEEDED_F64: u64 = 4096;

pub fn encodings(format: Format, stride: u32) -> impl Iterator<Item = u32> {
    (0..=u32::MAX >> (32 - format.total_bits())).step_by(stride as usize)
}

/// Adds an encoding to a digest that starts at 0. Each step is a bijection, so one wrong result
/// always changes the digest.
#[inline(always)]
pub fn digest(so_far: u64, encoding: impl Into<u64>) -> u64 {
    (so_far ^ encoding.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
}
