//! Runs of inputs with one result, at the ends of the domain and around zero.
//!
//! No polynomial can follow a function that saturates, or that stays next to one rounding boundary
//! over dozens of binades. Unless the reduction has such a run as a special case, the file lists it.

use crate::evaluator::AnyReduction;
use crate::recipe::Inputs;
use crate::{Error, Recipe};
use progmath_fpformat::Format;
use progmath_intervals::Interval;
use progmath_kernel::Plateau;
use rayon::prelude::*;

/// A shorter run is left to the polynomial, unless it is at an end of the format's range.
const WORTHWHILE: u64 = 64;

pub(super) fn plateaus(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
) -> Result<Vec<Plateau>, Error> {
    let formats = || recipe.targets.iter().map(|target| target.format);
    // An IEEE-style format needs one more exponent bit to hold the values of one without infinities.
    let range = |format: Format| format.exponent_bits() + u32::from(!format.has_infinity());
    let exponent_bits = formats().map(range).max().unwrap_or(8);
    let precision = formats().map(Format::precision).max().unwrap_or(24);
    let cover = match &recipe.targets[..] {
        [only] => only.format,
        _ => Format::new(exponent_bits + precision, exponent_bits).unwrap_or(Format::F32),
    };
    let inputs = Inputs::new(cover, recipe.domain, false);
    let mut plateaus = Vec::new();
    for mut run in inputs.runs.clone() {
        // A zero or an infinity often has a result of its own, so each end gets two tries.
        for upward in [true, true, false, false] {
            if run.is_empty() {
                break;
            }
            let (start, end) = (run.start, run.end);
            let at =
                |offset: u64| inputs.input(if upward { start + offset } else { end - 1 - offset });
            let Some((length, result)) = run_from(recipe, reduction, at, end - start)? else {
                continue;
            };
            let size = f64::from(at(0).abs());
            let at_an_end = size <= cover.min_subnormal() || size >= cover.max_finite();
            if length >= WORTHWHILE || at_an_end && (length > 1 || !size.is_normal()) {
                let mut ends = [at(0), at(length - 1)];
                ends.sort_by(f32::total_cmp);
                plateaus.push((ends, result));
                run = if upward { start + length..end } else { start..end - length };
            }
        }
    }
    plateaus.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    Ok(plateaus)
}

/// How many of the inputs `at(0), at(1), …` round as the first does, and their result.
fn run_from(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    at: impl Fn(u64) -> f32 + Sync,
    count: u64,
) -> Result<Option<(u64, f64)>, Error> {
    if reduction.is_special_case(at(0)) {
        return Ok(None);
    }
    let first = Format::F32.odd().round(recipe.value(at(0))?);
    if first.is_nan() {
        return Ok(None);
    }
    let intervals: Vec<Interval> = recipe.targets.iter().map(|t| t.interval(first)).collect();
    // An undecided input ends the run, and the survey reports it.
    let differs = |&offset: &usize| {
        let y = recipe.value(at(offset as u64));
        !y.is_ok_and(|y| intervals.iter().all(|interval| interval.contains(y)))
    };
    let length = (1..count as usize).into_par_iter().by_exponential_blocks().find_first(differs);
    Ok(Some((length.map_or(count, |length| length as u64), first)))
}
