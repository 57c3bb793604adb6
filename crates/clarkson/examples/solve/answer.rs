//! An outcome and its certificate, in the names of the file.

use crate::model::Model;
use clarkson::{Multiplier, NoFeasibleFloats, Outcome, Rational, Side};

/// One side of a row or of a variable's bounds, and its weight in a certificate.
pub struct Weighted {
    /// `row` or `bound`.
    pub kind: &'static str,
    pub name: String,
    /// `<=` or `>=`.
    pub relation: &'static str,
    pub limit: Rational,
    pub weight: Rational,
}

pub enum Proof {
    /// The weights are the dual values.
    Optimal {
        objective: Rational,
        point: Vec<Rational>,
        tight: Vec<Weighted>,
    },
    Infeasible {
        conflict: Vec<Weighted>,
    },
    Unbounded {
        origin: Vec<Rational>,
        direction: Vec<Rational>,
    },
}

/// The search for a point in `f64` that satisfies every row, near an optimum.
pub enum Floats {
    Found(Vec<f64>),
    /// These rows are in the way.
    Blocked(Vec<String>),
    Failed(String),
}

pub struct Answer {
    pub maximizing: bool,
    pub variables: Vec<String>,
    pub constraints: usize,
    pub proof: Proof,
    pub floats: Floats,
}

impl Answer {
    /// The outcome must have passed its check. The search for floats is still to come.
    pub fn new(model: &Model, outcome: &Outcome) -> Self {
        let weighted = |&Multiplier { row, side, ref value, .. }: &Multiplier| {
            let (kind, name, bounds) = model.describe(row);
            let limit = bounds.end(side).map(|end| model.decimals.exact(end)).unwrap_or_default();
            let is_dual = matches!(outcome, Outcome::Optimal(_));
            let lowers_objective = (side == Side::Upper) != model.maximizing;
            let weight = if is_dual && lowers_objective { -value } else { value.clone() };
            let relation = if side == Side::Upper { "<=" } else { ">=" };
            Weighted { kind, name: name.to_owned(), relation, limit, weight }
        };
        let weights =
            |all: &[Multiplier]| all.iter().filter(|m| m.value != 0).map(weighted).collect();
        let proof = match outcome {
            Outcome::Optimal(best) => Proof::Optimal {
                objective: best.exact_objective() + model.decimals.exact(model.constant),
                point: best.exact().to_vec(),
                tight: weights(best.multipliers()),
            },
            Outcome::Infeasible(proof) => {
                Proof::Infeasible { conflict: weights(proof.multipliers()) }
            }
            Outcome::Unbounded(ray) => Proof::Unbounded {
                origin: ray.exact_origin().to_vec(),
                direction: ray.exact_direction().to_vec(),
            },
        };
        Self {
            maximizing: model.maximizing,
            variables: (0..model.variables.len())
                .map(|at| model.variable_name(at).to_owned())
                .collect(),
            constraints: model.constraints.len(),
            proof,
            floats: Floats::Failed("the time limit ended the search".to_owned()),
        }
    }

    pub fn status(&self) -> &'static str {
        match self.proof {
            Proof::Optimal { .. } => "optimal",
            Proof::Infeasible { .. } => "infeasible",
            Proof::Unbounded { .. } => "unbounded",
        }
    }
}

impl Floats {
    pub fn new(model: &Model, search: Result<Vec<f64>, NoFeasibleFloats>) -> Self {
        match search {
            Ok(x) => Self::Found(x),
            Err(NoFeasibleFloats::Equations(rows) | NoFeasibleFloats::NoRoom(rows)) => {
                Self::Blocked(rows.iter().map(|&row| model.describe(row).1.to_owned()).collect())
            }
            Err(NoFeasibleFloats::Range(variable)) => Self::Failed(format!(
                "{} is beyond the range of f64",
                model.variable_name(variable)
            )),
            Err(cause) => Self::Failed(cause.to_string()),
        }
    }
}
