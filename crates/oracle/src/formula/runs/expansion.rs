//! The functions and the choices of a formula, on Taylor models.
//!
//! A few functions have a series of their own. Each other one is a formula in those, or the integral of one.

use super::taylor::{Expanded, SAFETY, TERMS, Taylor, norm, require, zero};
use crate::error::Doubt;
use crate::formula::enclosure::Endpoint;
use crate::formula::evaluate::{Value, evaluate_on};
use crate::formula::mpfr_ends::around;
use crate::formula::parse::parse;
use crate::formula::syntax::{Function, Node, Operator};
use crate::functions::Expansion;
use rug::{Float, Rational, float::Round, ops::Pow};
use std::{cmp::Ordering, sync::LazyLock};

/// A whole power up to this is found by multiplying, which suits a base of either sign.
const MAX_WHOLE_POWER: u32 = 1 << 10;

/// The formula in each function's [`Expansion`], in the order of [`Function`].
static EXPANSIONS: LazyLock<Vec<Option<Node>>> = LazyLock::new(|| {
    let parsed = |function: Function| match function.expansion() {
        Expansion::Own => None,
        Expansion::Derivative(text) | Expansion::Equals(text) => parse(text).ok(),
    };
    Function::NAMES.iter().map(|&(_, function)| parsed(function)).collect()
});

impl Taylor {
    pub(super) fn of_fraction(number: &Rational, precision: u32) -> Self {
        Self::constant(around(Float::with_val_round(precision, number, Round::Nearest)))
    }

    fn at_centre(&self, function: Function, precision: u32) -> Expanded {
        Self::constant(self.centre().call(function, precision)?).finite()
    }

    /// A function with `f'' = ±f`, from its value and its slope at the centre.
    fn harmonic(&self, value: Self, slope: Self, alternates: bool, precision: u32) -> Expanded {
        let mut offset = self.clone();
        offset.coefficients[0] = zero();
        let reach = self.reach();
        require(reach <= 0.5)?;
        // Within 1/2 of the centre, no derivative is above twice the sum of those two sizes.
        let factorial = |k: usize| (1..=k).product::<usize>() as f64;
        let remainder =
            (value.size() + slope.size()) * 2u32 * reach.pow(TERMS as u32) / factorial(TERMS);
        let mut sum = Self::exactly(0.0);
        for k in (0..TERMS).rev() {
            let sign = if alternates && k % 4 >= 2 { -1.0 } else { 1.0 };
            let derivative = if k % 2 == 0 { &value } else { &slope };
            let coefficient = derivative.over(&Self::exactly(sign * factorial(k)), precision)?;
            sum = offset.times(&sum, precision).plus(&coefficient, precision);
        }
        Ok(Self { radius: (sum.radius + remainder) * SAFETY, ..sum })
    }

    /// `f(p(t)) = f(p(0)) + ∫ f'(p)·p'`, for the polynomial `p`. The radius adds `|f'|` times itself.
    pub(super) fn integrated(&self, value: Self, derivative: &Self, precision: u32) -> Self {
        let p = &self.coefficients;
        let mut radius = derivative.size() * &self.radius;
        if p.len() == 1 {
            return Self { radius: (radius + value.radius) * SAFETY, ..value };
        }
        let slope = (1u32..).zip(&p[1..]).map(|(k, c)| Float::with_val(c.prec() + 3, c * k));
        let integrand = derivative.times(&Self::exact(slope.collect()), precision);
        let terms = (1u32..).zip(&integrand.coefficients);
        let terms = terms.map(|(k, c)| Float::with_val(precision, c / k));
        radius += value.radius + &integrand.radius;
        let integral = || value.coefficients.into_iter().chain(terms).collect();
        Self::rounded(integral, || norm(&integrand.coefficients), radius, precision)
    }

