//! Tables of pairs of `f64`, and the places in one that a vector is to read.

use crate::{MAX_LANES, U64, Vector};

/// A table of `N` pairs, where `N` is a power of two. One aligned load reads a pair.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub struct Pairs<const N: usize>(pub [[f64; 2]; N]);

/// The pair that each lane reads, as its offset in bytes.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub struct Offsets {
    /// Each is a multiple of 16, and at most `16 * last`. Unchecked loads rely on that.
    bytes: [u32; MAX_LANES],
    last: u16,
}

impl Offsets {
    /// The offsets of `index % entries`, for a power of two of at most 2^16.
    #[inline(always)]
    pub fn new<V: Vector>(index: U64<V>, entries: usize) -> Self {
        let (mut bytes, last) = ([0; MAX_LANES], (entries - 1) as u16);
        index.isa.store_u32(index.low_words().raw, &mut bytes);
        for word in &mut bytes {
            *word = 16 * (*word & u32::from(last));
        }
        Self { bytes, last }
    }

    /// Those from lane `first` on. Each is that of a pair in a table of `N`.
    #[inline(always)]
    pub(crate) fn within<const N: usize>(&self, first: usize) -> &[u32] {
        assert!(usize::from(self.last) < N, "the offsets are for a longer table");
        &self.bytes[first..]
    }
}
