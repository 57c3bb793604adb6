//! The correctly rounded result of `f(x)`, for an `f32` input, in any format and mode.
//!
//! An `f64` estimate that shares no code with progmath decides most inputs. MPFR decides those whose
//! estimate is near a rounding boundary.
//!
//! ```
//! use progmath_fpformat::{Format, Rounding};
//! use progmath_oracle::Oracle;
//!
//! let exp2 = Oracle::named("exp2")?;
//! assert_eq!(exp2.round(-150.0, Format::F32, Rounding::NearestEven), 0.0);
//!
//! let cube = Oracle::from_mpfr(|x| x.clone().square() * x);
//! assert_eq!(cube.round(3.0, Format::BF16, Rounding::Up), 27.0);
//! # Ok::<(), progmath_oracle::OracleError>(())
//! ```

mod closure;
mod entries;
mod number;
mod odd;
mod turns;

pub use number::{NumberError, parse_number};
pub use rug;

use closure::Formula;
use entries::{ENTRIES, Entry, Estimate};
use odd::to_odd;
use progmath_fpformat::{Format, Rounding, pow2};
use rug::{Float, float::Round};
use std::{fmt, sync::Arc};

/// What an oracle can get wrong.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum OracleError {
    /// No built-in function has the name.
    #[error("unknown function `{0}`; the functions are {names}", names = Oracle::names().collect::<Vec<_>>().join(" "))]
    UnknownName(String),
    /// The estimate is not within 2^-45 of the value from MPFR.
    #[error(
        "at the input {input:e} the estimate gives {estimate:e} but MPFR gives {value:e}; they must agree to 45 bits"
    )]
    Estimate {
        /// The input.
        input: f32,
        /// What the estimate gives.
        estimate: f64,
        /// What MPFR gives.
        value: f64,
    },
}

type EstimateClosure = dyn Fn(f64) -> f64 + Send + Sync;

#[derive(Clone)]
enum Source {
    BuiltIn(&'static Entry),
    Closure(Arc<Formula>),
}

/// A function whose correctly rounded results can be had.
#[derive(Clone)]
pub struct Oracle {
    source: Source,
    estimate: Option<Arc<EstimateClosure>>,
}

impl Oracle {
    /// The names of the built-in functions.
    pub fn names() -> impl Iterator<Item = &'static str> {
        ENTRIES.iter().map(|entry| entry.name)
    }

    /// A built-in function.
    ///
    /// # Errors
    /// If the name is not one of [`Self::names`].
    pub fn named(name: &str) -> Result<Self, OracleError> {
        let entry = ENTRIES.iter().find(|entry| entry.name == name);
        let entry = entry.ok_or_else(|| OracleError::UnknownName(name.to_owned()))?;
        Ok(Self { source: Source::BuiltIn(entry), estimate: None })
    }

    /// A function given as a formula, to be computed at the precision of its argument.
    ///
    /// The precision doubles, from 96 bits to 1536, until two results agree on the rounding. A
    /// result still on a boundary then counts as exact, unless the function saturates there: if,
    /// going down the powers of two from the input, the first result off that boundary is within
    /// 2^-100 of it, its side is taken. So `1 / (1 + e^-x)` stays below 1 for every finite `x`.
    pub fn from_mpfr(formula: impl Fn(Float) -> Float + Send + Sync + 'static) -> Self {
        Self { source: Source::Closure(Arc::new(Formula::new(Box::new(formula)))), estimate: None }
    }

    /// Adds a fast estimate, right to 45 bits, which spares MPFR all inputs far from a boundary.
    #[must_use]
    pub fn with_estimate(self, estimate: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self { estimate: Some(Arc::new(estimate)), ..self }
    }

    #[inline]
    fn estimate(&self, x: f32) -> Option<Estimate> {
        match (&self.estimate, &self.source) {
            (Some(estimate), _) => Some(Estimate::Near(estimate(x.into()))),
            (None, Source::BuiltIn(entry)) => Some((entry.estimate)(x.into())),
            (None, Source::Closure(_)) => None,
        }
    }

    /// An `f64` that rounds as `f(x)` does, in every format and mode.
    #[inline]
    pub fn value(&self, x: f32) -> f64 {
        self.estimate(x).and_then(Estimate::decide).unwrap_or_else(|| self.value_by_mpfr(x))
    }

    /// [`Self::value`] of each input, faster than one by one.
    pub fn values(&self, inputs: &[f32]) -> Vec<f64> {
        let (None, Source::BuiltIn(entry)) = (&self.estimate, &self.source) else {
            return inputs.iter().map(|&x| self.value(x)).collect();
        };
        let mut values = vec![0.0; inputs.len()];
        (entry.decide_each)(inputs, &mut values, &|x| self.value_by_mpfr(x));
        values
    }

    /// `f(x)` rounded to odd in `f64`, from MPFR alone. Magnitudes are clamped to 2^±1000.
    #[cold]
    pub fn value_by_mpfr(&self, x: f32) -> f64 {
        match &self.source {
            Source::BuiltIn(entry) => {
                let mut y = Float::with_val(53, x);
                let inexact = (entry.mpfr)(&mut y, Round::Zero).is_ne();
                to_odd(&y, inexact)
            }
            Source::Closure(formula) => formula.evaluate(x),
        }
    }

    /// `f(x)` rounded to odd in 34 bits.
    #[inline]
    pub fn odd(&self, x: f32) -> f64 {
        Format::F32.odd().round(self.value(x))
    }

    /// `f(x)` correctly rounded.
    #[inline]
    pub fn round(&self, x: f32, format: Format, mode: Rounding) -> f64 {
        format.round(self.value(x), mode)
    }

    /// Compares the estimate, if there is one, with MPFR.
    ///
    /// # Errors
    /// If they disagree, and so that it could matter.
    pub fn check_estimate(&self, input: f32) -> Result<(), OracleError> {
        let Some(estimate) = self.estimate(input) else { return Ok(()) };
        let (odd, value) = (Format::F32.odd(), self.value_by_mpfr(input));
        let same_rounding = |y: f64| odd.round(y).to_bits() == odd.round(value).to_bits();
        let out_of_range = |y: f64| !(pow2(-151)..pow2(129)).contains(&y.abs());
        let (estimate, agrees) = match estimate {
            Estimate::Known(y) => (y, same_rounding(y)),
            // `value` does not use such an estimate.
            Estimate::Near(y) if !y.is_normal() && out_of_range(value) => (y, true),
            Estimate::Near(y) if out_of_range(value) => (y, same_rounding(y)),
            Estimate::Near(y) => (y, (y - value).abs() <= value.abs() * pow2(-45)),
        };
        if agrees { Ok(()) } else { Err(OracleError::Estimate { input, estimate, value }) }
    }
}

impl fmt::Debug for Oracle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.source {
            Source::BuiltIn(entry) => write!(f, "Oracle({})", entry.name),
            Source::Closure(_) => f.write_str("Oracle(<closure>)"),
        }
    }
}
