#![doc = include_str!("../README.md")]

mod certificate;
mod check;
mod decimal;
mod error;
mod exact;
mod float;
mod float_point;
mod give_up;
mod half_space;
mod options;
mod probe;
mod problem;
mod real;
mod referee;
mod row;
mod rows;
mod sample;
mod scan;
mod solver;
mod start;
mod stop;
mod vertex;
mod weights;
mod wide;

pub use certificate::{Infeasibility, Multiplier, Outcome, Ray, Solution};
pub use check::CheckError;
pub use decimal::{decimal, decimals};
pub use error::{Error, RowFault};
pub use float_point::NoFeasibleFloats;
pub use malachite_q::Rational;
pub use options::{Options, Progress, Sampling};
pub use probe::Probe;
pub use problem::Problem;
pub use row::{Row, Side};
pub use rows::{Chained, Rows, Stored};

/// The most variables that a problem may have.
pub const MAX_DIMENSION: usize = 64;
