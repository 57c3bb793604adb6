//! Functions of a form: Taylor's series at its middle, with the remainder as a symbol.

use super::form::{Form, floor_log2, power_of_two, rational};
use super::rounding::Values;
use super::value::Value;
use crate::constants::{PRECISION, real};
use rug::float::Constant;
use rug::{Float, Rational, ops::Pow};

/// About how much a series may add to the range of its result. A result is true whatever this is.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    /// It is at most `2^absolute`.
    pub absolute: i32,
    /// It is at most `2^-bits` of the result.
    pub bits: i32,
}

impl Tolerance {
    pub fn relative(bits: i32) -> Self {
        Self { absolute: 2000, bits }
    }
}

pub(super) struct Series<'a> {
    pub values: &'a mut Values,
    pub tolerance: Tolerance,
}

/// MPFR's roundings, in 400 bits, move the sum of a series by less than this power of two.
const ROUNDINGS: i32 = -300;

/// The middle of a form, and the rest.
fn around_middle(form: &Form) -> (Float, Form) {
    let middle = Float::with_val(PRECISION, form.middle());
    (middle.clone(), form - &Form::constant(rational(middle)))
}

/// The `back`-th of the coefficients so far, counted from the last, or zero before the first.
fn earlier(coefficients: &[Float], back: usize) -> Float {
    coefficients.len().checked_sub(back).map_or(real(0.0), |index| coefficients[index].clone())
}

impl Series<'_> {
    /// `factor` times the sum of a power series in `z/radius`, whose coefficients past the first are at most 2 in
    /// size. `next` is given those before the one that it gives.
    fn sum(
        &mut self,
        z: &Form,
        radius: &Float,
        factor: Float,
        next: impl Fn(&[Float]) -> Float,
    ) -> Form {
        let z = z.times(&rational(radius.clone().recip()));
        if z.size() > Rational::from((1, 8)) {
            self.values.fail("a cell is too wide for a series");
        }
        if self.values.fault.is_some() {
            return Form::default();
        }
        let mut coefficients = vec![next(&[])];
        let estimate = rational(coefficients[0].clone().abs()) + z.size() + power_of_two(ROUNDINGS);
        let (factor, Tolerance { absolute, bits }) = (rational(factor), self.tolerance);
        let last_place = (floor_log2(&estimate) - bits)
            .min(absolute - floor_log2(&factor.clone().abs()))
            .max(ROUNDINGS);
        let z = self.values.near(z, power_of_two(last_place - 2));
        let size = rational(Float::with_val_round(24, z.size(), rug::float::Round::Up).0);

        // The terms that are left out add to at most 4 times this power, since they at least halve.
        let mut power = size.clone();
        while power > power_of_two(last_place - 2) {
            coefficients.push(next(&coefficients));
            power *= &size;
        }
        let (mut sum, mut error) = (Form::default(), Rational::new());
        for (n, coefficient) in coefficients.into_iter().enumerate().rev() {
            // What this step drops is multiplied by `z^n`.
            let place = last_place - 6 - n as i32 * (floor_log2(&size) + 1);
            let lost;
            (sum, lost) = (&(&sum * &z) + &Form::constant(rational(coefficient))).truncated(place);
            error = error * &size + lost;
        }
        let error = error + (power << 2) + power_of_two(ROUNDINGS);
        self.values.near(sum.times(&factor), error * factor.abs())
    }

    pub fn exp(&mut self, x: &Form) -> Form {
        let (middle, rest) = around_middle(x);
        let next =
            |all: &[Float]| all.last().map_or(real(1.0), |last| last.clone() / all.len() as u32);
        self.sum(&rest, &real(1.0), middle.exp(), next)
    }

    /// The middle and the rest of a form that must be positive.
    fn positive(&mut self, x: &Form) -> (Float, Form) {
        if x.middle() > 0 {
            return around_middle(x);
        }
        self.values.fail("a cell is too wide for a series");
        (real(1.0), Form::default())
    }

    pub fn ln(&mut self, x: &Form) -> Form {
        let (middle, rest) = self.positive(x);
        self.sum(&rest, &middle, real(1.0), |all| match all.len() as i32 {
            0 => middle.clone().ln(),
            n => real(f64::from(n % 2 * 2 - 1)) / n,
        })
    }

    /// `x^(numerator/denominator)`, for a positive `x` and an exponent from -1 to 1.
    pub fn power(&mut self, x: &Form, [numerator, denominator]: [i32; 2]) -> Form {
        let ((middle, rest), exponent) = (self.positive(x), real(numerator.into()) / denominator);
        let factor = match (numerator, denominator) {
            (-1, 1) => middle.clone().recip(),
            (1, 2) => middle.clone().sqrt(),
            _ => middle.clone().pow(&exponent),
        };
        self.sum(&rest, &middle, factor, |all| match all.len() as u32 {
            0 => real(1.0),
            n => earlier(all, 1) * (exponent.clone() - (n - 1)) / n,
        })
    }

    /// For a divisor of either sign.
    pub fn quotient(&mut self, above: &Form, below: &Form) -> Form {
        if below.middle() < 0 {
            return self.quotient(&above.negated(), &below.negated());
        }
        // The tolerance is that of the product.
        let (tolerance, size) = (self.tolerance, above.size() + power_of_two(ROUNDINGS));
        self.tolerance.absolute -= floor_log2(&size);
        let inverse = self.power(below, [-1, 1]);
        self.tolerance = tolerance;
        above * &inverse
    }

    /// The sine of `x` plus no quarter turn, or one.
    pub fn sine(&mut self, x: &Form, quarter_turns: usize) -> Form {
        let (middle, rest) = around_middle(x);
        let (sine, cosine) = middle.sin_cos(real(0.0));
        let derivatives = [sine.clone(), cosine, -sine];
        self.sum(&rest, &real(1.0), real(1.0), |all| match all.len() {
            n @ 0..2 => derivatives[n + quarter_turns].clone(),
            n => -earlier(all, 2) / (n * (n - 1)) as u32,
        })
    }

    /// Its derivative `y` has `(1 + x²)·y = 1`, and each coefficient of that is at most 1.
    pub fn atan(&mut self, x: &Form) -> Form {
        let (m, rest) = around_middle(x);
        let divisor = m.clone().square() + 1u32;
        self.sum(&rest, &real(1.0), real(1.0), |all| match all.len() as u32 {
            0 => m.clone().atan(),
            1 => divisor.clone().recip(),
            n => -(earlier(all, 1) * &m * (2 * n - 2) + earlier(all, 2) * (n - 2)) / n / &divisor,
        })
    }

    /// It has `y'' = -2x·y'`. By Cramér's inequality for Hermite's polynomials, no coefficient exceeds 1.3.
    pub fn erf(&mut self, x: &Form) -> Form {
        let (m, rest) = around_middle(x);
        self.sum(&rest, &real(1.0), real(1.0), |all| match all.len() as i32 {
            0 => m.clone().erf(),
            1 => (-m.clone().square()).exp() * two_over_root_pi(),
            n => (earlier(all, 1) * &m * (n - 1) + earlier(all, 2) * (n - 2)) * -2 / (n * (n - 1)),
        })
    }

    /// `e^(x²)·erfc x`, which has `y' = 2x·y - 2/√π`. It is `2/√π` times the integral of `e^(-t² - 2x·t)` over the
    /// positive `t`. So at `m`, the `n`-th coefficient over the first is the mean of `(-2t)^n/n!` with that
    /// weight. That is at most 2 from `m = -1/8` on, and at most `m^-n` for a positive `m`.
    pub fn scaled_erfc(&mut self, x: &Form) -> Form {
        let (m, rest) = around_middle(x);
        if !(-0.125..=32.0).contains(&m) {
            self.values.fail("the series of erfc does not reach so far");
        }
        let (value, radius) =
            (m.clone().erfc() * m.clone().square().exp(), m.clone().max(&real(1.0)));
        self.sum(&rest, &radius, value.clone(), |all| match all.len() as u32 {
            0 => real(1.0),
            1 => (m.clone() * 2u32 - two_over_root_pi() / &value) * &radius,
            n => (earlier(all, 1) * &m + earlier(all, 2) * &radius) * &radius * 2u32 / n,
        })
    }
}

