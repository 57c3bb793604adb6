//! The true function over a cell, as a form.

use super::cell::{Cell, Reduction};
use super::form::{Form, exact, power_of_two, rational};
use super::run::{Inputs, Place};
use super::series::{Series, pi};
use crate::constants::{PRECISION, Unit, real};
use rug::Float;

/// What a stage of a fast path computes from its input `x`, in mathematical terms. A base is `e` unless it
/// has another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Truth {
    Power(Option<u32>),
    /// The same, less this.
    PowerLess(Option<u32>, f64),
    /// `(e^x ± e^-x) / 2`, with this sign.
    HalfSum(i32),
    /// `tanh(x/2)`.
    TanhOfHalf,
    Logarithm(Option<u32>),
    LogarithmOfSuccessor(Option<u32>),
    /// `ln 2x`, times this.
    LogarithmOfTwice(f64),
    /// `ln x`, times the second argument.
    LogarithmOfPower,
    Sine(Unit),
    Cosine(Unit),
    Tangent(Unit),
    /// The angle of the point with these coordinates.
    Angle([Place; 2], Unit),
    /// `√(1 - x²)`.
    OtherLeg,
    /// `(x + √(x² ± 1)) / 2`, with this sign.
    HalfOfSumWithRoot(i32),
    /// `(1 + x) / (2 - 2x)`.
    HalfOfRatio,
    /// `x^(1/this)`.
    Root(i32),
    Hypotenuse,
    Erf,
    Tanh,
    /// So many quarter turns, plus this times `asin x`.
    Arcsine(u32, f64, Unit),
    LogarithmOfErfc,
}

impl Truth {
    /// The natural logarithm of its base.
    pub fn ln_base(self, precision: u32) -> Float {
        match self {
            Self::Power(Some(base))
            | Self::PowerLess(Some(base), _)
            | Self::Logarithm(Some(base))
            | Self::LogarithmOfSuccessor(Some(base)) => Float::with_val(precision, base).ln(),
            _ => Float::with_val(precision, 1),
        }
    }

    /// If [`Self::over`] is right for the inputs of this reduction: whether it gives the function over `2^e`.
    /// The stage's input is at `input`.
    pub(super) fn is_scaled(
        self,
        reduction: Reduction,
        operands: [Place; 2],
        input: Place,
    ) -> Option<bool> {
        use Reduction as R;
        let (expected, is_scaled) = match (self, reduction) {
            (Self::Power(_) | Self::PowerLess(..) | Self::HalfSum(_), R::Steps { .. }) => {
                ([input; 2], true)
            }
            (Self::Root(root), R::Root { degree }) if root == degree => ([input; 2], true),
            (Self::TanhOfHalf, R::Steps { .. })
            | (Self::Logarithm(_) | Self::LogarithmOfPower, R::Binade { .. })
            | (Self::LogarithmOfSuccessor(_), R::BinadeOfSuccessor { .. })
            | (Self::Sine(_) | Self::Cosine(_) | Self::Tangent(_), R::Periodic { .. })
            | (Self::OtherLeg | Self::HalfOfSumWithRoot(_) | Self::HalfOfRatio, R::Within { .. })
            | (
                Self::Erf | Self::Tanh | Self::Arcsine(..) | Self::LogarithmOfErfc,
                R::Centers { .. },
            ) => ([input; 2], false),
            (Self::LogarithmOfTwice(_), R::BinadeOfTwice { .. }) => {
                ([0, 1].map(Place::Word), false)
            }
            (Self::Angle(coordinates, _), R::Octant { .. }) => (coordinates, false),
            (Self::Hypotenuse, R::Ordered { scales }) => ([0, 1].map(Place::Argument), scales),
            _ => return None,
        };
        (operands == expected).then_some(is_scaled)
    }

    /// The power of `μ` that multiplies its form.
    pub(super) fn degree(self) -> i32 {
        matches!(self, Self::LogarithmOfPower | Self::Hypotenuse).into()
    }

