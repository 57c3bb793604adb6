//! [`Lanes`] on an instruction set.

use crate::lanes::operators;
use crate::{Binade, Lanes, Steps};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Offsets, Pairs, Real, U64, Wide};

/// The values of a vector, or of a scalar.
#[derive(Clone, Copy)]
pub struct InRegisters<'a, W: Wide> {
    /// The values.
    pub value: F64<W>,
    /// Where the fast path reads its table, if [`Placement::offsets`] gave that for the same inputs.
    pub offsets: Option<&'a Offsets>,
}

operators!([W: Wide] InRegisters<'_, W>);

/// [`Lanes::Placement`] for an instruction set.
#[derive(Clone, Copy)]
pub struct Placement<W: Wide> {
    /// The comparison that holds in the lanes that the reduction cannot take.
    pub out_of_range: U64<W>,
    /// What multiplies a rounded result, if anything does.
    pub power: Option<F64<W>>,
    index: U64<W>,
    entries: usize,
}

impl<W: Wide> Placement<W> {
    /// Where the table was read. If nothing else is used, the optimizer leaves only the few operations
    /// that find this.
    #[inline(always)]
    pub fn offsets(&self) -> Offsets {
        Offsets::new(self.index, self.entries)
    }
}

impl<W: Wide> InRegisters<'_, W> {
    /// Inputs whose offsets are not known yet.
    #[inline(always)]
    pub fn new(value: F64<W>) -> Self {
        Self { value, offsets: None }
    }

    #[inline(always)]
    fn with(self, value: F64<W>) -> Self {
        Self { value, ..self }
    }

    #[inline(always)]
    fn with_bits(self, bits: U64<W>) -> Self {
        self.with(F64::from_bits(bits))
    }

    #[inline(always)]
    fn read<const N: usize>(self, table: &Pairs<N>, index: U64<W>) -> [Self; 2] {
        let isa = self.value.isa();
        let [first, second] = match self.offsets {
            Some(offsets) => isa.pairs_at(table, offsets, 0),
            None => isa.lookup_pairs(table, index.raw()),
        };
        [self.with(F64::new(isa, first)), self.with(F64::new(isa, second))]
    }
}

const ONE: u64 = 1f64.to_bits();
const SIGN_AND_EXPONENT: u64 = 0xfff << 52;

impl<W: Wide> Lanes for InRegisters<'_, W> {
    const FUSES: bool = W::FUSES;
    type Placement = Placement<W>;

    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        self.with(F64::splat(self.value.isa(), value))
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        if W::FUSES {
            self.with(self.value.mul_add(factor.value, addend.value))
        } else {
            self * factor + addend
        }
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.with(self.value.abs())
    }

    #[inline(always)]
    fn at_most(self, limit: f64) -> Self {
        self.with(self.value.min(self.constant(limit).value))
    }

    #[inline(always)]
    fn leading_bits(self, bits: u32) -> Self {
        let isa = self.value.isa();
        self.with(F64::new(isa, isa.keep_bits(self.value.raw(), u64::MAX << (53 - bits))))
    }

    #[inline(always)]
    fn count_steps<const N: usize, const M: usize>(
        self,
        per_unit: f64,
        [least, greatest]: [i32; 2],
        table: &Pairs<N>,
        fine_table: &Pairs<M>,
    ) -> Steps<Self> {
        // A sum with this has `k` in its low bits, and there `e` has the bias of an exponent field.
        let rounder = 1.5 * pow2(52) + 1023.0 * (N * M) as f64;
        let sum = self.mul_add(self.constant(per_unit), self.constant(rounder));
        let (bits, isa) = (sum.value.to_bits(), self.value.isa());
        let first_of =
            |step: i32| rounder.to_bits().wrapping_add_signed(i64::from(step) * M as i64);
        let (least, greatest) = (least.max(1 - 1022 * N as i32), greatest.min(1024 * N as i32 - 1));
        let out_of_range = bits.is_outside(first_of(least), first_of(greatest + 1) - 1);
        let (index, field) = (bits >> M.ilog2(), bits >> (N * M).ilog2() << 52);
        let (power, [first, second]) =
            (Some(F64::from_bits(field)), isa.lookup_pairs(fine_table, bits.raw()));
        Steps {
            count: sum - rounder,
            entry: self.read(table, index),
            fine_entry: [self.with(F64::new(isa, first)), self.with(F64::new(isa, second))],
            inverse_power: self.with_bits(U64::splat(bits.isa(), 2 * ONE) - field),
            placement: Placement { out_of_range, power, index, entries: N },
        }
    }

    #[inline(always)]
    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self> {
        // Half an entry's width, added to the encoding, rounds the index and may carry into the exponent.
        let index_shift = 52 - N.ilog2();
        let bits = self.value.to_bits() + (1 << (index_shift - 1));
        let (field, index) = (bits & SIGN_AND_EXPONENT, bits >> index_shift);
        let out_of_range = bits.is_outside(2 << 52, (2047 << 52) - 1);
        Binade {
            exponent: self.with_bits(bits >> 52 | pow2(52).to_bits()) - (pow2(52) + 1023.0),
            significand: self.with_bits(self.value.to_bits() + ONE - field),
            entry: self.read(table, index),
            inverse_power: self.with_bits(U64::splat(bits.isa(), 2 * ONE) - field),
            placement: Placement { out_of_range, power: None, index, entries: N },
        }
    }

    #[inline(always)]
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let successor = self + 1.0;
        let binade = successor.binade(table);
        let exponent_bits = successor.value.to_bits() - binade.significand.value.to_bits();
        (binade, self.with_bits(self.value.to_bits() - exponent_bits))
    }
}
