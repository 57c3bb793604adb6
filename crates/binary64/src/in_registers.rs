//! [`Lanes`] on an instruction set.

use crate::lanes::operators;
use crate::{Binade, Claim, Entry, LEAST_RATIO, Lanes, Octant, Point, Steps};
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
    /// The sign bit, in the lanes whose result is to be negated.
    pub sign: Option<U64<W>>,
    /// An index that takes little work to find, and the length of its table.
    early_index: Option<(U64<W>, usize)>,
}

impl<W: Wide> Placement<W> {
    #[inline(always)]
    fn leaving(out_of_range: U64<W>) -> Self {
        Self { out_of_range, power: None, sign: None, early_index: None }
    }

    #[inline(always)]
    fn reading(out_of_range: U64<W>, index: U64<W>, entries: usize) -> Self {
        Self { early_index: Some((index, entries)), ..Self::leaving(out_of_range) }
    }

    /// Where the input's own reduction reads its table. If nothing else is used, the optimizer leaves only
    /// the few operations that find this.
    #[inline(always)]
    pub fn offsets(&self) -> Option<Offsets> {
        let (index, entries) = self.early_index?;
        Some(Offsets::new(index, entries))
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
    fn with_pair(self, [first, second]: [W::F64; 2]) -> [Self; 2] {
        let isa = self.value.isa();
        [self.with(F64::new(isa, first)), self.with(F64::new(isa, second))]
    }

    /// The integer `k` nearest to `self * per_unit`, and the encoding of `rounder + k`, whose low bits are
    /// those of `k`.
    #[inline(always)]
    fn count(self, per_unit: f64, rounder: f64) -> (Self, U64<W>) {
        let sum = match W::IS_DIRECTED {
            true => {
                self.with(self.value.counted(Some(self.constant(per_unit).value), rounder, 1.0))
            }
            false => self.mul_add(self.constant(per_unit), self.constant(rounder)),
        };
        (sum - rounder, sum.value.to_bits())
    }

    /// The exponent of the encodings, with its sign bit as a further one.
    #[inline(always)]
    fn exponent_of(self, bits: U64<W>) -> Self {
        self.with_bits(bits >> 52 | pow2(52).to_bits()) - (pow2(52) + 1023.0)
    }

    /// The larger and the smaller size, and the comparison that `other` has the larger. A NaN is largest.
    #[inline(always)]
    fn by_size(self, other: Self) -> ([Self; 2], U64<W>) {
        let (a, b, isa) =
            (self.abs().value.to_bits(), other.abs().value.to_bits(), self.value.isa());
        let is_swapped = U64::new(isa, isa.lt_i64(a.raw(), b.raw()));
        (swapped(is_swapped, [self.abs(), other.abs()]), is_swapped)
    }

    /// [`Lanes::ordered`], of sizes that are in order.
    #[inline(always)]
    fn scaled([larger, smaller]: [Self; 2]) -> ([Self; 2], Placement<W>) {
        let (bits, isa) = (larger.value.to_bits(), larger.value.isa());
        let field = bits & SIGN_AND_EXPONENT;
        let is_subnormal = smaller.value.to_bits().is_outside(1 << 52, 0);
        let out_of_range = bits.is_outside(2 << 52, (2046 << 52) - 1) | is_subnormal;
        let inverse = larger.with_bits(U64::splat(isa, 2 * ONE) - field);
        let power = Some(F64::from_bits(field));
        let sizes = [larger * inverse, (smaller * inverse).at_least(LEAST_RATIO)];
        (sizes, Placement { power, ..Placement::leaving(out_of_range) })
    }
}

/// The two in the other order where a comparison holds. A scalar does this with no branch too.
#[inline(always)]
fn swapped<'a, W: Wide>(holds: U64<W>, [a, b]: [InRegisters<'a, W>; 2]) -> [InRegisters<'a, W>; 2] {
    if W::IS_SCALAR {
        let change = (a.value.to_bits() ^ b.value.to_bits()) & holds;
        return [a.with_bits(a.value.to_bits() ^ change), a.with_bits(b.value.to_bits() ^ change)];
    }
    [a.with(holds.choose(b.value, a.value)), a.with(holds.choose(a.value, b.value))]
}

/// A sum with this has an integer in its low bits.
const ROUNDER: f64 = 1.5 * pow2(52);
const ONE: u64 = 1f64.to_bits();
const SIGN_AND_EXPONENT: u64 = 0xfff << 52;

