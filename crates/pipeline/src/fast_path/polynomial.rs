//! Fitting a [`PolynomialPath`](progmath_kernel::PolynomialPath): its coefficients, and how many of them each format evaluates.

use super::approximations::{Block, FastReduction};
use super::guard::{LeastGuard, failure_rate, widest_guard};
use super::kind::Kind;
use super::minimax::Sample;
use super::trial::{Miss, Trial};
use crate::recipe::{Inputs, Target};
use crate::survey::Case;
use crate::{Arithmetic, Error, Recipe, Survey};
use progmath_coeffile::{CoefficientFile, FastPathRecord, Lookup, Shortcut, TabledShortcut};
use progmath_fpformat::{Format, Rounding};
use progmath_kernel::InstructionSets;
use progmath_polyeval::Polynomial;
use rayon::prelude::*;
use std::sync::Arc;

/// The formats that may take a fast path with a table of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Served {
    F32,
    All,
}

/// Where the coefficients come from, and what they serve.
#[derive(Clone, Copy)]
pub(crate) enum Plan {
    /// For all code and every format: the first terms of the main polynomial, on its reduction.
    Main,
    /// For `f32` in vectors with register tables: those terms again, so they cost no bytes. The
    /// reduction must differ from the main one only in narrowing the polynomial's argument.
    Register,
    /// For `f32` in vectors: a minimax fit, which needs fewer terms than the main polynomial's first.
    Vector,
    /// For the small formats, in any code: a minimax fit. It is for a long polynomial, whose first
    /// terms are far from the best ones of their number.
    Narrow,
    /// For scalar code: a minimax fit, whose first terms serve the narrower formats.
    Scalar(Served),
    /// None is fitted. It runs the records of files that earlier releases wrote.
    Superseded,
}

/// A polynomial fast path on one reduction.
pub(crate) struct PolynomialKind {
    pub reduction: Arc<dyn FastReduction>,
    pub plan: Plan,
}

fn instruction_sets(lookup: Option<Lookup>) -> InstructionSets {
    match lookup {
        None | Some(Lookup::Narrow) => InstructionSets::All,
        Some(Lookup::Scalar) => InstructionSets::Scalar,
        Some(Lookup::Register) => InstructionSets::RegisterTables,
        Some(_) => InstructionSets::Vectors,
    }
}

impl Kind for PolynomialKind {
    fn fit(
        &self,
        recipe: &Recipe,
        survey: &Survey,
        file: &mut CoefficientFile,
        iterations: &mut usize,
    ) -> Result<(), Error> {
        let (lookup, served) = match self.plan {
            Plan::Main => (None, Served::All),
            Plan::Register => (Some(Lookup::Register), Served::F32),
            Plan::Vector => (Some(Lookup::Vector), Served::F32),
            Plan::Narrow => (Some(Lookup::Narrow), Served::All),
            Plan::Scalar(served) => (Some(Lookup::Scalar), served),
            Plan::Superseded => return Ok(()),
        };
        let approximate = |q: Polynomial<'_>, inputs: &[f32], is_narrow: bool| {
            let (instruction_sets, arithmetic) = (instruction_sets(lookup), Arithmetic::Unfused);
            self.reduction.values(Block { inputs, q, instruction_sets, is_narrow, arithmetic })
        };
        // A fit for `f32` lanes keeps to their range, but is judged without their rounding errors.
        let in_range = |inputs: &[f32]| -> Vec<f32> {
            // Any polynomial will do but zero, whose result could seem to have cancelled.
            let values =
                approximate(Polynomial::new(&[1.0]), inputs, matches!(self.plan, Plan::Narrow));
            inputs.iter().zip(values).filter_map(|(&x, y)| y.and(Some(x))).collect()
        };
        let in_wide_lanes = |q: Polynomial<'_>, inputs: &[f32]| approximate(q, inputs, false);
        if let Some(lookup) = lookup {
            let sample = Sample::new(recipe, &*self.reduction, in_range, &in_wide_lanes);
            let Some(path) = tabled_path(lookup, &sample, &file.pieces[0], iterations)? else {
                return Ok(());
            };
            file.tabled_shortcuts.push(path);
        }
        // A tabled path has its terms for its widest format by now.
        let is_open = |format: Format| {
            let is_narrower =
                |lookup: Lookup| format.precision() < lookup.widest_format().precision();
            lookup.is_none_or(|lookup| served == Served::All && is_narrower(lookup))
        };
        let takes_any = |cases: &[Case]| {
            !in_range(&cases.iter().map(|case| case.input).collect::<Vec<_>>()).is_empty()
        };
        for (target, (format, cases)) in recipe.targets.iter().zip(&survey.cases) {
            if is_open(*format) && takes_any(cases) {
                let record = file.fast_paths().into_iter().find(|record| record.lookup == lookup);
                let (inputs, values): (Vec<f32>, Vec<f64>) = match self.plan {
                    // An exact result in range is no case of the survey, yet it too must fail the test.
                    Plan::Narrow => {
                        let inputs: Vec<f32> =
                            Inputs::new(*format, recipe.domain, false).spread().collect();
                        let values = recipe.values(&inputs)?;
                        (inputs, values)
                    }
                    _ => cases.iter().map(|case| (case.input, case.value)).unzip(),
                };
                let taken = record
                    .and_then(|record| cheapest_prefix(self, &record, target, &inputs, &values));
                file.set_fast_path(lookup, *format, taken);
            }
        }
        Ok(())
    }

    fn runs(&self, record: &FastPathRecord<'_>) -> bool {
        !record.lookup.is_some_and(Lookup::is_double_word)
            && record.reduction == self.reduction.description()
    }

    fn misses(&self, record: &FastPathRecord<'_>, taken: Shortcut, trial: &Trial<'_>) -> Vec<Miss> {
        let q = Polynomial::piecewise(&record.coefficients, record.breaks).prefix(taken.terms);
        self.reduction.misses(q, instruction_sets(record.lookup), taken.guard_bits, trial)
    }
}

