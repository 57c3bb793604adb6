//! Polynomials for a Taylor series, with bounds on their absolute errors, roundings included.

use crate::chebyshev::{bound, interpolate_around};
use crate::constants::real;
use progmath_fpformat::pow2;
use progmath_rangered::bivariate::FRACTION_BITS;
use rug::{Float, Rational};
use std::ops::RangeInclusive;

/// The relative error of one rounding to `f64`.
pub(super) const ROUNDOFF: f64 = pow2(-53);

/// The error of one operation in fixed point.
pub(super) const FIXED_UNIT: f64 = pow2(-(FRACTION_BITS as i32));

/// The terms that stand for a whole series.
const TAYLOR_TERMS: u32 = 100;

/// A sum of first-order errors as a bound. Each is below 2^-16, so one hundredth covers their
/// products and the roundings of the sum itself. Ten bits of it are kept, so that it does not
/// depend on the platform's math library.
pub(super) fn with_slack(error: f64) -> f64 {
    f64::from_bits(((error * 1.01).to_bits() | (u64::MAX >> 22)) + 1)
}

/// A power series, and the arguments that it serves. There, its terms past the first few at least
/// halve each time.
pub(super) struct Series {
    coefficients: Vec<Float>,
    range: RangeInclusive<f64>,
}

/// Coefficients, and a bound on the absolute error of their polynomial as it is evaluated.
pub(super) struct Bounded<C: 'static> {
    pub coefficients: &'static [C],
    pub error: f64,
}

impl Series {
    pub fn new(coefficient: impl Fn(u32) -> Float, range: RangeInclusive<f64>) -> Self {
        Self { coefficients: (0..=TAYLOR_TERMS).map(coefficient).collect(), range }
    }

    fn at(&self, v: &Float) -> Float {
        self.coefficients.iter().rev().fold(real(0.0), |sum, c| sum * v + c)
    }

    /// The least value, for a series that is positive and monotonic.
    pub fn least(&self) -> f64 {
        let [low, high] =
            [*self.range.start(), *self.range.end()].map(|v| self.at(&real(v)).to_f64());
        low.min(high)
    }

    fn largest_argument(&self) -> f64 {
        self.range.start().abs().max(*self.range.end())
    }

    /// The greatest magnitude of each term.
    fn term_sizes(&self) -> impl Iterator<Item = f64> {
        let powers =
            std::iter::successors(Some(1.0), |power| Some(power * self.largest_argument()));
        self.coefficients.iter().zip(powers).map(|(c, power)| c.to_f64().abs() * power)
    }

    /// A bound on the sum of the terms from `first` on.
    fn tail(&self, first: usize) -> f64 {
        let sizes: Vec<f64> = self.term_sizes().skip(first).collect();
        assert!(sizes.windows(2).all(|two| two[1] <= two[0] / 2.0), "the terms must halve");
        2.0 * sizes[0]
    }

    /// A polynomial near the best of its length, for lanes in which one rounding is `roundoff`. Its
    /// argument has met `roundings` of them.
    pub fn fit(&self, terms: usize, roundoff: f64, roundings: usize) -> Bounded<f64> {
        let (low, high) = self.range.clone().into_inner();
        let center = (low + high) / 2.0;
        let radius = (real(high) - center).max(&(center - real(low)));
        let mut fitted = interpolate_around(|v| self.at(v), center, &radius, terms);
        if roundoff > ROUNDOFF {
            fitted.iter_mut().for_each(|c| *c = f64::from(*c as f32));
        }
        // 1. The distance from the series, with the coefficients as they were rounded.
        let mut difference = self.coefficients[..TAYLOR_TERMS as usize].to_vec();
        difference.iter_mut().zip(&fitted).for_each(|(exact, c)| *exact -= c);
        let distance =
            bound(&difference, center, &radius).to_f64() + self.tail(TAYLOR_TERMS as usize);
        // 2. The term in v^i meets 2i + 2 roundings of its own, and those of v, i times over.
        let (mut of_terms, mut power) = (0.0, 1.0);
        for (i, c) in fitted.iter().enumerate() {
            of_terms += c.abs() * power * (2 * i + 2 + i * roundings) as f64;
            power *= self.largest_argument();
        }
        Bounded { coefficients: fitted.leak(), error: distance + of_terms * roundoff }
    }

    /// The magnitudes of the first coefficients, in fixed point, up to where the rest add less than
    /// one unit. The argument is wrong by at most `argument_error`.
    pub fn truncate(&self, argument_error: f64) -> Bounded<u128> {
        let terms = self.term_sizes().take_while(|&size| size >= FIXED_UNIT / 2.0).count();
        // A step of Horner's rule cuts a product, and adds a coefficient that was cut.
        let steps =
            (0..terms).fold(0.0, |error, _| error * self.largest_argument() + 2.0 * FIXED_UNIT);
        let slope = self.term_sizes().enumerate().map(|(i, size)| i as f64 * size).sum::<f64>()
            / self.largest_argument();
        Bounded {
            coefficients: self.coefficients[..terms]
                .iter()
                .map(to_fixed)
                .collect::<Vec<_>>()
                .leak(),
            error: self.tail(terms) + steps + slope * argument_error,
        }
    }
}

/// The magnitude in fixed point, rounded down.
pub(super) fn to_fixed(value: &Float) -> u128 {
    let exact = Rational::try_from(value.clone().abs() << FRACTION_BITS).expect("it is finite");
    exact.floor().numer().to_u128().expect("a constant is below 4")
}
