//! The exact solver of a sample: a lexicographic dual simplex method in integers.
//!
//! It maximizes `(c·x, -x[0], -x[1], …)` in that order, inside a box of symbolic size. So every
//! feasible sample has one optimum, each pivot makes strict progress, and nothing cycles. Floats
//! only choose which violated row enters.

use crate::half_space::{HalfSpace, Origin, Point, dot};
use crate::probe::Verdict;
use crate::{Multiplier, Probe, Rational, Row};
use malachite_base::num::arithmetic::traits::DivExact;
use malachite_nz::integer::Integer;
use std::collections::BTreeMap;

/// Valid rows, by index.
pub(crate) type Sample = BTreeMap<usize, Row>;

/// Farkas multipliers of rows that cannot all hold.
pub(crate) type Conflict = Vec<Multiplier>;

/// A vertex that is optimal for its own basis.
#[derive(Clone)]
pub(crate) struct Simplex {
    basis: Vec<HalfSpace>,
    /// Column `j` of the basis's inverse, times `point.denominator`, and last its product with `c`.
    columns: Vec<Vec<Integer>>,
    pub point: Point,
}

impl Simplex {
    /// The best corner of the box.
    pub fn new(objective: &[Integer]) -> Self {
        let dimension = objective.len();
        let basis: Vec<HalfSpace> = (0..dimension)
            .map(|i| HalfSpace::box_face(dimension, i, objective[i] > 0u32))
            .collect();
        let column =
            |face: &HalfSpace| [&face.normal[..], &[dot(&face.normal, objective)]].concat();
        let point = Point {
            finite: vec![Integer::from(0); dimension],
            infinite: (0..dimension).map(|axis| basis[axis].normal[axis].clone()).collect(),
            denominator: Integer::from(1),
        };
        Self { columns: basis.iter().map(column).collect(), basis, point }
    }

    /// The rows in the basis.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        self.basis.iter().filter_map(|half| match half.origin {
            Origin::Row { index, .. } => Some(index),
            Origin::Box => None,
        })
    }

    /// The dual solution, for the objective in integers.
    pub fn multipliers(&self) -> Vec<Multiplier> {
        let gains = self.columns.iter().map(|column| column[self.basis.len()].clone());
        multipliers(self.basis.iter().zip(gains), &self.point.denominator)
    }

    /// Pivots until the vertex satisfies every row given.
    pub fn solve<'a>(
        &mut self,
        rows: impl Iterator<Item = (&'a usize, &'a Row)> + Clone,
    ) -> Result<(), Conflict> {
        for pivots in 0u64.. {
            // The greedy choice has exponential worst cases. A scrambled one escapes them.
            let scramble = (pivots > 20 * self.basis.len() as u64).then_some(pivots);
            match self.violated_face().or_else(|| self.entering(rows.clone(), scramble)) {
                Some(half) => self.pivot(half)?,
                None => break,
            }
        }
        Ok(())
    }

    fn violated_face(&self) -> Option<HalfSpace> {
        let Point { infinite, denominator, .. } = &self.point;
        let far = infinite
            .iter()
            .enumerate()
            .filter(|(_, q)| q.unsigned_abs_ref() >= denominator.unsigned_abs_ref());
        far.map(|(axis, q)| HalfSpace::box_face(infinite.len(), axis, *q > 0u32))
            .find(|face| self.point.violates(face))
    }

    fn entering<'a>(
        &self,
        rows: impl Iterator<Item = (&'a usize, &'a Row)>,
        scramble: Option<u64>,
    ) -> Option<HalfSpace> {
        let probe = Probe::new(self.point.clone());
        let (mut best, mut best_score, mut unsure) = (None, f64::NEG_INFINITY, Vec::new());
        for (&index, row) in rows {
            match probe.judge(&row.coefficients, row.low, row.high) {
                Verdict::Satisfied => {}
                Verdict::Unsure => unsure.push((index, row)),
                Verdict::Violated(side, amount) => {
                    let score = match scramble {
                        Some(salt) => crate::scan::priority(salt, index) as f64,
                        None => amount / row.coefficients.iter().map(|a| a.abs()).sum::<f64>(),
                    };
                    if best.is_none() || score > best_score {
                        (best, best_score) = (Some((index, row, side)), score);
                    }
                }
            }
        }
        if let Some((index, row, side)) = best {
            return HalfSpace::of_row(&row.to_exact(), index, side);
        }
        unsure.sort_by_key(|&(index, _)| crate::scan::priority(scramble.unwrap_or(0), index));
        unsure.into_iter().find_map(|(index, row)| probe.violated_exactly(row, index))
    }

    fn pivot(&mut self, entering: HalfSpace) -> Result<(), Conflict> {
        let rates: Vec<Integer> = self.columns.iter().map(|w| dot(&entering.normal, w)).collect();
        let Some(leaving) = self.ratio_test(&rates) else {
            // The entering normal is a combination of the basis with no positive weight.
            let weights = self.basis.iter().zip(rates.iter().map(|rate| -rate));
            let all = weights.chain([(&entering, self.point.denominator.clone())]);
            let mut conflict = multipliers(all, &self.point.denominator);
            conflict.retain(|multiplier| multiplier.value != 0u32);
            return Err(conflict);
        };
        // Each entry is a minor of the basis, so the division is exact (Bareiss).
        let (pivot_column, pivot) = (self.columns[leaving].clone(), &rates[leaving]);
        let [infinite_excess, finite_excess] = self.point.excess(&entering);
        let previous = std::mem::replace(&mut self.point.denominator, pivot.clone());
        let eliminate = |column: &mut [Integer], rate: &Integer| {
            for (entry, along) in column.iter_mut().zip(&pivot_column) {
                *entry = (pivot * &*entry - rate * along).div_exact(&previous);
            }
        };
        for (j, column) in self.columns.iter_mut().enumerate() {
            if j != leaving {
                eliminate(column, &rates[j]);
            }
        }
        eliminate(&mut self.point.finite, &finite_excess);
        eliminate(&mut self.point.infinite, &infinite_excess);
        self.basis[leaving] = entering;
        Ok(())
    }

    /// Of the columns with a positive rate, the one that loses least for each unit of it.
    fn ratio_test(&self, rates: &[Integer]) -> Option<usize> {
        let dimension = rates.len();
        (0..dimension).filter(|&j| rates[j] > 0u32).min_by(|&a, &b| {
            let at = |i: usize| {
                (&self.columns[a][i] * &rates[b]).cmp(&(&self.columns[b][i] * &rates[a]))
            };
            (0..dimension).fold(at(dimension), |order, i| order.then_with(|| at(i).reverse()))
        })
    }
}

fn multipliers<'a>(
    weights: impl Iterator<Item = (&'a HalfSpace, Integer)>,
    denominator: &Integer,
) -> Vec<Multiplier> {
    let of_row = |(half, weight): (&HalfSpace, Integer)| match &half.origin {
        Origin::Row { index, side, scale } => Some(Multiplier {
            row: *index,
            side: *side,
            value: Rational::from_integers(weight * Integer::from(scale), denominator.clone()),
        }),
        Origin::Box => None,
    };
    let mut all: Vec<Multiplier> = weights.filter_map(of_row).collect();
    all.sort_by_key(|multiplier| (multiplier.row, multiplier.side));
    all
}
