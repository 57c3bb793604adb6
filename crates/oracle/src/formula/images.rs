//! The image of enclosures under a function or an operator, from its values at their ends.

use super::enclosure::Enclosure::{self, Point, Span};
use super::enclosure::{Enclosed, End, Endpoint, Hull};
use super::syntax::{Function, Operator, Shape};
use crate::error::Doubt;
use rug::Float;

/// An interval narrower than this holds at most one turning point or pole of a periodic function.
const SHORT: f64 = 0.25;

/// The sign of every value in it, as ±1.
fn sign<N: Endpoint>(value: &Enclosure<N>) -> Option<f64> {
    let zero = Enclosure::exactly(0.0);
    value.is_below(&zero).then_some(-1.0).or(zero.is_below(value).then_some(1.0))
}

/// Whether `Γ` has no pole and no turning point between two ends. Only the pole at 0 may be an end itself.
fn is_gamma_monotonic<N: Endpoint>(low: &End<N>, high: &End<N>) -> bool {
    // Above 0 it turns only at 1.46.
    if low.at >= 1.5 || (low.at >= 0.0 && high.at <= 1.4) {
        return true;
    }
    let whole = low.at.floor();
    let is_in_one_gap =
        low.at > whole && (high.at.floor() == whole || (whole == -1.0 && high.at == 0.0));
    // Between two poles the digamma function increases, so it has no zero if its ends have one sign.
    let rises =
        |end: &End<N>| Float::with_val(24, end.at.to_float().digamma_ref()).is_sign_positive();
    (low.at >= 0.0 || is_in_one_gap) && rises(low) == rises(high)
}

pub(super) fn call<N: Endpoint>(
    function: Function,
    x: Enclosure<N>,
    precision: u32,
) -> Enclosed<N> {
    let x = if matches!(function.shape(), Shape::Valley) { x.abs() } else { x };
    let (low, high) = match &x {
        Point(at) => return at.call(function, precision),
        Span(low, high) => (low, high),
    };
    // Whether `witness` has no zero strictly between the ends.
    let keeps_sign = |witness: Function| -> Result<bool, Doubt> {
        let sign_at = |end: &End<N>| match end.at.call(witness, precision)? {
            Point(y) if y == 0.0 => Ok(0.0),
            y => sign(&y).ok_or(Doubt::Singularity),
        };
        Ok(sign_at(low)? * sign_at(high)? >= 0.0)
    };
    let is_short = || -> Result<bool, Doubt> {
        let width = high.at.operate(Operator::Add, &-low.at.clone(), precision)?;
        Ok(width.is_below(&Enclosure::exactly(SHORT)))
    };
    let mut hull = Hull::new();
    match function.shape() {
        Shape::Monotonic(first, last) => {
            if x.is_below(&Enclosure::exactly(first)) || Enclosure::exactly(last).is_below(&x) {
                return Ok(Enclosure::exactly(f64::NAN));
            } else if low.at < first || high.at > last {
                return Err(Doubt::Singularity);
            }
        }
        Shape::Valley => {}
        Shape::Wave(_) if !is_short()? => {
            let [low, high] = [-1.0, 1.0].map(|at| End { at: N::exactly(at), open: false });
            return Enclosure::between(low, high);
        }
        Shape::Wave(slope) if !keeps_sign(slope)? => {
            let peak = sign(&low.at.call(function, precision)?).ok_or(Doubt::Singularity)?;
            hull.take(Enclosure::exactly(peak), false);
        }
        Shape::Wave(_) => {}
        Shape::Tangent(cosine) if is_short()? && keeps_sign(cosine)? => {}
        Shape::Gamma if is_gamma_monotonic(low, high) => {}
        Shape::Tangent(_) | Shape::Gamma => return Err(Doubt::Singularity),
    }
    for (end, infinity) in [(low, f64::NEG_INFINITY), (high, f64::INFINITY)] {
        let y = match (end.at.call(function, precision)?, function.shape()) {
            // At a pole, the limit from inside the span.
            (Point(y), Shape::Tangent(_)) if y.is_infinite() => Enclosure::exactly(infinity),
            (y, _) => y,
        };
        hull.take(y, end.open);
    }
    hull.finish()
}

/// The greatest integer that is not above it, if that is the same throughout.
pub(super) fn floor<N: Endpoint>(x: Enclosure<N>, precision: u32) -> Enclosed<N> {
    let (low, high) = match x {
        Point(at) => return Ok(Point(at.floor())),
        Span(low, high) => (low, high),
    };
    let whole = low.at.floor();
    let [next, _] = whole.operate(Operator::Add, &N::exactly(1.0), precision)?.into_ends();
    // A closed end at zero allows both zeros, and each is its own floor.
    let is_level = high.is_below(&next) && !whole.is_infinite() && (low.open || low.at != 0.0);
    is_level.then_some(Point(whole)).ok_or(Doubt::Jump)
}

