//! Stating a problem, and solving it.

use crate::certificate::Context;
use crate::half_space::{clear_denominators, dot};
use crate::row::rational;
use crate::rows::Chained;
use crate::scan::View;
use crate::solver::{Optimum, Solver};
use crate::start::Start;
use crate::{
    Error, Infeasibility, MAX_DIMENSION, Options, Outcome, Progress, Rational, Ray, Row, Rows,
    Solution, Stored,
};
use std::collections::BTreeMap;
use std::ops::{ControlFlow, RangeBounds};

/// A linear program. Its variables are free until they are given bounds.
#[derive(Clone, Debug)]
pub struct Problem<R = Stored> {
    pub(crate) objective: Vec<Rational>,
    minimizing: bool,
    pub(crate) rows: R,
    /// For each variable that has bounds, the row that holds them.
    bound_rows: BTreeMap<usize, usize>,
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
        Ok(Self {
            objective: objective.to_vec(),
            minimizing: false,
            rows,
            bound_rows: BTreeMap::new(),
            scratch: Row::default(),
        })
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

    /// Requires `x[variable]` to lie in `bounds`, in place of any bounds set for it before.
    ///
    /// A variable's first bounds take the next row index, by which certificates and
    /// [`Solution::dual`] name them. This gives that index each time.
    ///
    /// # Errors
    /// If there is no such variable, and as for [`Self::constrain`]. Nothing is changed.
    pub fn set_bounds(
        &mut self,
        variable: usize,
        bounds: impl RangeBounds<f64>,
    ) -> Result<usize, Error> {
        self.scratch.set(&self.unit(variable)?, bounds);
        self.store_bounds(variable)
    }

    /// [`Self::set_bounds`] in rationals.
    pub fn set_bounds_exact(
        &mut self,
        variable: usize,
        bounds: impl RangeBounds<Rational>,
    ) -> Result<usize, Error> {
        self.scratch.set_exact(&self.unit(variable)?, bounds);
        self.store_bounds(variable)
    }

    fn unit<T: From<bool>>(&self, variable: usize) -> Result<Vec<T>, Error> {
        let dimension = self.dimension();
        if variable >= dimension {
            return Err(Error::Variable { variable, dimension });
        }
        Ok((0..dimension).map(|axis| T::from(axis == variable)).collect())
    }

    fn store_bounds(&mut self, variable: usize) -> Result<usize, Error> {
        let index = match self.bound_rows.get(&variable) {
            Some(&index) => self.rows.replace(index, &self.scratch)?,
            None => self.rows.push(&self.scratch)?,
        };
        self.bound_rows.insert(variable, index);
        Ok(index)
    }

    /// Adds rows that are produced on demand, numbered after any stored so far.
    pub fn with_rows<R: Rows>(self, rows: R) -> Problem<Chained<R>> {
        let Self { objective, minimizing, rows: stored, bound_rows, scratch } = self;
        Problem {
            objective,
            minimizing,
            rows: Chained { stored, produced: rows },
            bound_rows,
            scratch,
        }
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

    /// Replaces the objective. It is minimized or maximized as before.
    ///
    /// # Errors
    /// Unless there is one finite coefficient for each variable. Nothing is changed.
    pub fn set_objective(&mut self, objective: &[f64]) -> Result<(), Error> {
        self.set_objective_exact(&exactly(objective)?)
    }

    /// [`Self::set_objective`] in rationals.
    pub fn set_objective_exact(&mut self, objective: &[Rational]) -> Result<(), Error> {
        if objective.len() != self.dimension() {
            return Err(Error::ObjectiveLength {
                expected: self.dimension(),
                found: objective.len(),
            });
        }
        self.objective = objective.to_vec();
        Ok(())
    }

    /// The objective to maximize.
    pub(crate) fn ascent(&self) -> Vec<Rational> {
        self.objective.iter().map(|c| if self.minimizing { -c } else { c.clone() }).collect()
    }

    /// Solves the problem exactly, on rayon's threads.
    ///
    /// # Errors
    /// If a row produced on demand is malformed, a limit is reached, or the solve is cancelled.
    pub fn solve(&self, options: &Options) -> Result<Outcome, Error> {
        self.solve_observed(options, |_| ControlFlow::Continue(()))
    }

    /// [`Self::solve`], calling `observer` after each scan. To stop between two scans, use
    /// [`Options::cancel_on`].
    ///
    /// # Errors
    /// Also [`Error::Cancelled`], if the observer breaks.
    pub fn solve_observed(
        &self,
        options: &Options,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        let (stop, dimension) = (options.stop(), self.dimension());
        let mut solver = Solver::new(options, dimension, &mut observer);
        let (scale, ascent) = clear_denominators(self.ascent().iter());
        let whole = View { rows: &self.rows, dimension, excluded: &[], stop };
        let mut given_up = Vec::new();
        let mut found =
            solver.optimize(whole, &ascent, options.sampling, options.start.as_ref())?;
        if let Err(conflict) = &found
            && options.give_up > 0
            && let Some(rows) = solver.rows_to_give_up(whole, conflict)?
        {
            given_up = rows;
            let rest = View { excluded: &given_up, ..whole };
            found = solver.optimize(rest, &ascent, options.sampling, None)?;
        }
        let Optimum { mut vertex, sample } = match found {
            Ok(optimum) => optimum,
            Err(conflict) => return Ok(Outcome::Infeasible(Infeasibility::new(conflict))),
        };
        vertex.basis.denominator *= &scale;
        let far = vertex.point();
        let x = solver.nearest_feasible(View { excluded: &given_up, ..whole }, far)?;
        if dot(&ascent, &far.infinite) > 0u32 {
            return Ok(Outcome::Unbounded(Ray::new(
                x,
                far.rationals(&far.infinite, stop)?,
                given_up,
            )));
        }
        // The objective is the same all along the line from `far` to `x`.
        let gain = Rational::from_integers(dot(&ascent, &far.finite), scale * &far.denominator);
        let objective = if self.minimizing { -gain } else { gain };
        let start = Start::new(
            vertex.basis.faces(),
            sample.iter().map(|entry| entry.0).collect(),
            self.rows.count(),
        );
        let context = Context { minimizing: self.minimizing, iterations: solver.iterations, start };
        let multipliers = vertex.basis.multipliers(stop)?;
        Ok(Outcome::Optimal(Solution::new(x, objective, multipliers, given_up, context)))
    }
}
