//! Which binades need not be stored: the negative ones of an odd or even function, and runs on which
//! the function scales by a power of two, as a constant, `x` and `cbrt(x)` do.
//!
//! The same fractions are sampled in each binade: all of them up to 13 bits. Beyond that the outline
//! is a conjecture, and the check adds any fraction that refutes it.

use super::goal::{Goal, MAX_LISTED_FRACTION};
use crate::Error;
use progmath_coeffile::piecewise::{Fold, Parity, Piecewise};
use progmath_fpformat::Rounding;
use rayon::prelude::*;
use std::collections::BTreeSet;

const MAX_PERIOD: u32 = 6;

/// A fold takes time for every input, so it must spare at least this many binades.
const WORTHWHILE: u32 = 3;

/// A constant binade needs no piece of its own, so it counts only as this part of one.
const CONSTANT_DISCOUNT: u32 = 4;

/// The first fractions to sample.
pub(super) fn first_fractions(goal: &Goal<'_>) -> BTreeSet<u32> {
    let words = goal.classes.words;
    let last = (1 << words.fraction()) - 1;
    let step = if words.fraction() <= MAX_LISTED_FRACTION { 1 } else { (last >> 10) + 2 };
    let ends = goal.domain.map(|end| words.format.encode(end.into(), Rounding::TowardZero) & last);
    (0..last).step_by(step as usize).chain([last]).chain(ends).collect()
}

/// The parity and the folds, with no pieces yet.
pub(super) fn outline(goal: &Goal<'_>, fractions: &BTreeSet<u32>) -> Result<Piecewise, Error> {
    let words = goal.classes.words;
    let sample =
        |binade: u32| goal.classes(fractions.iter().map(|f| binade << words.fraction() | f));
    let binades = (0..words.binade_mask() + 1).into_par_iter();
    let samples: Vec<_> = binades.with_max_len(1).map(sample).collect();
    let samples: Vec<Vec<u64>> = samples.into_iter().collect::<Result<_, _>>()?;

    let (positive, negative) = samples.split_at(samples.len() / 2);
    let (sign, nan) = (u64::from(words.sign()) << 2, u64::from(words.nan()) << 2);
    let negated = positive.iter().flatten().map(|&y| if y == nan { y } else { y ^ sign });
    let parity = if positive == negative {
        Parity::Even
    } else if negated.eq(negative.iter().flatten().copied()) {
        Parity::Odd
    } else {
        Parity::None
    };
    let folds = folds(goal, &samples[..parity.binades(words.format) as usize]);
    Ok(Piecewise { format: words.format, parity, folds, pieces: Vec::new(), table: Vec::new() })
}

/// What must be added to the exponent of each result in `from` to give `to`, if one number does.
fn step(goal: &Goal<'_>, from: &[u64], to: &[u64]) -> Option<i32> {
    let difference = |(from, to): (&u64, &u64)| to.wrapping_sub(*from) & goal.classes.mask();
    let (first, words) = (difference((&from[0], &to[0])), goal.classes.words);
    let is_scaled = first.trailing_zeros() >= words.fraction() + 2
        && from.iter().zip(to).all(|pair| difference(pair) == first);
    let unused = 31 - words.format.exponent_bits();
    is_scaled.then(|| ((first >> (words.fraction() + 2)) as i32) << unused >> unused)
}

/// Takes the fold that spares the most, until none is worthwhile.
fn folds(goal: &Goal<'_>, samples: &[Vec<u64>]) -> Vec<Fold> {
    let mut candidates = Vec::new();
    for period in 1..=MAX_PERIOD {
        let later = samples.iter().skip(period as usize);
        let steps: Vec<_> = samples.iter().zip(later).map(|(a, b)| step(goal, a, b)).collect();
        for (first, &step) in (0..).zip(&steps) {
            let run = steps[first as usize..].iter().take_while(|&&other| other == step).count();
            candidates.extend(step.map(|step| Fold {
                first,
                period,
                repeats: run as u32 / period,
                step,
            }));
        }
    }
    let spared = |fold: &Fold| {
        let sample = &samples[fold.first as usize];
        let is_constant = fold.step == 0 && sample.iter().all(|&class| class == sample[0]);
        fold.skipped() / if is_constant { CONSTANT_DISCOUNT } else { 1 }
    };
    let mut folds = Vec::new();
    while folds.len() < Piecewise::MAX_FOLDS {
        candidates.retain(|fold| spared(fold) >= WORTHWHILE);
        // Among equals, the last is taken; so the shortest period and the first binade go last.
        let Some(&best) = candidates.iter().rev().max_by_key(|fold| (spared(fold), fold.skipped()))
        else {
            break;
        };
        folds.push(best);
        for other in &mut candidates {
            if other.first < best.first + best.period + best.skipped() {
                let room = best.first.saturating_sub(other.first) / other.period;
                other.repeats = other.repeats.min(room.saturating_sub(1));
            }
        }
    }
    folds.sort_by_key(|fold| fold.first);
    folds
}
