//! What can stop the generator.

use progmath_fpformat::Format;
use progmath_intervals::PreimageError;
use progmath_oracle::OracleError;
use std::{fmt, io, path::PathBuf};

/// Why the generator stopped. No file has changed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The recipe cannot be followed, for the reason given.
    #[error("bad recipe: {0}")]
    Recipe(&'static str),
    /// The domain holds no value of one of the formats.
    #[error("the domain {low:e}..={high:e} is empty: it holds no {format} value")]
    EmptyDomain {
        /// The format.
        format: Format,
        /// The domain's lower end.
        low: f32,
        /// The domain's upper end.
        high: f32,
    },
    /// The function is NaN at this input, which is no special case of the reduction.
    #[error(
        "the function is NaN at the input {0:e}, inside the domain; narrow the domain, or give its limit there with `value_at`"
    )]
    NotANumber(f32),
    /// An unknown function, an estimate that disagrees with MPFR, or a value that is undecided.
    #[error(transparent)]
    Oracle(#[from] OracleError),
    /// The compensation cannot be inverted at an input.
    #[error("at the input {input:e}, {cause}")]
    Compensation {
        /// The input.
        input: f32,
        /// What is wrong.
        cause: PreimageError,
    },
    /// No polynomial fits the limits.
    #[error("{0}")]
    NoFit(NearestMiss),
    /// The pieces of a format of more than 16 bits exceed [`Recipe::max_bytes`](crate::Recipe::max_bytes).
    #[error(
        "the pieces for {format} need more than {max_bytes} bytes, which ran out at inputs of \
         magnitude {reached:e}; narrow the domain, or allow more (`max_bytes`, `--max-bytes`). If \
         the function oscillates or grows exponentially there, only a range reduction keeps it small"
    )]
    TooLarge {
        /// The format.
        format: Format,
        /// The limit.
        max_bytes: usize,
        /// The magnitude up to which the inputs were served.
        reached: f32,
    },
    /// The coefficient file was not made for this generator, in the respect named.
    #[error("the coefficient file does not match the generator: {0}")]
    Mismatch(&'static str),
    /// The linear program could not be stated.
    #[error("the linear program failed: {0}")]
    Solver(#[from] clarkson::Error),
    /// An approximation of a function of two arguments exceeds the bound that was derived for it.
    #[error(
        "at the pair {pair:?}, the {path} approximation is wrong by {error:e}, above its bound {bound:e}"
    )]
    #[doc(hidden)]
    BoundExceeded { path: String, pair: [f32; 2], error: f64, bound: f64 },
    /// The error bound of a fast path on `f64` could not be shown.
    #[error("the proof of the {arithmetic} fast path fails: {cause}")]
    #[doc(hidden)]
    Unproved { arithmetic: &'static str, cause: String },
    /// A file could not be written.
    #[error("cannot write {}: {cause}", path.display())]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// This file is in the way, and the generator did not write it.
    #[error("{} is there already, and the generator did not write it", .0.display())]
    NotGenerated(PathBuf),
}

/// A limit of a [`Recipe`](crate::Recipe).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The powers that the polynomial may use.
    Terms,
    /// The number of pieces.
    Pieces,
    /// The number of special inputs.
    SpecialInputs,
    /// None that a recipe can raise: the reduction leaves too much to the polynomial.
    Reduction,
}

/// How near the largest polynomial allowed came.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NearestMiss {
    /// Its terms.
    pub terms: usize,
    /// Its pieces.
    pub pieces: usize,
    /// How far outside its interval the worst input falls, in widths of that interval. It is 0 if
    /// only rounding errors, or inputs that no polynomial affects, are in the way.
    pub distance: f64,
    /// How many of the surveyed inputs it gets wrong.
    pub wrong: usize,
    /// Inputs that no such polynomial serves together.
    pub conflict: Vec<f32>,
    /// The limit to raise first.
    pub raise: Limit,
    /// The calls that raise it far enough.
    pub(crate) remedy: String,
}

impl fmt::Display for NearestMiss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { terms, pieces, distance, wrong, conflict, raise, remedy } = self;
        let advice = match raise {
            Limit::Reduction => {
                "trials with wider limits failed too: use `Generator::automatic`, which needs \
                 no reduction, or reduce the range further"
                    .to_owned()
            }
            _ => format!("allow {remedy}"),
        };
        write!(
            f,
            "no polynomial fits the limits: the best with {terms} terms in {pieces} piece(s) gets \
             {wrong} surveyed inputs wrong, and misses by {distance:.2e} of an interval's width; \
             the inputs {conflict:?} conflict; {advice}"
        )
    }
}
