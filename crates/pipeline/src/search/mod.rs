//! The second stage: the search over pieces, terms, and each format's prefix.

mod advice;
mod constraint;
mod fit;
mod margin;

pub use constraint::Constraint;
pub(crate) use constraint::constraint;
pub(crate) use fit::Fit;

use crate::evaluator::AnyReduction;
use crate::sweep::Observer;
use crate::{Error, Progress, Recipe, Stage, Survey};
use progmath_coeffile::{CoefficientFile, Prefix};
use progmath_fpformat::Format;

/// A polynomial that is right on the surveyed inputs.
pub(crate) struct Found {
    /// It has no fast path yet.
    pub file: CoefficientFile,
    pub iterations: usize,
    pub violated_by_iteration: Vec<usize>,
}

pub(crate) fn search(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    survey: &Survey,
    observer: &Observer,
) -> Result<Found, Error> {
    let formats = recipe.targets.iter().map(|target| target.format);
    if !formats.eq(survey.cases.iter().map(|(format, _)| *format)) {
        return Err(Error::Recipe("the survey was made for other formats"));
    }
    let (first, mut iterations) = (Fit::new(recipe, reduction, survey)?, 0);
    let mut fit = smallest_fit(reduction, recipe, &first, observer, &mut iterations)?;
    for target in 1..recipe.targets.len() {
        let lengths = recipe.powers.iter().map(|&power| power as usize + 1);
        for length in
            [0].into_iter().chain(lengths).take_while(|&length| length < fit.pieces[0].len())
        {
            if let Some(shorter) =
                fit.shortened(target, length).refine(reduction, fit.wrong.len(), &mut iterations)?
            {
                fit = shorter;
                break;
            }
        }
    }
    let mut file = file_of(recipe, &fit)?;
    (file.reduction, file.plateaus) = (reduction.description().clone(), survey.plateaus.clone());
    Ok(Found { file, iterations, violated_by_iteration: fit.violated_by_iteration })
}

fn smallest_fit<'a>(
    reduction: &dyn AnyReduction,
    recipe: &Recipe,
    first: &Fit<'a>,
    observer: &Observer,
    iterations: &mut usize,
) -> Result<Fit<'a>, Error> {
    let (mut last, mut done) = (first.clone(), 0);
    let total = (recipe.powers.len() * recipe.max_pieces) as u64;
    for pieces in 1..=recipe.max_pieces {
        let mut best: Option<Fit<'_>> = None;
        for &power in &recipe.powers {
            let allowed = best.as_ref().map(|best| best.wrong.len().checked_sub(2));
            let Some(allowed) = allowed.unwrap_or(Some(recipe.max_special_inputs)) else {
                break;
            };
            last = first.sized(power as usize + 1, pieces);
            match last.refine(reduction, allowed, iterations)? {
                None if best.is_some() => break,
                found => best = found,
            }
            done += 1;
            observer(Progress { stage: Stage::Search, done, total });
        }
        if let Some(best) = best {
            return Ok(best);
        }
    }
    Err(Error::NoFit(advice::nearest_miss(reduction, recipe, first, &last)))
}

fn file_of(recipe: &Recipe, fit: &Fit<'_>) -> Result<CoefficientFile, Error> {
    let mut file = recipe.empty_file();
    (file.breaks, file.pieces) = (fit.breaks.clone(), fit.pieces.clone());
    let special_inputs = fit.wrong.iter().map(|&key| f32::from_bits(key));
    let with_result = |x: f32| Ok((x, Format::F32.odd().round(recipe.value(x)?)));
    file.special_inputs = special_inputs.map(with_result).collect::<Result<_, Error>>()?;
    let prefixes = recipe.targets.iter().zip(&fit.prefixes);
    file.prefixes = prefixes
        .map(|(target, &terms)| Prefix::new(target.format, target.modes.clone(), terms))
        .collect();
    Ok(file)
}
