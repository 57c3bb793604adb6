//! The polynomial of a scalar short cut. It need not be right on hard inputs, only close on all of
//! them, so it is a minimax fit: the widest margin inside intervals centred on the true values.

use crate::evaluator::Path;
use crate::fit::Fit;
use crate::shortcut::{cost, guard_bits};
use crate::survey::Case;
use crate::{Arithmetic, Constraint, Error, Generator, Interval, Survey};
use progmath_coeffile::{ScalarShortcut, Shortcut};
use progmath_fpformat::{Format, pow2};
use progmath_polyeval::Polynomial;

/// What a doubtful result costs, in terms of the polynomial: mostly a mispredicted branch.
const FALLBACK_COST: f64 = 100.0;

/// About 2,000 inputs of each binade.
const STRIDE: usize = 4099;

/// Each round adds the inputs with the largest errors to the fit.
const ROUNDS: usize = 5;
const ADDED: usize = 400;

impl Generator {
    /// The fit of the least expected cost. Its guard is an estimate until checked.
    pub(crate) fn fit_scalar_shortcut(
        &self,
        iterations: &mut usize,
    ) -> Result<Option<ScalarShortcut>, Error> {
        let spread = (0..=u32::MAX).step_by(STRIDE).map(f32::from_bits);
        // For a tiny input the oracle gives only a stand-in, far from the true value.
        let inputs: Vec<f32> =
            spread.filter(|&x| !self.code.is_unusual(x) && !self.code.settles(x)).collect();
        let values = self.recipe.oracle.values(&inputs);
        let mut best = (f64::INFINITY, None);
        for terms in 1..=self.recipe.powers.len() {
            if terms as f64 >= best.0 {
                break;
            }
            let (coefficients, worst) = self.minimax(terms, &inputs, &values, iterations)?;
            let Some(guard_bits) = guard_bits(worst, Format::F32) else { continue };
            let cost = cost(Shortcut { terms, guard_bits }, Format::F32, FALLBACK_COST);
            if cost < best.0 {
                let mut cut = ScalarShortcut::default();
                (cut.reduction, cut.coefficients, cut.guard_bits) =
                    (self.code.describe(), coefficients, guard_bits);
                best = (cost, Some(cut));
            }
        }
        Ok(best.1)
    }

    /// Whether the middle of the reduced interval gives the true value. Where the compensation
    /// saturates it does not, and there the polynomial's error hardly matters.
    fn is_centred(&self, case: &Case) -> bool {
        let constraint = self.constraint_for(case.input, case.interval, Arithmetic::Unfused);
        constraint.ok().flatten().is_none_or(|Constraint { interval, .. }| {
            let reduced = self.code.reduce(case.input, Arithmetic::Unfused);
            let y = self.code.compensate(&reduced, interval.low().midpoint(interval.high()));
            (y - case.value).abs() <= case.value.abs() * pow2(-40)
        })
    }

    /// The coefficients, and their largest error in last places of an `f64`.
    fn minimax(
        &self,
        terms: usize,
        inputs: &[f32],
        values: &[f64],
        iterations: &mut usize,
    ) -> Result<(Vec<f64>, u64), Error> {
        let case = |index: usize| {
            let (input, value) = (inputs[index], values[index]);
            let radius = f64::from_bits(value.abs().to_bits() >> 52 << 52) * pow2(-25);
            Case { input, value, interval: Interval::new(value - radius, value + radius) }
        };
        let mut cases: Vec<Case> =
            (0..inputs.len()).step_by(inputs.len() / ADDED + 1).map(case).collect();
        let mut best = (Vec::new(), u64::MAX);
        for _ in 0..ROUNDS {
            cases.retain(|case| self.is_centred(case));
            let survey = Survey { cases: vec![(Format::F32, cases.clone())], plateaus: Vec::new() };
            let mut fit = Fit::new(self, &survey)?.sized(terms, 1);
            fit.centre(0, iterations)?;
            let mut results = values.to_vec();
            self.code.run(
                Path::QuickWide,
                Polynomial::new(&fit.pieces[0]),
                Arithmetic::Unfused,
                inputs,
                &mut results,
            );
            let error =
                |index: usize| (results[index].to_bits().abs_diff(values[index].to_bits()), index);
            let mut errors: Vec<(u64, usize)> = (0..inputs.len()).map(error).collect();
            errors.sort_unstable();
            let worst = errors.last().map_or(0, |error| error.0);
            if worst < best.1 {
                best = (fit.pieces.concat(), worst);
            }
            cases.extend(errors.iter().rev().take(ADDED).map(|&(_, index)| case(index)));
        }
        Ok(best)
    }
}
