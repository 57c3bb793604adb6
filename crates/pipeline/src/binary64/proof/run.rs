//! One run of a fast path on a cell: its inputs, and which of its stages is followed.

use super::cell::{Cell, Reduction, piece};
use super::fine_table::FineEntry;
use super::form::{Form, PLACE, exact, power_of_two};
use super::rounding::Values;
use super::value::Value;
use progmath_binary64::Claim;
use rug::Rational;
use std::cell::RefCell;
use std::rc::Rc;

/// Where the value of a symbolic lane is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    /// The fast path's first argument, or its second.
    Argument(usize),
    /// The high word of the checkpoint, or its low one.
    Word(usize),
    Constant(f64),
    /// A result in the stage that is followed.
    Computed(usize),
    /// A result in the other stage.
    Unknown,
}

/// What a stage may assume of the fast path's second argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Second {
    Nothing,
    /// It is zero, or the `μ` of [`Value`], with either sign.
    Factor,
    /// It is this number, and the cell's exponent is at least that one.
    Constant(f64, i32),
}

/// What a fast path calls, which is the same for every input.
#[derive(Clone, Debug, Default)]
pub(super) struct Outline {
    /// Each reduction, with whether it comes after the checkpoint, and where its operands are.
    pub reductions: Vec<(Reduction, bool, [Place; 2])>,
    pub claims: Vec<Claim>,
}

/// The part of a fast path that a proof follows.
#[derive(Clone, Copy)]
pub(super) struct Focus {
    pub reduction: Reduction,
    /// What it may assume, if it starts at a checkpoint.
    pub after: Option<Claim>,
    pub second: Second,
    /// Whether each operation may round either way.
    pub is_directed: bool,
}

/// The inputs of a cell, as real numbers.
#[derive(Clone)]
pub(super) struct Inputs {
    /// `e`.
    pub exponent: Form,
    /// `2^-e`.
    pub inverse_power: Form,
    /// What the code has: the input, its significand, or the ratio. See [`Reduction`].
    pub leading: Form,
    /// The true value of that. After a checkpoint it has a low word and an error.
    pub argument: Form,
    /// For a ratio: the true value of its denominator, over the code's.
    pub denominator: Form,
    /// The low words of those two.
    pub lows: [Form; 2],
    /// In steps, the entry of the fine table.
    pub fine: FineEntry,
}

impl Inputs {
    fn new(Focus { reduction, after, .. }: Focus, cell: Cell, values: &mut Values) -> Self {
        let Cell { index, exponents: [first, last], offsets } = cell;
        let exponent = values.any_between(&first.into(), &last.into());
        let inverse_power = match reduction {
            Reduction::Steps { .. } | Reduction::BinadeOfSuccessor { .. } => {
                let least = if last > 200 { Rational::new() } else { power_of_two(-last) };
                values.any_between(&least, &power_of_two(-first))
            }
            _ => Form::default(),
        };
        let fine = match reduction {
            Reduction::Steps { entries, fine, .. } => fine.any_entry(entries, values),
            _ => FineEntry::none(),
        };
        let of_steps = |sizes, per_unit: f64| {
            count(&exponent, &fine, sizes, index).times(&exact(1.0 / per_unit))
        };
        let center = match reduction {
            Reduction::Steps { entries, fine, per_unit, .. } => {
                of_steps([entries, fine.entries], per_unit)
            }
            Reduction::Periodic { entries, per_unit, .. } => of_steps([entries, 1], per_unit),
            Reduction::Octant { entries, .. } => Form::constant((index, entries).into()),
            Reduction::Binade { entries }
            | Reduction::BinadeOfSuccessor { entries }
            | Reduction::BinadeOfTwice { entries } => {
                Form::constant((entries + index, entries).into())
            }
            Reduction::Within { .. } | Reduction::Ordered { .. } => Form::constant(index.into()),
            Reduction::Centers { per_binade, .. } => {
                Form::constant(exact(piece(index, per_binade).0))
            }
            Reduction::Root { .. } => Form::constant(1.into()),
        };
        let leading = &center + &Form::spanning(PLACE, &exact(offsets[0]), &exact(offsets[1]));

        let Claim { low, error } = after.unwrap_or(Claim { low: [0.0; 2], error: [0.0; 2] });
        let is_scaled = !matches!(reduction, Reduction::Steps { .. } | Reduction::Periodic { .. });
        if is_scaled && (low[1] != 0.0 || error[1] != 0.0) {
            values.fail("a claim about scaled words has a constant part");
        }
        let [(argument, first_low), (denominator, second_low)] =
            [leading.clone(), Form::constant(1.into())].map(|high| {
                let [low, error] = [low, error].map(|[share, least]| {
                    values.any_within(&(high.size() * exact(share) + exact(least)))
                });
                (&(&high + &low) + &error, low)
            });
        Self {
            exponent,
            inverse_power,
            leading,
            argument,
            denominator,
            lows: [first_low, second_low],
            fine,
        }
    }
}

