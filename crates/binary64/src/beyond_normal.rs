//! The fast path for one input that is subnormal, or whose result is not normal.
//!
//! The arithmetic and its proof are those of any other input. Only the ends differ: integer operations
//! read the input, and round the enclosure.

use crate::accurate::{Ball, Input, Scaled};
use crate::lanes::operators;
use crate::{
    Binade, Claim, Entry, ErrorBounds, Function, InRegisters, Lanes, Octant, Placement, Point,
    Steps,
};
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, Native, Pairs, Scalar, U64};

type Inner = InRegisters<'static, Scalar<Native>>;

/// One lane, whose reductions also take some inputs that those of an instruction set leave.
#[derive(Clone, Copy)]
struct BeyondNormal {
    value: Inner,
}

operators!([] BeyondNormal);

#[derive(Clone, Copy)]
struct Taken {
    /// Whether an instruction set would have left the input.
    is_beyond: bool,
    /// That of the result's power of two.
    exponent: i32,
}

impl Taken {
    /// For a reduction that takes what an instruction set does, and has no power of two.
    #[inline(always)]
    fn as_usual(placement: Placement<Scalar<Native>>) -> Option<Self> {
        (placement.out_of_range.raw() == 0).then_some(Self { is_beyond: false, exponent: 0 })
    }
}

impl BeyondNormal {
    #[inline(always)]
    fn new(value: Inner) -> Self {
        Self { value }
    }

    #[inline(always)]
    fn raw(self) -> f64 {
        self.value.value.raw()
    }

    /// `2^1074·self` if `self` is positive and below `2^-1021`: that is its encoding, as an integer.
    #[inline(always)]
    fn raised(self) -> Option<Inner> {
        let bits = Input::new(self.raw()).bits();
        (1..2 << 52).contains(&bits).then(|| self.value.constant(bits as i64 as f64))
    }

    #[inline(always)]
    fn parts(binade: Binade<Inner>, placement: Option<Taken>) -> Binade<Self> {
        Binade {
            exponent: Self::new(binade.exponent),
            significand: Self::new(binade.significand),
            entry: binade.entry.map(Self::new),
            inverse_power: Self::new(binade.inverse_power),
            placement,
        }
    }

    #[inline(always)]
    fn entry(entry: Entry<Inner>) -> Entry<Self> {
        let placement = Taken::as_usual(entry.placement);
        Entry { number: Self::new(entry.number), index: entry.index, placement }
    }
}

macro_rules! as_in_registers {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        #[inline(always)]
        fn $method(self $(, $argument: $type)*) -> Self {
            Self::new(self.value.$method($($argument),*))
        }
    )*};
}

impl Lanes for BeyondNormal {
    const FUSES: bool = Inner::FUSES;
    type Placement = Option<Taken>;
    type Index = U64<Scalar<Native>>;

    as_in_registers! {
        constant(value: f64) abs() at_most(limit: f64) at_least(limit: f64) leading_bits(bits: u32) sqrt()
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self::new(self.value.mul_add(factor.value, addend.value))
    }

    #[inline(always)]
    fn checkpoint(words: [Self; 2], _: Claim) -> [Self; 2] {
        words
    }

    #[inline(always)]
    fn both(first: Option<Taken>, second: Option<Taken>) -> Option<Taken> {
        Some(Taken { is_beyond: first?.is_beyond || second?.is_beyond, ..second? })
    }

    #[inline(always)]
    fn unscaled(placement: Option<Taken>) -> Option<Taken> {
        Some(Taken { exponent: 0, ..placement? })
    }

    #[inline(always)]
    fn leave_below(self, limit: f64, placement: Option<Taken>) -> Option<Taken> {
        placement.filter(|_| self.raw() >= limit)
    }

    #[inline(always)]
    fn read<const N: usize, const LENGTH: usize>(
        self,
        index: Self::Index,
        table: &Pairs<LENGTH>,
        first: usize,
    ) -> [Self; 2] {
        self.value.read::<N, LENGTH>(index, table, first).map(Self::new)
    }

    #[inline(always)]
    fn within(self, range: [f64; 2]) -> Option<Taken> {
        Taken::as_usual(self.value.within(range))
    }

