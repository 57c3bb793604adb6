//! A lexicographic dual simplex method in integers, from any basis.
//!
//! It maximizes `(c·x, -x[0], -x[1], …)` in that order, inside a box of symbolic size. So every
//! feasible sample has one optimum, each pivot makes strict progress, and nothing cycles. Floats
//! only choose which violated row enters.

use crate::half_space::{Face, HalfSpace, Point, dot};
use crate::probe::Verdict;
use crate::referee::Referee;
use crate::row::Sample;
use crate::scan::priority;
use crate::stop::{ROWS_PER_CHECK, Stop};
use crate::vertex::{Combination, Solved, Vertex, conflict, half_space};
use crate::{Error, Probe, Side};
use malachite_base::num::arithmetic::traits::{AddMulAssign, NegAssign};
use malachite_nz::integer::Integer;

/// Solves the sample, starting from as many of the faces `start` as are independent.
pub(crate) fn solve_from(
    start: &[Face],
    objective: &[Integer],
    sample: &Sample<'_>,
    stop: Stop<'_>,
) -> Result<Solved, Error> {
    let mut tableau = Tableau::new(start, objective, sample, stop)?;
    let (mut point, mut pivots) = (tableau.vertex(stop)?, 0u64);
    loop {
        // The greedy choice has exponential worst cases. A scrambled one escapes them.
        let scramble = (pivots > 20 * objective.len() as u64).then_some(pivots);
        let entering = match point.violated_face() {
            Some(face) => face,
            None => {
                let probe = Probe::at_basis(point.clone(), &tableau.basis, sample);
                match violated_row(&probe, sample, scramble, stop)? {
                    Some(half) => half,
                    None => return Ok(Ok(Vertex { basis: tableau.into_basis(), probe })),
                }
            }
        };
        let rates = tableau.rates(&entering, stop)?;
        let Some(leaving) = tableau.ratio_test(&rates, stop)? else {
            return conflict(tableau.basis, rates, entering, tableau.denominator, stop).map(Err);
        };
        let [infinite_excess, finite_excess] = point.excess(&entering);
        let pivot = Pivot::new(&tableau, &rates, leaving, stop);
        pivot.eliminate(&mut point.finite, &finite_excess)?;
        pivot.eliminate(&mut point.infinite, &infinite_excess)?;
        point.denominator = rates[leaving].clone();
        tableau.exchange(leaving, entering, &rates, stop)?;
        pivots += 1;
    }
}

/// The most violated row, or under `scramble` any.
fn violated_row(
    probe: &Probe,
    sample: &Sample<'_>,
    scramble: Option<u64>,
    stop: Stop<'_>,
) -> Result<Option<HalfSpace>, Error> {
    let (mut best, mut best_score, mut unsure) = (None, f64::NEG_INFINITY, Vec::new());
    for rows in sample.chunks(ROWS_PER_CHECK) {
        stop.check()?;
        for &(index, row) in rows {
            // The last bits of the amount break ties, so the order of its sum must not change.
            match probe.judge::<1>(&row.coefficients, row.low, row.high) {
                Verdict::Satisfied => {}
                Verdict::Unsure => unsure.push((index, row)),
                Verdict::Violated(side, amount) => {
                    let score = match scramble {
                        Some(salt) => priority(salt, index) as f64,
                        None => amount / row.coefficients.iter().map(|a| a.abs()).sum::<f64>(),
                    };
                    if best.is_none() || score > best_score {
                        (best, best_score) = (Some((index, row, side)), score);
                    }
                }
            }
        }
    }
    if let Some((index, row, side)) = best {
        return Ok(HalfSpace::of_row(row, index, side));
    }
    unsure.sort_by_key(|&(index, _)| priority(scramble.unwrap_or(0), index));
    let mut referee = Referee::new(probe, stop);
    for (index, row) in unsure {
        if let Some(side) = referee.violated_side(row, index)? {
            return Ok(HalfSpace::of_row(row, index, side));
        }
    }
    Ok(None)
}

/// A basis whose vertex is optimal for it.
struct Tableau {
    basis: Vec<HalfSpace>,
    /// Column `j` of the basis's inverse, times `denominator`, and last its product with `c`.
    columns: Vec<Vec<Integer>>,
    /// The magnitude of the basis's determinant.
    denominator: Integer,
}

