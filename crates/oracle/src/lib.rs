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
//!
//! let swish = Oracle::from_formula("x / (1 + exp(-x))")?;
//! assert_eq!(swish.try_round(536.0, Format::BF16, Rounding::Down)?, 532.0);
//! # Ok::<(), progmath_oracle::OracleError>(())
//! ```

mod activations;
mod binary;
mod binary64;
mod closure;
mod erfinv;
mod error;
mod estimates;
mod flags;
mod formula;
mod functions;
mod gamma;
mod number;
mod odd;
mod turns;

#[doc(hidden)]
pub use binary::BinaryOracle;
#[doc(hidden)]
pub use binary64::Binary64Oracle;
pub use error::{Doubt, OracleError};
#[doc(hidden)]
pub use number::parse_nearest_f64;
pub use number::{NumberError, parse_number};
pub use rug;

use closure::Closure;
use estimates::Estimate;
use formula::Formula;
use functions::Entry;
use odd::{always_alike, to_odd};
use progmath_fpformat::{Format, QUIET_NAN, Rounding, pow2};
use progmath_list::Operation;
use rug::{Float, float::Round};
use std::{fmt, sync::Arc};

type EstimateClosure = dyn Fn(f64) -> f64 + Send + Sync;

#[derive(Clone)]
enum Source {
    BuiltIn(&'static Entry),
    Closure(Arc<Closure>),
    Formula(Arc<Formula>),
}

/// A function whose correctly rounded results can be had.
///
/// A built-in function has them at every input. Where a formula or a closure cannot be decided,
/// [`Self::try_value`] and [`Self::try_round`] say why, and the methods that cannot fail give NaN.
#[derive(Clone)]
pub struct Oracle {
    source: Source,
    estimate: Option<Arc<EstimateClosure>>,
}

impl Oracle {
    /// The names of the built-in functions.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Operation::all().filter(|operation| operation.is_unary()).map(Operation::name)
    }

    /// A built-in function.
    ///
    /// # Errors
    /// If the name is not one of [`Self::names`].
    pub fn named(name: &str) -> Result<Self, OracleError> {
        let entry = functions::entry(name);
        let entry = entry.ok_or_else(|| OracleError::UnknownName(name.to_owned()))?;
        Ok(Self { source: Source::BuiltIn(entry), estimate: None })
    }

    /// A function of `x`, given as text such as `x / (1 + exp(-x))`.
    ///
    /// It is evaluated in interval arithmetic, at up to 8,192 bits, until the rounding is certain.
    /// `docs/custom-functions.md` in the repository has the syntax.
    ///
    /// # Errors
    /// If the text is no formula, has more than 4,096 characters, or is more than 128 operations
    /// deep. The error has the column.
    pub fn from_formula(text: &str) -> Result<Self, OracleError> {
        Ok(Self { source: Source::Formula(Arc::new(Formula::new(text)?)), estimate: None })
    }

    /// The same function, in a form that is decided at more inputs. The parts of a text formula are
    /// rewritten by exact identities, such as `ln(a) / ln(2) = log2(a)`. Any other oracle stays as it is.
    ///
    /// ```
    /// use progmath_oracle::Oracle;
    ///
    /// let typed = Oracle::from_formula("ln(x) / ln(2)")?;
    /// assert!(typed.try_value(8.0).is_err());
    /// let rewritten = typed.rewritten();
    /// assert_eq!(rewritten.try_value(8.0)?, 3.0);
    /// assert_eq!(rewritten.identities(), ["log(a) / log(2) = log2(a)"]);
    /// # Ok::<(), progmath_oracle::OracleError>(())
    /// ```
    #[must_use]
    pub fn rewritten(mut self) -> Self {
        if let Source::Formula(formula) = &mut self.source {
            *formula = Arc::new(Formula::clone(formula).rewritten());
        }
        self
    }

