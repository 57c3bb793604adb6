//! Lanes that hold a whole cell of inputs. A fast path's own code runs on them.

use super::cell::{Cell, Reduction};
use super::fine_table::{FineEntry, FineTable};
use super::form::{Form, PLACE, exact, power_of_two};
use super::rounding::{Value, Values};
use progmath_binary64::{Binade, Lanes, Steps};
use progmath_polyeval::Pairs;
use rug::Rational;
use std::cell::RefCell;
use std::ops::{Add, Mul, Sub};

/// The inputs of a cell, as real numbers.
#[derive(Clone)]
pub(super) struct Inputs {
    /// `e`.
    pub exponent: Form,
    /// `2^-e`.
    pub inverse_power: Form,
    /// In steps, the input. In a binade, `1 + j/N + t`.
    pub argument: Form,
    /// In steps, the entry of the fine table.
    pub fine: FineEntry,
}

/// One run of a fast path.
pub(super) struct Run {
    pub values: RefCell<Values>,
    pub inputs: Inputs,
    /// Without these, the run only finds out which reduction the code calls.
    cell: Option<(Reduction, Cell)>,
    pub called: RefCell<Vec<Reduction>>,
}

/// The place of the input among the values.
const INPUT: usize = 0;

impl Run {
    pub fn new(cell: Option<(Reduction, Cell)>) -> Self {
        let (mut values, [exponent, inverse_power, argument]) = (Values::new(), Default::default());
        let mut inputs = Inputs { exponent, inverse_power, argument, fine: FineEntry::none() };
        let mut input = Value::constant(0.0);
        if let Some((reduction, Cell { index, exponents: [first, last], offsets })) = cell {
            inputs.exponent = values.any_between(&first.into(), &last.into());
            let least = if last > 200 { Rational::new() } else { power_of_two(-last) };
            inputs.inverse_power = values.any_between(&least, &power_of_two(-first));
            let offset = Form::spanning(PLACE, &exact(offsets[0]), &exact(offsets[1]));
            match reduction {
                Reduction::Steps { entries, fine, per_unit, .. } => {
                    inputs.fine = fine.any_entry(entries, &mut values);
                    let count = count(&inputs, [entries, fine.entries], index);
                    inputs.argument = &count.times(&exact(1.0 / per_unit)) + &offset;
                    // Every operation reads a subnormal input alike: as it is, or as zero.
                    input = values.round(Value::float(inputs.argument.clone(), -1074));
                }
                Reduction::Binade { entries } | Reduction::BinadeOfSuccessor { entries } => {
                    inputs.argument =
                        &Form::constant(Rational::from((entries + index, entries))) + &offset;
                }
            }
        }
        values.all.push(input);
        Self { values: RefCell::new(values), inputs, cell, called: RefCell::default() }
    }

    pub fn input<const FUSES: bool>(&self) -> Symbolic<'_, FUSES> {
        Symbolic { run: self, place: INPUT }
    }

    /// The value at a place. An input that is split into binades has no polynomial form.
    pub fn value(&self, place: usize) -> Value {
        let mut values = self.values.borrow_mut();
        if place == INPUT && !matches!(self.cell, None | Some((Reduction::Steps { .. }, _))) {
            values.fault = Some("the code computes with the input, and not with its parts");
        }
        values.all[place].clone()
    }

    /// Notes a call of a reduction on the value at a place, and gives the cell's index.
    fn reduce(&self, place: usize, reduction: Reduction) -> usize {
        self.called.borrow_mut().push(reduction);
        match self.cell {
            Some((expected, cell)) if place == INPUT && reduction == expected => cell.index,
            _ => {
                self.values.borrow_mut().fault = Some("the code does not reduce just its input");
                0
            }
        }
    }

    /// `2^-e` as the code has it.
    fn inverse_power(&self) -> Value {
        let [first, last] = self.cell.map_or([0, 0], |it| it.1.exponents);
        let (form, mut values) = (&self.inputs.inverse_power, self.values.borrow_mut());
        if first < -1021 || last > 1023 {
            // It may be any bits. No bound survives the use of so wide a value.
            Value::float(values.any_between(&exact(f64::MIN), &exact(f64::MAX)), -1074)
        } else if last == 1023 {
            Value::float(form + &values.any_between(&-power_of_two(-200), &Rational::new()), -1022)
        } else {
            Value::float(form.clone(), -last)
        }
    }
}

/// `M·(N·e + j) + i`.
fn count(inputs: &Inputs, [n, m]: [usize; 2], index: usize) -> Form {
    let whole = &inputs.exponent.times(&n.into()) + &Form::constant(index.into());
    &whole.times(&m.into()) + &inputs.fine.index
}

