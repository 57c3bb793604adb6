//! A problem as a file states it, with names, and the rules that both formats share.

use crate::decimal::{Decimal, Decimals};
use crate::limits::{Interval, Limit, Relation};
use crate::names::{Dictionary, Names};
use crate::remarks::Notes;
use anyhow::{Result, ensure};
use clarkson::{MAX_DIMENSION, Side};

/// Writers of both formats put this, or more, for infinity.
const INFINITY: u128 = 10u128.pow(30);

/// HiGHS and SCIP take this, or more, for infinity.
const INFINITY_ELSEWHERE: u128 = 10u128.pow(20);

pub const ONLY_CONTINUOUS: &str = "clarkson solves only problems whose variables are continuous";
pub const ONLY_LINEAR: &str = "clarkson solves only linear programs";

/// A set of variables, a bit for each.
#[derive(Clone, Copy, Default)]
pub struct Variables(u64);

const _: () = assert!(MAX_DIMENSION <= u64::BITS as usize);

impl Variables {
    /// Whether it is new to the set.
    pub fn insert(&mut self, variable: usize) -> bool {
        let before = self.0;
        self.0 |= 1 << variable;
        self.0 != before
    }

    /// How many of the set come before it.
    pub fn rank(self, variable: usize) -> usize {
        (self.0 & ((1 << variable) - 1)).count_ones() as usize
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// In increasing order.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let first = self.0.trailing_zeros() as usize;
            self.0 &= self.0.checked_sub(1)?;
            Some(first)
        })
    }
}

pub struct Variable {
    pub bounds: Interval,
    /// The lines that set the lower bound and the upper one.
    pub set_in: [Option<usize>; 2],
}

#[derive(Clone, Copy, Default)]
pub struct Sum {
    pub variables: Variables,
    /// Where their coefficients start in [`Model::coefficients`].
    pub start: usize,
}

pub struct Constraint {
    pub sum: Sum,
    pub bounds: Interval,
}

#[derive(Default)]
pub struct Model {
    pub maximizing: bool,
    pub objective: Sum,
    /// It is added to the objective.
    pub constant: Decimal,
    /// In the order of their first mention.
    pub variables: Vec<Variable>,
    pub variable_names: Dictionary,
    pub constraints: Vec<Constraint>,
    pub constraint_names: Names,
    pub coefficients: Vec<Decimal>,
    pub decimals: Decimals,
    pub notes: Notes,
}

impl Model {
    /// The name must be new. The variable is at least 0.
    pub fn add_variable(&mut self, name: &str) -> Result<usize> {
        ensure!(
            self.variables.len() < MAX_DIMENSION,
            "too many variables: with `{name}` the problem has {}, and clarkson takes at most {MAX_DIMENSION}",
            MAX_DIMENSION + 1
        );
        let bounds = Interval { low: Some(Decimal::ZERO), high: None };
        self.variables.push(Variable { bounds, set_in: [None; 2] });
        Ok(self.variable_names.add(name))
    }

    pub fn variable_name(&self, variable: usize) -> &str {
        &self.variable_names.names()[variable]
    }

    /// Each variable of the sum, and its coefficient.
    pub fn terms(&self, sum: Sum) -> impl Iterator<Item = (usize, Decimal)> {
        sum.variables.iter().zip(self.coefficients[sum.start..].iter().copied())
    }

    /// What a number means as a bound or a right side.
    #[inline]
    pub fn limit(&mut self, value: Decimal, line: usize) -> Limit {
        if self.decimals.reaches(value, INFINITY) {
            return Limit::infinite(value.is_negative(), true);
        }
        if self.decimals.reaches(value, INFINITY_ELSEWHERE) {
            let choice = "is taken as finite; HiGHS and SCIP take 1e20 or more as infinite";
            self.notes.add(line, format_args!("{:e} {choice}", value.rounded()));
        }
        Limit::Finite(value)
    }

    /// For a constraint with a number for an infinite limit. Beside large coefficients, that number
    /// may be meant as it stands.
    pub fn note_infinite_limit(&mut self, constraint: usize, line: usize) {
        let is_large = |(_, value)| self.decimals.reaches(value, INFINITY_ELSEWHERE);
        if self.terms(self.constraints[constraint].sum).any(is_large) {
            let name = &self.constraint_names[constraint];
            let choice = "is taken as infinite, though the row has a coefficient of 1e20 or more";
            self.notes.add(line, format_args!("a limit of 1e30 or more on `{name}` {choice}"));
        }
    }

    pub fn set_bound(
        &mut self,
        variable: usize,
        relation: Relation,
        limit: Limit,
        line: usize,
    ) -> Result<()> {
        let Variable { bounds, set_in } = &mut self.variables[variable];
        let before = *bounds;
        bounds.set(relation, limit)?;
        for &side in relation.sides() {
            let exact = |bounds: &Interval| bounds.end(side).map(|end| self.decimals.exact(end));
            if let Some(earlier) = set_in[side as usize].replace(line)
                && exact(&before) != exact(bounds)
            {
                let name = &self.variable_names.names()[variable];
                let side = if side == Side::Lower { "lower" } else { "upper" };
                let choice =
                    format!("replaces that of line {earlier}; some solvers keep the first");
                self.notes.add(line, format_args!("this {side} bound of `{name}` {choice}"));
            }
        }
        Ok(())
    }

    /// Each variable with a negative upper bound and no lower one of its own, and that bound's line.
    pub fn lone_negative_uppers(&self) -> Vec<(usize, usize)> {
        let lone = |(index, variable): (usize, &Variable)| match variable.set_in {
            [None, Some(line)] if variable.bounds.high?.is_negative() => Some((index, line)),
            _ => None,
        };
        self.variables.iter().enumerate().filter_map(lone).collect()
    }
}
