//! A program against its goal, on every encoding, in the domain or not.

use super::goal::Goal;
use super::program::Program;
use crate::recipe::Inputs;
use crate::sweep::{Observer, add_examples};
use crate::{Error, Progress, Stage, WrongResult};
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
    fn absorb(&mut self, later: Self) {
        (self.inputs, self.wrong) = (self.inputs + later.inputs, self.wrong + later.wrong);
        self.undefined =
            (self.undefined.0 + later.undefined.0, self.undefined.1.or(later.undefined.1));
        add_examples(&mut self.examples, later.examples);
    }
}

pub(crate) fn verify(
    goal: &Goal<'_>,
    program: &Program,
    observer: &Observer,
) -> Result<Verdict, Error> {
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
        let (input, word) = (goal.input(encoding), program.word(encoding));
        verdict.inputs += u64::from(goal.is_in_domain(input));
        if expected.is_nan() && goal.is_in_domain(input) {
            verdict.undefined = (verdict.undefined.0 + 1, verdict.undefined.1.or(Some(input)));
        }
        if !is_right(word, expected) {
            let computed = goal.classes.value_of_word(word);
            let wrong =
                WrongResult { format, input, computed, expected, guard_is_too_narrow: false };
            verdict.examples.extend((verdict.wrong % 64 == 0).then_some((encoding, wrong)));
            verdict.wrong += 1;
        }
    }
    Ok(verdict)
}
