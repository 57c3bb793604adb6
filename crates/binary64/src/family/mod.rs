//! The constants and the steps that several functions share.

mod exponential;
mod logarithm;

pub use exponential::Exponential;
pub(crate) use exponential::{Base, near_one_or_beyond_an_end};
pub(crate) use logarithm::at_one_or_outside_the_domain;
pub use logarithm::{INVERSE_BITS, Logarithm, TAIL_UNIT};
