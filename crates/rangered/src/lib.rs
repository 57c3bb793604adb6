//! Range reductions: what turns a short polynomial into a function of every `f32`.
//!
//! A [`Reduction`] gives the results of the special cases, maps every other input to a small
//! argument, and turns the polynomial's value there into the result (output compensation). Each is
//! written once, for any lanes, and holds its tables as plain fields; the generator fills them.
//!
//! A family is a struct of constants. Its field `variant` picks the function, from [`variant`]. Each
//! function has a file of its name in `src/function`, which states its identity; its family states the
//! error of the reduced argument. Those bounds explain why a polynomial exists. The proof of
//! correctness is the generator's run over every input.
#![no_std]

// In layers. Each imports only those before it.
mod arithmetic;

mod special_cases;

mod split;

mod subnormal;

mod constants;

mod reduced;

mod reduction;

mod steps;

#[doc(hidden)]
pub mod double_word;

#[doc(hidden)]
pub mod bivariate;

pub mod variant;

mod family;

mod function;

pub use constants::Constant;
pub use family::exponential::Exponential;
pub use family::half_turns::{HalfTurns, TabledHalfTurns};
pub use family::logarithm::Logarithm;
pub use family::radians::{Radians, TabledRadians};
pub use function::tan::Tangent;
pub use reduced::{Care, Reduced};
pub use reduction::{Identity, Reduction, Symmetry};
pub use special_cases::{Bracket, Settled, stand_in};
pub use split::Split;

// What only progmath's own crates use. It may change in any release.
#[doc(hidden)]
pub use {
    constants::Family,
    family::arctangent::TabledArctangent,
    family::decay::Decay,
    family::double_word_exponential::DoubleWordExponential,
    family::double_word_logarithm::DoubleWordLogarithm,
    family::gamma::Stirling,
    family::inverse_circular::InverseCircular,
    family::pieces::Pieces,
    family::root::{Root, TabledRoot},
    family::series::{OddFunction, OddSeries, OddSeriesTable},
    function::atan2::Arctangent,
    function::atan2pi::HalfTurnArctangent,
    function::erf::{ErrorFunction, TabledErrorFunction},
    function::erfinv::InverseErrorFunction,
    function::gamma::Recurrence,
    function::gelu_tanh::CubicLogistic,
    function::hypot::Hypotenuse,
    function::ln_gamma::{LogRecurrence, TabledLogGamma},
    function::powf::Power,
    function::sqrt::SquareRoot,
    function::tanh::TabledTanh,
    function::tanpi::TabledTangent,
    reduction::SharedReduction,
    subnormal::widen_subnormal,
};
