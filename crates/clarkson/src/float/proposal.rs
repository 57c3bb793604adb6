//! Pivoting a sample to what seems its optimum.
//!
//! A pivot looks only at a short list of candidates. When the vertex satisfies them, a pass over
//! the sample brings the next ones.

use super::scaling::{log2_of_largest, middle, scaled_objective};
use super::tableau::{Plane, Tableau};
use crate::half_space::Face;
use crate::real::Real;
use crate::row::{Sample, find};
use crate::stop::{ROWS_PER_CHECK, Stop};
use crate::{Error, Row, Side};
use malachite_nz::integer::Integer;
use std::collections::BTreeSet;

/// The most candidates that a pass brings, for each variable.
const CANDIDATES_PER_PASS: usize = 3;

/// How many passes' candidates are kept.
const PASSES_KEPT: usize = 3;

/// After so many pivots for each variable, the inverse is computed afresh.
const PIVOTS_PER_INVERSION: usize = 6;

/// After so many inversions, noise has probably made the pivots cycle.
const MAX_INVERSIONS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    Optimal,
    /// This face conflicts with the basis.
    Conflict(Face),
    /// This precision gets no further.
    Stalled,
}

pub(crate) struct Proposal {
    pub basis: Vec<Face>,
    pub claim: Claim,
}

/// Pivots in `T`, from as many of the faces `start` as seem independent.
pub(crate) fn propose<T: Real>(
    start: &[Face],
    objective: &[Integer],
    sample: &Sample<'_>,
    column_exponents: &[i64],
    stop: Stop<'_>,
) -> Result<Proposal, Error> {
    let mut search = Search {
        sample,
        objective: scaled_objective(objective, column_exponents),
        column_factors: column_exponents.iter().map(|&e| T::power_of_two(-e)).collect(),
        box_size: vec![T::power_of_two(0); objective.len()],
        candidates: Vec::new(),
        stop,
    };
    // A cube in the scaled variables keeps numbers in range. The true box matters only to a vertex
    // that ends on it.
    let mut box_is_true = column_exponents.iter().all(|&e| e == column_exponents[0]);
    let (mut basis, mut last_regular) = (start.to_vec(), start.to_vec());
    for _ in 0..MAX_INVERSIONS {
        let (mut tableau, is_regular) = search.invert(&basis)?;
        if T::IS_NARROW && !is_regular {
            return Ok(Proposal { basis: last_regular, claim: Claim::Stalled });
        }
        let claim = search.pivot(&mut tableau)?;
        last_regular = std::mem::replace(&mut basis, tableau.faces());
        if claim == Claim::Optimal && !tableau.is_finite() && !box_is_true {
            let middle = middle(column_exponents);
            search.box_size =
                column_exponents.iter().map(|&e| T::power_of_two(e - middle)).collect();
            box_is_true = true;
        } else if claim != Claim::Stalled {
            return Ok(Proposal { basis, claim });
        }
    }
    Ok(Proposal { basis, claim: Claim::Stalled })
}

struct Search<'a, T> {
    sample: &'a Sample<'a>,
    objective: Vec<T>,
    column_factors: Vec<T>,
    box_size: Vec<T>,
    /// Planes outside the basis, the newest last.
    candidates: Vec<Plane<T>>,
    stop: Stop<'a>,
}

impl<T: Real> Search<'_, T> {
    #[inline]
    fn scale(&self, row: &Row, scaled: &mut Vec<T>) {
        scaled.clear();
        scaled
            .extend(T::coefficients(row).zip(&self.column_factors).map(|(a, &factor)| a * factor));
    }

    fn plane(&self, face: Face) -> Option<Plane<T>> {
        let Face::Row { index, side } = face else { return None };
        let (row, mut scaled) = (find(self.sample, index)?, Vec::new());
        let bound = T::bound(row, side)?;
        self.scale(row, &mut scaled);
        Some(Plane::of_row(index, side, &scaled, bound))
    }

    /// The tableau of a basis, and whether its rows seem independent.
    fn invert(&self, basis: &[Face]) -> Result<(Tableau<T>, bool), Error> {
        let (mut tableau, mut is_regular) = (Tableau::new(&self.objective, &self.box_size), true);
        let walls: Vec<Face> = basis.iter().copied().filter(|face| face.row().is_none()).collect();
        for plane in basis.iter().filter_map(|&face| self.plane(face)) {
            self.stop.check()?;
            is_regular &= tableau.insert(plane, &walls);
        }
        tableau.orient(|face| self.plane(face));
        Ok((tableau, is_regular))
    }

    /// Pivots until the end, or until the inverse is stale.
    fn pivot(&mut self, tableau: &mut Tableau<T>) -> Result<Claim, Error> {
        for _ in 0..PIVOTS_PER_INVERSION * (self.objective.len() + 2) {
            self.stop.check()?;
            let mut best = tableau.most_violated(&self.candidates);
            if best.is_none() {
                self.bring_candidates(tableau)?;
                best = tableau.most_violated(&self.candidates);
            }
            // The box comes last: rows mostly bring the vertex back inside it.
            let entering =
                best.map(|at| self.candidates.remove(at)).or_else(|| tableau.violated_face());
            let Some(entering) = entering else { return Ok(Claim::Optimal) };
            match tableau.pivot(entering) {
                Ok(left) if left.face.row().is_some() && !left.is_stand_in => {
                    self.candidates.push(left)
                }
                Ok(_) => {}
                Err(face) => return Ok(Claim::Conflict(face)),
            }
        }
        Ok(Claim::Stalled)
    }

    /// Adds the most violated row of each stretch of the sample. The most violated of all would be
    /// copies of one row, or in a fit its neighbours.
    fn bring_candidates(&mut self, tableau: &Tableau<T>) -> Result<(), Error> {
        let most = CANDIDATES_PER_PASS * (self.objective.len() + 2);
        self.candidates.drain(..self.candidates.len().saturating_sub((PASSES_KEPT - 1) * most));
        let (mut scaled, mut taken) = (Vec::new(), BTreeSet::new());
        for stretch in self.sample.chunks(self.sample.len().div_ceil(most).max(1)) {
            let (mut best, mut worst) = (None, None);
            for rows in stretch.chunks(ROWS_PER_CHECK) {
                self.stop.check()?;
                for &(index, row) in rows {
                    self.scale(row, &mut scaled);
                    let bounds = [Side::Lower, Side::Upper].map(|side| T::bound(row, side));
                    let found =
                        tableau.violated_side(&scaled, bounds, worst, || log2_of_largest(&scaled));
                    if let Some((side, violation)) = found
                        && !taken.contains(&row.fingerprint())
                    {
                        (best, worst) = (Some((Face::Row { index, side }, row)), Some(violation));
                    }
                }
            }
            if let Some((face, row)) = best {
                taken.extend((stretch.len() > 1).then(|| row.fingerprint()));
                self.candidates.extend(self.plane(face));
            }
        }
        Ok(())
    }
}
