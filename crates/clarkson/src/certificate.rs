//! The three outcomes, and the certificate of each.

use crate::row::nearest;
use crate::start::Start;
use crate::{Rational, Side};

/// The answer to a problem.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// There is a best point.
    Optimal(Solution),
    /// No point satisfies the rows.
    Infeasible(Infeasibility),
    /// The objective improves without limit.
    Unbounded(Ray),
}

/// The weight of one side of one row in a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Multiplier {
    /// The row's index.
    pub row: usize,
    /// The side.
    pub side: Side,
    /// The weight, which is not negative.
    pub value: Rational,
}

fn distinct_rows(multipliers: &[Multiplier]) -> Vec<usize> {
    let mut rows: Vec<usize> = multipliers.iter().map(|multiplier| multiplier.row).collect();
    rows.dedup();
    rows
}

fn rounded(values: &[Rational]) -> Vec<f64> {
    values.iter().map(nearest).collect()
}

/// What a solution remembers of its solve. Only the iterations count in a comparison.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    pub minimizing: bool,
    pub iterations: usize,
    pub start: Start,
}

impl PartialEq for Context {
    fn eq(&self, other: &Self) -> bool {
        self.iterations == other.iterations
    }
}

/// An optimal point. Its certificate is a basis whose weighted sum is the objective.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    x: Vec<f64>,
    exact: Vec<Rational>,
    objective: Rational,
    basis: Vec<usize>,
    multipliers: Vec<Multiplier>,
    given_up: Vec<usize>,
    pub(crate) context: Context,
}

impl Solution {
    pub(crate) fn new(
        exact: Vec<Rational>,
        objective: Rational,
        multipliers: Vec<Multiplier>,
        given_up: Vec<usize>,
        context: Context,
    ) -> Self {
        let (x, basis) = (rounded(&exact), distinct_rows(&multipliers));
        Self { x, exact, objective, basis, multipliers, given_up, context }
    }

    /// The point, each coordinate rounded to nearest.
    ///
    /// Rounded, it often violates a tight row slightly. [`Self::feasible_x`] gives one that does not.
    pub fn x(&self) -> &[f64] {
        &self.x
    }

    /// The point.
    pub fn exact(&self) -> &[Rational] {
        &self.exact
    }

    /// The objective's value, rounded to nearest.
    pub fn objective(&self) -> f64 {
        nearest(&self.objective)
    }

    /// The objective's value.
    pub fn exact_objective(&self) -> &Rational {
        &self.objective
    }

    /// Tight rows, at most one for each variable, that alone allow no better point. Sorted.
    pub fn basis(&self) -> &[usize] {
        &self.basis
    }

    /// Weights that sum the basis to the objective, or to its negative when minimizing.
    pub fn multipliers(&self) -> &[Multiplier] {
        &self.multipliers
    }

    /// A row's dual value, rounded to nearest: how fast the objective's value grows with the row's
    /// tight bound. It is 0 for any index outside the basis.
    ///
    /// The rows, each times its dual value, sum to the objective, whether it is minimized or maximized.
    pub fn dual(&self, row: usize) -> f64 {
        let found = self.multipliers.iter().find(|m| m.row == row && m.value != 0u32);
        found.map_or(0.0, |Multiplier { side, value, .. }| {
            let grows = (*side == Side::Upper) != self.context.minimizing;
            if grows { nearest(value) } else { -nearest(value) }
        })
    }

    /// The [`Self::dual`] of every row, by index. With very many rows, ask only for the basis.
    pub fn duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.context.start.rows()];
        self.basis.iter().for_each(|&row| duals[row] = self.dual(row));
        duals
    }

    /// The rows dropped under [`Options::give_up`](crate::Options::give_up). Sorted.
    pub fn given_up(&self) -> &[usize] {
        &self.given_up
    }

    /// How many iterations the solve took.
    pub fn iterations(&self) -> usize {
        self.context.iterations
    }
}

/// Rows that conflict by themselves. Their weighted sum reads `0 ≤` a negative number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Infeasibility {
    rows: Vec<usize>,
    multipliers: Vec<Multiplier>,
}

impl Infeasibility {
    pub(crate) fn new(multipliers: Vec<Multiplier>) -> Self {
        Self { rows: distinct_rows(&multipliers), multipliers }
    }

    /// The rows: at most one more than there are variables. Sorted.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// The Farkas multipliers, all positive.
    pub fn multipliers(&self) -> &[Multiplier] {
        &self.multipliers
    }
}

/// A half-line of feasible points along which the objective improves.
#[derive(Clone, Debug, PartialEq)]
pub struct Ray {
    origin: Vec<f64>,
    direction: Vec<f64>,
    exact_origin: Vec<Rational>,
    exact_direction: Vec<Rational>,
    given_up: Vec<usize>,
}

impl Ray {
    pub(crate) fn new(
        exact_origin: Vec<Rational>,
        exact_direction: Vec<Rational>,
        given_up: Vec<usize>,
    ) -> Self {
        let (origin, direction) = (rounded(&exact_origin), rounded(&exact_direction));
        Self { origin, direction, exact_origin, exact_direction, given_up }
    }

    /// Where it starts, rounded to nearest.
    pub fn origin(&self) -> &[f64] {
        &self.origin
    }

    /// Its direction, rounded to nearest. The largest coordinate is ±1.
    pub fn direction(&self) -> &[f64] {
        &self.direction
    }

    /// Where it starts.
    pub fn exact_origin(&self) -> &[Rational] {
        &self.exact_origin
    }

    /// Its direction.
    pub fn exact_direction(&self) -> &[Rational] {
        &self.exact_direction
    }

    /// The rows dropped under [`Options::give_up`](crate::Options::give_up). Sorted.
    pub fn given_up(&self) -> &[usize] {
        &self.given_up
    }
}
