//! The walk over a formula's tree, in any arithmetic.

use super::enclosure::{Enclosure, Endpoint};
use super::syntax::{Activation, Function, NanRule, Node, Operator};
use super::{f64_ends, images};
use crate::error::Doubt;
use rug::Rational;
use std::cmp::Ordering;

/// What is known of a value, in operations that keep it true. `precision` is in bits.
pub(super) trait Value: Clone {
    fn exactly(value: f64) -> Self;
    /// `nearest` is as in [`Node::Number`].
    fn number(number: &Rational, nearest: (f64, Ordering), precision: u32) -> Self;
    fn pi(precision: u32) -> Self;
    fn is_nan(&self) -> bool;
    fn negated(self) -> Self;
    /// It may be in doubt where the value is not smooth, as may the next two.
    fn abs(self) -> Result<Self, Doubt>;
    fn floor(self, precision: u32) -> Result<Self, Doubt>;
    fn min(self, other: Self) -> Result<Self, Doubt>;
    fn compare(&self, other: &Self, or_equal: bool) -> Result<bool, Doubt>;
    fn call(self, function: Function, precision: u32) -> Result<Self, Doubt>;
    fn operate(self, operator: Operator, other: Self, precision: u32) -> Result<Self, Doubt>;
}

/// The value at one input.
pub(super) fn evaluate<V: Value>(node: &Node, x: f32, precision: u32) -> Result<V, Doubt> {
    evaluate_on(node, &V::exactly(x.into()), precision)
}

/// The value wherever the input is as `x` says.
pub(super) fn evaluate_on<V: Value>(node: &Node, x: &V, precision: u32) -> Result<V, Doubt> {
    let value = |node: &Node| evaluate_on(node, x, precision);
    match node {
        Node::Input => Ok(x.clone()),
        Node::Number(number, nearest) => Ok(V::number(number, *nearest, precision)),
        Node::Pi => Ok(V::pi(precision)),
        Node::Negation(inner) => value(inner).map(V::negated),
        Node::Abs(inner) => value(inner)?.abs(),
        Node::Floor(inner) => value(inner)?.floor(precision),
        Node::Call(function, argument) => value(argument)?.call(*function, precision),
        Node::Activation(kind, argument) => activation(*kind, value(argument)?, precision),
        Node::Operation(operator, pair) => {
            value(&pair[0])?.operate(*operator, value(&pair[1])?, precision)
        }
        Node::Min(rule, pair) => match (value(&pair[0])?, value(&pair[1])?) {
            (a, b) if *rule == NanRule::Ignore && a.is_nan() => Ok(b),
            (a, b) if *rule == NanRule::Ignore && b.is_nan() => Ok(a),
            (a, b) => a.min(b),
        },
        Node::Atan2(pair) => atan2(value(&pair[0])?, value(&pair[1])?, Function::Atan, precision),
        Node::Atan2Pi(pair) => {
            atan2(value(&pair[0])?, value(&pair[1])?, Function::AtanPi, precision)
        }
        Node::Hypot(pair) => hypot(value(&pair[0])?, value(&pair[1])?, precision),
        Node::If { or_equal, parts } => {
            let (less, greater) = (value(&parts[0])?, value(&parts[1])?);
            if less.is_nan() || greater.is_nan() {
                return Ok(V::exactly(f64::NAN));
            }
            value(&parts[if less.compare(&greater, *or_equal)? { 2 } else { 3 }])
        }
    }
}

/// Each is written so that nothing cancels, and so that an open end shows the side where it saturates.
fn activation<V: Value>(kind: Activation, x: V, precision: u32) -> Result<V, Doubt> {
    let call = |function: Function, x: V| x.call(function, precision);
    let operate = |a: V, operator: Operator, b: V| a.operate(operator, b, precision);
    let one_plus_decay =
        |x: V| operate(V::exactly(1.0), Operator::Add, call(Function::Exp, x.negated())?);
    let is_at_most = |limit: f64| x.compare(&V::exactly(limit), true) == Ok(true);
    match kind {
        _ if x.is_nan() => Ok(x),
        Activation::Sigmoid => operate(V::exactly(1.0), Operator::Divide, one_plus_decay(x)?),
        Activation::Softplus if is_at_most(1.0) => call(Function::Ln1p, call(Function::Exp, x)?),
        Activation::Softplus => {
            let excess = call(Function::Ln1p, call(Function::Exp, x.clone().negated())?)?;
            operate(x, Operator::Add, excess)
        }
        Activation::Logit => {
            let rest = operate(V::exactly(1.0), Operator::Add, x.clone().negated())?;
            call(Function::Ln, operate(x, Operator::Divide, rest)?)
        }
        _ if is_at_most(f64::NEG_INFINITY) => Ok(V::exactly(-0.0)),
        Activation::Silu => operate(x.clone(), Operator::Divide, one_plus_decay(x)?),
        Activation::Mish => {
            let gate =
                call(Function::Tanh, activation(Activation::Softplus, x.clone(), precision)?)?;
            operate(x, Operator::Multiply, gate)
        }
        Activation::GeluTanh => {
            let weight = operate(V::exactly(44_715.0), Operator::Divide, V::exactly(1e6))?;
            let cube = operate(x.clone(), Operator::Power, V::exactly(3.0))?;
            let cubic =
                operate(x.clone(), Operator::Add, operate(weight, Operator::Multiply, cube)?)?;
            let scale = call(
                Function::Sqrt,
                operate(V::exactly(8.0), Operator::Divide, V::pi(precision))?,
            )?;
            operate(
                x,
                Operator::Divide,
                one_plus_decay(operate(scale, Operator::Multiply, cubic)?)?,
            )
        }
        Activation::Gelu => {
            let root = call(Function::Sqrt, V::exactly(2.0))?;
            let twice =
                call(Function::Erfc, operate(x.clone().negated(), Operator::Divide, root)?)?;
            operate(operate(x, Operator::Multiply, V::exactly(0.5))?, Operator::Multiply, twice)
        }
    }
}

