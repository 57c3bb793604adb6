#![doc = include_str!("../README.md")]

mod certificate;
mod check;
mod error;
mod give_up;
mod half_space;
mod options;
mod probe;
mod problem;
mod row;
mod rows;
mod scan;
mod simplex;
mod solver;
mod weights;

pub use certificate::{Infeasibility, Multiplier, Outcome, Ray, Solution};
pub use check::CheckError;
pub use error::{Error, RowFault};
pub use malachite_q::Rational;
pub use options::{Options, Progress, Sampling};
pub use probe::Probe;
pub use problem::Problem;
pub use row::{Row, Side};
pub use rows::{Chained, Rows, Stored};

/// The most variables that a problem may have.
pub const MAX_DIMENSION: usize = 64;
