//! Lanes that hold a whole cell of inputs. A fast path's own code runs on them.

use super::cell::{Cell, Reduction, piece};
use super::fine_table::FineTable;
use super::form::{Form, exact, power_of_two};
use super::rounding::Values;
use super::run::{Inputs, Place, Run, count};
use super::value::Value;
use progmath_binary64::{Binade, Claim, Entry, ErrorBounds, Lanes, Octant, Point, Steps};
use progmath_polyeval::Pairs;
use std::ops::{Add, Div, Mul, Sub};
use std::rc::Rc;

/// A value of a run, in one of the arithmetics.
#[derive(Clone, Copy)]
pub(super) struct Symbolic<'a, const FUSES: bool, const IS_DIRECTED: bool> {
    pub run: &'a Run,
    pub place: Place,
}

/// What the proof follows of a placement.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    /// A bit for each of the run's reductions whose lanes it leaves.
    pub reductions: u32,
    /// Whether the result is multiplied by `2^e` after it is rounded.
    pub is_scaled: bool,
    /// Whether it leaves every input of the cell.
    pub leaves_all: bool,
}

impl<const FUSES: bool, const IS_DIRECTED: bool> Symbolic<'_, FUSES, IS_DIRECTED> {
    fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The results of an operation on these operands, in the stage that is followed.
    fn results<const IN: usize, const OUT: usize>(
        self,
        operands: [Self; IN],
        operation: impl FnOnce(&mut Values, [&Value; IN]) -> [Value; OUT],
    ) -> [Self; OUT] {
        if self.run.active().is_none() {
            return [self.at(Place::Unknown); OUT];
        }
        let operands = operands.map(|it| self.run.value(it.place));
        let mut values = self.run.values.borrow_mut();
        operation(&mut values, operands.each_ref().map(|it| &**it)).map(|result| {
            values.all.push(Rc::new(result));
            self.at(Place::Computed(values.all.len() - 1))
        })
    }

    fn result<const IN: usize>(
        self,
        operands: [Self; IN],
        operation: impl FnOnce(&mut Values, [&Value; IN]) -> Value,
    ) -> Self {
        self.results(operands, |values, operands| [operation(values, operands)])[0]
    }

    fn rounded<const IN: usize>(
        self,
        operands: [Self; IN],
        operation: impl FnOnce(&mut Values, [&Value; IN]) -> Value,
    ) -> Self {
        self.result(operands, |values, operands| {
            let unrounded = operation(values, operands);
            values.round(unrounded)
        })
    }

    /// Something that a reduction finds.
    fn found(self, value: impl FnOnce(&mut Values, Cell, &Inputs) -> Value) -> Self {
        match self.run.active() {
            Some((_, cell, inputs)) => self.result([], |values, []| value(values, cell, inputs)),
            None => self.at(Place::Unknown),
        }
    }

    fn index(self) -> usize {
        self.run.active().map_or(0, |(_, cell, _)| cell.index)
    }

    fn pair(self, pair: [f64; 2]) -> [Self; 2] {
        pair.map(|it| {
            if self.run.active().is_some() { self.constant(it) } else { self.at(Place::Unknown) }
        })
    }

    /// Notes the call of a reduction on this and another operand.
    fn reduce(self, other: Self, reduction: Reduction, is_scaled: bool) -> Placed {
        let (is_after, mut outline) =
            (self.run.is_after_checkpoint(), self.run.outline.borrow_mut());
        outline.reductions.push((reduction, is_after, [self.place, other.place]));
        Placed { reductions: 1 << (outline.reductions.len() - 1), is_scaled, leaves_all: false }
    }

    fn require(self, holds: bool, fault: &'static str) {
        if !holds {
            self.run.values.borrow_mut().fail(fault);
        }
    }

    fn count(self, sizes: [usize; 2]) -> Self {
        self.found(|_, cell, it| Value::float(count(&it.exponent, &it.fine, sizes, cell.index), 0))
    }

    fn leading(self) -> Self {
        self.found(|_, _, inputs| Value::float(inputs.leading.clone(), -1074))
    }

    /// `μ`, and its product with the ratio.
    fn in_ratio(self) -> [Self; 2] {
        let smaller =
            self.found(|values, _, it| values.round(Value::proportional(it.leading.clone())));
        [self.found(|_, _, _| Value::proportional(Form::constant(1.into()))), smaller]
    }

    fn inverse_power(self) -> Self {
        self.found(|values, cell, it| Run::inverse_power(cell.exponents, &it.inverse_power, values))
    }

    fn parts<const N: usize>(
        self,
        placement: Placed,
        table: &Pairs<N>,
        significand: Self,
    ) -> Binade<Self> {
        Binade {
            exponent: self.found(|_, _, inputs| Value::float(inputs.exponent.clone(), 0)),
            significand,
            entry: self.pair(table.0[self.index()]),
            inverse_power: self.at(Place::Unknown),
            placement,
        }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident |$values:pat_param, $a:ident, $b:ident| $exact:expr;)*) => {$(
        impl<const FUSES: bool, const IS_DIRECTED: bool> $trait for Symbolic<'_, FUSES, IS_DIRECTED> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.rounded([self, other], |$values, [$a, $b]| $exact)
            }
        }

        impl<const FUSES: bool, const IS_DIRECTED: bool> $trait<f64> for Symbolic<'_, FUSES, IS_DIRECTED> {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.$method(self.constant(other))
            }
        }
    )*};
}
operators! {
    Add add |values, a, b| values.sum(a, b);
    Sub sub |values, a, b| values.sum(a, &b.negated());
    Mul mul |_, a, b| a.times(b);
    Div div |values, a, b| a.times(&values.power(b, [-1, 1]));
}

