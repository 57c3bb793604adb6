//! What to change when nothing fits. A limit is named only if a search beyond it has succeeded.

use super::Fit;
use crate::evaluator::AnyReduction;
use crate::recipe::MAX_PIECES;
use crate::{Error, Limit, NearestMiss, Recipe, Survey};
use progmath_fpformat::pow2;

/// The most terms tried, unless the recipe has more. Beyond them a reduction is the better cure.
const MORE_TERMS: u32 = 16;

/// The most special inputs advised: each costs a comparison for every input.
const MORE_SPECIAL_INPUTS: usize = 64;

/// How near `last`, the largest polynomial allowed, came.
pub(super) fn nearest_miss(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    survey: &Survey,
    last: &Fit<'_>,
) -> Result<NearestMiss, Error> {
    let (terms, pieces, wrong) = (recipe.powers.len(), last.pieces.len(), last.wrong.len());
    let by_rounding = || (0.0, last.wrong.iter().take(8).map(|&key| f32::from_bits(key)).collect());
    let (margin, mut conflict): (f64, Vec<f32>) = last.conflict.clone().unwrap_or_else(by_rounding);
    conflict.sort_by(f32::total_cmp);
    conflict.dedup();
    // For f32 this is 16 ulps of an f64: rounding errors are in the way, and no term removes them.
    let (raise, remedy) = if -margin < pow2(-24) && wrong <= MORE_SPECIAL_INPUTS {
        (Limit::SpecialInputs, format!("`max_special_inputs({wrong})`"))
    } else {
        wider_limits_that_fit(recipe, reduction, survey)?
    };
    Ok(NearestMiss { terms, pieces, distance: margin.abs(), wrong, conflict, raise, remedy })
}

/// The limit to raise, and the calls that raise it far enough.
fn wider_limits_that_fit(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    survey: &Survey,
) -> Result<(Limit, String), Error> {
    let terms = MORE_TERMS.max(recipe.powers.last().map_or(0, |power| power + 1));
    let longer = recipe.clone().max_terms(terms);
    let (more_terms, more_pieces) =
        (format!("`max_terms({terms})`"), format!("`max_pieces({MAX_PIECES})`"));
    let both = format!("{more_terms}, {more_pieces}");
    let all = format!("{both}, `max_special_inputs({MORE_SPECIAL_INPUTS})`");
    let widest = longer.clone().max_pieces(MAX_PIECES);
    let fits = |wider: &Recipe| -> Result<bool, Error> {
        let length = wider.powers.last().map_or(0, |&power| power as usize + 1);
        let mut fit = Fit::new(wider, reduction, survey)?.sized(length, wider.max_pieces);
        Ok(fit.refine(wider.max_special_inputs, &mut 0)?.is_some())
    };
    let limits = |recipe: &Recipe| (recipe.powers.clone(), recipe.max_pieces, recipe.max_special_inputs);
    let mut tried = vec![limits(recipe)];
    for (limit, wider, remedy) in [
        (Limit::Terms, longer, more_terms),
        (Limit::Pieces, recipe.clone().max_pieces(MAX_PIECES), more_pieces),
        (Limit::Pieces, widest.clone(), both),
        (Limit::SpecialInputs, widest.max_special_inputs(MORE_SPECIAL_INPUTS), all),
    ] {
        if !tried.contains(&limits(&wider)) && fits(&wider)? {
            return Ok((limit, remedy));
        }
        tried.push(limits(&wider));
    }
    Ok((Limit::Reduction, format!("{terms} terms in {MAX_PIECES} pieces")))
}
