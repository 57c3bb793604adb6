//! Fitting a polynomial of a given size: solve in rationals, re-check in floating point, tighten.

use super::constraint::constraint;
use super::margin::{MarginRow, Rows, Tightened, UNIT, Widest};
use crate::evaluator::{AnyReduction, Constants, ScalarReduction};
use crate::survey::Case;
use crate::{Arithmetic, Error, Recipe, Survey};
use progmath_polyeval::Polynomial;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// A format's first constraints: this many of its hardest cases, and about as many of the rest.
/// Any other case joins when it fails.
const FIRST_CASES: usize = 1 << 12;

const MAX_ROUNDS: usize = 40;

/// Once the limit is met, this many more rounds may look for fewer special inputs.
const EXTRA_ROUNDS: usize = 6;

/// A case, by its target and its place in the survey.
type CaseId = (usize, usize);

/// A polynomial being fitted, and the constraints gathered for it.
#[derive(Clone)]
pub(crate) struct Fit<'a> {
    recipe: &'a Recipe,
    reduction: &'a dyn ScalarReduction,
    survey: &'a Survey,
    /// For each arithmetic, the constraint of each case in use.
    constraints: BTreeMap<CaseId, [Option<Tightened>; 2]>,
    /// The keys of the inputs that the linear programs leave out.
    given_up: BTreeSet<u32>,
    /// Rounding the first coefficient can cost more than the margin. Once rounding errors are all
    /// that is left, it stays fixed and the others make up for it.
    first_is_fixed: bool,
    pub breaks: Vec<f64>,
    pub pieces: Vec<Vec<f64>>,
    /// How many coefficients each target evaluates.
    pub prefixes: Vec<usize>,
    /// The keys of the inputs that come out wrong.
    pub wrong: BTreeSet<u32>,
    /// The worst margin when the rows last conflicted, in widths, and the inputs that held it down.
    pub conflict: Option<(f64, Vec<f32>)>,
    pub violated_by_iteration: Vec<usize>,
}

impl<'a> Fit<'a> {
    /// The first constraints, with no polynomial yet.
    pub fn new(
        recipe: &'a Recipe,
        reduction: &'a dyn ScalarReduction,
        survey: &'a Survey,
    ) -> Result<Self, Error> {
        let mut fit = Self {
            recipe,
            reduction,
            survey,
            constraints: BTreeMap::new(),
            given_up: BTreeSet::new(),
            first_is_fixed: false,
            breaks: Vec::new(),
            pieces: Vec::new(),
            prefixes: Vec::new(),
            wrong: BTreeSet::new(),
            conflict: None,
            violated_by_iteration: Vec::new(),
        };
        for (target, (_, cases)) in survey.cases.iter().enumerate() {
            // The narrower formats ask little while they evaluate every term.
            let first = if target == 0 { FIRST_CASES } else { FIRST_CASES / 16 };
            let rest = (first..cases.len()).step_by(cases.len() / first + 1);
            fit.constrain(
                (0..first.min(cases.len())).chain(rest).map(|case| (target, case)).collect(),
            )?;
        }
        Ok(fit)
    }

    /// A zero polynomial, with `length` coefficients in each of `pieces` equal parts.
    pub fn sized(&self, length: usize, pieces: usize) -> Self {
        let arguments = || self.constraints.values().flatten().flatten().map(|c| c.constraint.v);
        let least = arguments().reduce(f64::min).unwrap_or(0.0);
        let span = arguments().reduce(f64::max).map_or(0.0, |greatest| greatest - least);
        let mut breaks: Vec<f64> =
            (1..pieces).map(|i| least + span * i as f64 / pieces as f64).collect();
        breaks.dedup();
        let (pieces, prefixes) =
            (vec![vec![0.0; length]; breaks.len() + 1], vec![length; self.survey.cases.len()]);
        Self { breaks, pieces, prefixes, ..self.clone() }
    }

    /// The largest zero polynomial of `wider`, which differs from the recipe only in its limits.
    pub fn largest_of(&self, wider: &'a Recipe) -> Self {
        let length = wider.powers.last().map_or(0, |&power| power as usize + 1);
        Self { recipe: wider, ..self.sized(length, wider.max_pieces) }
    }

