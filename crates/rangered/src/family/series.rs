//! Fixed polynomials. The solver can choose only one polynomial, so a function that needs others holds them as
//! constants, which the generator interpolates at Chebyshev nodes.

use crate::family::inverse_hyperbolic::GREATEST_S;
use progmath_polyeval::{Polynomial, Real, Table};

/// An odd function, written as `s·p(s²)`. It is no part of the public interface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OddFunction {
    /// `ln((1 + s) / (1 - s))`.
    Logarithm,
    /// `2·sin πs`.
    TwiceSine,
    /// `ln Γ(1/s)`, less Stirling's formula.
    StirlingRemainder,
}

impl OddFunction {
    /// The greatest `|s|`.
    pub const fn radius(self) -> f64 {
        match self {
            Self::Logarithm => GREATEST_S,
            Self::TwiceSine => 0.5,
            Self::StirlingRemainder => 1.0 / 12.0,
        }
    }
}

/// One polynomial for such a function, and its place in a table that has them all. It is no part of the public
/// interface.
#[derive(Clone, Copy, Debug)]
pub struct OddSeries {
    /// The function.
    pub function: OddFunction,
    /// The place of its first coefficient.
    pub start: usize,
    /// The number of its coefficients.
    pub terms: usize,
}

/// The table of [`OddSeries::ALL`].
pub type OddSeriesTable = Table<64>;

impl OddSeries {
    /// Its error is below `2^-29`.
    pub(crate) const NARROW_LOGARITHM: Self =
        Self { function: OddFunction::Logarithm, start: 0, terms: 4 };
    /// Its error is below `2^-35`.
    pub(crate) const SHORT_LOGARITHM: Self = Self::NARROW_LOGARITHM.then(OddFunction::Logarithm, 5);
    /// Its error is below `2^-48`.
    pub(crate) const LONG_LOGARITHM: Self = Self::SHORT_LOGARITHM.then(OddFunction::Logarithm, 7);
    /// Only its roundings count.
    pub(crate) const FULL_LOGARITHM: Self = Self::LONG_LOGARITHM.then(OddFunction::Logarithm, 9);
    /// Its relative error is below `2^-26`.
    pub(crate) const NARROW_SINE: Self = Self::FULL_LOGARITHM.then(OddFunction::TwiceSine, 5);
    /// Its relative error is below `2^-49`.
    pub(crate) const LONG_SINE: Self = Self::NARROW_SINE.then(OddFunction::TwiceSine, 8);
    /// Its error is below `2^-53`.
    pub(crate) const STIRLING_REMAINDER: Self =
        Self::LONG_SINE.then(OddFunction::StirlingRemainder, 5);

    /// Every one.
    pub const ALL: [Self; 7] = [
        Self::NARROW_LOGARITHM,
        Self::SHORT_LOGARITHM,
        Self::LONG_LOGARITHM,
        Self::FULL_LOGARITHM,
        Self::NARROW_SINE,
        Self::LONG_SINE,
        Self::STIRLING_REMAINDER,
    ];

    const fn then(self, function: OddFunction, terms: usize) -> Self {
        Self { function, start: self.start + self.terms, terms }
    }

    /// The value at `s`.
    #[inline(always)]
    pub(crate) fn at<R: Real>(self, table: &OddSeriesTable, s: R) -> R {
        self.with_square(table, s, s * s)
    }

    /// The same, from a stand-in for `s²`.
    #[inline(always)]
    pub(crate) fn with_square<R: Real>(self, table: &OddSeriesTable, s: R, square: R) -> R {
        s * Polynomial::new(&table.entries()[self.start..][..self.terms]).horner(square)
    }
}