    fn power(self, exponent: Self, precision: u32) -> Expanded {
        let is_whole = exponent.is_exact_constant() && exponent.centre().is_integer();
        let whole = exponent.centre().to_i32_saturating().filter(|_| is_whole);
        let Some(whole) = whole.filter(|it| it.unsigned_abs() <= MAX_WHOLE_POWER) else {
            let logarithm = self.call(Function::Ln, precision)?;
            return logarithm.times(&exponent, precision).call(Function::Exp, precision);
        };
        let mut power = Self::exactly(1.0);
        for bit in (0..u32::BITS - whole.unsigned_abs().leading_zeros()).rev() {
            power = power.times(&power, precision);
            if whole.unsigned_abs() >> bit & 1 == 1 {
                power = power.times(&self, precision);
            }
        }
        if whole < 0 { Self::exactly(1.0).over(&power, precision) } else { Ok(power) }
    }
}

impl Value for Taylor {
    fn exactly(value: f64) -> Self {
        Self::exact(vec![Float::exactly(value)])
    }

    fn number(number: &Rational, _: (f64, Ordering), precision: u32) -> Self {
        Self::of_fraction(number, precision)
    }

    fn pi(precision: u32) -> Self {
        Self::constant(Endpoint::pi(precision))
    }

    fn is_nan(&self) -> bool {
        false
    }

    fn negated(self) -> Self {
        self.opposite()
    }

    fn abs(self) -> Expanded {
        Ok(if self.is_positive()? { self } else { self.negated() })
    }

    fn floor(self, precision: u32) -> Expanded {
        let whole = Self::exact(vec![Endpoint::floor(self.centre())]);
        let next = whole.plus(&Self::exactly(1.0), precision);
        require(whole.compare(&self, false)? && self.compare(&next, false)?).map(|()| whole)
    }

    fn min(self, other: Self) -> Expanded {
        Ok(if self.compare(&other, false)? { self } else { other })
    }

    /// Equal values are in doubt, since a model does not know the sign of a zero.
    fn compare(&self, other: &Self, _: bool) -> Result<bool, Doubt> {
        let precision = self.centre().prec().max(other.centre().prec());
        other.plus(&self.clone().negated(), precision).is_positive()
    }

    fn call(self, function: Function, precision: u32) -> Expanded {
        let at = |function: Function| self.at_centre(function, precision);
        let harmonic = |slope: Self, alternates: bool| -> Expanded {
            self.harmonic(at(function)?, slope, alternates, precision)
        };
        match (function.expansion(), &EXPANSIONS[function as usize], function) {
            _ if self.is_exact_constant() => at(function),
            (Expansion::Equals(_), Some(formula), _) => evaluate_on(formula, &self, precision),
            (Expansion::Derivative(_), Some(formula), _) => {
                let derivative = evaluate_on(formula, &self, precision)?;
                Ok(self.integrated(at(function)?, &derivative, precision))
            }
            (.., Function::Sqrt) => self.root(precision),
            (.., Function::Exp) => harmonic(at(Function::Exp)?, false),
            (.., Function::Sinh) => harmonic(at(Function::Cosh)?, false),
            (.., Function::Cosh) => harmonic(at(Function::Sinh)?, false),
            (.., Function::Sin) => harmonic(at(Function::Cos)?, true),
            (.., Function::Cos) => harmonic(at(Function::Sin)?.negated(), true),
            (.., Function::ErfInv) => self.inverse_erf(at(function)?, precision),
            (.., Function::LnGamma) => {
                Ok(self.integrated(at(function)?, &self.digamma(precision)?, precision))
            }
            _ => Err(Doubt::Singularity),
        }?
        .finite()
    }

    fn operate(self, operator: Operator, other: Self, precision: u32) -> Expanded {
        match operator {
            Operator::Add => self.plus(&other, precision),
            Operator::Multiply => self.times(&other, precision),
            Operator::Divide => self.over(&other, precision)?,
            Operator::Power => self.power(other, precision)?,
        }
        .finite()
    }
}
