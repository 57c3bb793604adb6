//! Polynomials in symbols that each stand for some number from -1 to 1. Their arithmetic is exact.

use crate::chebyshev;
use crate::constants::PRECISION;
use rug::{Float, Rational};
use std::ops::{Add, Mul, Sub};

/// `2^exponent`.
pub(super) fn power_of_two(exponent: i32) -> Rational {
    Rational::from(1) << exponent
}

/// The value of a finite `f64`.
pub(super) fn exact(value: f64) -> Rational {
    Rational::from_f64(value).expect("a constant is finite")
}

/// The `e` with `2^e ≤ size < 2^(e + 1)`, for a positive size.
pub(super) fn floor_log2(size: &Rational) -> i32 {
    let guess = size.numer().significant_bits() as i32 - size.denom().significant_bits() as i32;
    guess - i32::from(*size < power_of_two(guess))
}

/// The least `e` with `size ≤ 2^e`, for a positive size.
pub(super) fn ceil_log2(size: &Rational) -> i32 {
    -floor_log2(&size.clone().recip())
}

/// The number of a symbol.
pub(super) type Symbol = u16;

/// The symbol for the place of the input in its cell.
pub(super) const PLACE: Symbol = 0;

/// A sum of terms. Each is a product of symbols in rising order, with a coefficient other than zero.
/// The terms are in the order of those products, so the constant comes first.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Form(Vec<(Vec<Symbol>, Rational)>);

impl Form {
    fn of_terms(mut terms: Vec<(Vec<Symbol>, Rational)>) -> Self {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let is_like = later.0 == kept.0;
            if is_like {
                kept.1 += &later.1;
            }
            is_like
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }

    pub fn constant(value: Rational) -> Self {
        Self::of_terms(vec![(Vec::new(), value)])
    }

    /// Any number from `low` to `high`.
    pub fn spanning(symbol: Symbol, low: &Rational, high: &Rational) -> Self {
        let (middle, radius) = (Rational::from(high + low) >> 1, Rational::from(high - low) >> 1);
        Self::of_terms(vec![(Vec::new(), middle), (vec![symbol], radius)])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The constant term.
    pub fn middle(&self) -> Rational {
        self.0
            .first()
            .filter(|term| term.0.is_empty())
            .map(|term| term.1.clone())
            .unwrap_or_default()
    }

    /// The sum of the sizes of the coefficients of the products that `counts` takes.
    fn sum_of_sizes(&self, counts: impl Fn(&[Symbol]) -> bool) -> Rational {
        let sizes = self.0.iter().filter(|term| counts(&term.0));
        sizes.fold(Rational::new(), |sum, term| sum + &*term.1.as_abs())
    }

    /// Two numbers between which every value lies.
    pub fn range(&self) -> [Rational; 2] {
        let (middle, radius) = (self.middle(), self.sum_of_sizes(|product| !product.is_empty()));
        [Rational::from(&middle - &radius), middle + radius]
    }

    /// A bound on the size of every value that is tight for the error of a good fit, whose powers of [`PLACE`] cancel.
    pub fn tight_size(&self) -> Rational {
        let is_power = |product: &[Symbol]| product.iter().all(|&symbol| symbol == PLACE);
        let mut powers = Vec::new();
        for (product, coefficient) in self.0.iter().filter(|term| is_power(&term.0)) {
            powers.resize(product.len(), Float::new(PRECISION));
            powers.push(Float::with_val(PRECISION, coefficient));
        }
        let bound = chebyshev::bound(&powers, 0.0, &Float::with_val(PRECISION, 1));
        let its_roundings = self.sum_of_sizes(is_power) >> (PRECISION - 32);
        bound.to_rational().expect("it is finite")
            + its_roundings
            + self.sum_of_sizes(|product| !is_power(product))
    }

    /// A shorter form that can take every value within `error` of this one's. It drops the bits of each
    /// coefficient below `2^last_place`, and the new symbol stands for those and for the error.
    pub fn blurred(self, last_place: i32, error: Rational, new: Symbol) -> Self {
        let (mut terms, mut changed) = (Vec::with_capacity(self.0.len() + 1), 0);
        for (product, coefficient) in self.0 {
            let units = coefficient >> last_place;
            changed += u32::from(!units.is_integer());
            terms.push((product, units.trunc() << last_place));
        }
        terms.push((vec![new], error + (Rational::from(changed) << last_place)));
        Self::of_terms(terms)
    }

    pub fn times(&self, factor: &Rational) -> Self {
        Self::of_terms(
            self.0.iter().map(|(product, c)| (product.clone(), c.clone() * factor)).collect(),
        )
    }
}

impl Add for &Form {
    type Output = Form;
    fn add(self, other: Self) -> Form {
        Form::of_terms([&self.0[..], &other.0].concat())
    }
}

impl Sub for &Form {
    type Output = Form;
    fn sub(self, other: Self) -> Form {
        let negated = other.0.iter().map(|(product, c)| (product.clone(), -c.clone()));
        Form::of_terms(self.0.iter().cloned().chain(negated).collect())
    }
}

impl Mul for &Form {
    type Output = Form;
    fn mul(self, other: Self) -> Form {
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut product = [&left[..], right].concat();
                product.sort_unstable();
                terms.push((product, Rational::from(a * b)));
            }
        }
        Form::of_terms(terms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_terms_cancel_and_blurring_only_widens() {
        let t = Form::spanning(PLACE, &exact(1.0), &exact(3.0));
        let u = Form::spanning(1, &exact(-0.25), &exact(0.25));
        let product = &(&t + &u) * &(&t - &u);
        assert_eq!(product, &(&t * &t) - &(&u * &u));
        assert_eq!(product.range(), [exact(-1.0625), exact(9.0625)]);
        assert_eq!(product.blurred(-1, exact(1.0), 2).range(), [exact(-2.5), exact(10.5)]);
        assert_eq!((floor_log2(&exact(0.75)), ceil_log2(&exact(0.75))), (-1, 0));
        assert_eq!((floor_log2(&exact(8.0)), ceil_log2(&exact(8.0))), (3, 3));
    }
}