/// `M·(N·e + j) + i`.
pub(super) fn count(exponent: &Form, fine: &FineEntry, [n, m]: [usize; 2], index: usize) -> Form {
    let whole = &exponent.times(&n.into()) + &Form::constant(index.into());
    &whole.times(&m.into()) + &fine.index
}

/// One run of a fast path.
pub(super) struct Run {
    pub values: RefCell<Values>,
    /// Without these, the run computes nothing, and only makes the outline.
    subject: Option<(Focus, Cell, Inputs)>,
    pub outline: RefCell<Outline>,
    /// The high word and the low one of the stage's input, where the code may compute with them.
    words: [Option<Rc<Value>>; 2],
    /// The words that the first stage gives to the checkpoint.
    pub handed_over: RefCell<Option<[Place; 2]>>,
}

impl Run {
    pub fn new(subject: Option<(Focus, Cell)>) -> Self {
        let mut values = Values::new();
        values.is_directed = subject.is_some_and(|(focus, _)| focus.is_directed);
        let subject =
            subject.map(|(focus, cell)| (focus, cell, Inputs::new(focus, cell, &mut values)));
        let words = match &subject {
            Some((focus, _, inputs))
                if matches!(
                    focus.reduction,
                    Reduction::Steps { .. }
                        | Reduction::Periodic { .. }
                        | Reduction::Within { .. }
                        | Reduction::Centers { .. }
                ) =>
            {
                // Every operation reads a subnormal input alike: as it is, or as zero.
                [&inputs.leading, &inputs.lows[0]]
                    .map(|form| Some(Rc::new(values.round(Value::float(form.clone(), -1074)))))
            }
            _ => [None, None],
        };
        values.all.extend(words.iter().flatten().cloned());
        Self {
            values: RefCell::new(values),
            subject,
            outline: RefCell::default(),
            words,
            handed_over: RefCell::default(),
        }
    }

    pub fn is_after_checkpoint(&self) -> bool {
        !self.outline.borrow().claims.is_empty()
    }

    /// The cell and its inputs, in the stage that is followed and until a fault.
    pub fn active(&self) -> Option<(Focus, Cell, &Inputs)> {
        let (focus, cell, inputs) = self.subject.as_ref()?;
        let is_active = focus.after.is_some() == self.is_after_checkpoint();
        (is_active && self.values.borrow().fault.is_none()).then_some((*focus, *cell, inputs))
    }

    pub fn inputs(&self) -> Option<&Inputs> {
        self.subject.as_ref().map(|it| &it.2)
    }

    /// The value at a place.
    pub fn value(&self, place: Place) -> Rc<Value> {
        let (mut values, focus) = (self.values.borrow_mut(), self.subject.as_ref().map(|it| it.0));
        let (is_second_stage, second) =
            focus.map_or((false, Second::Nothing), |it| (it.after.is_some(), it.second));
        let known = match (place, second) {
            (Place::Computed(index), _) => Some(values.all[index].clone()),
            // The rounding changes only a subnormal, which an operation may read as zero.
            (Place::Constant(value), _) | (Place::Argument(1), Second::Constant(value, _)) => {
                let constant = Value::constant(value);
                Some(Rc::new(if value.is_subnormal() { values.round(constant) } else { constant }))
            }
            (Place::Argument(1), Second::Factor) => {
                Some(Rc::new(Value::proportional(Form::constant(1.into()))))
            }
            (Place::Argument(0), _) if !is_second_stage => self.words[0].clone(),
            (Place::Word(index), _) if is_second_stage => self.words[index].clone(),
            _ => None,
        };
        known.unwrap_or_else(|| {
            Rc::new(values.fail("the code computes with a number of which nothing is known"))
        })
    }

    /// `2^-e` as the code has it.
    pub fn inverse_power([first, last]: [i32; 2], form: &Form, values: &mut Values) -> Value {
        let value = if first < -1021 {
            // No bound survives the use of so wide a value, but for its product with zero.
            return Value::float(values.any_within(&exact(f64::MAX)), -1074);
        } else if last >= 1023 {
            Value::float(form + &values.any_between(&-power_of_two(-200), &Rational::new()), -1022)
        } else {
            Value::float(form.clone(), -last)
        };
        Value { bits: 1, ..value }
    }
}
