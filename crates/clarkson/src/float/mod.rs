//! The simplex method in floating point. It only proposes: nothing here can make an answer wrong.

mod proposal;
mod scaling;
mod tableau;

pub(crate) use proposal::{Claim, Proposal, propose};
pub(crate) use scaling::column_exponents;