    fn case(&self, (target, index): CaseId) -> Case {
        self.survey.cases[target].1[index]
    }

    fn piece_of(&self, tightened: &Tightened) -> usize {
        self.breaks
            .iter()
            .filter(|&start| (tightened.constraint.v - start).is_sign_positive())
            .count()
    }

    fn constrain(&mut self, ids: Vec<CaseId>) -> Result<(), Error> {
        let constraints = |&id: &CaseId| {
            let Case { input, interval, .. } = self.case(id);
            let [fused, unfused] =
                Arithmetic::BOTH.map(|a| constraint(self.reduction, input, interval, a));
            Ok((id, [fused?.map(Tightened::new), unfused?.map(Tightened::new)]))
        };
        for entry in ids.par_iter().map(constraints).collect::<Vec<Result<_, Error>>>() {
            let (id, both) = entry?;
            self.constraints.insert(id, both);
        }
        Ok(())
    }

    /// The best fit with at most `max_wrong` wrong inputs. If there is none, `self` is the last try.
    /// `path` is its reduction, with the full path that judges each try.
    pub fn refine(
        &mut self,
        path: &dyn AnyReduction,
        max_wrong: usize,
        iterations: &mut usize,
    ) -> Result<Option<Self>, Error> {
        let (mut best, mut last_round): (Option<Self>, usize) = (None, MAX_ROUNDS);
        let from_zero = self.pieces.iter().flatten().all(|&c| c == 0.0);
        let mut stale: BTreeSet<usize> = (0..self.pieces.len()).filter(|_| from_zero).collect();
        // A first solve brings the residuals down to where their own rounding is harmless.
        for &piece in &stale {
            self.centre(piece, iterations)?;
        }
        for round in 0..MAX_ROUNDS {
            let mut agreed = true;
            for piece in std::mem::take(&mut stale) {
                // Rounding errors save about half of the inputs given up.
                agreed &= self.solve(piece, max_wrong.saturating_mul(2), iterations)?;
            }
            let failures = self.recheck(path);
            if self.wrong.len() <= best.as_ref().map_or(max_wrong, |best| best.wrong.len() - 1) {
                (best, last_round) = (Some(self.clone()), last_round.min(round + EXTRA_ROUNDS));
                if self.wrong.is_empty() || !from_zero {
                    break;
                }
            }
            stale = self.respond(failures)?;
            if !agreed || stale.is_empty() || round == last_round {
                break;
            }
        }
        Ok(best)
    }

