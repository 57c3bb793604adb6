//! A program against its goal, on every encoding, in the domain or not.

use super::goal::Goal;
use super::program::Program;
use super::whole_table::WholeTable;
use crate::recipe::Inputs;
use crate::sweep::{Observer, add_examples};
use crate::{Error, Progress, Stage, WrongResult};
use progmath_coeffile::piecewise::Piecewise;
use rayon::prelude::*;
use std::ops::Range;

#[derive(Default)]
pub(crate) struct Verdict {
    /// How many inputs are in the domain.
    pub inputs: u64,
    pub wrong: u64,
    /// Some wrong results, spread over all of them, with their inputs' encodings.
    pub examples: Vec<(u32, WrongResult)>,
    /// At how many inputs of the domain the function is NaN, and the first of them.
    pub undefined: (u64, Option<f32>),
}

impl Verdict {
    /// Counts one input. `wrong` is what was computed for it, if that rounds wrongly.
    #[inline]
    pub(super) fn note(
        &mut self,
        goal: &Goal<'_>,
        encoding: u32,
        expected: f64,
        wrong: Option<f64>,
    ) {
        let (format, input) = (goal.target.format, goal.input(encoding));
        self.inputs += u64::from(goal.is_in_domain(input));
        if expected.is_nan() && goal.is_in_domain(input) {
            self.undefined = (self.undefined.0 + 1, self.undefined.1.or(Some(input)));
        }
        if let Some(computed) = wrong {
            let wrong =
                WrongResult { format, input, computed, expected, guard_is_too_narrow: false };
            self.examples.extend(self.wrong.is_multiple_of(64).then_some((encoding, wrong)));
            self.wrong += 1;
        }
    }

    fn absorb(&mut self, later: Self) {
        (self.inputs, self.wrong) = (self.inputs + later.inputs, self.wrong + later.wrong);
        self.undefined =
            (self.undefined.0 + later.undefined.0, self.undefined.1.or(later.undefined.1));
        add_examples(&mut self.examples, later.examples);
    }
}

pub(crate) fn verify(
    goal: &Goal<'_>,
    piecewise: &Piecewise,
    observer: &Observer,
) -> Result<Verdict, Error> {
    if let Some(table) = WholeTable::new(piecewise)? {
        return verify_table(goal, &table);
    }
    let program = &Program::new(piecewise)?;
    let (format, mut verdict) = (goal.target.format, Verdict::default());
    let all = Inputs::new(format, [f32::NEG_INFINITY, f32::INFINITY], true);
    let total = Inputs::new(format, goal.domain, false).count();
    for batch in all.batches() {
        let verdicts: Vec<_> =
            batch.into_par_iter().map(|block| verify_block(goal, program, block)).collect();
        for of_block in verdicts {
            verdict.absorb(of_block?);
        }
        observer(Progress { stage: Stage::Check(format), done: verdict.inputs, total });
    }
    Ok(verdict)
}

fn verify_table(goal: &Goal<'_>, table: &WholeTable<'_>) -> Result<Verdict, Error> {
    let (mut verdict, encodings) = (Verdict::default(), 0..1 << goal.target.format.total_bits());
    for (encoding, expected) in (0..).zip(goal.values(encodings)?) {
        let computed = table.value(encoding);
        let wrong = (!goal.target.rounds_alike(computed, expected)).then_some(computed);
        verdict.note(goal, encoding, expected, wrong);
    }
    Ok(verdict)
}

fn verify_block(goal: &Goal<'_>, program: &Program, block: Range<u64>) -> Result<Verdict, Error> {
    let (format, words, mut verdict) = (goal.target.format, program.words, Verdict::default());
    let (first, last) = (block.start as u32, (block.end - 1) as u32);
    let modes: Vec<_> = goal.target.modes.iter().map(|&mode| (mode, words.bias(mode))).collect();
    let is_right = |word: u64, expected: f64| {
        modes.iter().all(|&(mode, bias)| program.round(word, bias) == format.encode(expected, mode))
    };
    // Most of a wide format may be outside the domain. Where one constant serves it, one input tells.
    if (first ^ last) >> words.fraction() == 0
        && goal.is_outside(first, last)
        && program.is_constant(first, last)
        && is_right(program.word(first), f64::NAN)
    {
        return Ok(verdict);
    }
    for (encoding, expected) in (first..=last).zip(goal.values(first..=last)?) {
        let word = program.word(encoding);
        let wrong = (!is_right(word, expected)).then(|| goal.classes.value_of_word(word));
        verdict.note(goal, encoding, expected, wrong);
    }
    Ok(verdict)
}
