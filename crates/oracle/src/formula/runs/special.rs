//! The Taylor models of the functions whose derivatives are no formula in the others.

use super::taylor::{Expanded, SAFETY, TERMS, Taylor, require};
use crate::formula::evaluate::Value;
use crate::formula::syntax::Function;
use rug::{Float, Integer, Rational, ops::Pow};
use std::sync::LazyLock;

/// The asymptotic series of the digamma function is taken from here up, where its first omitted term is below `2^-100`.
const ASYMPTOTIC: u32 = 32;

/// `B(2k) / 2k` for `k` from 1, where `B` is Bernoulli's number.
static DIGAMMA_SERIES: LazyLock<Vec<Rational>> = LazyLock::new(|| {
    let mut bernoulli = vec![Rational::from(1)];
    for n in 1..=26u32 {
        let terms = (0..)
            .zip(&bernoulli)
            .map(|(k, b)| b.clone() * Integer::from(Integer::binomial_u(n + 1, k)));
        bernoulli.push(-terms.sum::<Rational>() / (n + 1));
    }
    (0u32..).zip(bernoulli).step_by(2).skip(1).map(|(n, b)| b / n).collect()
});

impl Taylor {
    /// `ψ`, the derivative of `ln |Γ|`.
    pub(super) fn digamma(&self, precision: u32) -> Expanded {
        let less = |a: &Self, b: Self| a.plus(&b.negated(), precision);
        let one = Self::exactly(1.0);
        if !self.is_positive()? {
            // ψ(x) = ψ(1 - x) - π·cos πx / sin πx
            let [cosine, sine] =
                [Function::CosPi, Function::SinPi].map(|it| self.clone().call(it, precision));
            let cotangent =
                cosine?.times(&Self::pi(precision), precision).over(&sine?, precision)?;
            return Ok(less(&less(&one, self.clone()).digamma(precision)?, cotangent));
        }
        // ψ(x) = ψ(x + 1) - 1/x
        let (mut z, mut sum) = (self.clone(), Self::exactly(0.0));
        for _ in (0..ASYMPTOTIC).take_while(|&step| *self.centre() < ASYMPTOTIC - step) {
            (sum, z) = (less(&sum, one.over(&z, precision)?), z.plus(&one, precision));
        }
        // ψ(z) = ln z - 1/2z - Σ B(2k) / 2k·z^2k, and for a positive z the error is below the first term that is
        // left out.
        let inverse = one.over(&z, precision)?;
        let (square, (omitted, kept)) = (
            inverse.times(&inverse, precision),
            DIGAMMA_SERIES.split_last().expect("it has terms"),
        );
        let series = kept.iter().rev().fold(Self::exactly(0.0), |series, term| {
            series.plus(&Self::of_fraction(term, precision), precision).times(&square, precision)
        });
        let small = inverse.times(&Self::exactly(0.5), precision).plus(&series, precision);
        let sum = less(&sum.plus(&z.call(Function::Ln, precision)?, precision), small);
        let remainder = square.size().pow(DIGAMMA_SERIES.len() as u32) * omitted.clone().abs();
        Ok(Self { radius: (sum.radius + remainder) * SAFETY, ..sum })
    }

    /// `erfinv`, from its value at the centre. Picard's iteration on `y' = √π/2·e^(y²)` gives a guess. The residual of
    /// `erf` at that guess, times the steepest slope nearby, bounds its error.
    pub(super) fn inverse_erf(&self, value: Self, precision: u32) -> Expanded {
        const NEARBY: f64 = 0.0625;
        let half_root = Self::pi(precision).root(precision)?.times(&Self::exactly(0.5), precision);
        let mut guess = Self::exact(value.coefficients.clone());
        for _ in 1..TERMS {
            let slope = guess
                .times(&guess, precision)
                .call(Function::Exp, precision)?
                .times(&half_root, precision);
            guess = Self::exact(self.integrated(value.clone(), &slope, precision).coefficients);
        }
        let residual =
            self.plus(&guess.clone().call(Function::Erf, precision)?.negated(), precision);
        // The factor √π/2 is left out, and so covers the roundings here.
        let radius: Float = residual.size() * (guess.size() + NEARBY).square().exp();
        require(radius <= NEARBY).map(|()| Self { radius, ..guess })
    }
}
