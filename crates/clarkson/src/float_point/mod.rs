//! A point in floats, near the optimum, that satisfies every row exactly.
//!
//! The floats near the optimum contain a grid, and its points that solve the equalities form a
//! lattice. Each inequality is tightened by the most that rounding to that lattice can change it.
//! A linear program finds the nearest point that satisfies them, and that point is rounded.

mod generators;
mod grid;
mod lattice;
mod search;

pub use search::NoFeasibleFloats;
