//! What can stop a problem from being stated or solved.

use crate::MAX_DIMENSION;
use std::time::Duration;

/// Bad input, or a solve that was stopped. The problem is left as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The objective has this many coefficients, which is none or too many.
    #[error("a problem has 1 to {MAX_DIMENSION} variables, not {0}")]
    Dimension(usize),
    /// The objective's coefficient of this variable is NaN or infinite.
    #[error("coefficient {0} of the objective is not finite")]
    Objective(usize),
    /// A row is malformed.
    #[error("row {row}: {fault}")]
    Row {
        /// Its index, from 0.
        row: usize,
        /// What is wrong with it.
        fault: RowFault,
    },
    /// The solve needed more than this many iterations.
    #[error("no answer within the limit of {0} iterations")]
    IterationLimit(usize),
    /// The observer asked to stop, or the flag of [`Options::cancel_on`](crate::Options::cancel_on) was set.
    #[error("cancelled by the observer or the flag")]
    Cancelled,
    /// The solve needed more than this long.
    #[error("no answer within the time limit of {0:?}")]
    TimeLimit(Duration),
    /// A variable was named that the problem does not have.
    #[error("there is no variable {variable}: the problem has {dimension}, numbered from 0")]
    Variable {
        /// The index given.
        variable: usize,
        /// The number of variables.
        dimension: usize,
    },
    /// A new objective does not have one coefficient for each variable.
    #[error("the objective has {found} coefficients, but the problem has {expected} variables")]
    ObjectiveLength {
        /// The number of variables.
        expected: usize,
        /// The number of coefficients.
        found: usize,
    },
    /// This text is not a decimal number.
    #[error("{0:?} is not a decimal number, such as -0.25 or 1e-9")]
    Decimal(String),
    /// This decimal number has too large an exponent.
    #[error("the exponent of {0:?} is beyond ±9999")]
    Exponent(String),
}

/// What is wrong with a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RowFault {
    /// It does not have one coefficient for each variable.
    #[error("it has {found} coefficients, but the problem has {expected} variables")]
    Length {
        /// The number of variables.
        expected: usize,
        /// The number of coefficients.
        found: usize,
    },
    /// The coefficient of this variable is NaN or infinite.
    #[error("coefficient {0} is not finite")]
    Coefficient(usize),
    /// A bound is NaN, the lower one is +∞, or the upper one is -∞.
    #[error("a bound is NaN, or infinite on the wrong side")]
    Bound,
    /// The range leaves out a finite end.
    #[error("a linear program has no strict bounds; write `..=`, not `..`")]
    StrictBound,
}
