//! What to change when nothing fits. A limit is named only after a trial beyond it.

use super::fit::Fit;
use super::margin::UNIT;
use crate::evaluator::AnyReduction;
use crate::recipe::MAX_PIECES;
use crate::{Error, Limit, NearestMiss, Recipe, Survey};
use progmath_fpformat::pow2;

/// The numbers of terms tried. Beyond them a reduction is the better cure.
const MORE_TERMS: [u32; 3] = [8, 12, 16];

/// In widths of an interval; for `f32` it is 16 ulps of an `f64`. No term removes a miss this small.
const ROUNDING_ERROR: f64 = pow2(-24);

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
    let remedy = if -margin >= ROUNDING_ERROR {
        limits_without_conflict(recipe, reduction, survey)?
    } else {
        let remedy = (Limit::SpecialInputs, format!("`max_special_inputs({wrong})`"));
        (wrong <= MORE_SPECIAL_INPUTS).then_some(remedy)
    };
    let (raise, remedy) = remedy.unwrap_or((Limit::Reduction, String::new()));
    Ok(NearestMiss { terms, pieces, distance: margin.abs(), wrong, conflict, raise, remedy })
}

/// The limit to raise so that the linear programs have solutions, and the calls that raise it.
fn limits_without_conflict(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    survey: &Survey,
) -> Result<Option<(Limit, String)>, Error> {
    let has_no_conflict = |wider: Recipe| -> Result<bool, Error> {
        let length = wider.powers.last().map_or(0, |&power| power as usize + 1);
        let mut fit = Fit::new(&wider, reduction, survey)?.sized(length, wider.max_pieces);
        for piece in 0..fit.pieces.len() {
            // The second solve is for the residuals of the first, which round harmlessly.
            fit.centre(piece, &mut 0)?;
            if -fit.centre(piece, &mut 0)? * UNIT >= ROUNDING_ERROR {
                return Ok(false);
            }
        }
        Ok(true)
    };
    let more_terms = MORE_TERMS.into_iter().filter(|&terms| {
        terms as usize > recipe.powers.len() && recipe.powers.last() < Some(&terms)
    });
    let more_pieces = format!("`max_pieces({MAX_PIECES})`");
    for terms in more_terms.clone() {
        if has_no_conflict(recipe.clone().max_terms(terms))? {
            return Ok(Some((Limit::Terms, format!("`max_terms({terms})`"))));
        }
    }
    if recipe.max_pieces == MAX_PIECES {
        return Ok(None);
    }
    let in_pieces = recipe.clone().max_pieces(MAX_PIECES);
    if has_no_conflict(in_pieces.clone())? {
        return Ok(Some((Limit::Pieces, more_pieces)));
    }
    for terms in more_terms {
        if has_no_conflict(in_pieces.clone().max_terms(terms))? {
            return Ok(Some((Limit::Pieces, format!("{more_pieces} and `max_terms({terms})`"))));
        }
    }
    Ok(None)
}
