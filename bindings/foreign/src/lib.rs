//! What the C and Python bindings share: the list of operations, their compiled slices, and a way to
//! run Rust under a caller that has changed the floating-point environment.
//!
//! **This crate is internal**, and may change in any release.

#[macro_use]
#[path = "../../../crates/functions/src/list.rs"]
mod list;

mod element;
pub mod environment;
mod operation;

pub use element::{Element, Map};
pub use operation::Operation;