    #[inline(always)]
    fn count_periodic<const N: usize>(self, per_unit: f64, most: i32) -> Entry<Self> {
        Self::entry(self.value.count_periodic::<N>(per_unit, most))
    }

    #[inline(always)]
    fn nearest_center<const N: usize>(self, per_binade: usize, count: usize) -> Entry<Self> {
        Self::entry(self.value.nearest_center::<N>(per_binade, count))
    }

    /// 1074 is a multiple of each degree.
    #[inline(always)]
    fn split_for_root(self, degree: i32) -> ([Self; 2], Option<Taken>) {
        let raised = self.raised().filter(|_| 1074 % degree == 0);
        let (parts, placement) = raised.unwrap_or(self.value).split_for_root(degree);
        let taken = raised.and(placement.power).map(|power| Taken {
            is_beyond: true,
            exponent: (power.raw().to_bits() >> 52) as i32 - 1023 - 1074 / degree,
        });
        (parts.map(Self::new), taken)
    }

    /// It takes nothing.
    #[inline(always)]
    fn ordered(self, other: Self, _: bool) -> ([Self; 2], Option<Taken>) {
        ([self, other], None)
    }

    /// It takes nothing.
    #[inline(always)]
    fn octant<const N: usize>(_: Point<Self>, _: f64) -> Octant<Self> {
        let zero = Self::new(Inner::new(F64::new(Scalar(Native), 0.0)));
        let entry = Entry { number: zero, index: U64::splat(Scalar(Native), 0), placement: None };
        Octant { larger: zero, smaller: zero, lows: None, quarter_turns: zero, entry }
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
        let is_beyond = placement.out_of_range.raw() != 0;
        let taken = Taken { is_beyond, exponent: k as i32 >> (N * M).ilog2() };
        Steps {
            count: Self::new(count),
            entry: entry.map(Self::new),
            fine_entry: fine_entry.map(Self::new),
            inverse_power: if is_beyond { self.constant(0.0) } else { Self::new(inverse_power) },
            placement: (least..=greatest).contains(&(k / M as f64)).then_some(taken),
        }
    }

    #[inline(always)]
    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self> {
        let raised = self.raised();
        let mut binade = raised.unwrap_or(self.value).binade(table);
        binade.exponent = binade.exponent - if raised.is_some() { 1074.0 } else { 0.0 };
        let taken = Taken::as_usual(binade.placement);
        Self::parts(binade, taken.map(|it| Taken { is_beyond: raised.is_some(), ..it }))
    }

    #[inline(always)]
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let (binade, scaled) = self.value.binade_of_successor(table);
        (Self::parts(binade, None), Self::new(scaled))
    }

    #[inline(always)]
    fn binade_of_twice<const N: usize>(words: [Self; 2], table: &Pairs<N>) -> (Binade<Self>, Self) {
        let (binade, low) = Inner::binade_of_twice(words.map(|it| it.value), table);
        (Self::parts(binade, None), Self::new(low))
    }
}

/// The result, if the input is such a one and the enclosure decides it.
#[inline(always)]
pub(crate) fn beyond_normal<F: Function + ?Sized>(
    arguments: [f64; 2],
    mode: Rounding,
    constants: &F::Constants,
    bounds: ErrorBounds,
) -> Option<f64> {
    let folded = F::fold(arguments.map(|x| F64::new(Scalar(Native), x)));
    let y = F::approximate(folded.arguments.map(|x| BeyondNormal::new(Inner::new(x))), constants);
    let Taken { exponent, .. } =
        y.placement.filter(|it| it.is_beyond && folded.is_left.raw() == 0)?;
    let ball = |word: BeyondNormal| Ball::<3>::of_input(Input::new(word.raw()), 0);
    let [least, greatest] = y.enclosure(bounds);
    let is_negated = folded.sign.is_some_and(|sign| sign.raw() != 0);
    let middle = ball(y.high).add(ball(least)).negated_if(is_negated);
    // The factor covers the rounding of the difference.
    Scaled { ball: middle.widened(1.001 * (greatest - least).raw()), exponent }.round(mode)
}
