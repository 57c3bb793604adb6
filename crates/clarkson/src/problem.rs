//! Stating a problem, and solving it.

use crate::half_space::{clear_denominators, dot};
use crate::row::rational;
use crate::rows::Chained;
use crate::scan::View;
use crate::solver::Solver;
use crate::{
    Error, Infeasibility, MAX_DIMENSION, Options, Outcome, Progress, Rational, Ray, Row, Rows,
    Solution, Stored,
};
use std::ops::{ControlFlow, RangeBounds};

/// A linear program over free variables.
#[derive(Clone, Debug)]
pub struct Problem<R = Stored> {
    pub(crate) objective: Vec<Rational>,
    minimizing: bool,
    pub(crate) rows: R,
    /// Reused by each call that adds a row.
    scratch: Row,
}

fn exactly(objective: &[f64]) -> Result<Vec<Rational>, Error> {
    objective.iter().enumerate().map(|(i, &c)| rational(c).ok_or(Error::Objective(i))).collect()
}

impl Problem {
    /// The problem of maximizing `objective · x`, with no rows yet.
    ///
    /// # Errors
    /// Unless there are 1 to [`MAX_DIMENSION`] coefficients, all finite.
    pub fn maximize(objective: &[f64]) -> Result<Self, Error> {
        Self::maximize_exact(&exactly(objective)?)
    }

    /// The problem of minimizing `objective · x`. Errors are those of [`Self::maximize`].
    pub fn minimize(objective: &[f64]) -> Result<Self, Error> {
        Self::minimize_exact(&exactly(objective)?)
    }

    /// [`Self::maximize`] in rationals.
    pub fn maximize_exact(objective: &[Rational]) -> Result<Self, Error> {
        if !(1..=MAX_DIMENSION).contains(&objective.len()) {
            return Err(Error::Dimension(objective.len()));
        }
        let rows = Stored::new(objective.len());
        Ok(Self { objective: objective.to_vec(), minimizing: false, rows, scratch: Row::default() })
    }

    /// [`Self::minimize`] in rationals.
    pub fn minimize_exact(objective: &[Rational]) -> Result<Self, Error> {
        Ok(Self { minimizing: true, ..Self::maximize_exact(objective)? })
    }

    /// Requires `coefficients · x` to lie in `bounds`, and gives the new row's index.
    ///
    /// An infinite or missing end is no bound. Equal ends make an equality, and crossed ends make
    /// the problem infeasible.
    ///
    /// # Errors
    /// If the row has a [`RowFault`](crate::RowFault). It is not added.
    pub fn constrain(
        &mut self,
        coefficients: &[f64],
        bounds: impl RangeBounds<f64>,
    ) -> Result<usize, Error> {
        self.scratch.set(coefficients, bounds);
        self.rows.push(&self.scratch)
    }

    /// [`Self::constrain`] in rationals.
    pub fn constrain_exact(
        &mut self,
        coefficients: &[Rational],
        bounds: impl RangeBounds<Rational>,
    ) -> Result<usize, Error> {
        self.scratch.set_exact(coefficients, bounds);
        self.rows.push(&self.scratch)
    }

    /// Adds rows that are produced on demand, numbered after any stored so far.
    pub fn with_rows<R: Rows>(self, rows: R) -> Problem<Chained<R>> {
        let Self { objective, minimizing, rows: stored, scratch } = self;
        Problem { objective, minimizing, rows: Chained { stored, produced: rows }, scratch }
    }
}

impl<R: Rows> Problem<R> {
    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.objective.len()
    }

    /// The rows.
    pub fn rows(&self) -> &R {
        &self.rows
    }

    /// The objective to maximize.
    pub(crate) fn ascent(&self) -> Vec<Rational> {
        self.objective.iter().map(|c| if self.minimizing { -c } else { c.clone() }).collect()
    }

    /// Solves the problem exactly, on rayon's threads.
    ///
    /// # Errors
    /// If a row produced on demand is malformed, or the iteration limit is reached.
    pub fn solve(&self, options: &Options) -> Result<Outcome, Error> {
        self.solve_observed(options, |_| ControlFlow::Continue(()))
    }

    /// [`Self::solve`], calling `observer` after each scan.
    ///
    /// # Errors
    /// Also [`Error::Cancelled`], if the observer breaks.
    pub fn solve_observed(
        &self,
        options: &Options,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        let mut solver = Solver::new(options, &mut observer);
        let (scale, ascent) = clear_denominators(self.ascent().iter());
        let whole = View { rows: &self.rows, dimension: self.dimension(), excluded: &[] };
        let mut given_up = Vec::new();
        let mut found = solver.optimize(whole, &ascent, options.sampling)?;
        if let Err(conflict) = &found
            && options.give_up > 0
            && let Some(rows) = solver.rows_to_give_up(whole, conflict)?
        {
            given_up = rows;
            found = solver.optimize(
                View { excluded: &given_up, ..whole },
                &ascent,
                options.sampling,
            )?;
        }
        let simplex = match found {
            Ok(vertex) => vertex.simplex,
            Err(conflict) => return Ok(Outcome::Infeasible(Infeasibility::new(conflict))),
        };
        let far = &simplex.point;
        let x = solver.nearest_feasible(View { excluded: &given_up, ..whole }, far)?;
        if dot(&ascent, &far.infinite) > 0u32 {
            return Ok(Outcome::Unbounded(Ray::new(x, far.rationals(&far.infinite), given_up)));
        }
        let (mut multipliers, scale) = (simplex.multipliers(), Rational::from(scale));
        multipliers.iter_mut().for_each(|multiplier| multiplier.value /= &scale);
        let objective = self.objective.iter().zip(&x).map(|(c, x)| c * x).sum();
        Ok(Outcome::Optimal(Solution::new(x, objective, multipliers, given_up, solver.iterations)))
    }
}
