//! The inverse of an interval through a compensation, found by search on the code itself.

use crate::{Interval, rank, unrank};
use progmath_fpformat::pow2;
use std::cmp::Ordering;

/// Why no interval of arguments gives the results asked for.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PreimageError {
    /// The compensation skips the interval, or never gets to it.
    #[error("the compensation never gives a value that rounds correctly")]
    Unreachable,
    /// Two arguments give results in the interval, and one between them does not.
    #[error("the compensation is not monotonic: it gives the same result at {0:e} and {1:e}")]
    NotMonotonic(f64, f64),
}

/// Rounding errors may move a monotonic compensation's result by this many ulps.
const NOISE: u64 = 16;

impl Interval {
    /// The arguments that `compensate` maps into this interval.
    ///
    /// The search walks out from `start` both ways, in steps that double from `scale · 2^-20`, and
    /// bisects wherever the results pass the interval. It steps over a pole.
    ///
    /// # Errors
    /// If it finds no such argument, or two separate runs of them.
    pub fn preimage(
        self,
        compensate: impl Fn(f64) -> f64,
        start: f64,
        scale: f64,
    ) -> Result<Self, PreimageError> {
        // A pole in the same step as the interval hides it. Steps placed elsewhere part the two.
        let mut walks =
            (8..16).map(|eighths| self.walk(&compensate, start, scale * f64::from(eighths) / 8.0));
        walks
            .find(|found| *found != Err(PreimageError::Unreachable))
            .unwrap_or(Err(PreimageError::Unreachable))
    }

    fn walk(
        self,
        compensate: &impl Fn(f64) -> f64,
        start: f64,
        scale: f64,
    ) -> Result<Self, PreimageError> {
        let locate = |p: f64| self.locate(compensate(p));
        let distance = |p: f64| self.distance(compensate(p));
        let mut found: Option<Self> = None;
        for direction in [scale.abs(), -scale.abs()] {
            let mut last = (start, locate(start));
            for exponent in (-20..24).chain((24..=1000).step_by(16)) {
                let p = (start + direction * pow2(exponent)).clamp(f64::MIN, f64::MAX);
                let next = (p, locate(p));
                match (inside_between(last, next, locate), found) {
                    (Some(inside), None) => found = Some(around(inside, distance)),
                    // Far out, rounding can make a sound compensation revisit its limit.
                    (Some(inside), Some(run))
                        if exponent < 24
                            && !run.contains(inside)
                            && distance(inside.midpoint(inside.clamp(run.low, run.high)))
                                > NOISE =>
                    {
                        return Err(PreimageError::NotMonotonic(run.low, inside));
                    }
                    _ => {}
                }
                if found.is_some() && exponent >= 23 {
                    break;
                }
                last = next;
            }
        }
        found.ok_or(PreimageError::Unreachable)
    }
}

type Located = (f64, Option<Ordering>);

fn inside_between(a: Located, b: Located, locate: impl Fn(f64) -> Option<Ordering>) -> Option<f64> {
    if let Some((inside, _)) = [a, b].into_iter().find(|(_, side)| *side == Some(Ordering::Equal)) {
        return Some(inside);
    } else if a.1? == b.1? {
        return None;
    }
    let (mut near, mut far) = (rank(a.0), rank(b.0));
    while near.abs_diff(far) > 1 {
        let middle = near.midpoint(far);
        match locate(unrank(middle)) {
            Some(Ordering::Equal) => return Some(unrank(middle)),
            side if side == a.1 => near = middle,
            _ => far = middle,
        }
    }
    None
}

/// The run of arguments around `inside`, by galloping and then bisecting toward each end.
fn around(inside: f64, distance: impl Fn(f64) -> u64) -> Interval {
    let holds = |rank: i64| distance(unrank(rank)) == 0;
    let end = |limit: f64| {
        let (mut near, limit) = (rank(inside), rank(limit));
        let (mut far, mut stride) = (near, 1i64 << 20);
        // A miss by mere noise does not end the run.
        while far != limit && distance(unrank(far)) <= NOISE {
            far = if limit > far {
                far.saturating_add(stride).min(limit)
            } else {
                far.saturating_sub(stride).max(limit)
            };
            stride = stride.saturating_mul(2);
            near = if holds(far) { far } else { near };
        }
        while near.abs_diff(far) > 1 {
            let middle = near.midpoint(far);
            if holds(middle) { near = middle } else { far = middle }
        }
        unrank(near)
    };
    Interval { low: end(f64::MIN), high: end(f64::MAX) }
}