/// A value of a run, in one of the two arithmetics.
#[derive(Clone, Copy)]
pub(super) struct Symbolic<'a, const FUSES: bool> {
    run: &'a Run,
    pub place: usize,
}

impl<const FUSES: bool> Symbolic<'_, FUSES> {
    fn value(self) -> Value {
        self.run.value(self.place)
    }

    fn keep(self, value: Value) -> Self {
        self.compute(|_| value)
    }

    fn compute(self, operation: impl FnOnce(&mut Values) -> Value) -> Self {
        let mut values = self.run.values.borrow_mut();
        let result = operation(&mut values);
        values.all.push(result);
        Self { place: values.all.len() - 1, ..self }
    }

    fn rounded(self, value: Value) -> Self {
        self.compute(|values| values.round(value))
    }

    fn parts<const N: usize>(
        self,
        reduction: Reduction,
        table: &Pairs<N>,
        m: Self,
    ) -> Binade<Self> {
        Binade {
            exponent: self.keep(Value::float(self.run.inputs.exponent.clone(), 0)),
            significand: m,
            entry: table.0[self.run.reduce(self.place, reduction)].map(|it| self.constant(it)),
            inverse_power: self.keep(self.run.inverse_power()),
            placement: IsScaled(false),
        }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident |$a:ident, $b:ident| $exact:expr;)*) => {$(
        impl<const FUSES: bool> $trait for Symbolic<'_, FUSES> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.value(), other.value());
                self.rounded($exact)
            }
        }

        impl<const FUSES: bool> $trait<f64> for Symbolic<'_, FUSES> {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.$method(self.constant(other))
            }
        }
    )*};
}
operators! {
    Add add |a, b| a.plus(&b);
    Sub sub |a, b| a.plus(&b.negated());
    Mul mul |a, b| a.times(&b);
}

/// Whether the result is multiplied by `2^e` after it is rounded.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct IsScaled(pub bool);

impl<const FUSES: bool> Lanes for Symbolic<'_, FUSES> {
    const FUSES: bool = FUSES;
    type Placement = IsScaled;

    fn constant(self, value: f64) -> Self {
        // The rounding changes only a subnormal, which an operation may read as zero.
        self.rounded(Value::constant(value))
    }

    fn mul_add(self, factor: Self, addend: Self) -> Self {
        match FUSES {
            true => self.rounded(self.value().times(&factor.value()).plus(&addend.value())),
            false => self * factor + addend,
        }
    }

    fn abs(self) -> Self {
        let value = self.value();
        self.compute(|values| values.abs(&value))
    }

    fn at_most(self, limit: f64) -> Self {
        let value = self.value();
        self.compute(|values| values.at_most(&value, limit))
    }

    fn leading_bits(self, bits: u32) -> Self {
        let value = self.value();
        self.compute(|values| values.leading_bits(&value, bits))
    }

    fn count_steps<const N: usize, const M: usize>(
        self,
        per_unit: f64,
        range: [i32; 2],
        table: &Pairs<N>,
        fine_table: &Pairs<M>,
    ) -> Steps<Self> {
        let fine = FineTable::new(&fine_table.0, N);
        let index =
            self.run.reduce(self.place, Reduction::Steps { entries: N, fine, per_unit, range });
        if !(per_unit >= 1.0
            && range.iter().all(|end| (end.unsigned_abs() as usize + 1) * M <= 1 << 28))
        {
            self.run.values.borrow_mut().fault = Some("the steps are too long or too many");
        }
        Steps {
            count: self.keep(Value::float(count(&self.run.inputs, [N, M], index), 0)),
            entry: table.0[index].map(|it| self.constant(it)),
            fine_entry: self.run.inputs.fine.pair.clone().map(|it| self.rounded(it)),
            inverse_power: self.keep(self.run.inverse_power()),
            placement: IsScaled(true),
        }
    }

    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self> {
        let m = self.keep(Value::float(self.run.inputs.argument.clone(), -1074));
        self.parts(Reduction::Binade { entries: N }, table, m)
    }

    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self) {
        let Inputs { inverse_power, argument, .. } = &self.run.inputs;
        let scaled = self.rounded(Value::float(argument - inverse_power, -1074));
        // Scaling by a power of two commutes with rounding.
        let last = self.run.cell.map_or(0, |it| it.1.exponents[1]);
        let m = self.rounded(scaled.value().plus(&Value::float(inverse_power.clone(), -last)));
        (self.parts(Reduction::BinadeOfSuccessor { entries: N }, table, m), scaled)
    }
}
