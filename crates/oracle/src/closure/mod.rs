//! Rounding a function that is given as a closure, and so reports no error bound of its own.
//!
//! [`Oracle::from_mpfr`](crate::Oracle::from_mpfr) lists what this assumes.

mod by_binade;
mod saturation;
mod verdict;

use crate::error::Doubt;
use crate::odd::{Alike, just_above, just_below, to_odd};
use rug::Float;
use saturation::Saturation;
use verdict::{Judge, MpfrClosure, Verdict};

pub(crate) struct Closure {
    judge: Judge,
    saturation: Saturation,
}

impl Closure {
    pub fn new(closure: Box<MpfrClosure>) -> Self {
        Self { judge: Judge::new(closure), saturation: Saturation::default() }
    }

    /// The result rounded to odd in `f64`; or, where its side of a boundary is unknown and both
    /// sides are `alike`, that boundary.
    pub fn evaluate(&self, input: f32, alike: Alike<'_>) -> Result<f64, Doubt> {
        let x = Float::with_val(24, input);
        let (near, doubt, is_steady) = match self.judge.verdict(&x) {
            Verdict::Decided(y) => return Ok(to_odd(&y, false)),
            Verdict::Unsettled => return Err(Doubt::Cancellation),
            Verdict::Near { value, doubt, is_steady } => (value, doubt, is_steady),
        };
        if let Some(y) = self.saturation.value(&self.judge, &x, &near) {
            return Ok(y);
        }
        let Doubt::Boundary(boundary) = doubt else { return Err(doubt) };
        // Most exact values are here, often beside a rounded constant, as in `ln(x) / ln(2)`.
        let is_exact = is_steady && [0.0, 1.0, f32::INFINITY].contains(&input.abs());
        // A zero or an infinity that is not exact may be all that a cancellation left.
        let either_side = || near.is_normal() && alike(just_below(boundary), just_above(boundary));
        if is_exact || either_side() { Ok(boundary) } else { Err(doubt) }
    }
}