/// The expected cost of a call, counted in terms of the polynomial.
///
/// A lane that fails costs a mispredicted branch and the full path: about 200 terms' time for a
/// scalar, and 1,500 in vectors, where a term is shared among the lanes.
fn cost(Shortcut { terms, guard_bits }: Shortcut, lookup: Option<Lookup>, format: Format) -> f64 {
    let of_failure = if lookup == Some(Lookup::Scalar) { 200.0 } else { 1500.0 };
    terms as f64 + of_failure * failure_rate(guard_bits, format)
}

/// The polynomial of the least expected cost for its widest format, judged by its worst error on
/// the sample.
fn tabled_path(
    lookup: Lookup,
    sample: &Sample<'_>,
    main: &[f64],
    iterations: &mut usize,
) -> Result<Option<TabledShortcut>, Error> {
    let format = lookup.widest_format();
    let (mut least_cost, mut best, widest) = (f64::INFINITY, None, widest_guard(format));
    for terms in 1..=main.len() {
        if terms as f64 >= least_cost {
            break;
        }
        let coefficients = match lookup {
            Lookup::Register => main[..terms].to_vec(),
            _ => sample.minimax(terms, iterations)?,
        };
        // An ulp of `f32` lanes is 2^29 ulps of an `f64`.
        let coarser = if Shortcut::lane_bits(format) == 32 { 29 } else { 0 };
        let guard_bits = u64::BITS - (sample.worst_error(&coefficients) >> coarser).leading_zeros();
        let cost = cost(Shortcut { terms, guard_bits }, Some(lookup), format);
        if guard_bits <= widest && cost < least_cost {
            (least_cost, best) = (cost, Some(coefficients));
        }
    }
    Ok(best.map(|coefficients| {
        let mut path = TabledShortcut::default();
        (path.lookup, path.reduction) = (lookup, sample.reduction.description().clone());
        (path.coefficients, path.guard_bits) = (coefficients, widest);
        path
    }))
}

/// The number of the record's terms with the least expected cost, judged on these inputs.
fn cheapest_prefix(
    kind: &dyn Kind,
    record: &FastPathRecord<'_>,
    Target { format, modes }: &Target,
    inputs: &[f32],
    values: &[f64],
) -> Option<Shortcut> {
    // A fast path rounds by dropping the low bits of a normal f32, and serves every mode.
    if format.exponent_bits() != 8 || *modes != Rounding::ALL {
        return None;
    }
    let with_terms = |terms: usize| {
        const BLOCK: usize = 1 << 10;
        let least = LeastGuard::new(*format);
        inputs.par_chunks(BLOCK).zip(values.par_chunks(BLOCK)).for_each(|(inputs, values)| {
            let trial = Trial::new(*format, inputs, values);
            least.cover(|guard_bits| {
                kind.misses(record, Shortcut { terms, guard_bits }, &trial).is_empty()
            });
        });
        Some(Shortcut { terms, guard_bits: least.bits()? })
    };
    let all_terms = Polynomial::piecewise(&record.coefficients, record.breaks).terms();
    let cost = |taken: &Shortcut| cost(*taken, record.lookup, *format);
    let cheapest =
        (1..=all_terms).filter_map(with_terms).min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
    Some(Shortcut { guard_bits: widest_guard(*format), ..cheapest })
}