fn is_infinite<V: Value>(x: &V) -> bool {
    let reaches = |size: V| V::exactly(f64::INFINITY).compare(&size, true);
    !x.is_nan() && x.clone().abs().and_then(reaches) == Ok(true)
}

fn hypot<V: Value>(x: V, y: V, precision: u32) -> Result<V, Doubt> {
    if is_infinite(&x) || is_infinite(&y) {
        return Ok(V::exactly(f64::INFINITY));
    }
    let square = |leg: V| {
        let size = leg.clone().abs().unwrap_or(leg);
        size.clone().operate(Operator::Multiply, size, precision)
    };
    square(x)?.operate(Operator::Add, square(y)?, precision)?.call(Function::Sqrt, precision)
}

/// In the unit of `arctangent`.
fn atan2<V: Value>(y: V, x: V, arctangent: Function, precision: u32) -> Result<V, Doubt> {
    let (zero, divide) = (V::exactly(0.0), |a: V, b: V| a.operate(Operator::Divide, b, precision));
    let is_zero = |v: &V| v.clone().abs().and_then(|size| size.compare(&zero, true)) == Ok(true);
    // The reciprocal of a zero shows its sign.
    let sign = |v: &V| {
        let signed = if is_zero(v) { divide(V::exactly(1.0), v.clone())? } else { v.clone() };
        Ok::<f64, Doubt>(if signed.compare(&zero, false)? { -1.0 } else { 1.0 })
    };
    let half_turns = |count: f64| match arctangent {
        Function::AtanPi => Ok(V::exactly(count)),
        _ => V::pi(precision).operate(Operator::Multiply, V::exactly(count), precision),
    };
    if y.is_nan() || x.is_nan() {
        Ok(V::exactly(f64::NAN))
    } else if is_infinite(&y) && is_infinite(&x) {
        half_turns(sign(&y)? * (0.5 - sign(&x)? / 4.0))
    } else if is_zero(&y) {
        if sign(&x)? > 0.0 { Ok(y) } else { half_turns(sign(&y)?) }
    } else if zero.compare(&x, false) == Ok(true) {
        divide(y, x)?.call(arctangent, precision)
    } else {
        let from_y_axis = divide(x, y.clone())?.call(arctangent, precision)?;
        half_turns(sign(&y)? / 2.0)?.operate(Operator::Add, from_y_axis.negated(), precision)
    }
}

impl Value for Enclosure<f64> {
    fn exactly(value: f64) -> Self {
        Self::Point(value)
    }

    fn number(_: &Rational, nearest: (f64, Ordering), _: u32) -> Self {
        f64_ends::around(nearest)
    }

    fn pi(precision: u32) -> Self {
        <f64 as Endpoint>::pi(precision)
    }

    fn is_nan(&self) -> bool {
        self.is_nan()
    }

    fn negated(self) -> Self {
        self.negated()
    }

    fn abs(self) -> Result<Self, Doubt> {
        Ok(self.abs())
    }

    fn floor(self, precision: u32) -> Result<Self, Doubt> {
        images::floor(self, precision)
    }

    fn min(self, other: Self) -> Result<Self, Doubt> {
        self.min(other)
    }

    fn compare(&self, other: &Self, or_equal: bool) -> Result<bool, Doubt> {
        self.compare(other, or_equal)
    }

    fn call(self, function: Function, precision: u32) -> Result<Self, Doubt> {
        images::call(function, self, precision)
    }

    fn operate(self, operator: Operator, other: Self, precision: u32) -> Result<Self, Doubt> {
        images::operate(operator, self, other, precision)
    }
}
