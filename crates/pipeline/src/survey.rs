//! The first stage: one pass with the oracle, which keeps the inputs that constrain the polynomial.

use crate::evaluator::Path;
use crate::inputs::Inputs;
use crate::plateaus::{Plateau, result_on};
use crate::recipe::Target;
use crate::{Arithmetic, Check, Error, Generator, Interval, Stage};
use progmath_fpformat::Format;
use progmath_polyeval::Polynomial;
use progmath_rangered::Symmetry;
use rayon::prelude::*;

/// Up to this many inputs, a format keeps them all.
const KEEP_ALL: u64 = 1 << 20;

/// A larger one keeps the inputs within `2^-this` of an interval's width from one of its ends.
const HARD_BITS: u32 = 15;

/// The most hard inputs kept. If a harder polynomial needs more, the check finds them.
const MAX_HARD: usize = 1 << 19;

/// An input, and the results that are right for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    pub input: f32,
    pub value: f64,
    pub interval: Interval,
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
}

/// How far `value` is from a value or a midpoint of `format`, in last places of an `f64`.
#[inline]
fn clearance(value: f64, format: Format) -> u64 {
    let width = 1 << (52 - format.precision());
    let low = value.to_bits() % width;
    low.min(width - low)
}

impl Generator {
    /// Finds the plateaus, and the inputs that constrain the polynomial.
    ///
    /// # Errors
    /// If the function is NaN in the domain, or its estimate disagrees with MPFR. The estimate is
    /// compared on up to 65,536 inputs of each format, and on its 4,096 hardest.
    pub fn survey(&self) -> Result<Survey, Error> {
        for target in &self.recipe.targets {
            let inputs = self.inputs(target.format);
            let stride = (inputs.count() >> 16) as usize | 1;
            let spread = inputs.runs.iter().flat_map(|run| run.clone().step_by(stride));
            self.check_estimates(
                &spread.map(|encoding| inputs.input(encoding)).collect::<Vec<_>>(),
            )?;
        }
        let plateaus = self.plateaus();
        let survey = |target: &Target| Ok((target.format, self.cases(target, &plateaus)?));
        let cases = self.recipe.targets.iter().map(survey).collect::<Result<_, Error>>()?;
        Ok(Survey { cases, plateaus })
    }

    fn check_estimates(&self, inputs: &[f32]) -> Result<(), Error> {
        let fault =
            inputs.par_iter().find_map_first(|&x| self.recipe.oracle.check_estimate(x).err());
        fault.map_or(Ok(()), |fault| Err(fault.into()))
    }

    fn cases(&self, target: &Target, plateaus: &[Plateau]) -> Result<Vec<Case>, Error> {
        let mut inputs: Inputs = self.inputs(target.format);
        if self.code.symmetry() != Symmetry::None {
            inputs = inputs.without_mirror();
        }
        let keep_all = inputs.count() <= KEEP_ALL;
        let hard =
            if keep_all { u64::MAX } else { 1 << (52 - target.format.precision() - HARD_BITS) };
        let visit = |block: &[f32]| {
            // No settled result is this signalling NaN.
            const OPEN: u64 = 0x7ff0_0000_0000_0001;
            let mut settled = vec![f64::from_bits(OPEN); block.len()];
            if !self.code.run(
                Path::Settled,
                Polynomial::new(&[]),
                Arithmetic::Unfused,
                block,
                &mut settled,
            ) {
                return Ok(Vec::new());
            }
            // One input in every few blocks gives the spread.
            let scrambled =
                (u64::from(block[0].to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize;
            let spread = scrambled % (block.len() * ((inputs.count() >> 25) as usize).max(1));
            let mut kept = Vec::new();
            let mut open = block.to_vec();
            if !plateaus.is_empty()
                || settled.iter().fold(false, |any, y| any | (y.to_bits() != OPEN))
            {
                let mut settled = settled.iter();
                open.retain(|&x| {
                    settled.next().is_some_and(|y| y.to_bits() == OPEN)
                        && result_on(plateaus, x).is_none()
                });
            }
            for (index, (&input, value)) in
                open.iter().zip(self.recipe.oracle.values(&open)).enumerate()
            {
                if value.is_nan() {
                    return Err(Error::NotANumber(input));
                } else if clearance(value, target.format) < hard || index == spread {
                    kept.push(Case { input, value, interval: target.interval(value) });
                }
            }
            Ok(kept)
        };
        let (mut cases, mut easy): (Vec<Case>, Vec<Case>) = (Vec::new(), Vec::new());
        self.sweep(Stage::Survey(target.format), &inputs, visit, |kept| {
            for case in kept? {
                if clearance(case.value, target.format) < hard { &mut cases } else { &mut easy }
                    .push(case);
            }
            if !keep_all && cases.len() > 2 * MAX_HARD {
                cases = cases.iter().step_by(2).copied().collect();
            }
            Ok(())
        })?;
        cases.append(&mut easy);
        cases.sort_by_key(|case| clearance(case.value, target.format));
        self.check_estimates(
            &cases.iter().take(1 << 12).map(|case| case.input).collect::<Vec<_>>(),
        )?;
        Ok(cases)
    }

    /// Adds the inputs that a check found wrong, for the next search.
    ///
    /// # Errors
    /// If the function is NaN at one of them, or the survey already has them all.
    pub fn extend_survey(&self, survey: &mut Survey, check: &Check) -> Result<(), Error> {
        let mut added = false;
        for (target, (_, cases)) in self.recipe.targets.iter().zip(&mut survey.cases) {
            let known: std::collections::HashSet<u32> =
                cases.iter().map(|case| case.input.to_bits()).collect();
            for wrong in check.examples.iter().filter(|wrong| wrong.format == target.format) {
                let (input, value) = (wrong.input, wrong.expected);
                if value.is_nan() && !self.code.settles(input) {
                    return Err(Error::NotANumber(input));
                } else if !known.contains(&input.to_bits()) {
                    cases.push(Case { input, value, interval: target.interval(value) });
                    added = true;
                }
            }
        }
        let cause = "the reduction does not keep the symmetry that it declares";
        if added || check.wrong == 0 { Ok(()) } else { Err(Error::Recipe(cause)) }
    }
}
