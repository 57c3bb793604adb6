//! The fast path for one input that is subnormal, or whose result is not normal.
//!
//! The arithmetic and its proof are those of any other input. Only the ends differ: integer operations
//! read the input, and round the enclosure.

use crate::accurate::{Ball, Input, Scaled};
use crate::lanes::operators;
use crate::{Binade, ErrorBounds, Function, InRegisters, Lanes, Steps};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, Native, Pairs, Scalar};

type Inner = InRegisters<'static, Scalar<Native>>;

/// One lane, whose reductions take just the inputs that those of an instruction set leave.
#[derive(Clone, Copy)]
struct BeyondNormal {
    value: Inner,
}

operators!([] BeyondNormal);

impl BeyondNormal {
    #[inline(always)]
    fn new(value: Inner) -> Self {
        Self { value }
    }

    #[inline(always)]
    fn raw(self) -> f64 {
        self.value.value.raw()
    }

    /// The parts of an input that is `2^-shift` times the one that they were found for.
    #[inline(always)]
    fn parts(binade: Binade<Inner>, shift: f64, placement: Option<i32>) -> Binade<Self> {
        Binade {
            exponent: Self::new(binade.exponent - shift),
            significand: Self::new(binade.significand),
            entry: binade.entry.map(Self::new),
            inverse_power: Self::new(binade.inverse_power),
            placement,
        }
    }
}

impl Lanes for BeyondNormal {
    const FUSES: bool = Inner::FUSES;

    /// The exponent of the result's power of two, if the input is taken.
    type Placement = Option<i32>;

    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self::new(self.value.constant(value))
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self::new(self.value.mul_add(factor.value, addend.value))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self::new(self.value.abs())
    }

    #[inline(always)]
    fn at_most(self, limit: f64) -> Self {
        Self::new(self.value.at_most(limit))
    }

    #[inline(always)]
    fn leading_bits(self, bits: u32) -> Self {
        Self::new(self.value.leading_bits(bits))
    }

    #[inline(always)]
    fn count_steps<const N: usize, const M: usize>(
        self,
        per_unit: f64,
        range: [i32; 2],
        table: &Pairs<N>,
        fine_table: &Pairs<M>,
    ) -> Steps<Self> {
        let Steps { count, entry, fine_entry, inverse_power, placement } =
            self.value.count_steps(per_unit, range, table, fine_table);
        let (k, [least, greatest]) = (count.value.raw(), range.map(f64::from));
        let is_taken =
            placement.out_of_range.raw() != 0 && (least..=greatest).contains(&(k / M as f64));
        Steps {
            count: Self::new(count),
            entry: entry.map(Self::new),
            fine_entry: fine_entry.map(Self::new),
            inverse_power: Self::new(inverse_power),
            placement: is_taken.then_some(k as i32 >> (N * M).ilog2()),
        }
    }

    #[inline(always)]
    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self> {
        // The encoding of a number below 2^-1021 is the integer that is 2^1074 times as large.
        let bits = Input::new(self.raw()).bits();
        let scaled = self.value.constant(bits as i64 as f64);
        Self::parts(scaled.binade(table), 1074.0, (1..2 << 52).contains(&bits).then_some(0))
    }

    #[inline(always)]
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let (binade, scaled) = self.value.binade_of_successor(table);
        (Self::parts(binade, 0.0, None), Self::new(scaled))
    }
}

/// The result, if the input is such a one and the enclosure decides it.
#[inline(always)]
pub(crate) fn beyond_normal<F: Function + ?Sized>(
    x: f64,
    mode: Rounding,
    constants: &F::Constants,
    bounds: ErrorBounds,
) -> Option<f64> {
    let y = F::approximate(BeyondNormal::new(Inner::new(F64::new(Scalar(Native), x))), constants);
    let exponent = y.placement?;
    let ball = |word: BeyondNormal| Ball::<3>::of_input(Input::new(word.raw()), 0);
    let [least, greatest] = y.enclosure(bounds);
    let middle = ball(y.high).add(ball(least));
    // The factor covers the rounding of the difference.
    Scaled { ball: middle.widened(1.001 * (greatest - least).raw()), exponent }.round(mode)
}
