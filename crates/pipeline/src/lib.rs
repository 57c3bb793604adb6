//! The generator of correctly rounded progressive polynomials, after RLibm-Prog.
//!
//! A [`Recipe`] names a function, its domain, formats and limits. [`Generator::automatic`] needs no
//! more than that:
//!
//! ```
//! use progmath_pipeline::{Format, Generator, Oracle, Recipe, Rounding};
//!
//! let recipe = Recipe::new("swish", Oracle::from_formula("x / (1 + exp(-x))")?)
//!     .format(Format::BF16, &Rounding::ALL)
//!     .value_at(f32::NEG_INFINITY, -0.0);
//! let generator = Generator::automatic(recipe)?;
//! let generated = generator.run()?;
//!
//! let y = generator.evaluate(&generated.file, Format::BF16, 536.0)?;
//! assert_eq!(Format::BF16.round(y, Rounding::Down), 532.0);
//! assert!(generator.c_source(&generated.file)?.contains("void swish_bf16_array("));
//! # Ok::<(), progmath_pipeline::Error>(())
//! ```
//!
//! [`Generator::new`] joins a recipe to a range [`Reduction`], and finds one polynomial that is right
//! on every input, in all the formats:
//!
//! ```
//! use progmath_pipeline::{Format, Generator, Identity, Oracle, Recipe, Rounding};
//!
//! let recipe = Recipe::new("cbrt", Oracle::from_mpfr(|x| x.cbrt()))
//!     .domain(1.0..=2.0)
//!     .format(Format::BF16, &[Rounding::NearestEven]);
//! let generator = Generator::new(recipe, Identity)?;
//! let generated = generator.run()?;
//!
//! let y = generator.evaluate(&generated.file, Format::BF16, 1.5)?;
//! assert_eq!(Format::BF16.round(y, Rounding::NearestEven), 1.1484375);
//! assert!(generator.rust_source(&generated.file)?.contains("pub fn cbrt_bf16("));
//! # Ok::<(), progmath_pipeline::Error>(())
//! ```
//!
//! There [`Generator::run`] is three stages, which can be called alone: [`Generator::survey`],
//! [`Generator::search`] and [`Generator::check`]. [`Generator::constraint`] shows what one input
//! asks of the polynomial.
//!
//! This crate builds GMP and MPFR from source, which needs a C compiler, `make` and `m4`. They, and
//! the rationals of the solver, are under the LGPL. Generated files and source are not.

// In layers. Each imports only those before it. First comes what the stages share.
mod error;

mod constants;

mod chebyshev;

mod evaluator;

// Then the stages, in the order of the data, with the pass over a recipe's inputs that they all make.
mod recipe;

mod sweep;

mod survey;

mod search;

mod fast_path;

mod check;

mod automatic;

#[doc(hidden)]
pub mod bivariate;

#[doc(hidden)]
pub mod binary64;

mod emit;

// Last comes what joins them, and what goes in and comes out.
mod builtin;

mod report;

mod save;

mod generator;

pub use automatic::Refusal;
pub use builtin::reductions;
pub use check::{Check, WrongResult};
pub use error::{Error, Limit, NearestMiss};
pub use evaluator::Arithmetic;
pub use generator::Generator;
pub use recipe::Recipe;
pub use report::{ErrorPoint, Generated};
pub use save::{check_replaceable, save, save_all};
pub use search::Constraint;
pub use survey::Survey;
pub use sweep::{Progress, Stage};

pub use progmath_coeffile::{
    CoefficientFile, Lookup, ParseError, Prefix, ReductionConstants, Shortcut, TabledShortcut,
};
pub use progmath_fpformat::{Format, Rounding};
pub use progmath_intervals::Interval;
pub use progmath_oracle::{Doubt, Oracle, OracleError, rug};
pub use progmath_polyeval::{self as polyeval, F32, Real};
pub use progmath_rangered::{self as rangered, Care, Identity, Reduced, Reduction};
