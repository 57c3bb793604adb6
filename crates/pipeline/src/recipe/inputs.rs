//! The inputs of a format that lie in a domain, in blocks.

use progmath_fpformat::{Format, Rounding};
use std::ops::Range;

const BLOCK: u64 = 1 << 10;

#[derive(Clone, Debug)]
pub(crate) struct Inputs {
    format: Format,
    /// The encodings of the positive inputs, and of the negative ones, by increasing magnitude.
    pub runs: [Range<u64>; 2],
}

/// The encoding of `x`, which is a value of `format`. A saturating format may have infinities too.
pub(crate) fn encoding_of(format: Format, x: f32) -> u32 {
    let nearest = format.encode(x.into(), Rounding::NearestEven);
    nearest + u32::from(x.is_infinite() && format.has_infinity() && format.is_saturating())
}

impl Inputs {
    pub fn new(format: Format, [low, high]: [f32; 2], with_nan: bool) -> Self {
        let sign = 1u64 << (format.total_bits() - 1);
        // How many magnitudes, from zero up, have a property that NaN lacks. This is a bisection.
        let count = |holds: &dyn Fn(f64) -> bool| {
            let try_step = |count: u64, bit: u32| {
                let more = count + (1 << bit);
                if more <= sign && holds(format.decode(more as u32 - 1)) { more } else { count }
            };
            (0..format.total_bits()).rev().fold(0, try_step)
        };
        let magnitudes = |least: f32, greatest: f32| {
            if !(least <= greatest && greatest >= 0.0) {
                return 0..0;
            }
            let start = count(&|size| size < f64::from(least));
            let end = count(&|size| size <= f64::from(greatest));
            let end = if with_nan && greatest.is_infinite() { sign } else { end };
            start.min(end)..end
        };
        let mut negative = magnitudes(-high, -low);
        if format.decode(sign as u32).is_nan() && !negative.is_empty() {
            // The format has no -0.
            negative.start = negative.start.max(1);
        }
        Self { format, runs: [magnitudes(low, high), sign + negative.start..sign + negative.end] }
    }

    pub fn count(&self) -> u64 {
        self.runs.iter().map(|run| run.end - run.start).sum()
    }

    /// All of up to 16 bits; of more, about 65,536 that are evenly spaced.
    pub fn spread(&self) -> impl Iterator<Item = f32> {
        let stride = (self.count() >> 16) as usize | 1;
        let encodings = self.runs.iter().flat_map(move |run| run.clone().step_by(stride));
        encodings.map(|encoding| self.input(encoding))
    }

    /// Leaves out the negative inputs if the positive ones mirror them.
    pub fn without_mirror(mut self) -> Self {
        let [positive, negative] = &mut self.runs;
        if positive.start == 0 && negative.end - negative.start <= positive.end {
            *negative = 0..0;
        }
        self
    }

    #[inline]
    pub fn input(&self, encoding: u64) -> f32 {
        match self.format.exponent_bits() {
            8 => f32::from_bits((encoding as u32) << (32 - self.format.total_bits())),
            _ => self.format.decode(encoding as u32) as f32,
        }
    }

    /// The encodings in order, in batches of blocks.
    pub fn batches(&self) -> impl Iterator<Item = Vec<Range<u64>>> {
        fn split(run: Range<u64>, size: u64) -> impl Iterator<Item = Range<u64>> {
            run.clone().step_by(size as usize).map(move |start| start..run.end.min(start + size))
        }
        let batches = self.runs.clone().into_iter().flat_map(|run| split(run, BLOCK << 14));
        batches.map(|batch| split(batch, BLOCK).collect())
    }

    pub fn list(&self, block: Range<u64>) -> Vec<f32> {
        if self.format == Format::F32 {
            return (0..(block.end - block.start) as u32)
                .map(|i| f32::from_bits(block.start as u32 + i))
                .collect();
        }
        block.map(|encoding| self.input(encoding)).collect()
    }
}