    /// The coefficients that the linear programs may change.
    fn free(&self) -> &'a [u32] {
        let powers = &self.recipe.powers;
        let used =
            &powers[..powers.partition_point(|&power| (power as usize) < self.pieces[0].len())];
        &used[usize::from(self.first_is_fixed && used.len() > 1)..]
    }

    fn rows(&self, piece: usize) -> Rows {
        let rows_of = |(&id, both): (&CaseId, &[Option<Tightened>; 2])| {
            let (input, prefix) = (self.case(id).input, &self.pieces[piece][..self.prefixes[id.0]]);
            let wanted = |c: &&Tightened| {
                self.piece_of(c) == piece && !self.given_up.contains(&self.reduction.key(input))
            };
            let mut rows =
                both.iter().flatten().filter(wanted).map(|c| c.row(input, prefix, self.free()));
            let mut first = rows.next();
            let second =
                first.as_mut().zip(rows.next()).and_then(|(first, twin)| first.absorb(twin));
            [first, second].into_iter().flatten().filter(MarginRow::is_finite)
        };
        let rows = self.constraints.par_iter().flat_map_iter(rows_of).collect();
        Rows::new(rows, self.free().len(), self.recipe.seed)
    }

    /// Moves a piece to where its worst margin is widest, and gives that margin.
    pub fn centre(&mut self, piece: usize, iterations: &mut usize) -> Result<f64, Error> {
        let Widest { change, margin, binding, violated_by_iteration } =
            self.rows(piece).widest(iterations)?;
        for (&index, change) in
            self.free().iter().zip(change).filter(|(_, change)| change.is_finite())
        {
            self.pieces[piece][index as usize] += change;
        }
        if violated_by_iteration.len() > self.violated_by_iteration.len() {
            self.violated_by_iteration = violated_by_iteration;
        }
        if margin < 0.0 && self.conflict.as_ref().is_none_or(|worst| margin * UNIT < worst.0) {
            self.conflict = Some((margin * UNIT, binding));
        }
        Ok(margin)
    }

    /// How many inputs come out wrong when each piece is centred, and none is given up.
    pub fn wrong_when_centred(mut self, path: &dyn AnyReduction) -> Result<usize, Error> {
        // The second solve is for the residuals of the first, which round harmlessly.
        for piece in (0..self.pieces.len()).flat_map(|piece| [piece, piece]) {
            self.centre(piece, &mut 0)?;
        }
        self.recheck(path);
        Ok(self.wrong.len())
    }

    /// Centres a piece, giving up inputs if its rows conflict. False if that takes too many.
    fn solve(
        &mut self,
        piece: usize,
        max_given_up: usize,
        iterations: &mut usize,
    ) -> Result<bool, Error> {
        if self.centre(piece, iterations)? >= 0.0 {
            return Ok(true);
        }
        let budget = max_given_up.saturating_sub(self.given_up.len());
        let Some(inputs) = self.rows(piece).inputs_to_give_up(budget, iterations)? else {
            return Ok(false);
        };
        self.given_up.extend(inputs.into_iter().map(|input| self.reduction.key(input)));
        self.centre(piece, iterations).map(|_| true)
    }

    /// Runs the shipping code on every case, and lists the failures with their arithmetic.
    fn recheck(&mut self, path: &dyn AnyReduction) -> Vec<(CaseId, usize)> {
        const CHUNK: usize = 1 << 12;
        let coefficients = self.pieces.concat();
        let mut failures = Vec::new();
        for (target, (_, cases)) in self.survey.cases.iter().enumerate() {
            let q =
                Polynomial::piecewise(&coefficients, &self.breaks).prefix(self.prefixes[target]);
            failures.par_extend(cases.par_chunks(CHUNK).enumerate().flat_map_iter(
                |(chunk, cases)| {
                    let inputs: Vec<f32> = cases.iter().map(|case| case.input).collect();
                    let (mut results, mut failed) = (vec![0.0; cases.len()], Vec::new());
                    for (kind, arithmetic) in Arithmetic::BOTH.into_iter().enumerate() {
                        path.full_path(Constants::bare(q), arithmetic, &inputs, &mut results);
                        let wrong =
                            (0..cases.len()).filter(|&i| !cases[i].interval.contains(results[i]));
                        failed.extend(wrong.map(|i| ((target, chunk * CHUNK + i), kind)));
                    }
                    failed
                },
            ));
        }
        self.wrong =
            failures.iter().map(|&(id, _)| self.reduction.key(self.case(id).input)).collect();
        failures
    }

    /// Adds the failures that have no constraint yet; if there are none, tightens the others.
    /// Gives the pieces to solve again.
    fn respond(&mut self, mut failures: Vec<(CaseId, usize)>) -> Result<BTreeSet<usize>, Error> {
        failures
            .retain(|&(id, _)| !self.given_up.contains(&self.reduction.key(self.case(id).input)));
        let unseen: BTreeSet<CaseId> =
            failures.iter().map(|f| f.0).filter(|id| !self.constraints.contains_key(id)).collect();
        if !unseen.is_empty() {
            self.constrain(
                unseen.iter().copied().step_by(unseen.len() / FIRST_CASES + 1).collect(),
            )?;
            return Ok((0..self.pieces.len()).collect());
        }
        let mut stale = BTreeSet::new();
        for (id, kind) in failures {
            let Some(mut tightened) = self.constraints[&id][kind] else { continue };
            let piece = self.piece_of(&tightened);
            stale.insert(piece);
            if tightened.tighten(&self.pieces[piece][..self.prefixes[id.0]]) {
                self.first_is_fixed = true;
                self.constraints.entry(id).and_modify(|both| both[kind] = Some(tightened));
            }
        }
        Ok(stale)
    }

    /// The same fit, with one target evaluating fewer coefficients.
    pub fn shortened(&self, target: usize, length: usize) -> Self {
        let mut fit = self.clone();
        fit.prefixes[target] = length;
        fit
    }
}