pub(super) fn operate<N: Endpoint>(
    operator: Operator,
    a: Enclosure<N>,
    b: Enclosure<N>,
    precision: u32,
) -> Enclosed<N> {
    // Such a point gives one result for all of the other operand's values of one kind.
    let dominates =
        |at: &N| at.is_nan() || at.is_infinite() || *at == 0.0 && operator != Operator::Add;
    match (&a, &b) {
        (Point(a), Point(b)) => a.operate(operator, b, precision),
        _ if operator == Operator::Power => power(a, b, precision),
        (Point(at), span) | (span, Point(at)) if dominates(at) => {
            let any = (at.is_nan() || operator == Operator::Add).then_some(1.0);
            let typical = N::exactly(any.or(sign(span)).ok_or(Doubt::Singularity)?);
            match a {
                Point(_) => at.operate(operator, &typical, precision),
                Span(..) => typical.operate(operator, at, precision),
            }
        }
        _ if operator == Operator::Divide && sign(&b).is_none() => Err(Doubt::Singularity),
        _ => corners(operator, a, b, precision),
    }
}

/// The image where the operator is monotonic in each operand, so that its extremes are at corners.
fn corners<N: Endpoint>(
    operator: Operator,
    a: Enclosure<N>,
    b: Enclosure<N>,
    precision: u32,
) -> Enclosed<N> {
    let count = |operand: &Enclosure<N>| if matches!(operand, Point(_)) { 1 } else { 2 };
    let (counts, a, b) = ([count(&a), count(&b)], a.into_ends(), b.into_ends());
    let is = |end: &End<N>, value: f64| !end.open && end.at == value;
    let mut hull = Hull::new();
    for a in &a[..counts[0]] {
        for b in &b[..counts[1]] {
            // Here the result does not move with the other operand, so it is reached.
            let is_level = match operator {
                Operator::Add => false,
                Operator::Multiply | Operator::Divide => is(a, 0.0) || is(b, 0.0),
                Operator::Power => is(a, 0.0) || is(a, 1.0) || is(b, 0.0),
            };
            let y = a.at.operate(operator, &b.at, precision)?;
            // 0·∞ and its like arise between ends that the other corners already cover.
            if !y.is_nan() {
                hull.take(y, (a.open || b.open) && !is_level);
            } else if is_level {
                hull.take(Enclosure::exactly(0.0), false);
            }
        }
    }
    hull.finish()
}

/// `base^exponent` with the special cases of IEEE 754's `pow`. At least one of them is a span.
fn power<N: Endpoint>(base: Enclosure<N>, exponent: Enclosure<N>, precision: u32) -> Enclosed<N> {
    let at = |base: &N, exponent: &N| base.operate(Operator::Power, exponent, precision);
    let [zero, one] = [0.0, 1.0].map(Enclosure::exactly);
    let is_never_whole = || {
        let [low, high] = exponent.ends();
        let whole = End { at: high.at.floor(), open: false };
        whole.is_below(&low)
            || high.open && whole.at == high.at && {
                // No whole number is between ends in one step up to the next.
                let step = high.at.operate(Operator::Add, &-low.at.clone(), precision);
                step.is_ok_and(|step| step.is_below(&one))
            }
    };
    match (&base, &exponent) {
        (_, Point(y)) if *y == 0.0 => Ok(one),
        (Point(x), _) if *x == 1.0 => Ok(one),
        (_, Point(y)) if y.is_nan() || y.is_infinite() => {
            let size = base.abs();
            let typical = size.is_below(&one).then_some(0.5).or(one.is_below(&size).then_some(2.0));
            at(&N::exactly(typical.ok_or(Doubt::Singularity)?), y)
        }
        (Point(x), _) if x.is_nan() || x.is_infinite() || *x == 0.0 => {
            let sign = sign(&exponent).filter(|_| !x.is_negative() || is_never_whole());
            at(x, &N::exactly(sign.ok_or(Doubt::Singularity)? / 2.0))
        }
        (_, Point(y)) if y.floor() == *y => match (y.is_odd(), sign(&base)) {
            (_, None) if *y < 0.0 => Err(Doubt::Singularity),
            (true, _) => corners(Operator::Power, base, exponent, precision),
            (false, _) => corners(Operator::Power, base.abs(), exponent, precision),
        },
        _ if base.is_below(&zero) && is_never_whole() => Ok(Enclosure::exactly(f64::NAN)),
        _ if zero.is_below(&base) || base.ends()[0].at == 0.0 && zero.is_below(&exponent) => {
            corners(Operator::Power, base, exponent, precision)
        }
        _ => Err(Doubt::Singularity),
    }
}
