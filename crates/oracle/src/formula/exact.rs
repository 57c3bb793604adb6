//! Enclosures in MPFR, with the value as a fraction for as long as it is one.
//!
//! No interval shows that `12.92 * 25` is 323, or that `1.055 * 1^(1/2.4) - 0.055` is 1.

use super::enclosure::{Enclosure, Endpoint};
use super::evaluate::Value;
use super::syntax::{Function, Operator, bits};
use super::{images, mpfr_ends};
use crate::error::Doubt;
use rug::{Float, Integer, Rational, float::Round, ops::Pow};
use std::cmp::Ordering;

/// A fraction with more bits than this is kept only as an enclosure.
const MAX_BITS: u32 = 1 << 14;

#[derive(Clone)]
pub(super) struct Tracked {
    pub enclosure: Enclosure<Float>,
    /// The sign of a zero is in the enclosure.
    pub fraction: Option<Rational>,
}

/// `base^exponent`, if it is a fraction of a reasonable size. The base is not zero.
fn power(base: &Rational, exponent: &Rational) -> Option<Rational> {
    let (times, degree) = (exponent.numer().to_i32()?, exponent.denom().to_u32()?);
    let root = |whole: &Integer| {
        let (root, rest) = whole.clone().root_rem(Integer::new(), degree);
        rest.is_zero().then_some(root)
    };
    let root = match degree {
        1 => base.clone(),
        _ if base.is_negative() => return None,
        _ => Rational::from((root(base.numer())?, root(base.denom())?)),
    };
    (bits(&root).checked_mul(times.unsigned_abs())? <= MAX_BITS).then(|| root.pow(times))
}

/// The rational values that MPFR cannot see, because the argument or the value is no binary number.
fn call(function: Function, x: &Rational) -> Option<Rational> {
    match function {
        Function::Sqrt => power(x, &(1, 2).into()),
        Function::Rsqrt => power(x, &(-1, 2).into()),
        Function::Cbrt => Some(power(&x.as_abs(), &(1, 3).into())? * x.clone().signum()),
        Function::Exp10 => power(&10.into(), x),
        Function::Log10 => {
            let nearest = Rational::from_f64(x.to_f64().log10().round())?;
            (power(&10.into(), &nearest)? == *x).then_some(nearest)
        }
        // A rational sine of a rational angle is 0, ±1/2 or ±1 (Niven's theorem).
        Function::SinPi => half_sine(x.clone()),
        Function::CosPi => half_sine(x.clone() + Rational::from((1, 2))),
        Function::AsinPi => (*x.as_abs() == 0.5).then(|| x.clone() / 3),
        Function::AcosPi => (*x.as_abs() == 0.5).then(|| Rational::from((1, 2)) - x.clone() / 3),
        _ => None,
    }
}

/// `sin(π·angle)`, if it is ±1/2.
fn half_sine(angle: Rational) -> Option<Rational> {
    let is_in_first_half = angle.numer().mod_u(12) < 6;
    (*angle.denom() == 6).then(|| (if is_in_first_half { 1 } else { -1 }, 2).into())
}

impl Tracked {
    pub fn enclosed(enclosure: Enclosure<Float>) -> Self {
        let is_modest = |at: &Float| at.get_exp().is_none_or(|e| e.unsigned_abs() <= MAX_BITS);
        let fraction = match &enclosure {
            Enclosure::Point(at) if is_modest(at) => at.to_rational(),
            _ => None,
        };
        Self { enclosure, fraction }
    }

    /// A zero becomes +0, as the sum of opposite numbers does.
    pub fn exact(fraction: Rational, precision: u32) -> Self {
        let rounded = Float::with_val_round(precision, &fraction, Round::Nearest);
        let fraction = (bits(&fraction) <= MAX_BITS).then_some(fraction);
        Self { enclosure: mpfr_ends::around(rounded), fraction }
    }

    fn order(&self, other: &Self) -> Option<Ordering> {
        Some(self.fraction.as_ref()?.cmp(other.fraction.as_ref()?))
    }
}

impl Value for Tracked {
    fn exactly(value: f64) -> Self {
        Self { enclosure: Enclosure::exactly(value), fraction: Rational::from_f64(value) }
    }

    fn number(number: &Rational, _: (f64, Ordering), precision: u32) -> Self {
        Self::exact(number.clone(), precision)
    }

    fn pi(precision: u32) -> Self {
        Self::enclosed(Endpoint::pi(precision))
    }

    fn is_nan(&self) -> bool {
        self.enclosure.is_nan()
    }

    fn negated(self) -> Self {
        Self { enclosure: self.enclosure.negated(), fraction: self.fraction.map(|value| -value) }
    }

    fn abs(self) -> Result<Self, Doubt> {
        Ok(Self { enclosure: self.enclosure.abs(), fraction: self.fraction.map(Rational::abs) })
    }

    fn floor(self, precision: u32) -> Result<Self, Doubt> {
        match self.fraction.filter(|x| !x.is_zero()) {
            Some(fraction) => Ok(Self::exact(fraction.floor(), precision)),
            None => images::floor(self.enclosure, precision).map(Self::enclosed),
        }
    }

    fn min(self, other: Self) -> Result<Self, Doubt> {
        let is_zero = self.fraction.as_ref().is_some_and(Rational::is_zero);
        match self.order(&other) {
            Some(Ordering::Less) => Ok(self),
            Some(Ordering::Equal) if !is_zero => Ok(self),
            Some(Ordering::Greater) => Ok(other),
            _ if self.enclosure.is_below(&other.enclosure) => Ok(self),
            _ if other.enclosure.is_below(&self.enclosure) => Ok(other),
            _ => self.enclosure.min(other.enclosure).map(Self::enclosed),
        }
    }

    fn compare(&self, other: &Self, or_equal: bool) -> Result<bool, Doubt> {
        match self.order(other) {
            Some(order) => Ok(order.is_lt() || or_equal && order.is_eq()),
            None => self.enclosure.compare(&other.enclosure, or_equal),
        }
    }

    fn call(self, function: Function, precision: u32) -> Result<Self, Doubt> {
        match self.fraction.filter(|x| !x.is_zero()).and_then(|x| call(function, &x)) {
            Some(fraction) => Ok(Self::exact(fraction, precision)),
            None => images::call(function, self.enclosure, precision).map(Self::enclosed),
        }
    }

    fn operate(self, operator: Operator, other: Self, precision: u32) -> Result<Self, Doubt> {
        let fraction = self.fraction.zip(other.fraction).and_then(|(a, b)| match operator {
            Operator::Add if !a.is_zero() || !b.is_zero() => Some(a + b),
            // The enclosures know the sign of a zero or an infinity.
            _ if a.is_zero() || b.is_zero() => None,
            Operator::Multiply => Some(a * b),
            Operator::Divide => Some(a / b),
            _ => power(&a, &b),
        });
        match fraction {
            Some(fraction) => Ok(Self::exact(fraction, precision)),
            None => images::operate(operator, self.enclosure, other.enclosure, precision)
                .map(Self::enclosed),
        }
    }
}
