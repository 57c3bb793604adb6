//! A function with no range reduction: integer polynomials on the encodings, piece by piece.
//!
//! The [`outline`] finds which binades need storing, [`fit`] cuts those into pieces, and [`verify`]
//! runs the resulting [`Program`] on every encoding. The arrays of a wide format also get a [`fast_path`].

mod approximate;
mod classes;
mod directory;
mod exchange;
mod fast_path;
mod file;
mod fit;
mod goal;
mod outline;
mod partition;
mod piece;
mod program;
mod quartic;
mod refusal;
mod undecided;
mod verify;
mod wanted;
mod whole_table;
mod words;

pub(crate) use approximate::approximate;
pub(crate) use directory::{Directory, Staircase};
pub(crate) use fast_path::{FastPath, FastPaths};
pub(crate) use file::{Made, check, evaluate, make, require_automatic};
pub(crate) use goal::Goal;
pub(crate) use program::{Body, Program};
pub(crate) use quartic::{distance_bits, fast_bias};
pub use refusal::Refusal;
pub(crate) use whole_table::WholeTable;
pub(crate) use words::Bias;
