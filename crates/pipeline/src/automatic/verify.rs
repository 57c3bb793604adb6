//! A program against its goal, on every encoding, in the domain or not.

use super::goal::Goal;
use super::program::{CHUNK, Program};
use super::whole_table::WholeTable;
use crate::recipe::Inputs;
use crate::sweep::{Meter, Observer, add_examples};
use crate::{Error, Stage, WrongResult};
use progmath_coeffile::piecewise::Piecewise;
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// How many blocks are checked between two looks for an error.
const BATCH: usize = 128;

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
    /// Counts the inputs of some encodings of one binade, and their NaNs. None is wrong yet.
    fn of_inputs(goal: &Goal<'_>, encodings: RangeInclusive<u32>, expected: &[f64]) -> Self {
        let inside = goal.inside(encodings.clone());
        let is_undefined = |&place: &u32| expected[place as usize].is_nan();
        let first = inside.clone().find(is_undefined).map(|it| goal.input(encodings.start() + it));
        let count = first.map_or(0, |_| inside.clone().filter(is_undefined).count() as u64);
        Self { inputs: inside.len() as u64, undefined: (count, first), ..Self::default() }
    }

    fn note_wrong(&mut self, goal: &Goal<'_>, encoding: u32, expected: f64, computed: f64) {
        let (format, input) = (goal.target.format, goal.input(encoding));
        let wrong = WrongResult { format, input, computed, expected, guard_is_too_narrow: false };
        self.examples.extend(self.wrong.is_multiple_of(64).then_some((encoding, wrong)));
        self.wrong += 1;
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
    let (words, mut verdict) = (program.words, Verdict::default());
    let total = Inputs::new(words.format, goal.domain, false).count();
    let meter = Meter::new(Stage::Check(words.format), total, observer);
    let firsts: Vec<u32> = (0..=words.mask()).step_by(words.block() as usize).collect();
    let check = |&first: &u32| {
        verify_block(goal, program, words.block_at(first)).inspect(|it| meter.advance(it.inputs))
    };
    for batch in firsts.chunks(BATCH) {
        for of_block in batch.par_iter().with_max_len(1).map(check).collect::<Vec<_>>() {
            verdict.absorb(of_block?);
        }
    }
    Ok(verdict)
}

fn verify_table(goal: &Goal<'_>, table: &WholeTable<'_>) -> Result<Verdict, Error> {
    let (mut verdict, encodings) = (Verdict::default(), 0..1 << goal.target.format.total_bits());
    for (encoding, expected) in (0..).zip(goal.values(encodings)?) {
        verdict.absorb(Verdict::of_inputs(goal, encoding..=encoding, &[expected]));
        let computed = table.value(encoding);
        if !goal.target.rounds_alike(computed, expected) {
            verdict.note_wrong(goal, encoding, expected, computed);
        }
    }
    Ok(verdict)
}

fn verify_block(
    goal: &Goal<'_>,
    program: &Program,
    encodings: RangeInclusive<u32>,
) -> Result<Verdict, Error> {
    let (format, words, first) = (goal.target.format, program.words, *encodings.start());
    let modes: Vec<_> = goal.target.modes.iter().map(|&mode| (mode, words.bias(mode))).collect();
    let is_right = |word: u64, expected: f64| {
        modes.iter().all(|&(mode, bias)| program.round(word, bias) == format.encode(expected, mode))
    };
    // Most of a wide format may be outside the domain. Where one constant serves it, one input tells.
    if let Some(expected) = goal.value_outside(encodings.clone())
        && program.is_constant(first, *encodings.end())
        && is_right(program.word(first), expected)
    {
        return Ok(Verdict::default());
    }
    let (values, classes) = (goal.block(encodings.clone())?, goal.classes);
    let (mut verdict, mut computed) = (Verdict::of_inputs(goal, encodings, &values), [0; CHUNK]);
    for (start, values) in (0..).step_by(CHUNK).zip(values.chunks(CHUNK)) {
        program.words_from(first + start, &mut computed[..values.len()]);
        // Two numbers of one class round alike, which is much sooner found than their roundings.
        let pairs = || computed.iter().copied().zip(values.iter().copied());
        if !words.is_narrow() && pairs().all(|(word, y)| classes.has_both(word, y)) {
            continue;
        }
        for (place, (word, y)) in (0..).zip(pairs()).filter(|&(_, (word, y))| !is_right(word, y)) {
            verdict.note_wrong(goal, first + start + place, y, classes.value_of_word(word));
        }
    }
    Ok(verdict)
}
