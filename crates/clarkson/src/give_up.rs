//! Choosing a few rows to drop from an infeasible problem.
//!
//! The guide is the elastic problem: loosen every row by `t`, and minimize `t ≥ 0`. While its
//! optimum is positive its basis is a conflict, and one of those rows has to go.

use crate::row::ExactRow;
use crate::sample::solve_sample;
use crate::scan::View;
use crate::solver::{Optimum, Solver};
use crate::vertex::{Conflict, Vertex};
use crate::{Error, Rational, Row, Rows, Sampling};
use malachite_nz::integer::Integer;
use rayon::prelude::*;

/// Rows `2i` and `2i + 1` are the lower and upper side of row `i`. The last row is `t ≥ 0`.
struct Elastic<'a>(View<'a>);

impl Rows for Elastic<'_> {
    fn count(&self) -> usize {
        2 * self.0.rows.count() + 1
    }

    fn row(&self, index: usize, row: &mut Row) {
        if index + 1 == self.count() {
            return row.set(&[vec![0.0; self.0.dimension], vec![1.0]].concat(), 0.0..);
        }
        self.0.rows.row(index / 2, row);
        let lower = index.is_multiple_of(2);
        if let Some(exact) = row.exact.take() {
            let slack = Rational::from(if lower { 1 } else { -1 });
            *row = Row::from_exact(ExactRow {
                coefficients: [&exact.coefficients[..], &[slack]].concat(),
                low: exact.low.clone().filter(|_| lower),
                high: exact.high.clone().filter(|_| !lower),
            });
        } else if lower {
            row.coefficients.push(1.0);
            row.high = f64::INFINITY;
        } else {
            row.coefficients.push(-1.0);
            row.low = f64::NEG_INFINITY;
        }
    }
}

fn looseness(vertex: &Vertex) -> Option<Rational> {
    let point = vertex.point();
    point.finite.last().map(|t| Rational::from_integers_ref(t, &point.denominator))
}

impl Solver<'_> {
    /// Sorted rows without which the problem is feasible, and none of which can be put back.
    pub fn rows_to_give_up(
        &mut self,
        view: View<'_>,
        first: &Conflict,
    ) -> Result<Option<Vec<usize>>, Error> {
        // A scan at the origin finds a malformed row under its own number.
        let origin = crate::half_space::Point::new(&vec![Rational::from(0); view.dimension], &[]);
        view.violations(&crate::Probe::new(origin), 0, 0)?;

        let (mut dropped, mut backtracks) = (Vec::new(), self.options.backtracks);
        if self.has_too_many_conflicts(view, first)?
            || !self.descend(view, &mut dropped, &mut backtracks)?
        {
            return Ok(None);
        }
        for position in (0..dropped.len()).rev() {
            let row = dropped.remove(position);
            if self.conflict(View { excluded: &dropped, ..view })?.is_some() {
                dropped.push(row);
            }
        }
        dropped.sort_unstable();
        Ok(Some(dropped))
    }

    fn conflict(&mut self, view: View<'_>) -> Result<Option<Conflict>, Error> {
        let objective = vec![Integer::from(0); view.dimension];
        Ok(self.optimize(view, &objective, Sampling::Accumulate, None)?.err())
    }

    /// Conflicts that share no row each cost a row.
    fn has_too_many_conflicts(&mut self, view: View<'_>, first: &Conflict) -> Result<bool, Error> {
        let mut used: Vec<usize> = first.iter().map(|multiplier| multiplier.row).collect();
        for _ in 0..self.options.give_up {
            match self.conflict(View { excluded: &used, ..view })? {
                Some(conflict) => used.extend(conflict.iter().map(|multiplier| multiplier.row)),
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    /// A depth-first search, on a stack of the rows still to try at each depth.
    fn descend(
        &mut self,
        view: View<'_>,
        dropped: &mut Vec<usize>,
        backtracks: &mut usize,
    ) -> Result<bool, Error> {
        let mut untried: Vec<Vec<usize>> = Vec::new();
        loop {
            let rest = View { excluded: dropped, ..view };
            if dropped.len() < self.options.give_up {
                let candidates = self.candidates(rest)?;
                if candidates.is_empty() {
                    return Ok(true);
                }
                untried.push(candidates);
            } else if self.conflict(rest)?.is_none() {
                return Ok(true);
            } else if let Some(left) = backtracks.checked_sub(1) {
                *backtracks = left;
            } else {
                return Ok(false);
            }
            while untried.pop_if(|rows| rows.is_empty()).is_some() {}
            let Some(next) = untried.last_mut().and_then(Vec::pop) else { return Ok(false) };
            dropped.truncate(untried.len() - 1);
            dropped.push(next);
        }
    }

    /// The rows of the worst conflict, the most promising last. None if the rows are feasible.
    fn candidates(&mut self, view: View<'_>) -> Result<Vec<usize>, Error> {
        let excluded: Vec<usize> =
            view.excluded.iter().flat_map(|row| [2 * row, 2 * row + 1]).collect();
        let elastic = View {
            rows: &Elastic(view),
            dimension: view.dimension + 1,
            excluded: &excluded,
            ..view
        };
        let objective = [vec![Integer::from(0); view.dimension], vec![Integer::from(-1)]].concat();
        let Ok(Optimum { vertex, sample }) =
            self.optimize(elastic, &objective, Sampling::Accumulate, None)?
        else {
            unreachable!("a large enough t satisfies every row");
        };
        if looseness(&vertex).is_some_and(|t| t == 0u32) {
            return Ok(Vec::new());
        }
        let binding = vertex
            .basis
            .multipliers(view.stop)?
            .into_iter()
            .filter(|multiplier| multiplier.value != 0u32);
        let mut rows: Vec<usize> = binding.map(|multiplier| multiplier.row / 2).collect();
        rows.dedup();
        let floor = elastic.rows.count() - 1;
        let floor_row = crate::rows::fetch(elastic.rows, floor, elastic.dimension)?;
        let basis = vertex.basis.faces();
        let without = |&row: &usize| {
            let others = sample.iter().filter(|(index, _)| *index != floor && index / 2 != row);
            let others: Vec<(usize, &Row)> =
                others.map(|(index, row)| (*index, row)).chain([(floor, &floor_row)]).collect();
            let solved = solve_sample(&basis, &objective, &others, view.stop)?;
            Ok((solved.ok().as_ref().and_then(looseness), row))
        };
        let mut ranked: Vec<(Option<Rational>, usize)> =
            rows.par_iter().map(without).collect::<Result<_, Error>>()?;
        ranked.sort();
        Ok(ranked.into_iter().rev().map(|(_, row)| row).collect())
    }
}