/// The operations that are not polynomials.
impl Values {
    /// `value^(numerator/denominator)`, not yet rounded. Its series adds about 2^-60 of it to the range.
    pub fn power(&mut self, value: &Value, [numerator, denominator]: [i32; 2]) -> Value {
        let is_negative = value.range[0] < 0;
        let size = if is_negative { value.negated() } else { value.clone() };
        if size.least_exponent().is_none() || (is_negative && denominator != 1) {
            return self.fail("a divisor or a radicand may be zero, or a radicand negative");
        } else if value.degree % denominator != 0 {
            return self.fail("a root is in no whole proportion");
        }
        let mut series = Series { values: self, tolerance: Tolerance::relative(60) };
        let form = series.power(&size.form, [numerator, denominator]);
        let result = Value::real(form, value.degree * numerator / denominator);
        if is_negative { result.negated() } else { result }
    }

    /// The square root, rounded.
    pub fn sqrt(&mut self, value: &Value) -> Value {
        if value.degree == 0
            && !self.is_directed
            && value.range[0] == value.range[1]
            && value.least_exponent().is_some()
            && value.range[0] > 0
        {
            return Value::constant(value.range[0].to_f64().sqrt());
        }
        let root = self.power(value, [1, 2]);
        self.round(root)
    }
}

pub(super) fn pi() -> Float {
    Float::with_val(PRECISION, Constant::Pi)
}

fn two_over_root_pi() -> Float {
    pi().recip_sqrt() * 2u32
}

#[cfg(test)]
mod tests {
    use super::super::form::{PLACE, exact};
    use super::*;

    #[test]
    fn each_series_holds_the_true_value_and_is_narrow() {
        type Case = (fn(&mut Series<'_>, &Form) -> Form, fn(Float) -> Float);
        let cases: [Case; 9] = [
            (|it, x| it.exp(x), Float::exp),
            (|it, x| it.ln(x), Float::ln),
            (|it, x| it.power(x, [1, 3]), Float::cbrt),
            (|it, x| it.power(x, [-1, 2]), Float::recip_sqrt),
            (|it, x| it.sine(x, 0), Float::sin),
            (|it, x| it.sine(x, 1), Float::cos),
            (|it, x| it.atan(x), Float::atan),
            (|it, x| it.erf(x), Float::erf),
            (|it, x| it.scaled_erfc(x), |x| x.clone().erfc() * x.square().exp()),
        ];
        for (index, (series, truth)) in cases.into_iter().enumerate() {
            for [low, high] in [[0.5, 0.5625], [2.875, 3.0], [27.0, 27.125]] {
                let values = &mut Values::new();
                let mut it = Series { values, tolerance: Tolerance::relative(100) };
                let form = series(&mut it, &Form::spanning(PLACE, &exact(low), &exact(high)));
                let (at_end, truth) = (form.at_greatest_place(), rational(truth(real(high))));
                let [least, greatest] = at_end.range();
                assert!(least <= truth && truth <= greatest, "case {index} at {high}");
                assert!(greatest - least < truth.abs() >> 90, "case {index} at {high}");
            }
        }
    }
}
