//! A value over a run of inputs as an exact line, plus an interval.
//!
//! This decides what no Taylor model can. `12.92·x` is often exactly on a rounding boundary. For a huge
//! `x`, `x·tanh(x)` is below `x` by an amount of which only the sign is known.

use crate::error::Doubt;
use crate::formula::enclosure::{Enclosure, End, Endpoint};
use crate::formula::evaluate::Value;
use crate::formula::exact::Tracked;
use crate::formula::syntax::{Function, Operator, bits};
use rug::{Float, Rational};
use std::cmp::Ordering;

/// The end of an interval is taken for the limit that its values near if it has this few bits.
const LIMIT_BITS: u32 = 32;

/// A line with longer numbers is given up.
const MAX_BITS: u32 = 1 << 11;

/// `intercept + slope·x + rest`.
#[derive(Clone)]
pub(super) struct Line {
    pub intercept: Rational,
    pub slope: Rational,
    /// `None` is zero.
    pub rest: Option<Tracked>,
}

#[derive(Clone)]
pub(super) struct Linear {
    /// All the values of the run. This alone knows of NaN, infinities and the signs of zeros.
    pub whole: Tracked,
    line: Option<Line>,
}

impl From<Tracked> for Linear {
    fn from(whole: Tracked) -> Self {
        Self { whole, line: None }
    }
}

fn sum(a: Option<Tracked>, b: Option<Tracked>, precision: u32) -> Result<Option<Tracked>, Doubt> {
    match (a, b) {
        (Some(a), Some(b)) => a.operate(Operator::Add, b, precision).map(Some),
        (a, b) => Ok(a.or(b)),
    }
}

impl Linear {
    /// The input, between two different ends of one sign.
    pub fn input(first: f64, last: f64) -> Self {
        let [low, high] = [first.min(last), first.max(last)]
            .map(|at| End { at: Float::exactly(at), open: false });
        let line = Line { intercept: 0.into(), slope: 1.into(), rest: None };
        Self { whole: Tracked::enclosed(Enclosure::Span(low, high)), line: Some(line) }
    }

    /// Its line, or else a level one. There is none if the value is not finite.
    pub fn line(&self, precision: u32) -> Option<Line> {
        let level = |intercept, rest| Line { intercept, slope: 0.into(), rest };
        let line = match (&self.line, &self.whole.fraction, &self.whole.enclosure) {
            (_, Some(fraction), _) => level(fraction.clone(), None),
            (_, _, Enclosure::Point(_)) => return None,
            (Some(line), ..) => line.clone(),
            (_, _, Enclosure::Span(low, high)) => {
                let is_limit = |at: &&Float| {
                    at.get_exp().is_some_and(|it| it.unsigned_abs() < MAX_BITS)
                        && Float::with_val(LIMIT_BITS, *at) == **at
                };
                let limit = [&low.at, &high.at].into_iter().find(is_limit);
                let limit = limit.and_then(Float::to_rational).unwrap_or_default();
                let opposite = Tracked::exact(-limit.clone(), precision);
                let rest = self.whole.clone().operate(Operator::Add, opposite, precision);
                level(limit, Some(rest.ok()?))
            }
        };
        (bits(&line.intercept) + bits(&line.slope) <= MAX_BITS).then_some(line)
    }

    fn line_of_sum(&self, other: &Self, precision: u32) -> Option<Line> {
        let (a, b) = (self.line(precision)?, other.line(precision)?);
        let rest = sum(a.rest, b.rest, precision).ok()?;
        Some(Line { intercept: a.intercept + b.intercept, slope: a.slope + b.slope, rest })
    }

    /// `(line + rest)·(c + r) = c·line + (c·rest + whole·r)`, if the other's line is a constant `c`.
    fn line_of_product(&self, other: &Self, precision: u32) -> Option<Line> {
        let level = other.line(precision).filter(|line| line.slope.is_zero())?;
        let (line, c) = (self.line(precision)?, level.intercept);
        let product = |a: Tracked, b: Option<Tracked>| {
            b.map(|b| a.operate(Operator::Multiply, b, precision)).transpose().ok()
        };
        let scaled = product(Tracked::exact(c.clone(), precision), line.rest.filter(|_| c != 0))?;
        let rest = sum(scaled, product(self.whole.clone(), level.rest)?, precision).ok()?;
        Some(Line { intercept: line.intercept * &c, slope: line.slope * c, rest })
    }
}

impl Value for Linear {
    fn exactly(value: f64) -> Self {
        Tracked::exactly(value).into()
    }

    fn number(number: &Rational, nearest: (f64, Ordering), precision: u32) -> Self {
        Tracked::number(number, nearest, precision).into()
    }

    fn pi(precision: u32) -> Self {
        Tracked::pi(precision).into()
    }

    fn is_nan(&self) -> bool {
        self.whole.is_nan()
    }

    fn negated(self) -> Self {
        let negated = |Line { intercept, slope, rest }| Line {
            intercept: -intercept,
            slope: -slope,
            rest: rest.map(Value::negated),
        };
        Self { whole: self.whole.negated(), line: self.line.map(negated) }
    }

    fn abs(self) -> Result<Self, Doubt> {
        let (enclosure, zero) = (&self.whole.enclosure, Enclosure::exactly(0.0));
        match (zero.is_below(enclosure), enclosure.is_below(&zero)) {
            (true, _) => Ok(self),
            (_, true) => Ok(self.negated()),
            _ => self.whole.abs().map(Self::from),
        }
    }

    fn floor(self, precision: u32) -> Result<Self, Doubt> {
        self.whole.floor(precision).map(Self::from)
    }

    fn min(self, other: Self) -> Result<Self, Doubt> {
        let (a, b) = (&self.whole.enclosure, &other.whole.enclosure);
        match (a.is_below(b), b.is_below(a)) {
            (true, _) => Ok(self),
            (_, true) => Ok(other),
            _ => self.whole.min(other.whole).map(Self::from),
        }
    }

    fn compare(&self, other: &Self, or_equal: bool) -> Result<bool, Doubt> {
        self.whole.compare(&other.whole, or_equal)
    }

    fn call(self, function: Function, precision: u32) -> Result<Self, Doubt> {
        self.whole.call(function, precision).map(Self::from)
    }

    fn operate(self, operator: Operator, other: Self, precision: u32) -> Result<Self, Doubt> {
        let either_way = |other: &Self| {
            let line = self.line_of_product(other, precision);
            line.or_else(|| other.line_of_product(&self, precision))
        };
        let line = match operator {
            // Only a line that rises or falls says more than the interval does.
            _ if self.line.is_none() && other.line.is_none() => None,
            Operator::Add => self.line_of_sum(&other, precision),
            Operator::Multiply => either_way(&other),
            Operator::Divide => Tracked::exactly(1.0)
                .operate(operator, other.whole.clone(), precision)
                .ok()
                .and_then(|reciprocal| either_way(&reciprocal.into())),
            Operator::Power => None,
        };
        Ok(Self { whole: self.whole.operate(operator, other.whole, precision)?, line })
    }
}
