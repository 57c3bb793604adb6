//! Range reductions: what turns a short polynomial into a function of every `f32`.
//!
//! A [`Reduction`] gives the results of the special cases, maps every other input to a small
//! argument, and turns the polynomial's value there into the result (output compensation). Each is
//! written once, for any lanes, and holds its tables as plain fields; the generator fills them.
//!
//! A family is a struct of constants. Its field `variant` picks the function, from [`variant`].
//! Each family states its identity and the error of its reduced argument. Those bounds explain why
//! a polynomial exists. The proof of correctness is the generator's run over every input.
#![no_std]

mod arithmetic;
#[doc(hidden)]
pub mod bivariate;
mod decay;
#[doc(hidden)]
pub mod double_word;
mod error_function;
mod exponential;
mod half_turns;
mod hyperbolic;
mod inverse_circular;
mod inverse_hyperbolic;
mod logarithm;
mod logistic;
mod radians;
mod reduced;
mod reduction;
mod root;
mod special_cases;
mod split;
mod subnormal;
pub mod variant;

pub use exponential::Exponential;
pub use half_turns::{HalfTurns, TabledHalfTurns};
#[doc(hidden)]
pub use hyperbolic::TabledTanh;
pub use logarithm::Logarithm;
pub use radians::{Radians, TabledRadians, Tangent};
pub use reduced::{Care, Reduced};
pub use reduction::{Constant, Identity, Reduction, Symmetry};
pub use special_cases::{Bracket, Settled, stand_in};
pub use split::Split;
#[doc(hidden)]
pub use subnormal::widen_subnormal;
#[doc(hidden)]
pub use {
    decay::Decay,
    error_function::{ErrorFunction, TabledErrorFunction},
    inverse_circular::{InverseCircular, TabledArctangent},
    root::{Root, TabledRoot},
};
