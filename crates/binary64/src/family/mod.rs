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
pub(crate) use arctangent::{SMALL_TANGENT, enclose_other_leg, other_leg};
pub use circular::{Circular, Tangent};
pub(crate) use error_function::SATURATED;
pub use error_function::{Complement, ErrorFunction};
pub use exponential::Exponential;
pub(crate) use exponential::{Base, less_one_at_zero_or_an_end, near_one_or_beyond_an_end};
pub use hyperbolic::HyperbolicTangent;
pub(crate) use hyperbolic::{
    enclose_sum_with_root, greatest_with_root, half_of_sum_with_root, saturating_at_one,
};
pub(crate) use logarithm::{
    GREATEST, QUIET_FOR_SUCCESSOR, at_one_or_outside_the_domain, at_zero_or_outside_the_domain,
    with_lost_part,
};
pub use logarithm::{INVERSE_BITS, Logarithm, TAIL_UNIT};
pub use pieces::{PIECE_COLUMNS, Pieces};
pub use power::Power;
pub(crate) use root::has_same_significand;
pub use root::{Root, SquareRoot};
pub use turn::{LongDigits, STEPS_IN_HALF_TURN, Turn};
pub(crate) use turn::{Unit, quarter_turns};
