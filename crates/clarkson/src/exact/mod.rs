//! Integer arithmetic, which decides every answer.

mod linear_system;
mod modular;
mod simplex;
mod verify;

pub(crate) use simplex::solve_from;
pub(crate) use verify::{verify_conflict, verify_optimum};
