//! Polynomials in symbols that each stand for some number from -1 to 1. Their arithmetic is exact.

use crate::chebyshev;
use crate::constants::PRECISION;
use rug::{Float, Integer, Rational, ops::NegAssign};
use std::ops::{Add, Mul, Sub};

/// `2^exponent`.
pub(super) fn power_of_two(exponent: i32) -> Rational {
    Rational::from(1) << exponent
}

/// The value of a finite `f64`.
pub(super) fn exact(value: f64) -> Rational {
    Rational::from_f64(value).expect("a constant is finite")
}

/// The value of a finite `Float`.
pub(super) fn rational(value: Float) -> Rational {
    value.to_rational().expect("it is finite")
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

/// A prime. So a product of symbols is written as the product of their primes.
pub(super) type Symbol = u128;

/// The symbol for the place of the input in its cell.
pub(super) const PLACE: Symbol = 2;

/// The symbol after this one.
pub(super) fn next_symbol(last: Symbol) -> Symbol {
    let is_prime = |&n: &u32| (2..=n.isqrt()).all(|divisor| n % divisor != 0);
    (last as u32 + 1..).find(is_prime).expect("there is always another prime").into()
}

/// A number whose denominator is a power of two, as an integer and the exponent of its unit.
fn dyadic(value: &Rational) -> (&Integer, i32) {
    assert!(value.denom().is_power_of_two(), "a coefficient has finitely many bits");
    (value.numer(), 1 - value.denom().significant_bits() as i32)
}

/// A sum of terms. Each is a product of symbols with a coefficient other than zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Form {
    /// They are in the order of their products, so the constant comes first. Some coefficient is odd.
    terms: Vec<(Symbol, Integer)>,
    /// The coefficients count units of `2^unit`.
    unit: i32,
}

impl Form {
    fn of_terms(mut terms: Vec<(Symbol, Integer)>, unit: i32) -> Self {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let is_like = later.0 == kept.0;
            if is_like {
                kept.1 += &later.1;
            }
            is_like
        });
        terms.retain(|term| !term.1.is_zero());
        let Some(zeros) = terms.iter().filter_map(|term| term.1.find_one(0)).min() else {
            return Self::default();
        };
        if zeros > 0 {
            terms.iter_mut().for_each(|term| term.1 >>= zeros);
        }
        Self { terms, unit: unit + zeros as i32 }
    }

    fn term(product: Symbol, coefficient: &Rational) -> Self {
        let (units, unit) = dyadic(coefficient);
        Self::of_terms(vec![(product, units.clone())], unit)
    }

    pub fn constant(value: Rational) -> Self {
        Self::term(1, &value)
    }

    /// Any number from `low` to `high`.
    pub fn spanning(symbol: Symbol, low: &Rational, high: &Rational) -> Self {
        let (middle, radius) = (Rational::from(high + low) >> 1, Rational::from(high - low) >> 1);
        &Self::constant(middle) + &Self::term(symbol, &radius)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The constant term.
    pub fn middle(&self) -> Rational {
        let constant = self.terms.first().filter(|term| term.0 == 1);
        constant.map_or_else(Rational::new, |term| Rational::from(&term.1) << self.unit)
    }

    /// The sum of the sizes of the coefficients of the products that `counts` takes.
    fn sum_of_sizes(&self, counts: impl Fn(Symbol) -> bool) -> Rational {
        let sizes = self.terms.iter().filter(|term| counts(term.0));
        Rational::from(sizes.fold(Integer::new(), |sum, term| sum + &*term.1.as_abs())) << self.unit
    }

    /// A bound on the size of every value.
    pub fn size(&self) -> Rational {
        self.sum_of_sizes(|_| true)
    }

    /// Two numbers between which every value lies.
    pub fn range(&self) -> [Rational; 2] {
        let (middle, radius) = (self.middle(), self.sum_of_sizes(|product| product != 1));
        [Rational::from(&middle - &radius), middle + radius]
    }

    /// A bound on the size of every value that is tight for the error of a good fit, whose powers of [`PLACE`] cancel.
    pub fn tight_size(&self) -> Rational {
        let mut powers = Vec::new();
        for (product, coefficient) in self.terms.iter().filter(|term| term.0.is_power_of_two()) {
            powers.resize(product.ilog2() as usize, Float::new(PRECISION));
            powers.push(Float::with_val(PRECISION, coefficient) << self.unit);
        }
        let bound = chebyshev::bound(&powers, 0.0, &Float::with_val(PRECISION, 1));
        let its_roundings = self.sum_of_sizes(Symbol::is_power_of_two) >> (PRECISION - 32);
        bound.to_rational().expect("it is finite")
            + its_roundings
            + self.sum_of_sizes(|product| !product.is_power_of_two())
    }

    /// The form without the bits of its coefficients below `2^last_place`, and a bound on what it lost.
    pub fn truncated(mut self, last_place: i32) -> (Self, Rational) {
        let Ok(cut @ 1..) = u32::try_from(last_place - self.unit) else {
            return (self, Rational::new());
        };
        // What each term loses is counted in 2^-16 of the last place, and rounded up.
        let mut lost = 0u64;
        for (_, coefficient) in &mut self.terms {
            let is_negative = coefficient.is_negative();
            coefficient.abs_mut();
            *coefficient <<= 16;
            *coefficient >>= cut;
            lost += u64::from(coefficient.to_u16_wrapping()) + 1;
            *coefficient >>= 16;
            if is_negative {
                coefficient.neg_assign();
            }
        }
        (Self::of_terms(self.terms, last_place), Rational::from(lost) << (last_place - 16))
    }

    /// The form with 1 in place of [`PLACE`].
    #[cfg(test)]
    pub fn at_greatest_place(self) -> Self {
        let terms =
            self.terms.into_iter().map(|(product, c)| (product >> product.trailing_zeros(), c));
        Self::of_terms(terms.collect(), self.unit)
    }

    pub fn times(&self, factor: &Rational) -> Self {
        self * &Self::constant(factor.clone())
    }

    pub fn negated(&self) -> Self {
        let terms = self.terms.iter().map(|(product, c)| (*product, Integer::from(-c)));
        Self { terms: terms.collect(), unit: self.unit }
    }
}

