//! Range reductions: what turns a short polynomial into a function of every `f32`.
//!
//! A [`Reduction`] settles the inputs that need no polynomial, maps the rest to a small argument,
//! and compensates the polynomial's value. Each is written once, for any lanes, and holds its
//! tables as plain fields; the generator fills them.
//!
//! A family is a struct of constants. Its field `variant` picks the function, from [`variant`].
#![no_std]

mod exponential;
mod half_turns;
mod hyperbolic;
mod logarithm;
mod radians;
mod reduction;
mod settled;
mod split;
pub mod variant;

pub use exponential::Exponential;
pub use half_turns::{HalfTurns, TabledHalfTurns};
pub use logarithm::Logarithm;
pub use radians::{Radians, TabledRadians, Tangent};
pub use reduction::{Care, Constant, Identity, Reduced, Reduction, Symmetry};
pub use settled::{Bracket, Settled, stand_in};
pub use split::Split;
