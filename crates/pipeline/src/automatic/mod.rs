//! A function with no range reduction: integer polynomials on the encodings, piece by piece.
//!
//! The [`outline`] finds which binades need storing, [`fit`] cuts those into pieces, and [`verify`]
//! runs the resulting [`Program`] on every encoding.

mod approximate;
mod directory;
mod exchange;
mod file;
mod fit;
mod goal;
mod outline;
mod partition;
mod piece;
mod program;
mod verify;
mod whole_table;
mod words;

pub(crate) use approximate::approximate;
pub(crate) use directory::{Directory, Staircase};
pub(crate) use file::{Made, check, evaluate, make, require_automatic};
pub(crate) use goal::Goal;
pub(crate) use program::{Body, Program};
pub(crate) use whole_table::WholeTable;
