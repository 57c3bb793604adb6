//! A model as the solver's rows: its constraints, and then each variable's bounds.
//!
//! Scans read the rounded numbers. A row is made in rationals only when the solver asks for it.

use crate::decimal::Decimal;
use crate::limits::Interval;
use crate::model::{Constraint, Model, Sum};
use anyhow::{Result, ensure};
use clarkson::{Chained, MAX_DIMENSION, Problem, Rational, Row, Rows};
use std::ops::Bound;

impl Model {
    pub fn problem(&self) -> Result<Problem<Chained<&Self>>> {
        ensure!(!self.variables.is_empty(), "the problem has no variables");
        let state = if self.maximizing { Problem::maximize_exact } else { Problem::minimize_exact };
        Ok(state(&self.dense(self.objective))?.with_rows(self))
    }

    /// What a row is, its name and its bounds.
    pub fn describe(&self, row: usize) -> (&'static str, &str, &Interval) {
        match row.checked_sub(self.constraints.len()) {
            None => ("row", &self.constraint_names[row], &self.constraints[row].bounds),
            Some(index) => ("bound", self.variable_name(index), &self.variables[index].bounds),
        }
    }

    fn dense(&self, sum: Sum) -> Vec<Rational> {
        let mut dense = vec![Rational::from(0); self.variables.len()];
        self.terms(sum).for_each(|(variable, value)| dense[variable] = self.decimals.exact(value));
        dense
    }
}

impl Rows for &Model {
    fn count(&self) -> usize {
        self.constraints.len() + self.variables.len()
    }

    fn row(&self, index: usize, row: &mut Row) {
        let (coefficients, bounds) = match index.checked_sub(self.constraints.len()) {
            None => (self.dense(self.constraints[index].sum), self.constraints[index].bounds),
            Some(variable) => {
                let unit = (0..self.variables.len()).map(|axis| Rational::from(axis == variable));
                (unit.collect(), self.variables[variable].bounds)
            }
        };
        let exact = |end: Option<Decimal>| {
            end.map_or(Bound::Unbounded, |end| Bound::Included(self.decimals.exact(end)))
        };
        row.set_exact(&coefficients, (exact(bounds.low), exact(bounds.high)));
    }

    fn rounded_row(&self, index: usize, row: &mut Row) {
        let Some(&Constraint { sum, bounds }) = self.constraints.get(index) else {
            return self.row(index, row);
        };
        let rounded = &mut [0.0; MAX_DIMENSION][..self.variables.len()];
        self.terms(sum).for_each(|(variable, a)| rounded[variable] = a.rounded());
        let low = bounds.low.map_or(f64::NEG_INFINITY, Decimal::rounded);
        row.set(rounded, low..=bounds.high.map_or(f64::INFINITY, Decimal::rounded));
    }
}
