//! The true function over a cell, as a form: Taylor's series at its middle, with the remainder as a symbol.

use super::cell::Reduction;
use super::form::{Form, power_of_two};
use super::rounding::Values;
use super::symbolic::{Inputs, IsScaled};
use crate::constants::{PRECISION, real};
use rug::{Float, Rational};

/// A function in mathematical terms. Its base is `e` unless it has another.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Truth {
    Power(Option<u32>),
    PowerLessOne(Option<u32>),
    Logarithm(Option<u32>),
    LogarithmOfSuccessor(Option<u32>),
}

impl Truth {
    /// The natural logarithm of its base.
    pub fn ln_base(self, precision: u32) -> Float {
        let (Self::Power(base)
        | Self::PowerLessOne(base)
        | Self::Logarithm(base)
        | Self::LogarithmOfSuccessor(base)) = self;
        base.map_or(Float::with_val(precision, 1), |base| Float::with_val(precision, base).ln())
    }

    /// Whether [`Self::over`] is right for the inputs of this reduction, and for a result placed so.
    pub(super) fn suits(self, reduction: Reduction, is_scaled: IsScaled) -> bool {
        matches!(
            (self, reduction, is_scaled.0),
            (Self::Power(_) | Self::PowerLessOne(_), Reduction::Steps { .. }, true)
                | (Self::Logarithm(_), Reduction::Binade { .. }, false)
                | (Self::LogarithmOfSuccessor(_), Reduction::BinadeOfSuccessor { .. }, false)
        )
    }

    /// The function, over `2^e` if it is a power. Its symbols add about `tolerance` to its range.
    pub(super) fn over(self, inputs: &Inputs, values: &mut Values, tolerance: &Rational) -> Form {
        let of_exponent = inputs.exponent.times(&rational(real(2.0).ln()));
        let result = match self {
            Self::Power(_) | Self::PowerLessOne(_) => {
                let logarithm =
                    &inputs.argument.times(&rational(self.ln_base(PRECISION))) - &of_exponent;
                // The fine table's `T` is a factor of its own, since the code has it as one.
                let (middle, rest) = around_middle(&(&logarithm + &inputs.fine.minus_ln_power));
                let coefficient =
                    |n| Rational::from((1, rug::Integer::from(rug::Integer::factorial(n))));
                let power =
                    series(&rest, coefficient, values, tolerance).times(&rational(middle.exp()));
                let power = &power * &inputs.fine.pair[0].form;
                if matches!(self, Self::Power(_)) { power } else { &power - &inputs.inverse_power }
            }
            _ if inputs.argument == Form::constant(1.into()) && of_exponent.is_zero() => {
                return Form::default();
            }
            _ => {
                let (middle, rest) = around_middle(&inputs.argument);
                let ratio = rest.times(&inputs.argument.middle().recip());
                let coefficient = |n: u32| match n {
                    0 => Rational::new(),
                    _ => Rational::from((if n % 2 == 1 { 1 } else { -1 }, n)),
                };
                let natural = &series(&ratio, coefficient, values, tolerance)
                    + &(&of_exponent + &Form::constant(rational(middle.ln())));
                natural.times(&rational(self.ln_base(PRECISION).recip()))
            }
        };
        // The second term covers MPFR's roundings: a few, in 400 bits, of numbers below 2^12.
        values.near(result, tolerance.clone() + power_of_two(-300))
    }
}

fn rational(value: Float) -> Rational {
    value.to_rational().expect("it is finite")
}

fn around_middle(form: &Form) -> (Float, Form) {
    (Float::with_val(PRECISION, form.middle()), form - &Form::constant(form.middle()))
}

/// The sum of a power series whose coefficients past the first do not grow in size.
fn series(
    z: &Form,
    coefficient: impl Fn(u32) -> Rational,
    values: &mut Values,
    tolerance: &Rational,
) -> Form {
    let z = values.near(z.clone(), tolerance.clone());
    let size = z.tight_size();
    if size > Rational::from((1, 4)) {
        values.fault = Some("a cell is too wide for a series");
        return Form::default();
    }
    let (mut terms, mut power) = (1, size.clone());
    while coefficient(terms).abs() * &power > *tolerance {
        (terms, power) = (terms + 1, power * &size);
    }
    // The terms that are left out add to at most twice the tolerance, since they at least halve.
    let sum = (0..terms).rev().fold(Form::default(), |sum, n| {
        values.near(&(&sum * &z) + &Form::constant(coefficient(n)), tolerance.clone())
    });
    values.near(sum, tolerance.clone() << 1)
}
