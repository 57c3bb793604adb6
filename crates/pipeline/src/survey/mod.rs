//! The first stage: one pass with the oracle, which keeps the inputs that constrain the polynomial.

mod plateaus;

use crate::evaluator::AnyReduction;
use crate::recipe::Target;
use crate::sweep::{Observer, inputs_of, sweep};
use crate::{Error, Recipe, Stage};
use progmath_fpformat::{Format, pow2};
use progmath_intervals::Interval;
use progmath_kernel::Plateau;
use progmath_rangered::Symmetry;
use std::collections::HashSet;

/// Up to this many inputs, a format keeps them all.
const KEEP_ALL: u64 = 1 << 20;

/// A larger one keeps the inputs within `2^-this` of an interval's width from one of its ends.
const HARD_BITS: u32 = 15;

/// The most hard inputs kept. If a harder polynomial needs more, the check finds them.
const MAX_HARD: usize = 1 << 19;

/// The oracle's estimates are right to 45 bits, which is within this many ulps of an `f64`.
const ESTIMATE_ERROR: u64 = 1 << 9;

/// An input, and the results that are right for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    pub input: f32,
    pub value: f64,
    pub interval: Interval,
}

impl Case {
    fn new(input: f32, value: f64, target: &Target) -> Self {
        Self { input, value, interval: target.interval(value) }
    }

    /// Its interval ends well within the distance from a boundary below which an input counts as hard.
    fn anchor(input: f32, value: f64, target: &Target) -> Self {
        let radius = value.abs() * pow2(-((target.format.precision() + HARD_BITS + 3) as i32));
        let whole = target.interval(value);
        let interval =
            Interval::new(whole.low().max(value - radius), whole.high().min(value + radius));
        Self { input, value, interval }
    }
}

/// The inputs that the search fits the polynomial to.
#[derive(Clone, Debug)]
pub struct Survey {
    /// For each target: its format, and its cases from the hardest.
    pub(crate) cases: Vec<(Format, Vec<Case>)>,
    pub(crate) plateaus: Vec<Plateau>,
}

impl Survey {
    /// The inputs kept for a format, those nearest to a rounding boundary first.
    ///
    /// A format of up to 20 bits keeps every input that reaches the polynomial. A wider one keeps
    /// the hard ones and a spread of others. A symmetric function keeps only positive inputs.
    pub fn inputs(&self, format: Format) -> impl Iterator<Item = f32> {
        let cases = self.cases.iter().filter(move |(kept, _)| *kept == format);
        cases.flat_map(|(_, cases)| cases).map(|case| case.input)
    }

    /// Adds inputs with their true values, unless it has them. Says whether any was new.
    pub(crate) fn extend(
        &mut self,
        target: &Target,
        found: impl Iterator<Item = (f32, f64)>,
    ) -> bool {
        let of_format = self.cases.iter_mut().find(|(format, _)| *format == target.format);
        let Some((_, cases)) = of_format else { return false };
        let known: HashSet<u32> = cases.iter().map(|case| case.input.to_bits()).collect();
        let (before, new) = (cases.len(), found.filter(|(x, _)| !known.contains(&x.to_bits())));
        cases.extend(new.map(|(input, value)| Case::new(input, value, target)));
        cases.len() > before
    }
}

/// How far `value` is from a value or a midpoint of `format`, in ulps of an `f64`.
#[inline]
fn clearance(value: f64, format: Format) -> u64 {
    let width = 1 << (52 - format.precision());
    let low = value.to_bits() % width;
    low.min(width - low)
}

pub(crate) fn survey(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    observer: &Observer,
) -> Result<Survey, Error> {
    for target in &recipe.targets {
        recipe.check_estimates(inputs_of(recipe, reduction, target.format).spread())?;
    }
    let plateaus = plateaus::plateaus(recipe, reduction)?;
    let of_target = |target: &Target| {
        Ok((target.format, cases(recipe, reduction, target, &plateaus, observer)?))
    };
    let cases = recipe.targets.iter().map(of_target).collect::<Result<_, Error>>()?;
    Ok(Survey { cases, plateaus })
}

/// One format's cases, from the hardest. Estimates only shortlist them: each kept value is MPFR's,
/// so that neither the choice nor the order depends on an estimate's last bits.
fn cases(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    target: &Target,
    plateaus: &[Plateau],
    observer: &Observer,
) -> Result<Vec<Case>, Error> {
    let format = target.format;
    let mut inputs = inputs_of(recipe, reduction, format);
    if reduction.symmetry() != Symmetry::None {
        inputs = inputs.without_mirror();
    }
    let keep_all = inputs.count() <= KEEP_ALL;
    let hard = if keep_all { u64::MAX } else { 1 << (52 - format.precision() - HARD_BITS) };
    let shortlisted = hard.saturating_add(ESTIMATE_ERROR);
    let visit = |block: &[f32]| {
        // One input in every few blocks gives the spread.
        let scrambled =
            (u64::from(block[0].to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize;
        let spread = scrambled % (block.len() * ((inputs.count() >> 25) as usize).max(1));
        let (left, mut kept) = (reduction.left_to_polynomial(plateaus, block), Vec::new());
        for (index, (&input, estimate)) in left.iter().zip(recipe.values(&left)?).enumerate() {
            if estimate.is_nan() {
                return Err(Error::NotANumber(input));
            } else if clearance(estimate, format) < shortlisted || index == spread {
                let value = recipe.value_by_mpfr(input)?;
                if clearance(value, format) < hard || index == spread {
                    kept.push(Case::new(input, value, target));
                }
            }
        }
        Ok(kept)
    };
    let (mut cases, mut easy): (Vec<Case>, Vec<Case>) = (Vec::new(), Vec::new());
    sweep(&inputs, Stage::Survey(format), observer, visit, |kept| {
        for case in kept? {
            if clearance(case.value, format) < hard { &mut cases } else { &mut easy }.push(case);
        }
        if !keep_all && cases.len() > 2 * MAX_HARD {
            cases = cases.iter().step_by(2).copied().collect();
        }
        Ok(())
    })?;
    cases.append(&mut easy);
    for &input in recipe.anchors.iter().filter(|_| !keep_all) {
        cases.push(Case::anchor(input, recipe.value_by_mpfr(input)?, target));
    }
    cases.sort_by_key(|case| clearance(case.value, format));
    recipe.check_estimates(cases.iter().take(1 << 12).map(|case| case.input))?;
    Ok(cases)
}