impl Tableau {
    fn new(
        start: &[Face],
        objective: &[Integer],
        sample: &Sample<'_>,
        stop: Stop<'_>,
    ) -> Result<Self, Error> {
        let dimension = objective.len();
        let basis: Vec<HalfSpace> =
            (0..dimension).map(|axis| HalfSpace::of_box(dimension, axis, Side::Upper)).collect();
        let column = |(face, gain): (&HalfSpace, &Integer)| {
            face.normal.iter().chain([gain]).cloned().collect()
        };
        let columns = basis.iter().zip(objective).map(column).collect();
        let mut tableau = Self { basis, columns, denominator: Integer::from(1) };
        let rows = start.iter().filter(|face| face.row().is_some());
        for half in rows.filter_map(|&face| half_space(face, sample, dimension)) {
            let mut rates = tableau.rates(&half, stop)?;
            let usable = |&j: &usize| rates[j] != 0u32 && tableau.basis[j].face.is_free_for(start);
            let Some(leaving) = (0..dimension).find(usable) else { continue };
            if rates[leaving] < 0u32 {
                rates[leaving].neg_assign();
                tableau.turn(leaving);
            }
            tableau.exchange(leaving, half, &rates, stop)?;
        }
        for j in 0..dimension {
            let (edge, gain) = tableau.columns[j].split_at(dimension);
            let first_move = edge.iter().find(|entry| **entry != 0u32);
            if gain[0] < 0u32 || gain[0] == 0u32 && first_move.is_some_and(|step| *step > 0u32) {
                tableau.turn(j);
            }
        }
        Ok(tableau)
    }

    fn turn(&mut self, j: usize) {
        self.basis[j].turn();
        self.columns[j].iter_mut().for_each(NegAssign::neg_assign);
    }

    fn vertex(&self, stop: Stop<'_>) -> Result<Point, Error> {
        let zeros = vec![Integer::from(0); self.basis.len()];
        let (mut finite, mut infinite) = (zeros.clone(), zeros);
        for (half, column) in self.basis.iter().zip(&self.columns) {
            stop.check()?;
            for ((p, q), entry) in finite.iter_mut().zip(&mut infinite).zip(column) {
                p.add_mul_assign(&half.bound, entry);
                q.add_mul_assign(&half.reach, entry);
            }
        }
        Ok(Point { finite, infinite, denominator: self.denominator.clone() })
    }

    /// The normal of `half` as a combination of the basis, times `denominator`.
    fn rates(&self, half: &HalfSpace, stop: Stop<'_>) -> Result<Vec<Integer>, Error> {
        stop.collect(self.columns.iter().map(|column| dot(&half.normal, column)))
    }

    /// Of the columns with a positive rate, the one that loses least for each unit of it.
    fn ratio_test(&self, rates: &[Integer], stop: Stop<'_>) -> Result<Option<usize>, Error> {
        let dimension = rates.len();
        let mut best = None;
        for a in (0..dimension).filter(|&j| rates[j] > 0u32) {
            let b = *best.get_or_insert(a);
            for i in [dimension].into_iter().chain(0..dimension).filter(|_| a != b) {
                stop.check()?;
                let order =
                    (&self.columns[a][i] * &rates[b]).cmp(&(&self.columns[b][i] * &rates[a]));
                if order.is_ne() {
                    best = Some(if order.is_lt() == (i == dimension) { a } else { b });
                    break;
                }
            }
        }
        Ok(best)
    }

    fn exchange(
        &mut self,
        leaving: usize,
        entering: HalfSpace,
        rates: &[Integer],
        stop: Stop<'_>,
    ) -> Result<(), Error> {
        for j in (0..rates.len()).filter(|&j| j != leaving) {
            let mut column = std::mem::take(&mut self.columns[j]);
            Pivot::new(self, rates, leaving, stop).eliminate(&mut column, &rates[j])?;
            self.columns[j] = column;
        }
        (self.basis[leaving], self.denominator) = (entering, rates[leaving].clone());
        Ok(())
    }

    fn into_basis(self) -> Combination {
        let weights = self.columns.into_iter().filter_map(|mut column| column.pop()).collect();
        Combination { halves: self.basis, weights, denominator: self.denominator }
    }
}

struct Pivot<'a> {
    column: &'a [Integer],
    rate: &'a Integer,
    previous: &'a Integer,
    stop: Stop<'a>,
}

impl<'a> Pivot<'a> {
    fn new(tableau: &'a Tableau, rates: &'a [Integer], leaving: usize, stop: Stop<'a>) -> Self {
        let (column, previous) = (&tableau.columns[leaving], &tableau.denominator);
        Self { column, rate: &rates[leaving], previous, stop }
    }

    /// Each entry is a minor of the basis, so the division is exact (Bareiss). It is a plain one,
    /// since `div_exact` in malachite 0.6 can fail an overflow check on long runs of ones.
    fn eliminate(&self, column: &mut [Integer], rate: &Integer) -> Result<(), Error> {
        for (entry, along) in column.iter_mut().zip(self.column) {
            self.stop.check()?;
            *entry = (self.rate * &*entry - rate * along) / self.previous;
        }
        Ok(())
    }
}
