//! A problem as a file states it, with names.

use anyhow::{Result, ensure};
use clarkson::{MAX_DIMENSION, Problem, Rational, Side, decimal};
use std::collections::{BTreeMap, HashMap};
use std::ops::Bound;

/// Writers of both formats put this, or more, for infinity.
const INFINITY: u128 = 10u128.pow(30);

pub const ONLY_CONTINUOUS: &str = "clarkson solves only problems whose variables are continuous";
pub const ONLY_LINEAR: &str = "clarkson solves only linear programs";

/// Coefficients, by variable.
pub type Terms = BTreeMap<usize, Rational>;

/// A bound or a right side.
#[derive(Clone)]
pub enum Limit {
    Finite(Rational),
    /// On this side of every number.
    Infinite(Side),
}

impl Limit {
    pub fn new(value: Rational) -> Self {
        match () {
            () if value >= INFINITY => Self::Infinite(Side::Upper),
            () if -&value >= INFINITY => Self::Infinite(Side::Lower),
            () => Self::Finite(value),
        }
    }

    pub fn parse(text: &str) -> Result<Self, clarkson::Error> {
        match is_infinity(text.strip_prefix(['+', '-']).unwrap_or(text)) {
            true => {
                Ok(Self::Infinite(if text.starts_with('-') { Side::Lower } else { Side::Upper }))
            }
            false => decimal(text).map(Self::new),
        }
    }
}

pub fn is_infinity(word: &str) -> bool {
    ["inf", "infinity"].iter().any(|name| word.eq_ignore_ascii_case(name))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl Relation {
    /// With its two sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }
}

/// A missing end is no bound.
#[derive(Clone, Default)]
pub struct Interval {
    pub low: Option<Rational>,
    pub high: Option<Rational>,
}

impl Interval {
    /// Replaces the ends that the relation speaks of.
    pub fn set(&mut self, relation: Relation, limit: Limit) -> Result<(), &'static str> {
        let end = match (limit, relation) {
            (Limit::Finite(value), _) => Some(value),
            (Limit::Infinite(Side::Upper), Relation::AtMost)
            | (Limit::Infinite(Side::Lower), Relation::AtLeast) => None,
            _ => return Err("no number meets this infinite limit (1e30 counts as infinite)"),
        };
        if relation != Relation::AtMost {
            self.low.clone_from(&end);
        }
        if relation != Relation::AtLeast {
            self.high = end;
        }
        Ok(())
    }

    pub fn end(&self, side: Side) -> Option<&Rational> {
        if side == Side::Lower { self.low.as_ref() } else { self.high.as_ref() }
    }

    fn range(&self) -> (Bound<&Rational>, Bound<&Rational>) {
        [Side::Lower, Side::Upper]
            .map(|side| self.end(side).map_or(Bound::Unbounded, Bound::Included))
            .into()
    }
}

pub struct Variable {
    pub name: String,
    pub bounds: Interval,
}

pub struct Constraint {
    pub name: String,
    pub terms: Terms,
    pub bounds: Interval,
}

#[derive(Default)]
pub struct Model {
    pub maximizing: bool,
    pub objective: Terms,
    /// It is added to the objective.
    pub constant: Rational,
    /// In the order of their first mention.
    pub variables: Vec<Variable>,
    pub constraints: Vec<Constraint>,
    indices: HashMap<String, usize>,
}

impl Model {
    pub fn find_variable(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// The variable's index. A new one is at least 0.
    pub fn variable(&mut self, name: &str) -> usize {
        self.find_variable(name).unwrap_or_else(|| {
            let bounds = Interval { low: Some(Rational::from(0)), high: None };
            self.indices.insert(name.to_owned(), self.variables.len());
            self.variables.push(Variable { name: name.to_owned(), bounds });
            self.variables.len() - 1
        })
    }

    /// Its rows are the constraints, and then each variable's bounds.
    pub fn problem(&self) -> Result<Problem> {
        let count = self.variables.len();
        ensure!(count > 0, "the problem has no variables");
        ensure!(
            count <= MAX_DIMENSION,
            "too many variables: the problem has {count}, and clarkson takes at most {MAX_DIMENSION}"
        );
        let dense = |terms: &Terms| -> Vec<Rational> {
            (0..count).map(|variable| terms.get(&variable).cloned().unwrap_or_default()).collect()
        };
        let state = if self.maximizing { Problem::maximize_exact } else { Problem::minimize_exact };
        let mut problem = state(&dense(&self.objective))?;
        for Constraint { terms, bounds, .. } in &self.constraints {
            problem.constrain_exact(&dense(terms), bounds.range())?;
        }
        for (index, variable) in self.variables.iter().enumerate() {
            problem.set_bounds_exact(index, variable.bounds.range())?;
        }
        Ok(problem)
    }

    /// What a row of [`Self::problem`] is, its name and its bounds.
    pub fn row(&self, index: usize) -> (&'static str, &str, &Interval) {
        match index.checked_sub(self.constraints.len()) {
            None => ("row", &self.constraints[index].name, &self.constraints[index].bounds),
            Some(index) => ("bound", &self.variables[index].name, &self.variables[index].bounds),
        }
    }
}
