//! The two types, and their inputs.

use super::fast_paths::{self, Paths};
use progmath::Format;
use progmath::internal::Operation;
use progmath_foreign::exceptions::Binary;
use progmath_testing::{seeded_f64, seeded_pairs};

pub trait Checked: Binary + Send + Sync {
    const NAME: &str;
    /// What ends a name in C.
    const SUFFIX: &str;
    const WIDTH: u32;

    fn bits(self) -> u64;
    fn from_bits(bits: u64) -> Self;
    /// How many inputs the fast paths get.
    fn count(function: Operation) -> u64;
    /// The arguments of that number. A single one is given twice.
    fn input(function: Operation, index: u64) -> [Self; 2];
    fn paths(function: Operation) -> Paths<Self>;
}

impl Checked for f32 {
    const NAME: &str = "f32";
    const SUFFIX: &str = "f";
    const WIDTH: u32 = 32;

    fn bits(self) -> u64 {
        self.to_bits().into()
    }
    fn from_bits(bits: u64) -> Self {
        Self::from_bits(bits as u32)
    }
    fn count(function: Operation) -> u64 {
        if function.arguments().len() == 1 { 1 << 32 } else { 100_000_000 }
    }
    #[inline]
    fn input(function: Operation, index: u64) -> [Self; 2] {
        match function.arguments().len() {
            1 => [Self::from_bits(index as u32); 2],
            _ => seeded_pairs::seeded(function, Format::F32, index).map(Self::from_bits),
        }
    }
    fn paths(function: Operation) -> Paths<Self> {
        fast_paths::of_f32(function)
    }
}

impl Checked for f64 {
    const NAME: &str = "f64";
    const SUFFIX: &str = "";
    const WIDTH: u32 = 64;

    fn bits(self) -> u64 {
        self.to_bits()
    }
    fn from_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }
    fn count(_: Operation) -> u64 {
        20_000_000
    }
    fn input(function: Operation, index: u64) -> [Self; 2] {
        seeded_f64::seeded(function, index)
    }
    fn paths(function: Operation) -> Paths<Self> {
        fast_paths::of_f64(function)
    }
}

/// The values at which something special may happen, with each sign.
fn edges<T: Checked>() -> Vec<T> {
    let (end, least) = (f64::from(T::END), f64::from(2 - T::END));
    let bottom = least - f64::from(T::LEAST_NORMAL.ilog2());
    let plain = [0.5, 1.0, 1.5, 2.0, 3.0, 1e-30, 1e30, end, least, bottom, end / 2.0]
        .map(|it| T::nearest(it).bits());
    let encodings =
        [0, 1, T::LEAST_NORMAL, T::INFINITY - 1, T::INFINITY, T::INFINITY + 1, T::NAN.bits()];
    let sizes = plain.into_iter().chain(encodings);
    sizes.flat_map(|bits| [bits, bits ^ 1 << (T::WIDTH - 1)]).map(T::from_bits).collect()
}

/// About `count` calls, spread over all the inputs, and then each edge or pair of edges.
pub fn for_exports<T: Checked>(function: Operation, count: u64) -> Vec<[T; 2]> {
    let (step, edges) = ((T::count(function) / count) | 1, edges::<T>());
    let mut calls: Vec<_> = (0..count).map(|index| T::input(function, index * step)).collect();
    for &a in &edges {
        match function.arguments().len() {
            1 => calls.extend(
                [0, 1, u64::MAX].map(|step| [T::from_bits(a.bits().wrapping_add(step)); 2]),
            ),
            _ => calls.extend(edges.iter().map(|&b| [a, b])),
        }
    }
    calls
}
