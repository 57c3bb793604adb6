//! The constants and the steps that several functions share.

mod arctangent;
mod circular;
mod error_function;
mod exponential;
mod hyperbolic;
mod logarithm;
mod pieces;
mod power;
mod root;
mod turn;

pub use arctangent::{Arcsine, Arctangent};
pub(crate) use arctangent::{enclose_other_leg, other_leg};
pub use circular::{Circular, Tangent};
pub(crate) use error_function::SATURATED;
pub use error_function::{Complement, ErrorFunction};
pub use exponential::Exponential;
pub(crate) use exponential::{Base, near_one_or_beyond_an_end};
pub use hyperbolic::HyperbolicTangent;
pub(crate) use hyperbolic::{
    enclose_sum_with_root, greatest_with_root, half_of_sum_with_root, saturating_at_one,
};
pub(crate) use logarithm::{GREATEST, at_one_or_outside_the_domain};
pub use logarithm::{INVERSE_BITS, Logarithm, TAIL_UNIT};
pub use pieces::{PIECE_COLUMNS, Pieces};
pub use power::Power;
pub(crate) use root::has_same_significand;
pub use root::{Hypotenuse, Root};
pub use turn::{LongDigits, STEPS_IN_HALF_TURN, Turn};
pub(crate) use turn::{Unit, quarter_turns};