    /// The function over a cell. Each series allows for an error of `2^-300` in its argument. That covers the
    /// roundings of the constants here, and the ratio that a reduction raises.
    pub(super) fn over(self, cell: Cell, inputs: &Inputs, series: &mut Series<'_>) -> Form {
        let Inputs { argument: x, exponent, inverse_power, fine, .. } = inputs;
        let (number, one) = (|value: f64| Form::constant(exact(value)), &Form::constant(1.into()));
        let of_exponent = exponent.times(&rational(real(2.0).ln()));
        // The fine table's `T` is a factor of its own, since the code has it as one.
        let power = |series: &mut Series<'_>| {
            let logarithm = &x.times(&rational(self.ln_base(PRECISION))) - &of_exponent;
            &series.exp(&(&logarithm + &fine.minus_ln_power)) * &fine.pair[0].form
        };
        // `e` counts periods.
        let angle = |unit: Unit, half_turns: u32| {
            let radians = if unit == Unit::Radians { x.clone() } else { x.times(&rational(pi())) };
            &radians - &exponent.times(&rational(pi() * half_turns))
        };
        let in_unit =
            |radians: Form, unit: Unit| radians.times(&rational(unit.of_radians(real(1.0))));
        match self {
            Self::Power(_) | Self::PowerLess(_, 0.0) => power(series),
            Self::PowerLess(_, subtrahend) => {
                &power(series) - &inverse_power.times(&exact(subtrahend))
            }
            Self::HalfSum(sign) => {
                let (power, square) = (power(series), inverse_power * inverse_power);
                (&power + &series.quotient(&square, &power).times(&sign.into())).times(&exact(0.5))
            }
            Self::TanhOfHalf => {
                let power = power(series);
                one - &series.quotient(&inverse_power.times(&2.into()), &(&power + inverse_power))
            }
            Self::Logarithm(_) | Self::LogarithmOfPower if x == one && exponent.is_zero() => {
                Form::default()
            }
            Self::Logarithm(_) | Self::LogarithmOfSuccessor(_) | Self::LogarithmOfPower => {
                (&series.ln(x) + &of_exponent).times(&rational(self.ln_base(PRECISION).recip()))
            }
            Self::LogarithmOfTwice(factor) => (&series.ln(x) + &of_exponent).times(&exact(factor)),
            Self::Sine(unit) => series.sine(&angle(unit, 2), 0),
            Self::Cosine(unit) => series.sine(&angle(unit, 2), 1),
            Self::Tangent(unit) => {
                let [sine, cosine] = [0, 1].map(|it| series.sine(&angle(unit, 1), it));
                series.quotient(&sine, &cosine)
            }
            Self::Angle(_, unit) => {
                let ratio = if inputs.denominator == *one {
                    x.clone()
                } else {
                    series.quotient(x, &inputs.denominator)
                };
                in_unit(&series.atan(&ratio) + &exponent.times(&rational(pi() / 2)), unit)
            }
            Self::OtherLeg => series.power(&(one - &(x * x)), [1, 2]),
            // The root is within `1/x` of `x`.
            Self::HalfOfSumWithRoot(_) if x.range()[0] >= power_of_two(58) => {
                x + &series.values.any_within(&power_of_two(-58))
            }
            Self::HalfOfSumWithRoot(sign) => {
                (x + &series.power(&(&(x * x) + &number(sign.into())), [1, 2])).times(&exact(0.5))
            }
            Self::HalfOfRatio => series.quotient(&(one + x), &(one - x).times(&2.into())),
            Self::Root(degree) => series
                .power(&x.times(&power_of_two(cell.index as i32)), [degree.signum(), degree.abs()]),
            Self::Hypotenuse => series.power(&(one + &(x * x)), [1, 2]),
            Self::Tanh => {
                let power = series.exp(&x.times(&(-2).into()));
                series.quotient(&(one - &power), &(one + &power))
            }
            Self::Arcsine(quarter_turns, factor, unit) => {
                let tangent = x * &series.power(&(one - &(x * x)), [-1, 2]);
                let turned = Form::constant(rational(pi() * quarter_turns / 2));
                in_unit(&series.atan(&tangent).times(&exact(factor)) + &turned, unit)
            }
            Self::Erf => series.erf(x),
            Self::LogarithmOfErfc => {
                let scaled = series.scaled_erfc(x);
                &series.ln(&scaled) - &(x * x)
            }
        }
    }
}
