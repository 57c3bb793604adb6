//! All that a fast path may do with its numbers.
//!
//! The proof of a fast path knows each operation only by what its documentation says here.

use core::ops::{Add, Mul, Sub};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Pairs, Real, U64, Wide};

/// Values of `f64`. An operator rounds to nearest, and may flush a subnormal to zero.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// Whether [`Self::mul_add`] rounds once. If not, it rounds the product too.
    const FUSES: bool;

    /// What a reduction leaves to the code that rounds: the lanes that it cannot take, and a power of
    /// two for the result.
    type Placement: Copy;

    /// `value` in every lane.
    fn constant(self, value: f64) -> Self;
    /// `self * factor + addend`.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// `|self|`.
    fn abs(self) -> Self;
    /// The smaller of `self` and a positive `limit`.
    fn at_most(self, limit: f64) -> Self;
    /// `self`, cut toward zero to `bits` significant bits.
    fn leading_bits(self, bits: u32) -> Self;

    /// Finds an integer `k` within `1/2 + 2^-30` of `self * per_unit`, or within 1/2 if `per_unit` is a power
    /// of two, and writes it as `N·e + j` with `0 ≤ j < N`.
    ///
    /// It may take the lanes with `k` in `range`, which is within `±2^20`. Their results are multiplied
    /// by `2^e`. An instruction set leaves out all but those with `-1022·N < k < 1024·N`.
    fn count_steps<const N: usize>(
        self,
        per_unit: f64,
        range: [i32; 2],
        table: &Pairs<N>,
    ) -> Steps<Self>;

    /// Writes `self` as `2^e·m`, with `m` from `1 - 1/4N` to below `2 - 1/2N`, and finds an index `j`
    /// with `m` within `1/2N` of `1 + j/N`. It may take the lanes with `e` up to 1023. An
    /// instruction set leaves out those below -1021.
    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self>;

    /// [`Self::binade`] of the rounded `1 + self`, and `self·2^-e`, which is exact.
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self);
}

/// What [`Lanes::count_steps`] finds.
pub struct Steps<L: Lanes> {
    /// `k`.
    pub count: L,
    /// The table's pair number `j`.
    pub entry: [L; 2],
    /// `2^-e` for `e` from -1021 to 1022, and 0 for 1023.
    pub inverse_power: L,
    /// For the result.
    pub placement: L::Placement,
}

/// What [`Lanes::binade`] finds.
pub struct Binade<L: Lanes> {
    /// `e`.
    pub exponent: L,
    /// `m`.
    pub significand: L,
    /// The table's pair number `j`.
    pub entry: [L; 2],
    /// `2^-e` for `e` from -1021 to 1022, and 0 for 1023.
    pub inverse_power: L,
    /// For the result.
    pub placement: L::Placement,
}

/// [`Lanes::Placement`] for the lanes of an instruction set.
#[derive(Clone, Copy)]
pub struct Placement<W: Wide> {
    /// The comparison that holds in the lanes that the reduction cannot take.
    pub out_of_range: U64<W>,
    /// What multiplies a rounded result, if anything does.
    pub power: Option<F64<W>>,
}

const ONE: u64 = 1f64.to_bits();
const SIGN_AND_EXPONENT: u64 = 0xfff << 52;

impl<W: Wide> Lanes for F64<W> {
    const FUSES: bool = W::FUSES;
    type Placement = Placement<W>;

    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.isa(), value)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        if W::FUSES { Real::mul_add(self, factor, addend) } else { self * factor + addend }
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Real::abs(self)
    }

    #[inline(always)]
    fn at_most(self, limit: f64) -> Self {
        self.min(Self::splat(self.isa(), limit))
    }

    #[inline(always)]
    fn leading_bits(self, bits: u32) -> Self {
        Self::new(self.isa(), self.isa().keep_bits(self.raw(), u64::MAX << (53 - bits)))
    }

    #[inline(always)]
    fn count_steps<const N: usize>(
        self,
        per_unit: f64,
        [least, greatest]: [i32; 2],
        table: &Pairs<N>,
    ) -> Steps<Self> {
        // A sum with this has `k` in its low bits, and there `e` has the bias of an exponent field.
        let (isa, rounder) = (self.isa(), 1.5 * pow2(52) + 1023.0 * N as f64);
        let sum = Lanes::mul_add(self, Self::splat(isa, per_unit), Self::splat(isa, rounder));
        let (bits, of_zero) = (sum.to_bits(), rounder.to_bits() as i64);
        let (least, greatest) = (least.max(1 - 1022 * N as i32), greatest.min(1024 * N as i32 - 1));
        let out_of_range =
            bits.is_outside((of_zero + least as i64) as u64, (of_zero + greatest as i64) as u64);
        let field = bits >> N.ilog2() << 52;
        Steps {
            count: sum - rounder,
            entry: bits.lookup_pairs(table),
            inverse_power: Self::from_bits(U64::splat(isa, 2 * ONE) - field),
            placement: Placement { out_of_range, power: Some(Self::from_bits(field)) },
        }
    }

    #[inline(always)]
    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self> {
        // Half an entry's width, added to the encoding, rounds the index and may carry into the exponent.
        let (isa, index_shift) = (self.isa(), 52 - N.ilog2());
        let bits = self.to_bits() + (1 << (index_shift - 1));
        let field = bits & SIGN_AND_EXPONENT;
        let out_of_range = bits.is_outside(2 << 52, (2047 << 52) - 1);
        Binade {
            exponent: Self::from_bits(bits >> 52 | pow2(52).to_bits()) - (pow2(52) + 1023.0),
            significand: Self::from_bits(self.to_bits() + ONE - field),
            entry: (bits >> index_shift).lookup_pairs(table),
            inverse_power: Self::from_bits(U64::splat(isa, 2 * ONE) - field),
            placement: Placement { out_of_range, power: None },
        }
    }

    #[inline(always)]
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let successor = self + 1.0;
        let binade = successor.binade(table);
        let exponent_bits = successor.to_bits() - binade.significand.to_bits();
        (binade, Self::from_bits(self.to_bits() - exponent_bits))
    }
}