    /// The identities that [`Self::rewritten`] has used, as text for people.
    pub fn identities(&self) -> &[&'static str] {
        match &self.source {
            Source::Formula(formula) => &formula.identities,
            _ => &[],
        }
    }

    /// The value of a formula that has no `x`, such as `pi / 2`, as [`Self::try_value`] gives it. It is
    /// no part of the public interface.
    #[doc(hidden)]
    pub fn constant(&self) -> Option<Result<f64, Doubt>> {
        let Source::Formula(formula) = &self.source else { return None };
        formula.is_constant().then(|| formula.evaluate(0.0, &|_, _| false))
    }

    /// The text, if the function was given as one. Each run of white space is one space.
    pub fn formula(&self) -> Option<&str> {
        match &self.source {
            Source::Formula(formula) => Some(&formula.text),
            _ => None,
        }
    }

    /// A function given as a closure. Prefer [`Self::from_formula`], because a closure gives no
    /// bound on its error.
    ///
    /// A result is exact if MPFR rounded nothing on the way. Otherwise this assumes:
    ///
    /// 1. The closure computes in MPFR, on the calling thread, at the precision of its argument.
    /// 2. Two results, 96 or more bits apart in precision, differ by more than the error of the
    ///    second. The precision is first raised by the bits that cancel at nearby inputs, which are
    ///    measured once a binade at 6,144 bits. From a binade that loses more than 768, away from
    ///    ±1, no result is trusted.
    /// 3. A function that saturates at a constant stays on one side of it. It saturates if the
    ///    powers of two around the input give that constant, and the last one that does not is
    ///    within 2^-100 of it, with 32 more inputs on the same side. So `1 / (1 + e^-x)` stays
    ///    below 1 for every finite `x`.
    /// 4. At the inputs 0, ±1 and ±∞, a result that is the same at 768 and 1,536 bits is exact.
    ///
    /// Any other result that is on a rounding boundary, or that follows an overflow or an underflow
    /// in MPFR, is undecided.
    pub fn from_mpfr(formula: impl Fn(Float) -> Float + Send + Sync + 'static) -> Self {
        Self { source: Source::Closure(Arc::new(Closure::new(Box::new(formula)))), estimate: None }
    }

    /// Adds a fast estimate, right to 45 bits, which spares MPFR all inputs far from a boundary.
    #[must_use]
    pub fn with_estimate(self, estimate: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self { estimate: Some(Arc::new(estimate)), ..self }
    }

    #[inline]
    fn estimate(&self, x: f32, alike: &dyn Fn(f64, f64) -> bool) -> Option<Estimate> {
        match (&self.estimate, &self.source) {
            (Some(estimate), _) => Some(Estimate::Near(estimate(x.into()))),
            (None, Source::BuiltIn(entry)) => Some((entry.estimate)(x.into())),
            (None, Source::Formula(formula)) => formula.estimate(x, alike).map(Estimate::Known),
            (None, Source::Closure(_)) => None,
        }
    }

    /// An `f64` that rounds as `f(x)` does, in every format and mode.
    #[inline]
    pub fn value(&self, x: f32) -> f64 {
        self.try_value(x).unwrap_or(QUIET_NAN)
    }

    /// [`Self::value`], or why it is undecided.
    ///
    /// # Errors
    /// If no precision that was tried shows how the value rounds.
    #[inline]
    pub fn try_value(&self, x: f32) -> Result<f64, OracleError> {
        self.value_for(x, &|_, _| false)
    }

