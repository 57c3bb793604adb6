//! The search, which takes in rows as its trials violate them.

use super::grid::Grid;
use super::lattice::Lattice;
use crate::half_space::{HalfSpace, Point};
use crate::row::{ExactRow, rational};
use crate::sample::solve_sample;
use crate::scan::View;
use crate::vertex::Conflict;
use crate::{Error, Multiplier, Options, Probe, Problem, Rational, Row, Rows, Side, Solution};
use malachite_nz::integer::Integer;
use std::collections::BTreeSet;

/// The most violated rows that one trial takes in.
const ROWS_PER_TRIAL: usize = 1024;

/// Why [`Solution::feasible_x`] found no point. One may still exist, further from the optimum.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoFeasibleFloats {
    /// The optimal value of this variable is beyond the range of `f64`.
    #[error("variable {0} is beyond the range of f64 at the optimum")]
    Range(usize),
    /// These rows hold only as equations, as in `3x = 1`, and no floats were found to solve them.
    #[error(
        "the rows {0:?} hold only as equations, and no floats near the optimum were found to solve them"
    )]
    Equations(Vec<usize>),
    /// These rows leave less room than rounding needs.
    #[error("the rows {0:?} leave too little room to round to floats near the optimum")]
    NoRoom(Vec<usize>),
    /// The solution has another number of variables.
    #[error("the solution has another number of variables than the problem")]
    Dimension,
    /// A row is malformed, or the search was stopped.
    #[error(transparent)]
    Problem(#[from] Error),
}

impl Solution {
    /// A point in floats that satisfies exactly every row not given up.
    ///
    /// It is [`Self::x`] if that does. Otherwise it is a point nearby, with a slightly worse
    /// objective: some ulps away, unless the rows are ill-conditioned or many of them are equations
    /// with long coefficients. Compare its objective if that matters. Coordinates that are floats already stay as they are if the others
    /// suffice. Of the options, the time limit and the flag apply.
    ///
    /// ```
    /// use clarkson::{Options, Outcome, Problem};
    ///
    /// let mut lp = Problem::maximize(&[1.0])?;
    /// lp.constrain(&[10.0], ..=1.0)?;
    /// let Outcome::Optimal(best) = lp.solve(&Options::default())? else { panic!() };
    /// assert_eq!(best.x(), [0.1]); // a little more than a tenth
    /// assert_eq!(best.feasible_x(&lp, &Options::default())?, [0.1f64.next_down()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The reason that no point was found.
    pub fn feasible_x<R: Rows>(
        &self,
        problem: &Problem<R>,
        options: &Options,
    ) -> Result<Vec<f64>, NoFeasibleFloats> {
        let (x, dimension) = (self.x(), problem.dimension());
        if x.len() != dimension {
            return Err(NoFeasibleFloats::Dimension);
        }
        if let Some(variable) = x.iter().position(|x| x.is_infinite()) {
            return Err(NoFeasibleFloats::Range(variable));
        }
        let view = View {
            rows: problem.rows(),
            dimension,
            excluded: self.given_up(),
            stop: options.stop(),
        };
        let mut known = violated_rows(view, x)?;
        if known.is_empty() {
            return Ok(x.to_vec());
        }
        known.extend(self.basis().iter().filter(|&&row| row < view.rows.count()));
        let mut rows = Vec::new();
        view.add_to_sample(&mut rows, known)?;
        let tight: Vec<Row> = rows.iter().map(|(_, row)| row.clone()).collect();
        let mut search = |pinned: &[bool]| {
            Search::new(view, Grid::new(x, pinned, &tight), pinned)?.run(&mut rows)
        };
        let is_float: Vec<bool> = x.iter().zip(self.exact()).map(|(x, exact)| exact == x).collect();
        match search(&is_float) {
            Err(NoFeasibleFloats::Equations(_) | NoFeasibleFloats::NoRoom(_))
                if is_float.contains(&true) =>
            {
                search(&vec![false; dimension])
            }
            found => found,
        }
    }
}

/// Some of the rows that `x`, which is finite, violates.
fn violated_rows(view: View<'_>, x: &[f64]) -> Result<Vec<usize>, Error> {
    let exact: Vec<Rational> = x.iter().filter_map(|&x| rational(x)).collect();
    Ok(view.violations(&Probe::new(Point::new(&exact, &[])), ROWS_PER_TRIAL, 0)?.kept)
}

/// `normal · n ≤ bound`, in steps of the grid.
struct Inequality {
    /// `None` for a coordinate that is pinned.
    row: Option<usize>,
    normal: Vec<Integer>,
    bound: Integer,
    /// Whether it holds only with equality, and the lattice is restricted to that.
    is_equation: bool,
}

struct Search<'a> {
    view: View<'a>,
    grid: Grid,
    lattice: Lattice,
    inequalities: Vec<Inequality>,
}

impl<'a> Search<'a> {
    fn new(view: View<'a>, grid: Grid, pinned: &[bool]) -> Result<Self, NoFeasibleFloats> {
        let mut search =
            Self { view, grid, lattice: Lattice::new(view.dimension), inequalities: Vec::new() };
        for axis in (0..view.dimension).filter(|&axis| pinned[axis]) {
            let HalfSpace { normal, bound, .. } =
                HalfSpace::of_box(view.dimension, axis, Side::Upper);
            search.inequalities.push(Inequality { row: None, normal, bound, is_equation: false });
            search.make_equation(search.inequalities.len() - 1)?;
        }
        Ok(search)
    }

