//! Running implementations over a format's inputs, against the oracle.

use progmath::{Format, Rounding};
use progmath_oracle::Oracle;
use progmath_testing::values::Encoded;
use rayon::prelude::*;
use std::ops::Range;

/// No multiple of a vector's length, so inputs take every place in a slice, the tail included.
pub const BLOCK: u64 = 2045;

/// How many wrong results a tally describes.
const DESCRIBED: usize = 5;

/// What a sweep found.
#[derive(Debug, Default)]
pub struct Tally {
    pub results: u64,
    pub wrong: u64,
    /// The first wrong results.
    pub first: Vec<String>,
}

impl Tally {
    pub fn merge(mut self, later: Self) -> Self {
        self.first.extend(later.first.into_iter().take(DESCRIBED - self.first.len()));
        Self { results: self.results + later.results, wrong: self.wrong + later.wrong, ..self }
    }

    /// Compares encodings. `describe` names the result at an index.
    pub fn compare<W: Copy + Eq + std::fmt::LowerHex>(
        &mut self,
        found: impl ExactSizeIterator<Item = W> + Clone,
        expected: &[W],
        describe: impl Fn(usize) -> String,
    ) {
        assert_eq!(found.len(), expected.len(), "a result would go uncompared");
        self.results += expected.len() as u64;
        if found
            .clone()
            .zip(expected)
            .fold(true, |same, (found, expected)| same & (found == *expected))
        {
            return;
        }
        for (index, (found, expected)) in
            found.zip(expected).enumerate().filter(|(_, (a, b))| a != *b)
        {
            self.wrong += 1;
            if self.first.len() < DESCRIBED {
                self.first.push(format!("{} gives {found:#x}, not {expected:#x}", describe(index)));
            }
        }
    }
}

/// One block of inputs.
pub struct Block<T> {
    pub number: u64,
    pub inputs: Vec<T>,
    pub as_f32: Vec<f32>,
}

/// The encodings of the correct results, in each mode.
pub struct Expected {
    pub values: Vec<f64>,
    pub by_mode: [Vec<u32>; 5],
}

impl<T: Encoded> Block<T> {
    pub fn expected(&self, oracle: &Oracle) -> Expected {
        let values = oracle.values(&self.as_f32);
        Expected { by_mode: in_every_mode(T::FORMAT, &values), values }
    }

    pub fn describe(&self, path: &str, index: usize) -> String {
        format!(
            "{path}: the {} input {:#x} ({:e})",
            T::FORMAT,
            self.inputs[index].encoding(),
            self.as_f32[index]
        )
    }

    pub fn judge(
        &self,
        tally: &mut Tally,
        path: &str,
        mode: Rounding,
        results: &[T],
        expected: &Expected,
    ) {
        let describe = |index| format!("{}, {mode},", self.describe(path, index));
        tally.compare(
            results.iter().map(|y| y.encoding()),
            &expected.by_mode[mode as usize],
            describe,
        );
    }
}

/// The encodings of the values, rounded in each mode.
pub fn in_every_mode(format: Format, values: &[f64]) -> [Vec<u32>; 5] {
    match format {
        Format::F32 => in_f32(values),
        _ => by_way_of_odd(format, values),
    }
}

/// For a format with infinities. One rounding to odd leaves two more bits, which decide every mode.
fn by_way_of_odd(format: Format, values: &[f64]) -> [Vec<u32>; 5] {
    let (odd_format, sign_bit) = (format.odd(), format.total_bits() + 1);
    let odd: Vec<u32> = values.iter().map(|&y| odd_format.encode(y) as u32).collect();
    fn biased(odd: &[u32], bias: impl Fn(u32) -> u32) -> Vec<u32> {
        odd.iter().map(|&bits| (bits + bias(bits)) >> 2).collect()
    }
    [
        biased(&odd, |bits| 1 + (bits >> 2 & 1)),
        biased(&odd, |_| 2),
        biased(&odd, |_| 0),
        biased(&odd, |bits| 3 - 3 * (bits >> sign_bit)),
        biased(&odd, |bits| 3 * (bits >> sign_bit)),
    ]
}

/// Several times as fast as `Format::encode`: the hardware rounds to nearest, and the rest follow.
fn in_f32(values: &[f64]) -> [Vec<u32>; 5] {
    if values.iter().all(|y| y.to_bits() == values[0].to_bits()) {
        return Rounding::ALL.map(|mode| vec![Format::F32.encode(values[0], mode); values.len()]);
    }
    let nearest = |y: f64| if y.is_nan() { 0x7fc0_0000 } else { (y as f32).to_bits() };
    let even: Vec<u32> = values.iter().map(|&y| nearest(y)).collect();
    let size = |bits: u32| f64::from(f32::from_bits(bits)).abs();
    let pairs = || values.iter().zip(&even);
    let inner: Vec<u32> = pairs().map(|(y, &n)| n - u32::from(y.abs() < size(n))).collect();
    let outer: Vec<u32> = pairs().map(|(y, &n)| n + u32::from(y.abs() > size(n))).collect();
    let ends = || inner.iter().zip(&outer);
    let up = ends().map(|(&inner, &outer)| if outer >> 31 == 0 { outer } else { inner }).collect();
    let down =
        ends().map(|(&inner, &outer)| if outer >> 31 == 0 { inner } else { outer }).collect();
    // A tie has its last bit clear, so setting that bit moves it away from zero and moves no other.
    let nudged = |y: f64| if y.is_finite() { f64::from_bits(y.to_bits() | 1) } else { y };
    [even, values.iter().map(|&y| nearest(nudged(y))).collect(), inner, up, down]
}

/// How many inputs of `format` a sweep takes.
pub fn count(format: Format, stride: u32) -> u64 {
    (1u64 << format.total_bits()).div_ceil(stride.into())
}

/// Visits the indices below `count` in numbered blocks, in parallel.
pub fn in_blocks(count: u64, visit: impl Fn(u64, Range<u64>, &mut Tally) + Sync) -> Tally {
    let one = |number: u64| {
        let mut tally = Tally::default();
        visit(number, number * BLOCK..count.min((number + 1) * BLOCK), &mut tally);
        tally
    };
    (0..count.div_ceil(BLOCK)).into_par_iter().map(one).reduce(Tally::default, Tally::merge)
}

/// Visits every `stride`th encoding of `T`, in parallel.
pub fn sweep<T: Encoded>(stride: u32, visit: impl Fn(&Block<T>, &mut Tally) + Sync) -> Tally {
    in_blocks(count(T::FORMAT, stride), |number, indices, tally| {
        let (first, length) = (indices.start as u32, (indices.end - indices.start) as u32);
        let inputs: Vec<T> =
            (0..length).map(|index| T::from_encoding((first + index) * stride)).collect();
        let as_f32 = inputs.iter().map(|x| x.widened()).collect();
        visit(&Block { number, inputs, as_f32 }, tally);
    })
}
