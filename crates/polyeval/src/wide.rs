//! The further operations that the functions on `f64` need. None is part of the public interface.

use crate::{F64, Offsets, Pairs, Real, U64, Vector};

/// An instruction set whose inputs can be `f64`.
///
/// A comparison gives lanes of 64 bits that are all ones where it holds, and all zeros elsewhere.
pub trait Wide: Vector {
    /// Whether `mul_add_f64` rounds once.
    const FUSES: bool;

    /// Loads `f64` lanes.
    fn load_f64(self, from: &[f64]) -> Self::F64;
    /// `a`, with only the bits of its encoding that `mask` has.
    #[inline(always)]
    fn keep_bits(self, a: Self::F64, mask: u64) -> Self::F64 {
        self.f64_from_bits(self.and_u64(self.to_bits_f64(a), self.splat_u64(mask)))
    }
    /// `a < b`, which fails for NaN.
    fn lt_f64(self, a: Self::F64, b: Self::F64) -> Self::U64;
    /// `a < b`, both read as signed.
    fn lt_i64(self, a: Self::U64, b: Self::U64) -> Self::U64;
    /// `a` where a comparison holds, else `b`.
    fn select_f64(self, holds: Self::U64, a: Self::F64, b: Self::F64) -> Self::F64;
    /// Bit `i` is set where a comparison holds in lane `i`.
    fn comparison_bits(self, holds: Self::U64) -> u32;
    /// Whether a comparison holds in some lane.
    #[inline(always)]
    fn holds_anywhere(self, holds: Self::U64) -> bool {
        self.comparison_bits(holds) != 0
    }
    /// The two numbers of the pair at each of the offsets, from lane `first` of those on. It takes one load
    /// a lane, where two gathers would make two.
    fn pairs_at<const N: usize>(
        self,
        table: &Pairs<N>,
        offsets: &Offsets,
        first: usize,
    ) -> [Self::F64; 2];
    /// The two numbers of `table[index % N]`.
    #[inline(always)]
    fn lookup_pairs<const N: usize>(self, table: &Pairs<N>, index: Self::U64) -> [Self::F64; 2] {
        self.pairs_at(table, &Offsets::new(U64::new(self, index), N), 0)
    }
}

#[doc(hidden)]
impl<W: Wide> F64<W> {
    /// See [`Wide::lt_f64`].
    #[inline(always)]
    pub fn is_below(self, other: Self) -> U64<W> {
        U64::new(self.isa, self.isa.lt_f64(self.raw, other.raw))
    }

    /// The comparison of the sign bit with 1.
    #[inline(always)]
    pub fn is_sign_negative(self) -> U64<W> {
        U64::new(self.isa, self.isa.lt_i64(self.to_bits().raw, self.isa.splat_u64(0)))
    }
}

#[doc(hidden)]
impl<W: Wide> U64<W> {
    /// The comparison that holds outside `first..=last`, read as unsigned.
    #[inline(always)]
    pub fn is_outside(self, first: u64, last: u64) -> Self {
        // Moving `first` to the least signed value leaves one comparison.
        let shift = (1u64 << 63).wrapping_sub(first);
        let limit = self.isa.splat_u64(last.wrapping_add(shift));
        Self::new(self.isa, self.isa.lt_i64(limit, (self + shift).raw))
    }

    /// The comparison with 0.
    #[inline(always)]
    pub fn is_zero(self) -> Self {
        self.is_outside(1, u64::MAX)
    }

    /// See [`Wide::select_f64`].
    #[inline(always)]
    pub fn choose(self, yes: F64<W>, no: F64<W>) -> F64<W> {
        F64::new(self.isa, self.isa.select_f64(self.raw, yes.raw, no.raw))
    }

    /// See [`Wide::comparison_bits`].
    #[inline(always)]
    pub fn comparison_bits(self) -> u32 {
        self.isa.comparison_bits(self.raw)
    }

    /// See [`Wide::holds_anywhere`].
    #[inline(always)]
    pub fn holds_anywhere(self) -> bool {
        self.isa.holds_anywhere(self.raw)
    }
}