    /// [`Self::try_value`] for a caller who does not tell apart two values that are `alike`. It is
    /// no part of the public interface.
    #[doc(hidden)]
    #[inline]
    pub fn value_for(&self, x: f32, alike: &dyn Fn(f64, f64) -> bool) -> Result<f64, OracleError> {
        let decided = self.estimate(x, alike).and_then(Estimate::decide);
        decided.map_or_else(|| self.value_by_mpfr_for(x, alike), Ok)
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

    /// [`Self::value_for`] at the inputs `first + i·step`, which are finite `f32` values that grow in size.
    /// It decides long runs of a formula's at once. It gives the places that it left, in order, whose
    /// values mean nothing. It is no part of the public interface.
    #[doc(hidden)]
    pub fn decide_run(
        &self,
        [first, step]: [f64; 2],
        values: &mut [f64],
        alike: &dyn Fn(f64, f64) -> bool,
    ) -> Vec<usize> {
        match &self.source {
            Source::Formula(formula) => formula.decide_run(first, step, values, alike),
            _ => (0..values.len()).collect(),
        }
    }

    /// Whether it is one of [`Self::names`], and so never undecided. It is no part of the public
    /// interface.
    #[doc(hidden)]
    pub fn is_built_in(&self) -> bool {
        matches!(self.source, Source::BuiltIn(_))
    }

    /// `f(x)` rounded to odd in `f64`, from MPFR alone. Magnitudes are clamped to 2^±1000. For a
    /// text formula, the last two bits may differ.
    pub fn value_by_mpfr(&self, x: f32) -> f64 {
        self.value_by_mpfr_for(x, &|_, _| false).unwrap_or(QUIET_NAN)
    }

    /// [`Self::value_for`] from MPFR alone. It is no part of the public interface.
    #[doc(hidden)]
    #[cold]
    pub fn value_by_mpfr_for(
        &self,
        input: f32,
        alike: &dyn Fn(f64, f64) -> bool,
    ) -> Result<f64, OracleError> {
        let value = match &self.source {
            Source::BuiltIn(entry) => {
                let mut y = Float::with_val(53, input);
                let inexact = (entry.mpfr)(&mut y, Round::Zero).is_ne();
                Ok(to_odd(&y, inexact))
            }
            Source::Closure(closure) => closure.evaluate(input, alike),
            Source::Formula(formula) => formula.evaluate(input, alike),
        };
        value.map_err(|cause| OracleError::Undecided { input, cause })
    }

    /// `f(x)` rounded to odd in 34 bits.
    #[inline]
    pub fn odd(&self, x: f32) -> f64 {
        Format::F32.odd().round(self.value(x))
    }

    /// `f(x)` correctly rounded.
    #[inline]
    pub fn round(&self, x: f32, format: Format, mode: Rounding) -> f64 {
        self.try_round(x, format, mode).unwrap_or(QUIET_NAN)
    }

    /// [`Self::round`], or why it is undecided. It may succeed where [`Self::try_value`] does not,
    /// as most boundaries matter only to some formats and modes.
    ///
    /// # Errors
    /// If no precision that was tried shows how the value rounds.
    #[inline]
    pub fn try_round(&self, x: f32, format: Format, mode: Rounding) -> Result<f64, OracleError> {
        let alike = |a: f64, b: f64| format.encode(a, mode) == format.encode(b, mode);
        self.value_for(x, &alike).map(|y| format.round(y, mode))
    }

    /// Compares the estimate, if there is one, with MPFR.
    ///
    /// # Errors
    /// If they disagree, and so that it could matter; or if the estimate decides and MPFR cannot.
    pub fn check_estimate(&self, input: f32) -> Result<(), OracleError> {
        let Some(estimate) = self.estimate(input, &|_, _| false) else { return Ok(()) };
        let value = match self.value_by_mpfr_for(input, &|_, _| false) {
            // `value` does not use such an estimate.
            Err(_) if estimate.decide().is_none() => return Ok(()),
            value => value?,
        };
        let same_rounding = |y: f64| always_alike(y, value);
        let out_of_range = |y: f64| !(pow2(-151)..pow2(129)).contains(&y.abs());
        let (estimate, agrees) = match estimate {
            Estimate::Unknown => return Ok(()),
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
        match &self.source {
            Source::Formula(formula) => write!(f, "Oracle({:?})", formula.text),
            Source::BuiltIn(entry) => write!(f, "Oracle({})", entry.name),
            Source::Closure(_) => f.write_str("Oracle(<closure>)"),
        }
    }
}
