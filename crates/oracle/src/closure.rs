//! Rounding a formula that reports no error of its own, by raising the precision.

use crate::{MpfrClosure, to_odd};
use rug::Float;

const FIRST_PRECISION: u32 = 96;
const LAST_PRECISION: u32 = 1536;

/// Every boundary has at most this many significant bits.
const BOUNDARY_PRECISION: u32 = 25;

enum Verdict {
    Decided(Float),
    /// Not to be told from this boundary, which may be zero, infinite or NaN.
    OnBoundary(Float),
}

fn decide(formula: &MpfrClosure, x: &Float) -> Verdict {
    let mut precision = FIRST_PRECISION;
    let mut coarse = formula(Float::with_val(precision, x));
    loop {
        let fine = formula(Float::with_val(2 * precision, x));
        let boundary = Float::with_val(BOUNDARY_PRECISION, &fine);
        let distance = Float::with_val(64, &fine - &boundary).abs();
        let change = Float::with_val(64, &fine - &coarse).abs() * 4u32;
        let floor = Float::with_val(64, &*fine.as_abs()) >> precision;
        if distance > change && distance > floor {
            return Verdict::Decided(fine);
        }
        precision *= 2;
        if precision == LAST_PRECISION {
            return Verdict::OnBoundary(boundary);
        }
        coarse = fine;
    }
}

/// `formula(x)` rounded to odd in `f64`.
pub(crate) fn evaluate(formula: &MpfrClosure, x: f32) -> f64 {
    let x = Float::with_val(24, x);
    let boundary = match decide(formula, &x) {
        Verdict::Decided(y) => return to_odd(&y, false),
        Verdict::OnBoundary(boundary) => boundary,
    };
    let saturated = (x.is_normal() && !boundary.is_nan())
        .then(|| first_departure(formula, &x, &boundary))
        .flatten()
        .filter(|y| is_beside(y, &boundary));
    to_odd(&saturated.unwrap_or(boundary), false)
}

/// The first result at `x/2, x/4, …` that is off the boundary, by bisection.
fn first_departure(formula: &MpfrClosure, x: &Float, boundary: &Float) -> Option<Float> {
    let (mut on, mut off, mut departure) = (0, x.get_exp()?.max(0) + 8, None);
    while off - on > 1 {
        let halvings = (on + off) / 2;
        match decide(formula, &(x.clone() >> halvings)) {
            Verdict::OnBoundary(other) if other == *boundary => on = halvings,
            Verdict::OnBoundary(y) | Verdict::Decided(y) => (off, departure) = (halvings, Some(y)),
        }
    }
    departure
}

fn is_beside(y: &Float, boundary: &Float) -> bool {
    let exponent = |value: &Float| value.get_exp().map_or(0, i64::from);
    match boundary {
        _ if boundary.is_zero() => exponent(y) < -300,
        _ if boundary.is_infinite() => exponent(y) > 300,
        _ => exponent(&Float::with_val(64, y - boundary)) < exponent(boundary) - 100,
    }
}