impl<W: Wide> Lanes for InRegisters<'_, W> {
    const FUSES: bool = W::FUSES;
    const IS_DIRECTED: bool = W::IS_DIRECTED;
    type Placement = Placement<W>;
    type Index = U64<W>;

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
    fn at_least(self, limit: f64) -> Self {
        self.with(self.value.max(self.constant(limit).value))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        self.with(self.value.sqrt())
    }

    /// The offsets that were found ahead are those of the first stage.
    #[inline(always)]
    fn checkpoint([high, low]: [Self; 2], _: Claim) -> [Self; 2] {
        [Self::new(high.value), Self::new(low.value)]
    }

    #[inline(always)]
    fn both(first: Placement<W>, second: Placement<W>) -> Placement<W> {
        let out_of_range = first.out_of_range | second.out_of_range;
        Placement { out_of_range, early_index: first.early_index, ..second }
    }

    #[inline(always)]
    fn unscaled(placement: Placement<W>) -> Placement<W> {
        Placement { power: None, ..placement }
    }

    #[inline(always)]
    fn leave_below(self, limit: f64, placement: Placement<W>) -> Placement<W> {
        let is_below = self.value.is_below(self.constant(limit).value);
        Placement { out_of_range: placement.out_of_range | is_below, ..placement }
    }

    #[inline(always)]
    fn read<const N: usize, const LENGTH: usize>(
        self,
        index: U64<W>,
        table: &Pairs<LENGTH>,
        first: usize,
    ) -> [Self; 2] {
        let (isa, table) = (self.value.isa(), table.window::<N>(first));
        self.with_pair(match self.offsets {
            Some(offsets) => isa.pairs_at(table, offsets, 0),
            None => isa.lookup_pairs(table, index.raw()),
        })
    }

    #[inline(always)]
    fn within(self, [least, greatest]: [f64; 2]) -> Placement<W> {
        Placement::leaving(self.value.to_bits().is_outside(least.to_bits(), greatest.to_bits()))
    }

    #[inline(always)]
    fn count_periodic<const N: usize>(self, per_unit: f64, most: i32) -> Entry<Self> {
        let ((number, index), zero) = (self.count(per_unit, ROUNDER), ROUNDER.to_bits());
        let out_of_range = index.is_outside(zero - most as u64, zero + most as u64);
        Entry { number, index, placement: Placement::reading(out_of_range, index, N) }
    }

    #[inline(always)]
    fn nearest_center<const N: usize>(self, per_binade: usize, count: usize) -> Entry<Self> {
        // The low bits of the exponent field of 2 are all zeros, so the index starts at 0.
        let (shift, first) = (52 - per_binade.ilog2(), 2f64.to_bits());
        let bits = (self + 2.0).value.to_bits() + ((1 << (shift - 1)) - 1);
        let out_of_range = bits.is_outside(first, first + ((count as u64) << shift) - 1);
        let (number, index) = (self.with_bits(bits & (u64::MAX << shift)) - 2.0, bits >> shift);
        Entry { number, index, placement: Placement::reading(out_of_range, index, N) }
    }

    #[inline(always)]
    fn split_for_root(self, degree: i32) -> ([Self; 2], Placement<W>) {
        // Half of the greatest `s` comes off the exponent, so that rounding the quotient gives `q`.
        let (bits, half) = (self.value.to_bits(), f64::from(degree.abs() - 1) / 2.0);
        let exponent = self.exponent_of(bits);
        let (q, low_bits) = (exponent - half).count(1.0 / f64::from(degree), ROUNDER + 1023.0);
        let rest = q.mul_add(self.constant(f64::from(-degree)), exponent);
        let out_of_range = bits.is_outside(1 << 52, f64::MAX.to_bits());
        let power = Some(F64::from_bits(low_bits << 52));
        let significand = self.with_bits(bits & !SIGN_AND_EXPONENT | ONE);
        ([significand, rest], Placement { power, ..Placement::leaving(out_of_range) })
    }

    #[inline(always)]
    fn ordered(self, other: Self, scales: bool) -> ([Self; 2], Placement<W>) {
        if scales {
            return Self::scaled(self.by_size(other).0);
        }
        let (a, b) = (self.abs().value, other.abs().value);
        (
            [self.with(a.max(b)), self.with(a.min(b))],
            self.with(a.max(b)).within([pow2(-200), pow2(200)]),
        )
    }

    #[inline(always)]
    #[allow(clippy::manual_map, reason = "a closure would be compiled without the CPU's features")]
    fn octant<const N: usize>(point: Point<Self>, per_unit: f64) -> Octant<Self> {
        let (x, y, lows) = match point {
            Point::Anywhere([x, y]) | Point::Moderate([x, y]) => (x, y, None),
            Point::WithLongX([x, low], y) => (x, y, Some([low, low.constant(0.0)])),
            Point::WithLongY(x, [y, low]) => (x, y, Some([low.constant(0.0), low])),
        };
        let (x, y) = (Self::new(x.value), Self::new(y.value));
        let scales = matches!(point, Point::Anywhere(_));
        let ([larger, smaller], placement) = x.ordered(y, scales);
        // Only a comparison of encodings is right for a subnormal in each state of the CPU.
        let is_steep = if scales { x.by_size(y).1 } else { x.abs().value.is_below(y.abs().value) };
        // The angle of `(|x|, |y|)` is `θ`, or `-(θ - π/2)` if it is steep. For a negative `x`, that of
        // `(x, |y|)` is `-(θ - π)`, or `θ + π/2` if it is steep.
        let of_x = if let Point::WithLongX(..) = point {
            U64::splat(x.value.isa(), 0)
        } else {
            x.value.sign()
        };
        let is_negative = F64::from_bits(of_x).is_sign_negative();
        let if_steep = x.with_bits(of_x ^ (-1f64).to_bits());
        let if_flat = x.with_bits(is_negative & (-2f64).to_bits());
        let sign = Some(y.value.sign() ^ of_x ^ (is_steep & (1 << 63)));
        let (number, index) = (smaller / larger).count(per_unit, ROUNDER);
        Octant {
            larger,
            smaller,
            lows: if let Some(lows) = lows { Some(swapped(is_steep, lows)) } else { None },
            quarter_turns: swapped(is_steep, [if_flat, if_steep])[0],
            entry: Entry { number, index, placement: Placement { sign, power: None, ..placement } },
        }
    }

    #[inline(always)]
    fn count_steps<const N: usize, const M: usize>(
        self,
        per_unit: f64,
        [least, greatest]: [i32; 2],
        table: &Pairs<N>,
        fine_table: &Pairs<M>,
    ) -> Steps<Self> {
        // In the low bits of a sum with this, `e` has the bias of an exponent field.
        let rounder = ROUNDER + 1023.0 * (N * M) as f64;
        let ((count, bits), isa) = (self.count(per_unit, rounder), self.value.isa());
        let first_of =
            |step: i32| rounder.to_bits().wrapping_add_signed(i64::from(step) * M as i64);
        let (least, greatest) = (least.max(1 - 1022 * N as i32), greatest.min(1024 * N as i32 - 1));
        let out_of_range = bits.is_outside(first_of(least), first_of(greatest + 1) - 1);
        let (index, field) = (bits >> M.ilog2(), bits >> (N * M).ilog2() << 52);
        let power = Some(F64::from_bits(field));
        Steps {
            count,
            entry: self.read::<N, N>(index, table, 0),
            fine_entry: self.with_pair(isa.lookup_pairs(fine_table, bits.raw())),
            inverse_power: self.with_bits(U64::splat(bits.isa(), 2 * ONE) - field),
            placement: Placement { power, ..Placement::reading(out_of_range, index, N) },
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
            exponent: self.exponent_of(bits),
            significand: self.with_bits(self.value.to_bits() + ONE - field),
            entry: self.read::<N, N>(index, table, 0),
            inverse_power: self.with_bits(U64::splat(bits.isa(), 2 * ONE) - field),
            placement: Placement::reading(out_of_range, index, N),
        }
    }

    #[inline(always)]
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let successor = self + 1.0;
        let binade = successor.binade(table);
        let exponent_bits = successor.value.to_bits() - binade.significand.value.to_bits();
        (binade, self.with_bits(self.value.to_bits() - exponent_bits))
    }

    #[inline(always)]
    fn binade_of_twice<const N: usize>(
        [high, low]: [Self; 2],
        table: &Pairs<N>,
    ) -> (Binade<Self>, Self) {
        let binade = high.binade(table);
        // Twice the inverse power is a normal number for every exponent that is taken.
        let twice_inverse = high.with_bits(binade.inverse_power.value.to_bits() + (1 << 52));
        (Binade { exponent: binade.exponent + 1.0, ..binade }, low * 0.5 * twice_inverse)
    }
}
