//! The loop over outline, fit and check, for one format.

use super::goal::Goal;
use super::verify::{Verdict, verify};
use super::{fit, outline, whole_table};
use crate::Error;
use crate::sweep::Observer;
use progmath_coeffile::piecewise::Piecewise;

/// Pieces or a table that are right on every encoding, and the verdict that shows it.
pub(crate) fn approximate(
    goal: &Goal<'_>,
    max_bytes: usize,
    observer: &Observer,
) -> Result<(Piecewise, Verdict), Error> {
    let (words, mut fractions) = (goal.classes.words, outline::first_fractions(goal));
    loop {
        let piecewise = match words.format.has_infinity() {
            true => fit::fit(goal, outline::outline(goal, &fractions)?, max_bytes, observer)?,
            false => whole_table::tabulate(goal)?,
        };
        let verdict = verify(goal, &piecewise, observer)?;
        if verdict.wrong == 0 {
            return Ok((piecewise, verdict));
        }
        let sampled = fractions.len();
        fractions.extend(
            verdict.examples.iter().map(|(encoding, _)| encoding % (1 << words.fraction())),
        );
        if fractions.len() == sampled {
            return Err(Error::Recipe("the oracle gave two results for one input"));
        }
    }
}
