//! What is known of a value: the value itself, or an interval whose ends are open or closed.
//!
//! Open ends decide a function that saturates. For a huge `x`, `exp(-x)` is in `(0, tiny)`, so
//! `1 + exp(-x)` is in `(1, 1 + ulp)`, and `x` divided by that is known to be just below `x`.

use super::syntax::{Function, Operator};
use crate::error::Doubt;
use crate::odd::{just_above, just_below};
use rug::Float;
use std::cmp::Ordering;
use std::ops::Neg;

/// A floating-point type whose operations give an enclosure of their true result. At zeros,
/// infinities and NaN they follow IEEE 754.
pub(super) trait Endpoint:
    Clone + PartialOrd + PartialOrd<f64> + Neg<Output = Self>
{
    fn exactly(value: f64) -> Self;
    /// The greatest `f64` that is not above it.
    fn rounded_down(&self) -> f64;
    /// The same number in MPFR.
    fn to_float(&self) -> Float;
    fn floor(&self) -> Self;
    fn is_negative(&self) -> bool;
    fn is_odd(&self) -> bool;
    fn pi(precision: u32) -> Enclosure<Self>;
    fn call(&self, function: Function, precision: u32) -> Enclosed<Self>;
    fn operate(&self, operator: Operator, other: &Self, precision: u32) -> Enclosed<Self>;

    fn is_nan(&self) -> bool {
        self.partial_cmp(&0.0).is_none()
    }

    fn is_infinite(&self) -> bool {
        *self == f64::INFINITY || *self == f64::NEG_INFINITY
    }
}

#[derive(Clone, Debug)]
pub(super) struct End<N> {
    pub at: N,
    /// Whether the value is known to differ from it. An infinite end is open.
    pub open: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Enclosure<N> {
    /// This value, which may be a zero of either sign, an infinity or NaN.
    Point(N),
    /// A finite number between two different ends. An end at zero has the sign of the inside.
    Span(End<N>, End<N>),
}
use Enclosure::{Point, Span};

pub(super) type Enclosed<N> = Result<Enclosure<N>, Doubt>;

impl<N: Endpoint> End<N> {
    fn negated(self) -> Self {
        Self { at: -self.at, ..self }
    }

    /// The one that is further in `direction`. Of two at one place it is the closed one.
    fn further(self, other: Self, direction: Ordering) -> Self {
        match self.at.partial_cmp(&other.at) {
            Some(Ordering::Equal) if self.open => other,
            Some(order) if order == direction.reverse() => other,
            _ => self,
        }
    }

    /// Whether whatever lies up to this upper end is below whatever starts at the lower end `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        self.at < other.at || self.at == other.at && (self.open || other.open)
    }
}

impl<N: Endpoint> Enclosure<N> {
    pub fn exactly(value: f64) -> Self {
        Point(N::exactly(value))
    }

    pub fn strictly_between(low: N, high: N) -> Self {
        Self::span(End { at: low, open: true }, End { at: high, open: true })
    }

    fn span(mut low: End<N>, mut high: End<N>) -> Self {
        for (end, zero) in [(&mut low, 0.0), (&mut high, -0.0)] {
            if end.at == 0.0 {
                end.at = N::exactly(zero);
            }
        }
        Span(low, high)
    }

    /// The values between two ends. It is in doubt where that does not show the sign of a zero, or
    /// whether the value is infinite.
    pub fn between(low: End<N>, high: End<N>) -> Enclosed<N> {
        let is_pole = |end: &End<N>| end.at.is_infinite() && !end.open;
        match low.at.partial_cmp(&high.at) {
            _ if is_pole(&low) || is_pole(&high) => Err(Doubt::Singularity),
            Some(Ordering::Less) => Ok(Self::span(low, high)),
            Some(Ordering::Equal) if low.at != 0.0 && !low.open && !high.open => Ok(Point(low.at)),
            _ => Err(Doubt::Singularity),
        }
    }

    pub fn into_ends(self) -> [End<N>; 2] {
        match self {
            Point(at) => [End { at: at.clone(), open: false }, End { at, open: false }],
            Span(low, high) => [low, high],
        }
    }

    pub fn ends(&self) -> [End<N>; 2] {
        self.clone().into_ends()
    }

    pub fn is_nan(&self) -> bool {
        matches!(self, Point(at) if at.is_nan())
    }

    /// Whether it is certainly below `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        self.ends()[1].is_below(&other.ends()[0])
    }

    /// Whether it is below `other`, or equal too if that counts. Neither is NaN.
    pub fn compare(&self, other: &Self, or_equal: bool) -> Result<bool, Doubt> {
        if !or_equal {
            return other.compare(self, true).map(|at_least| !at_least);
        } else if self.ends()[1].at <= other.ends()[0].at {
            return Ok(true);
        }
        other.is_below(self).then_some(false).ok_or(Doubt::Comparison)
    }

    pub fn negated(self) -> Self {
        match self {
            Point(at) => Point(-at),
            Span(low, high) => Span(high.negated(), low.negated()),
        }
    }

    pub fn abs(self) -> Self {
        match self {
            Point(ref at) if at.is_negative() => self.negated(),
            Span(_, ref high) if high.at <= 0.0 => self.negated(),
            Span(low, high) if low.at < 0.0 => {
                let zero = End { at: N::exactly(0.0), open: false };
                Span(zero, high.further(low.negated(), Ordering::Greater))
            }
            _ => self,
        }
    }

    /// As IEEE 754's `minimum`: NaN if either is, and -0 is below +0.
    pub fn min(self, other: Self) -> Enclosed<N> {
        match (&self, &other) {
            _ if self.is_nan() || self.is_below(&other) => Ok(self),
            _ if other.is_nan() || other.is_below(&self) => Ok(other),
            (Point(at), Point(_)) => Ok(if at.is_negative() { self } else { other }),
            _ => {
                let ([low, high], [other_low, other_high]) = (self.into_ends(), other.into_ends());
                let high = if high.is_below(&other_high) { high } else { other_high };
                Self::between(low.further(other_low, Ordering::Less), high)
            }
        }
    }

    /// The least and the greatest value that it allows, as `f64` values that round as they do.
    pub fn bounds(self) -> [f64; 2] {
        let [low, high] = self.into_ends();
        let inside = |end: End<N>, step: fn(f64) -> f64, outward: f64| {
            if !end.open && (end.at == outward || outward.is_nan()) {
                outward
            } else {
                step(outward)
            }
        };
        let (below, above) = (low.at.rounded_down(), -(-high.at.clone()).rounded_down());
        let (least, greatest) = (inside(low, just_above, below), inside(high, just_below, above));
        // A closed end at zero allows both zeros.
        if least == greatest || least.is_nan() {
            [least; 2]
        } else {
            [-(0.0 - least), greatest + 0.0]
        }
    }
}

/// The least interval around some enclosures.
pub(super) struct Hull<N>(Option<[End<N>; 2]>);

impl<N: Endpoint> Hull<N> {
    pub fn new() -> Self {
        Self(None)
    }

    /// Takes in a value, or with `is_limit` one that is only approached.
    pub fn take(&mut self, value: Enclosure<N>, is_limit: bool) {
        let [low, high] = value.into_ends().map(|end| End { open: end.open || is_limit, ..end });
        self.0 = Some(match self.0.take() {
            Some([least, greatest]) => {
                [least.further(low, Ordering::Less), greatest.further(high, Ordering::Greater)]
            }
            None => [low, high],
        });
    }

    pub fn finish(self) -> Enclosed<N> {
        let [low, high] = self.0.ok_or(Doubt::Singularity)?;
        Enclosure::between(low, high)
    }
}
