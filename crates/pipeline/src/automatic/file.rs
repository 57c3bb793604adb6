//! A recipe's formats, to a coefficient file and back.

use super::approximate::approximate;
use super::classes::Classes;
use super::goal::Goal;
use super::program::word;
use super::verify::verify;
use super::whole_table::WholeTable;
use crate::recipe::{Inputs, Target, encoding_of};
use crate::sweep::Observer;
use crate::{Check, Error, Recipe};
use progmath_coeffile::piecewise::Piecewise;
use progmath_coeffile::{CoefficientFile, Prefix};
use progmath_fpformat::Format;

/// What a file has in place of a reduction's family and variant.
const REDUCTION: [&str; 2] = ["Automatic", "Automatic"];

/// A file that is right on every input.
pub(crate) struct Made {
    pub file: CoefficientFile,
    pub checked: u64,
    /// For each format: at how many inputs of the domain the function is NaN, and the first.
    pub undefined: Vec<(u64, Option<f32>)>,
}

fn goal<'a>(
    recipe: &'a Recipe,
    target: &'a Target,
    observer: &Observer,
) -> Result<Goal<'a>, Error> {
    let goal = Goal::new(target, recipe.domain, recipe.clamps_inputs, recipe, observer)?;
    recipe.check_estimates(Inputs::new(target.format, recipe.domain, false).spread())?;
    Ok(goal)
}

pub(crate) fn make(recipe: &Recipe, observer: &Observer) -> Result<Made, Error> {
    let mut made = Made { file: recipe.empty_file(), checked: 0, undefined: Vec::new() };
    made.file.reduction.name = REDUCTION.map(str::to_owned);
    for target in &recipe.targets {
        let goal = goal(recipe, target, observer)?;
        let (piecewise, verdict) = approximate(&goal, recipe.max_bytes, observer)?;
        made.file.prefixes.push(Prefix::new(target.format, target.modes.clone(), 0));
        made.file.piecewise.push(piecewise);
        made.checked += verdict.inputs;
        made.undefined.push(verdict.undefined);
    }
    Ok(made)
}

/// A value that rounds as the file's result for `x` does.
pub(crate) fn evaluate(
    recipe: &Recipe,
    file: &CoefficientFile,
    format: Format,
    x: f32,
) -> Result<f64, Error> {
    let (prefix, piecewise) = of_format(recipe, file, format)?;
    let encoding = encoding_of(format, x);
    let value = match WholeTable::new(piecewise)? {
        Some(table) => table.value(encoding),
        None => Classes::new(format, &prefix.modes).value_of_word(word(piecewise, encoding)?),
    };
    let is_served =
        (file.domain[0]..=file.domain[1]).contains(&x) || file.clamps_inputs && !x.is_nan();
    Ok(if is_served { value } else { f64::NAN })
}

fn of_format<'a>(
    recipe: &Recipe,
    file: &'a CoefficientFile,
    format: Format,
) -> Result<(&'a Prefix, &'a Piecewise), Error> {
    require_automatic(recipe, file)?;
    let found =
        file.prefixes.iter().zip(&file.piecewise).find(|(prefix, _)| prefix.format == format);
    found.ok_or(Error::Mismatch("it lacks one of the formats"))
}

/// Whether an automatic generator made the file, for this domain.
pub(crate) fn require_automatic(recipe: &Recipe, file: &CoefficientFile) -> Result<(), Error> {
    let formats = file.prefixes.iter().map(|prefix| prefix.format);
    if file.reduction.name != REDUCTION || !formats.eq(file.piecewise.iter().map(|p| p.format)) {
        return Err(Error::Mismatch("no automatic generator made it"));
    }
    let is_same = (recipe.domain, recipe.clamps_inputs) == (file.domain, file.clamps_inputs);
    is_same.then_some(()).ok_or(Error::Mismatch("its domain differs"))
}

pub(crate) fn check(
    recipe: &Recipe,
    file: &CoefficientFile,
    observer: &Observer,
) -> Result<Check, Error> {
    let mut check = Check { guarded: file.clone(), ..Check::default() };
    for target in &recipe.targets {
        let (_, piecewise) = of_format(recipe, file, target.format)?;
        let verdict = verify(&goal(recipe, target, observer)?, piecewise, observer)?;
        (check.inputs, check.wrong) = (check.inputs + verdict.inputs, check.wrong + verdict.wrong);
        check.examples.extend(verdict.examples.into_iter().map(|(_, wrong)| wrong));
    }
    Ok(check)
}
