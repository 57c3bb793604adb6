//! What a closure's results at one input show, as its precision rises.

use super::by_binade::{Binade, ByBinade};
use crate::error::Doubt;
use crate::flags::{Flags, watch};
use crate::odd::to_odd;
use rug::Float;

pub(super) type MpfrClosure = dyn Fn(Float) -> Float + Send + Sync;

/// The precisions tried, beyond the bits that the closure is seen to lose.
const PRECISIONS: [u32; 5] = [96, 192, 384, 768, 1536];

/// A probe compares this precision with twice it.
const PROBE_PRECISION: u32 = 3072;

/// A loss that grows eightfold from one binade to the next, as that of `1 + exp(-x³) - 1` does,
/// passes this before it is too large for a probe to see.
const MAX_LOSS: u32 = 2 * PROBE_PRECISION / 8;

/// Every boundary has at most this many significant bits.
const BOUNDARY_PRECISION: u32 = 25;

/// Two numbers are beside each other if they agree to this many bits.
const BESIDE_BITS: i64 = 100;

/// Beyond `2^±this`, the numbers of one sign round alike in every format.
const FAR_EXPONENT: i64 = 160;

#[derive(Clone)]
pub(super) enum Verdict {
    /// Exact, or clear of every boundary.
    Decided(Float),
    /// Not to be told from a boundary, or else not to be trusted. The value may be 0, ∞ or NaN.
    Near {
        value: Float,
        doubt: Doubt,
        /// Whether the last two precisions gave just this value.
        is_steady: bool,
    },
    /// The results do not converge.
    Unsettled,
}

pub(super) fn is_beside(y: &Float, limit: &Float) -> bool {
    let exponent = |value: &Float| value.get_exp().map(i64::from);
    match limit {
        _ if y == limit => true,
        _ if limit.is_zero() => exponent(y).is_some_and(|e| e < -FAR_EXPONENT),
        _ if limit.is_infinite() => {
            exponent(y) > Some(FAR_EXPONENT) && y.is_sign_negative() == limit.is_sign_negative()
        }
        _ => exponent(&Float::with_val(64, y - limit))
            .zip(exponent(limit))
            .is_some_and(|(difference, size)| difference < size - BESIDE_BITS),
    }
}

pub(super) fn is_boundary(y: &Float) -> bool {
    Float::with_val(BOUNDARY_PRECISION, y) == *y
}

/// A closure, and the bits that it loses to cancellation.
pub(super) struct Judge {
    closure: Box<MpfrClosure>,
    losses: ByBinade<u32>,
    /// The greatest loss from ±1 to each binade.
    worst_losses: ByBinade<u32>,
}

impl Judge {
    pub fn new(closure: Box<MpfrClosure>) -> Self {
        Self { closure, losses: ByBinade::default(), worst_losses: ByBinade::default() }
    }

    fn run(&self, x: &Float, precision: u32) -> (Float, Flags) {
        let x = Float::with_val(precision, x);
        watch(|| (self.closure)(x))
    }

    /// The bits lost at one input of the binade. Two low precisions can agree because both lose a
    /// whole term, so this looks at two very high ones. Its input fills all of its bits.
    fn loss(&self, binade: Binade) -> u32 {
        *self.losses.get(binade, || {
            let x = binade.at(Float::with_val(PROBE_PRECISION, 2) / 3u32);
            let [coarse, fine] = [1, 2].map(|times| self.run(&x, times * PROBE_PRECISION).0);
            if coarse == fine || fine.is_nan() {
                return 0;
            }
            let exponents = fine.get_exp().zip(Float::with_val(64, &fine - &coarse).get_exp());
            let agreed = exponents.map_or(0, |(size, error)| size.saturating_sub(error).max(0));
            PROBE_PRECISION.saturating_sub(agreed as u32)
        })
    }

    fn worst_loss(&self, binade: Binade) -> u32 {
        *self.worst_losses.get(binade, || {
            self.loss(binade).max(binade.toward_one().map_or(0, |inner| self.worst_loss(inner)))
        })
    }

    pub fn verdict(&self, x: &Float) -> Verdict {
        let binade = Binade::of(x);
        let around = (-1..=1).filter_map(|steps| binade?.moved(steps));
        let loss = around.map(|binade| self.loss(binade)).max().unwrap_or(0);
        let is_trusted = binade.is_none_or(|binade| self.worst_loss(binade) <= MAX_LOSS);
        let mut coarse: Option<Float> = None;
        for (step, precision) in PRECISIONS.into_iter().enumerate() {
            let (fine, flags) = self.run(x, precision + loss);
            if !flags.inexact {
                return Verdict::Decided(fine);
            } else if flags.out_of_range && step > 0 {
                // Without the last bits, which are noise, so that two inputs can give one value.
                let value = Float::with_val(128, fine);
                return Verdict::Near { value, doubt: Doubt::Overflow, is_steady: false };
            } else if let Some(coarse) = coarse {
                if is_trusted && is_clear(&coarse, &fine, precision / 2) {
                    return Verdict::Decided(fine);
                } else if step + 1 == PRECISIONS.len() {
                    return last_verdict(&coarse, fine, is_trusted);
                }
            }
            coarse = Some(fine);
        }
        Verdict::Unsettled
    }
}

/// Whether `fine` is further from every boundary than from `coarse`, which has `bits` right at best.
fn is_clear(coarse: &Float, fine: &Float, bits: u32) -> bool {
    let distance = Float::with_val(64, fine - &Float::with_val(BOUNDARY_PRECISION, fine)).abs();
    let change = Float::with_val(64, fine - coarse).abs() * 4u32;
    let floor = Float::with_val(64, &*fine.as_abs()) >> bits.min(fine.prec().saturating_sub(4));
    distance > change && distance > floor
}

fn last_verdict(coarse: &Float, fine: Float, is_trusted: bool) -> Verdict {
    if fine.is_nan() {
        return if is_trusted { Verdict::Decided(fine) } else { Verdict::Unsettled };
    }
    let is_limit = |limit: &Float| is_beside(coarse, limit) && is_beside(&fine, limit);
    let zero = Float::new(BOUNDARY_PRECISION).copysign(&fine);
    let limits = [zero, Float::with_val(BOUNDARY_PRECISION, &fine)];
    let Some(value) = limits.into_iter().find(is_limit) else { return Verdict::Unsettled };
    let doubt =
        if is_trusted { Doubt::Boundary(to_odd(&value, false)) } else { Doubt::Cancellation };
    Verdict::Near { is_steady: *coarse == value && fine == value, value, doubt }
}
