//! A closure that comes closer to a constant than any precision shows, as `tanh x` does to 1.
//!
//! Its side of the constant is taken from the last inputs at which it shows.

use super::by_binade::{Binade, ByBinade};
use super::verdict::{Judge, Verdict, is_beside, is_boundary};
use crate::odd::to_odd;
use rug::Float;

/// This many inputs must show one side. A damped oscillation would show both.
const SAMPLES: u32 = 32;

#[derive(Default)]
pub(super) struct Saturation {
    /// At the power of two that ends each binade.
    verdicts: ByBinade<Verdict>,
    /// What stands for the value at that power, by a walk toward zero and by one away from it.
    stand_ins: [ByBinade<Option<f64>>; 2],
}

impl Saturation {
    /// An `f64` that rounds as the value at `x` does, if the closure saturates at `limit` there.
    pub fn value(&self, judge: &Judge, x: &Float, limit: &Float) -> Option<f64> {
        let binade = Binade::of(x)?;
        // Each walk starts on the far side of `x`, so that a lone hit on a boundary is no saturation.
        let walks = [(Some(binade), -1), (binade.moved(-2), 1)];
        walks.into_iter().find_map(|(start, step)| {
            let start = start.filter(|&start| self.limit(judge, start) == Some(limit))?;
            self.stand_in(judge, start, step)
        })
    }

    fn verdict(&self, judge: &Judge, binade: Binade) -> &Verdict {
        self.verdicts.get(binade, || judge.verdict(&binade.at(Float::with_val(2, 1))))
    }

    fn limit(&self, judge: &Judge, binade: Binade) -> Option<&Float> {
        match self.verdict(judge, binade) {
            Verdict::Near { value, .. } => Some(value),
            _ => None,
        }
    }

    /// Walks the powers of two while they give the same limit. The next must be beside it.
    fn stand_in(&self, judge: &Judge, binade: Binade, step: i32) -> Option<f64> {
        *self.stand_ins[usize::from(step > 0)].get(binade, || {
            let (limit, next) = (self.limit(judge, binade)?, binade.moved(step)?);
            match self.verdict(judge, next) {
                Verdict::Near { value, .. } if value == limit => self.stand_in(judge, next, step),
                Verdict::Decided(y) if is_beside(y, limit) => {
                    let shown = next.moved(step.max(0))?;
                    let has_side = || y != limit && keeps_side(judge, shown, limit, y > limit);
                    (!is_boundary(limit) || has_side()).then(|| to_odd(y, false))
                }
                _ => None,
            }
        })
    }
}

fn keeps_side(judge: &Judge, binade: Binade, limit: &Float, above: bool) -> bool {
    (0..SAMPLES).all(|sample| {
        // Steps of the golden ratio fall in with no period.
        let fraction = 0.5 + (f64::from(sample) * 0.618_033_988_749_895).fract() / 2.0;
        let verdict = judge.verdict(&binade.at(Float::with_val(24, fraction)));
        matches!(verdict, Verdict::Decided(y) if y != *limit && (y > *limit) == above)
    })
}
