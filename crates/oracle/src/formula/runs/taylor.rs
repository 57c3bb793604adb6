//! Taylor models: a polynomial in `t`, and a bound on its distance from the value for `|t| ≤ 1`.
//!
//! A model exists only where the value is finite and smooth. Its coefficients are in MPFR, so parts of a
//! formula may cancel in hundreds of bits. Sizes and bounds have 53 bits, and MPFR's range of exponents.

use crate::error::Doubt;
use crate::flags::watch;
use crate::formula::enclosure::{Enclosure, Endpoint};
use progmath_fpformat::pow2;
use rug::Float;

/// The most coefficients.
pub(super) const TERMS: usize = 7;

/// A bound is a sum of a few positive products. This factor is far more than their rounding errors.
pub(super) const SAFETY: f64 = 1.0 + pow2(-40);

#[derive(Clone, Debug)]
pub(super) struct Taylor {
    /// Lowest power first. There is at least one.
    pub coefficients: Vec<Float>,
    /// The greatest distance of the value from the polynomial.
    pub radius: Float,
}

pub(super) type Expanded = Result<Taylor, Doubt>;

pub(super) fn zero() -> Float {
    Float::new(53)
}

/// A bound on the size of a polynomial with these coefficients.
pub(super) fn norm(coefficients: &[Float]) -> Float {
    coefficients.iter().fold(zero(), |sum, c| sum + &*c.as_abs()) * SAFETY
}

pub(super) fn require(holds: bool) -> Result<(), Doubt> {
    holds.then_some(()).ok_or(Doubt::Singularity)
}

impl Taylor {
    /// The input, from `first` to `last`.
    pub fn input(first: f64, last: f64) -> Self {
        let coefficients = [first.midpoint(last), last.midpoint(-first)];
        Self::exact(coefficients.map(Float::exactly).into())
    }

    pub fn exact(coefficients: Vec<Float>) -> Self {
        Self { coefficients, radius: zero() }
    }

    pub fn constant(value: Enclosure<Float>) -> Self {
        let [low, high] = value.into_ends();
        let radius = Float::with_val(53, &high.at - &low.at) * SAFETY;
        Self { coefficients: vec![low.at], radius }
    }

    /// The coefficients that `compute` gives, each with at most 16 roundings. The terms that were rounded
    /// add up to at most `size`. Powers beyond the last join the radius.
    pub fn rounded(
        compute: impl FnOnce() -> Vec<Float>,
        size: impl FnOnce() -> Float,
        mut radius: Float,
        precision: u32,
    ) -> Self {
        let (mut coefficients, flags) = watch(compute);
        if flags.inexact {
            radius += size() >> (precision - 5);
        }
        radius += norm(&coefficients.split_off(coefficients.len().min(TERMS)));
        Self { coefficients, radius: radius * SAFETY }
    }

    pub fn centre(&self) -> &Float {
        &self.coefficients[0]
    }

    /// A bound on the distance of the value from [`Self::centre`].
    pub fn reach(&self) -> Float {
        (norm(&self.coefficients[1..]) + &self.radius) * SAFETY
    }

    /// A bound on the size of the value.
    pub fn size(&self) -> Float {
        (norm(&self.coefficients) + &self.radius) * SAFETY
    }

    pub fn is_exact_constant(&self) -> bool {
        self.coefficients.len() == 1 && self.radius.is_zero()
    }

    /// Whether the value is everywhere more than half of the centre, on the same side of zero.
    pub fn is_clear_of_zero(&self) -> bool {
        self.reach() << 1u32 < *self.centre().as_abs()
    }

    pub fn is_positive(&self) -> Result<bool, Doubt> {
        require(self.reach() < *self.centre().as_abs()).map(|()| self.centre().is_sign_positive())
    }

    pub fn finite(self) -> Expanded {
        require(self.size().is_finite()).map(|()| self)
    }

    pub fn opposite(self) -> Self {
        Self { coefficients: self.coefficients.into_iter().map(|c| -c).collect(), ..self }
    }

    pub fn plus(&self, other: &Self, precision: u32) -> Self {
        let (a, b) = (&self.coefficients, &other.coefficients);
        let term = |k: usize| match (a.get(k), b.get(k)) {
            (Some(a), Some(b)) => Float::with_val(precision, a + b),
            (one, other) => one.or(other).map_or_else(zero, Float::clone),
        };
        let sum = || (0..a.len().max(b.len())).map(term).collect();
        Self::rounded(sum, || norm(a) + norm(b), self.radius.clone() + &other.radius, precision)
    }

    pub fn times(&self, other: &Self, precision: u32) -> Self {
        let (a, b) = (&self.coefficients, &other.coefficients);
        let product = || {
            let mut product = vec![Float::new(precision); a.len() + b.len() - 1];
            for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
            }
            product
        };
        let radius = self.size() * &other.radius + norm(b) * &self.radius;
        Self::rounded(product, || norm(a) * norm(b), radius, precision)
    }

    /// A series with `self = series · divisor`, as far as its terms go. A divisor of `None` is the series
    /// itself, which then starts with `first`. The result is only a guess, whose residual is measured.
    fn solved(&self, divisor: Option<&Self>, first: Float, terms: usize) -> Self {
        let (precision, mut series) = (first.prec(), vec![first]);
        let leading = divisor.map_or_else(|| series[0].clone() << 1u32, |it| it.centre().clone());
        for k in 1..terms {
            let known = divisor.map_or(&series, |it| &it.coefficients);
            let mut rest = Float::new(precision);
            self.coefficients.get(k).into_iter().for_each(|term| rest += term);
            known[1..].iter().zip(series.iter().rev()).for_each(|(a, b)| rest -= a * b);
            series.push(rest / &leading);
        }
        Self::exact(series)
    }

    /// The error of a quotient `q` is `(self - q·divisor) / divisor`. That stays small where the two have a
    /// common factor, as in `sin(x) / x`, and a product with a reciprocal would not.
    pub fn over(&self, divisor: &Self, precision: u32) -> Expanded {
        require(divisor.is_clear_of_zero())?;
        let terms = if divisor.coefficients.len() == 1 { self.coefficients.len() } else { TERMS };
        let first = Float::with_val(precision, self.centre() / divisor.centre());
        let quotient = self.solved(Some(divisor), first, terms);
        let residual = self.plus(&quotient.times(divisor, precision).opposite(), precision);
        let radius = residual.size() * (2.0 * SAFETY) / &*divisor.centre().as_abs();
        Ok(Self { radius, ..quotient })
    }

    /// The error of a positive root `r` is `(self - r²) / (√self + r)`.
    pub fn root(&self, precision: u32) -> Expanded {
        require(self.is_clear_of_zero() && self.is_positive()?)?;
        let terms = if self.coefficients.len() == 1 { 1 } else { TERMS };
        let root = self.solved(None, Float::with_val(precision, self.centre().sqrt_ref()), terms);
        require(root.is_clear_of_zero())?;
        let residual = self.plus(&root.times(&root, precision).opposite(), precision);
        Ok(Self { radius: residual.size() * SAFETY / root.centre(), ..root })
    }
}
