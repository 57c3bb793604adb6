//! Cutting a block of inputs into few pieces: each reaches as far as it can.

use super::classes::Classes;
use super::piece::{constant, polynomial};
use super::wanted::Wanted;
use progmath_coeffile::piecewise::Piece;

/// The lengths tried have three significant bits, so four rungs double a length.
const RUNGS_PER_DOUBLING: usize = 4;

/// Pieces that give the inputs from `first` their classes. It stops at `limit` pieces.
pub(super) fn partition(classes: &Classes, first: u32, block: &Wanted, limit: usize) -> Vec<Piece> {
    let (wanted, mut pieces, mut start) = (&block.classes, Vec::new(), 0);
    let mut rung = RUNGS_PER_DOUBLING * wanted.len().ilog2() as usize;
    while start < wanted.len() && pieces.len() < limit {
        let (input, rest) = (first + start as u32, &wanted[start..]);
        let run = rest.iter().take_while(|&&class| class == rest[0]).count();
        let attempt = |rung: usize| {
            let length = end(start, rung).min(wanted.len()) - start;
            if length <= run {
                return Some((run, constant(classes.words, input, rest[0])));
            }
            Some((length, polynomial(classes, input, block, start..start + length)?))
        };
        // The last piece's rung is the guess. Gallop from it until the answer is bracketed, and
        // then bisect. Rung 0 is a single input, which a constant serves.
        let (mut best, mut fits, mut fails) =
            ((run, constant(classes.words, input, rest[0])), 0, None);
        while best.0 < rest.len() && fails != Some(fits + 1) {
            match attempt(rung) {
                Some(found) => (best, fits) = (found, rung),
                None => fails = Some(rung),
            }
            rung = match fails {
                None => rung + RUNGS_PER_DOUBLING,
                Some(fails) => fits.midpoint(fails).max(fails.saturating_sub(RUNGS_PER_DOUBLING)),
            };
        }
        (start, rung) = (start + best.0, fits + 1);
        pieces.push(best.1);
    }
    pieces
}

/// Where a piece from `start` ends on a rung of the lengths 1, 2, … 8, 10, 12, 14, 16, 20, …. The
/// end is a multiple of the step between those lengths, which keeps the directory small.
fn end(start: usize, rung: usize) -> usize {
    let doublings = ((rung + 1) / RUNGS_PER_DOUBLING).saturating_sub(1);
    let length = (rung + 1 - RUNGS_PER_DOUBLING * doublings) << doublings;
    (start + length) >> doublings << doublings
}
