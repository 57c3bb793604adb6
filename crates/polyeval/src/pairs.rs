//! Tables of pairs of `f64`, and the places in one that a vector is to read.

use crate::{MAX_LANES, U64, Vector};

/// A table of `N` pairs. One aligned load reads a pair. A lookup needs `N` to be a power of two.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub struct Pairs<const N: usize>(pub [[f64; 2]; N]);

impl<const LENGTH: usize> Pairs<LENGTH> {
    /// The `N` pairs from number `first` on.
    #[inline(always)]
    #[allow(unsafe_code, reason = "no safe cast keeps the alignment")]
    pub fn window<const N: usize>(&self, first: usize) -> &Pairs<N> {
        // SAFETY: the slice has `N` pairs, and each pair of a table is aligned as the table is.
        unsafe { &*self.0[first..first + N].as_ptr().cast() }
    }
}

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
