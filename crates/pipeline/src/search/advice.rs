//! What to change when nothing fits. Limits are advised only if a fit within them was found.

use super::fit::Fit;
use crate::evaluator::AnyReduction;
use crate::recipe::MAX_PIECES;
use crate::{Error, Limit, NearestMiss, Recipe};

/// The numbers of terms tried. Beyond them a reduction is the better cure.
const MORE_TERMS: [u32; 3] = [8, 12, 16];

/// A size that gets more inputs wrong at its first try is not worth the slow search for special ones.
const PROMISING: usize = 128;

/// The most special inputs advised: each costs a comparison for every input.
const MORE_SPECIAL_INPUTS: usize = 64;

/// How near `last`, the largest polynomial allowed, came. `first` has only the first constraints.
pub(super) fn nearest_miss(
    reduction: &dyn AnyReduction,
    recipe: &Recipe,
    first: &Fit<'_>,
    last: &Fit<'_>,
) -> NearestMiss {
    let (terms, pieces, wrong) = (recipe.powers.len(), last.pieces.len(), last.wrong.len());
    let by_rounding = || (0.0, last.wrong.iter().take(8).map(|&key| f32::from_bits(key)).collect());
    let (margin, mut conflict): (f64, Vec<f32>) = last.conflict.clone().unwrap_or_else(by_rounding);
    conflict.sort_by(f32::total_cmp);
    conflict.dedup();
    // A trial that cannot even be stated is no remedy, and must not hide the miss.
    let remedy = wider_limits(reduction, recipe, first, wrong).ok().flatten();
    let (raise, remedy) = remedy.unwrap_or((Limit::Reduction, String::new()));
    NearestMiss { terms, pieces, distance: margin.abs(), wrong, conflict, raise, remedy }
}

/// The limit to raise first, and the calls that give limits within which the search succeeds.
fn wider_limits(
    reduction: &dyn AnyReduction,
    recipe: &Recipe,
    first: &Fit<'_>,
    wrong: usize,
) -> Result<Option<(Limit, String)>, Error> {
    let is_more =
        |&terms: &u32| terms as usize > recipe.powers.len() && recipe.powers.last() < Some(&terms);
    let longer =
        MORE_TERMS.into_iter().filter(is_more).map(|terms| recipe.clone().max_terms(terms));
    let mut candidates: Vec<Recipe> = [recipe.clone()].into_iter().chain(longer).collect();
    if recipe.max_pieces < MAX_PIECES {
        candidates.extend(candidates.clone().into_iter().map(|wider| wider.max_pieces(MAX_PIECES)));
    }
    for (index, wider) in candidates.iter().enumerate() {
        let mut fit = first.largest_of(wider);
        // The first candidate has the size that has just failed, so it needs more special inputs.
        let wrong = if index == 0 { wrong } else { fit.clone().wrong_when_centred(reduction)? };
        let needs_more = index == 0 || wrong > recipe.max_special_inputs;
        let allowed = recipe.max_special_inputs.max(usize::from(needs_more) * MORE_SPECIAL_INPUTS);
        if wrong > PROMISING || fit.refine(reduction, allowed, &mut 0)?.is_none() {
            continue;
        }
        let changes = [
            (
                wider.powers != recipe.powers,
                Limit::Terms,
                format!("`max_terms({})`", wider.powers.len()),
            ),
            (
                wider.max_pieces > recipe.max_pieces,
                Limit::Pieces,
                format!("`max_pieces({MAX_PIECES})`"),
            ),
            (
                allowed > recipe.max_special_inputs,
                Limit::SpecialInputs,
                format!("`max_special_inputs({allowed})`"),
            ),
        ];
        let made =
            changes.into_iter().filter(|change| change.0).map(|(_, limit, call)| (limit, call));
        return Ok(made.reduce(|(first, calls), (_, call)| (first, format!("{calls} and {call}"))));
    }
    Ok(None)
}
