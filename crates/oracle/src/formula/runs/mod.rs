//! Deciding a run of evenly spaced inputs from one enclosure of the formula.
//!
//! An enclosure takes about as long as a few inputs take in MPFR, and serves tens of thousands. It is a
//! [`linear`] one if that is enough, and else a [`taylor`] model. A run is halved until one of them
//! decides nearly all of it.

mod expansion;
mod linear;
mod model;
mod special;
mod taylor;

use super::evaluate::evaluate_on;
use super::syntax::Node;
use crate::flags::watch;
use crate::odd::{Alike, always_alike};
use linear::Linear;
use model::Model;
use progmath_fpformat::{QUIET_NAN, pow2};
use taylor::Taylor;

/// Fewer inputs than this do not repay a search for an enclosure.
const SHORTEST: usize = 1 << 10;
const LONGEST: usize = 1 << 17;

/// The second is enough where a result is beside `x` for the least `f32`, by as little as `x³`.
const PRECISIONS: [u32; 3] = [128, 512, 2048];

/// With this relative error, one input in 2^16 is too near a boundary.
const TIGHT: f64 = pow2(-42);

/// The inputs `first + i·step`, which have one sign and are not zero, and their values.
struct Run<'a> {
    first: f64,
    step: f64,
    values: &'a mut [f64],
    alike: Alike<'a>,
}

/// The places of the inputs that a model left, and whether a better one is worth a search.
struct Outcome {
    left: Vec<usize>,
    is_enough: bool,
    relative_error: f64,
}

impl Run<'_> {
    fn last(&self) -> f64 {
        self.first + self.step * (self.values.len() - 1) as f64
    }

    fn by_model(&mut self, model: &Model) -> Outcome {
        let (relative_error, count) = (model.relative_error(), self.values.len());
        // A rough model is still far better than none.
        let is_tried = relative_error <= TIGHT || count <= SHORTEST;
        let left = if is_tried { model.decide(self.values, self.alike) } else { Vec::new() };
        let is_enough = relative_error <= TIGHT && left.len() <= count / 64;
        Outcome { left, is_enough, relative_error }
    }

    /// The places that are left, if a line decides nearly all.
    fn by_line(&mut self, root: &Node) -> Option<Vec<usize>> {
        let value =
            evaluate_on(root, &Linear::input(self.first, self.last()), PRECISIONS[0]).ok()?;
        let [low, high] = value.whole.enclosure.clone().bounds();
        if low.is_nan() || always_alike(low, high) || (self.alike)(low, high) {
            self.values.fill(if low.is_nan() { QUIET_NAN } else { low });
            return Some(Vec::new());
        }
        let line = value.line(PRECISIONS[0])?;
        let model = Model::of_line(line, self.first, self.step, self.values.len());
        let outcome = self.by_model(&model.filter(|it| it.relative_error() <= TIGHT)?);
        outcome.is_enough.then_some(outcome.left)
    }

    fn by_taylor(&mut self, root: &Node, precision: u32) -> Option<Outcome> {
        let input = Taylor::input(self.first, self.last());
        let (taylor, flags) = watch(|| evaluate_on(root, &input, precision));
        let taylor = taylor.ok().filter(|_| !flags.out_of_range)?;
        Some(self.by_model(&Model::of_taylor(&taylor, self.values.len())?))
    }

    /// The best of the Taylor models, from the precision at `level` up. It leaves `level` at one that
    /// was enough.
    fn by_enough_precision(&mut self, root: &Node, level: &mut usize) -> Option<Outcome> {
        let mut best: Option<Outcome> = None;
        for (tried, &precision) in PRECISIONS.iter().enumerate().skip(*level) {
            let Some(outcome) = self.by_taylor(root, precision) else {
                // Cancellation can hide the sign of a divisor, so a failure gets one more try.
                if tried == 0 { continue } else { return None }
            };
            let earlier = best.map_or(f64::INFINITY, |best| best.relative_error);
            if outcome.is_enough || outcome.relative_error > earlier * pow2(-8) {
                *level = if outcome.is_enough { tried } else { *level };
                return Some(outcome);
            }
            best = Some(outcome);
        }
        best
    }
}

/// Writes values that round as those at `first + i·step` do. It gives the places that it left, in order;
/// their values mean nothing. The inputs are finite `f32` values, and grow in size.
pub(super) fn decide(
    root: &Node,
    first: f64,
    step: f64,
    values: &mut [f64],
    alike: Alike<'_>,
) -> Vec<usize> {
    // An interval cannot hold the sign of a zero.
    let mut start = usize::from(first == 0.0).min(values.len());
    let (mut left, mut length, mut level) = (Vec::from_iter(0..start), LONGEST, 0);
    while values.len() - start > SHORTEST / 4 {
        let end = values.len().min(start + length);
        let (first, count) = (first + step * start as f64, end - start);
        let mut run = Run { first, step, values: &mut values[start..end], alike };
        let by_line = run.by_line(root);
        let outcome = by_line.map(|left| Outcome { left, is_enough: true, relative_error: 0.0 });
        match outcome.or_else(|| run.by_enough_precision(root, &mut level)) {
            Some(outcome) if outcome.is_enough || count <= SHORTEST => {
                left.extend(outcome.left.iter().map(|place| start + place));
                // Twice the length has at most 2^7 times the error.
                if outcome.is_enough && outcome.relative_error < TIGHT * pow2(-8) {
                    length = LONGEST.min(2 * length);
                }
            }
            None if count <= SHORTEST => left.extend(start..end),
            _ => {
                length = count.next_power_of_two() / 2;
                continue;
            }
        }
        start = end;
    }
    left.extend(start..values.len());
    left
}

#[cfg(test)]
mod tests;
