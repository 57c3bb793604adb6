//! Lookup tables.

/// `N` constants, as `f64` and rounded to `f32`. `N` is a power of two.
///
/// It refers to its entries, so functions can share them and a program links only the width that
/// it uses. Up to 16 entries fit the registers of AVX-512.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Table<const N: usize> {
    pub(crate) wide: &'static [f64; N],
    pub(crate) narrow: &'static [f32; N],
}

impl<const N: usize> Table<N> {
    /// The bits of an index.
    pub const INDEX_BITS: u32 = {
        assert!(N.is_power_of_two(), "the size of a table must be a power of two");
        N.ilog2()
    };

    /// The table of these entries, where `narrow` is [`Self::narrowed`]`(wide)`.
    pub const fn new(wide: &'static [f64; N], narrow: &'static [f32; N]) -> Self {
        Self { wide, narrow }
    }

    /// The entries rounded to `f32`.
    pub const fn narrowed(wide: &[f64; N]) -> [f32; N] {
        let mut narrow = [0.0; N];
        let mut index = 0;
        while index < 1 << Self::INDEX_BITS {
            narrow[index] = wide[index] as f32;
            index += 1;
        }
        narrow
    }

    /// The entries.
    #[inline(always)]
    pub const fn entries(&self) -> &'static [f64; N] {
        self.wide
    }
}