    /// It adds to `rows` those that it meets.
    fn run(mut self, rows: &mut Vec<(usize, Row)>) -> Result<Vec<f64>, NoFeasibleFloats> {
        let mut taken = 0;
        loop {
            for (index, row) in &rows[taken..] {
                self.view.stop.check()?;
                self.take_in(*index, row)?;
            }
            taken = rows.len();
            let x = self.trial()?;
            if let Some(variable) = x.iter().position(|x| x.is_infinite()) {
                return Err(NoFeasibleFloats::Range(variable));
            }
            let violated = violated_rows(self.view, &x)?;
            if violated.is_empty() {
                return Ok(x);
            }
            // A known row fails only if the trial went so far that the grid is finer than the floats.
            if violated.iter().any(|index| rows.iter().any(|entry| entry.0 == *index)) {
                let has_equations = self.inequalities.iter().any(|side| side.is_equation);
                return Err(if has_equations {
                    self.unsolved()
                } else {
                    NoFeasibleFloats::NoRoom(violated)
                });
            }
            self.view.fetch_into(rows, &violated)?;
        }
    }

    fn take_in(&mut self, index: usize, row: &Row) -> Result<(), NoFeasibleFloats> {
        let exact = row.to_exact();
        let is_equality = exact.low.is_some() && exact.low == exact.high;
        let sides = [Side::Upper, Side::Lower].into_iter().take(if is_equality { 1 } else { 2 });
        for half in sides.filter_map(|side| HalfSpace::of_row(row, index, side)) {
            let (normal, bound) = self.grid.in_steps(&half);
            self.inequalities.push(Inequality {
                row: Some(index),
                normal,
                bound,
                is_equation: false,
            });
        }
        if is_equality { self.make_equation(self.inequalities.len() - 1) } else { Ok(()) }
    }

    fn make_equation(&mut self, at: usize) -> Result<(), NoFeasibleFloats> {
        let Inequality { normal, bound, is_equation, .. } = &mut self.inequalities[at];
        *is_equation = true;
        if self.lattice.restrict(normal, bound, self.view.stop)? {
            Ok(())
        } else {
            Err(self.unsolved())
        }
    }

    fn unsolved(&self) -> NoFeasibleFloats {
        NoFeasibleFloats::Equations(sorted_rows(
            self.inequalities.iter().filter(|side| side.is_equation),
        ))
    }

    /// A point of the lattice that satisfies the inequalities.
    fn trial(&mut self) -> Result<Vec<f64>, NoFeasibleFloats> {
        loop {
            let conflict = match self.nearest_with_room()? {
                Ok(Point { finite, denominator, .. }) => {
                    return Ok(self.grid.floats(&self.lattice.round(&finite, &denominator)));
                }
                Err(conflict) => conflict,
            };
            // If the sum reads 0 ≤ 0 without the tightening, each of its rows can only be tight.
            let term = |Multiplier { row, side, value }: &Multiplier| {
                let term = value * Rational::from(&self.inequalities[*row].bound);
                if *side == Side::Upper { term } else { -term }
            };
            let loose =
                conflict.iter().map(|m| m.row).filter(|&at| !self.inequalities[at].is_equation);
            let loose: Vec<usize> = loose.collect();
            if loose.is_empty() || conflict.iter().map(term).sum::<Rational>() != 0u32 {
                return Err(NoFeasibleFloats::NoRoom(sorted_rows(
                    conflict.iter().map(|m| &self.inequalities[m.row]),
                )));
            }
            loose.into_iter().try_for_each(|at| self.make_equation(at))?;
        }
    }

    /// Minimizes a last variable that no `|n[j]|` exceeds, under the tightened inequalities.
    fn nearest_with_room(&self) -> Result<Result<Point, Conflict>, Error> {
        let dimension = self.view.dimension;
        let tightened = |Inequality { normal, bound, is_equation, .. }: &Inequality| {
            let high = Some(self.lattice.safe_bound(normal, bound));
            let coefficients =
                normal.iter().map(Rational::from).chain([Rational::from(0)]).collect();
            Row::from_exact(ExactRow {
                coefficients,
                low: high.clone().filter(|_| *is_equation),
                high,
            })
        };
        let mut rows = self.view.stop.collect(self.inequalities.iter().map(tightened))?;
        for (axis, sign) in (0..dimension).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            let (mut row, mut coefficients) = (Row::default(), vec![0.0; dimension + 1]);
            (coefficients[axis], coefficients[dimension]) = (sign, -1.0);
            row.set(&coefficients, ..=0.0);
            rows.push(row);
        }
        let objective = HalfSpace::of_box(dimension + 1, dimension, Side::Lower).normal;
        let sample: Vec<(usize, &Row)> = rows.iter().enumerate().collect();
        Ok(solve_sample(&[], &objective, &sample, self.view.stop)?
            .map(|vertex| vertex.point().clone()))
    }
}

fn sorted_rows<'a>(inequalities: impl Iterator<Item = &'a Inequality>) -> Vec<usize> {
    BTreeSet::from_iter(inequalities.filter_map(|side| side.row)).into_iter().collect()
}