impl Add for &Form {
    type Output = Form;
    fn add(self, other: Self) -> Form {
        let unit = self.unit.min(other.unit);
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        for form in [self, other] {
            let shift = (form.unit - unit) as u32;
            terms.extend(form.terms.iter().map(|(product, c)| (*product, (c << shift).into())));
        }
        Form::of_terms(terms, unit)
    }
}

impl Sub for &Form {
    type Output = Form;
    fn sub(self, other: Self) -> Form {
        self.add(&other.negated())
    }
}

impl Mul for &Form {
    type Output = Form;
    fn mul(self, other: Self) -> Form {
        let mut pairs = Vec::with_capacity(self.terms.len() * other.terms.len());
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                pairs.push((
                    left.checked_mul(*right).expect("no product has so many symbols"),
                    a,
                    b,
                ));
            }
        }
        pairs.sort_by_key(|pair| pair.0);
        let of_like = |like: &[(Symbol, &Integer, &Integer)]| {
            (like[0].0, like.iter().fold(Integer::new(), |sum, &(_, a, b)| sum + a * b))
        };
        let terms = pairs.chunk_by(|a, b| a.0 == b.0).map(of_like).collect();
        Form::of_terms(terms, self.unit + other.unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_terms_cancel_and_truncating_counts_what_it_drops() {
        let t = Form::spanning(PLACE, &exact(1.0), &exact(3.0));
        let u = Form::spanning(next_symbol(PLACE), &exact(-0.25), &exact(0.25));
        let product = &(&t + &u) * &(&t - &u);
        assert_eq!(product, &(&t * &t) - &(&u * &u));
        assert_eq!(product.range(), [exact(-1.0625), exact(9.0625)]);
        let (shorter, lost) = product.truncated(-1);
        assert_eq!(shorter.range(), [exact(-1.0), exact(9.0)]);
        assert!((0.0625..0.063).contains(&lost));
        assert_eq!((floor_log2(&exact(0.75)), ceil_log2(&exact(0.75))), (-1, 0));
        assert_eq!((floor_log2(&exact(8.0)), ceil_log2(&exact(8.0))), (3, 3));
    }
}
