//! Lookup tables.

/// `N` constants, kept as `f64` and rounded to `f32`. `N` is a power of two.
///
/// Up to 16 entries fit the registers of AVX-512.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Table<const N: usize> {
    pub(crate) wide: [f64; N],
    pub(crate) narrow: [f32; N],
}

impl<const N: usize> Table<N> {
    /// The bits of an index.
    pub const INDEX_BITS: u32 = {
        assert!(N.is_power_of_two(), "the size of a table must be a power of two");
        N.ilog2()
    };

    /// The table of these entries.
    pub const fn new(entries: [f64; N]) -> Self {
        let mut narrow = [0.0; N];
        let mut index = 0;
        while index < 1 << Self::INDEX_BITS {
            narrow[index] = entries[index] as f32;
            index += 1;
        }
        Self { wide: entries, narrow }
    }

    /// The entries.
    #[inline(always)]
    pub const fn entries(&self) -> &[f64; N] {
        &self.wide
    }
}