impl<const FUSES: bool, const IS_DIRECTED: bool> Lanes for Symbolic<'_, FUSES, IS_DIRECTED> {
    const FUSES: bool = FUSES;
    const IS_DIRECTED: bool = IS_DIRECTED;
    type Placement = Placed;
    type Index = usize;

    fn constant(self, value: f64) -> Self {
        self.at(Place::Constant(value))
    }

    fn mul_add(self, factor: Self, addend: Self) -> Self {
        match FUSES {
            true => {
                self.rounded([self, factor, addend], |values, [a, b, c]| values.sum(&a.times(b), c))
            }
            false => self * factor + addend,
        }
    }

    fn abs(self) -> Self {
        self.result([self], |values, [it]| values.abs(it))
    }

    fn at_most(self, limit: f64) -> Self {
        self.result([self], |values, [it]| values.clamp(it, [f64::MIN, limit]))
    }

    fn at_least(self, limit: f64) -> Self {
        self.result([self], |values, [it]| values.clamp(it, [limit, f64::MAX]))
    }

    fn leading_bits(self, bits: u32) -> Self {
        self.result([self], |values, [it]| values.leading_bits(it, bits))
    }

    fn sqrt(self) -> Self {
        let is_positive =
            self.run.active().is_none_or(|it| matches!(it.0.reduction, Reduction::Ordered { .. }));
        self.result([self], |values, [it]| match it.degree == 0 || is_positive {
            true => values.sqrt(it),
            false => values.fail("a number of either sign is made positive"),
        })
    }

    fn two_sum(self, other: Self) -> [Self; 2] {
        self.results([self, other], |values, [a, b]| {
            let sum = values.sum(a, b);
            values.with_rest(sum, [a, b], false)
        })
    }

    /// Where Dekker's theorem does not apply, the proof follows the three operations.
    fn fast_two_sum(self, other: Self) -> [Self; 2] {
        let sizes =
            self.run.active().map(|_| [self, other].map(|it| self.run.value(it.place).sizes()));
        if sizes.is_some_and(|[first, second]| first[0] >= second[1]) {
            return self.two_sum(other);
        }
        let sum = self + other;
        [sum, (self - sum) + other]
    }

    fn two_product(self, other: Self) -> [Self; 2] {
        self.results([self, other], |values, [a, b]| values.with_rest(a.times(b), [a, b], true))
    }

    fn checkpoint(words: [Self; 2], claim: Claim) -> [Self; 2] {
        let run = words[0].run;
        let factor = if IS_DIRECTED { ErrorBounds::DIRECTED_FACTOR } else { 1.0 };
        let [low, error] = [claim.low, claim.error].map(|bound| bound.map(|it| it * factor));
        run.outline.borrow_mut().claims.push(Claim { low, error });
        run.handed_over.replace(Some(words.map(|it| it.place)));
        [0, 1].map(|index| words[0].at(Place::Word(index)))
    }

    fn both(first: Placed, second: Placed) -> Placed {
        let leaves_all = first.leaves_all || second.leaves_all;
        Placed { reductions: first.reductions | second.reductions, leaves_all, ..second }
    }

    fn unscaled(placement: Placed) -> Placed {
        Placed { is_scaled: false, ..placement }
    }

    fn leave_below(self, limit: f64, placement: Placed) -> Placed {
        let value = self.run.active().map(|_| self.run.value(self.place));
        let is_below = value.is_some_and(|it| it.degree == 0 && it.range[1] < exact(limit));
        Placed {
            leaves_all: placement.leaves_all || (is_below && self.run.active().is_some()),
            ..placement
        }
    }

    fn read<const N: usize, const LENGTH: usize>(
        self,
        index: usize,
        table: &Pairs<LENGTH>,
        first: usize,
    ) -> [Self; 2] {
        self.pair(table.window::<N>(first).0[index % N])
    }

    fn within(self, range: [f64; 2]) -> Placed {
        self.reduce(self, Reduction::Within { range }, false)
    }

    fn count_periodic<const N: usize>(self, per_unit: f64, most: i32) -> Entry<Self> {
        self.require(per_unit >= 1.0 && most < 1 << 28, "the steps are too long or too many");
        let placement =
            self.reduce(self, Reduction::Periodic { entries: N, per_unit, most }, false);
        Entry { number: self.count([N, 1]), index: self.index(), placement }
    }

    fn nearest_center<const N: usize>(self, per_binade: usize, count: usize) -> Entry<Self> {
        self.require(
            per_binade.is_power_of_two() && count <= N,
            "the pieces do not fit their index",
        );
        let placement = self.reduce(self, Reduction::Centers { per_binade, count }, false);
        let number = self.found(|_, cell, _| Value::constant(piece(cell.index, per_binade).0));
        Entry { number, index: self.index(), placement }
    }

    fn split_for_root(self, degree: i32) -> ([Self; 2], Placed) {
        let placement = self.reduce(self, Reduction::Root { degree }, true);
        ([self.leading(), self.found(|_, cell, _| Value::constant(cell.index as f64))], placement)
    }

    fn ordered(self, other: Self, scales: bool) -> ([Self; 2], Placed) {
        (self.in_ratio(), self.reduce(other, Reduction::Ordered { scales }, scales))
    }

    fn octant<const N: usize>(point: Point<Self>, per_unit: f64) -> Octant<Self> {
        let (x, y, low) = match point {
            Point::Anywhere([x, y]) | Point::Moderate([x, y]) => (x, y, None),
            Point::WithLongX([x, low], y) | Point::WithLongY(x, [y, low]) => {
                (x, y, Some(low.place))
            }
        };
        let expected = x.run.is_after_checkpoint().then_some(Place::Word(1));
        x.require(low == expected, "a low word is not that of the checkpoint");
        x.require(per_unit >= 1.0 && per_unit < N as f64 - 0.500_001, "the ratio 1 has no entry");
        let placement = x.reduce(y, Reduction::Octant { entries: N, per_unit }, false);
        let [larger, smaller] = x.in_ratio();
        let low_word = |index: usize| {
            x.found(|values, _, it| values.round(Value::proportional(it.lows[index].clone())))
        };
        Octant {
            larger,
            smaller,
            lows: low.map(|_| [1, 0].map(low_word)),
            quarter_turns: x.found(|_, _, inputs| Value::float(inputs.exponent.clone(), 0)),
            entry: Entry { number: x.count([0, 1]), index: x.index(), placement },
        }
    }

    fn count_steps<const N: usize, const M: usize>(
        self,
        per_unit: f64,
        range: [i32; 2],
        table: &Pairs<N>,
        fine_table: &Pairs<M>,
    ) -> Steps<Self> {
        let are_few = range.iter().all(|end| (end.unsigned_abs() as usize + 1) * M <= 1 << 28);
        self.require(per_unit >= 1.0 && are_few, "the steps are too long or too many");
        // The bounds on a fine table take long to find, so only the run that makes the outline does that.
        let fine = FineTable::new(if self.run.inputs().is_none() { &fine_table.0 } else { &[] }, N);
        Steps {
            placement: self.reduce(
                self,
                Reduction::Steps { entries: N, fine, per_unit, range },
                true,
            ),
            count: self.count([N, M]),
            entry: self.pair(table.0[self.index()]),
            fine_entry: [0, 1]
                .map(|word| self.found(|values, _, it| values.round(it.fine.pair[word].clone()))),
            inverse_power: self.inverse_power(),
        }
    }

    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self> {
        self.parts(
            self.reduce(self, Reduction::Binade { entries: N }, false),
            table,
            self.leading(),
        )
    }

    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let placement = self.reduce(self, Reduction::BinadeOfSuccessor { entries: N }, false);
        let scaled = self.found(|values, _, it| {
            values.round(Value::float(&it.leading - &it.inverse_power, -1074))
        });
        // Scaling by a power of two commutes with rounding.
        let exactly =
            self.found(|_, cell, it| Value::float(it.inverse_power.clone(), -cell.exponents[1]));
        let binade = self.parts(placement, table, scaled + exactly);
        (Binade { inverse_power: self.inverse_power(), ..binade }, scaled)
    }

    fn binade_of_twice<const N: usize>(
        [high, low]: [Self; 2],
        table: &Pairs<N>,
    ) -> (Binade<Self>, Self) {
        let placement = high.reduce(low, Reduction::BinadeOfTwice { entries: N }, false);
        // The low word may be flushed to zero before it is scaled.
        let low = high.found(|values, cell, inputs| {
            let flushed =
                values.any_within(&power_of_two(-1019 - cell.exponents[0].clamp(-900, 0)));
            Value::float(&inputs.lows[0] + &flushed, -1074)
        });
        (high.parts(placement, table, high.leading()), low)
    }
}
