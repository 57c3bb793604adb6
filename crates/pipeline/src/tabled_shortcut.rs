//! The polynomial of a tabled short cut. It need not be right on hard inputs, only close on all.
//!
//! Scalar code gets a minimax fit: the widest margin inside intervals centred on the true values.
//! A table in registers gets the first terms of the main polynomial, which cost no bytes.

use crate::evaluator::Path;
use crate::fit::Fit;
use crate::shortcut::{VECTOR_FALLBACK_COST, cost, guard_bits};
use crate::survey::Case;
use crate::{Arithmetic, Constraint, Error, Generator, Interval, Survey};
use progmath_coeffile::{Lookup, Shortcut, TabledShortcut};
use progmath_fpformat::{Format, pow2};
use progmath_polyeval::Polynomial;

/// What a doubtful scalar costs, in terms of the polynomial: a mispredicted branch, and
/// the full path.
const SCALAR_FALLBACK_COST: f64 = 200.0;

/// About 2,000 inputs of each binade.
const STRIDE: usize = 4099;

/// Each round adds the inputs with the largest errors to the fit.
const ROUNDS: usize = 5;
const ADDED: usize = 400;

impl Generator {
    /// The fit of the least expected cost. Its guard is an estimate until checked.
    pub(crate) fn tabled_shortcut(
        &self,
        lookup: Lookup,
        main: &[f64],
        iterations: &mut usize,
    ) -> Result<Option<TabledShortcut>, Error> {
        let spread = (0..=u32::MAX).step_by(STRIDE).map(f32::from_bits);
        // For a tiny input the oracle gives only a stand-in, far from the true value.
        let inputs: Vec<f32> =
            spread.filter(|&x| !self.code.is_unusual(x) && !self.code.settles(x)).collect();
        let values = self.recipe.oracle.values(&inputs);
        let mut best = (f64::INFINITY, None);
        for terms in 1..=main.len() {
            if terms as f64 >= best.0 {
                break;
            }
            let (coefficients, of_fallback) = match lookup {
                Lookup::Register => (main[..terms].to_vec(), VECTOR_FALLBACK_COST),
                _ => (self.minimax(terms, &inputs, &values, iterations)?, SCALAR_FALLBACK_COST),
            };
            let worst = self.errors_of(&coefficients, &inputs, &values).last().map_or(0, |e| e.0);
            let Some(guard_bits) = guard_bits(worst, Format::F32) else { continue };
            let cost = cost(Shortcut { terms, guard_bits }, Format::F32, of_fallback);
            if cost < best.0 {
                let mut cut = TabledShortcut::default();
                cut.lookup = lookup;
                (cut.reduction, cut.coefficients, cut.guard_bits) =
                    (self.code.describe(), coefficients, guard_bits);
                best = (cost, Some(cut));
            }
        }
        Ok(best.1)
    }

    /// Lets the recipe's narrower formats take the first terms of a scalar short cut.
    pub(crate) fn with_prefixes(&self, mut cut: TabledShortcut, survey: &Survey) -> TabledShortcut {
        let q = Polynomial::new(&cut.coefficients);
        for (target, (format, cases)) in self.recipe.targets.iter().zip(&survey.cases) {
            if *format != Format::F32 {
                let shortcut = self.cheapest_shortcut(q, target, cases, SCALAR_FALLBACK_COST);
                cut.prefixes.extend(shortcut.map(|shortcut| (*format, shortcut)));
            }
        }
        cut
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

    /// Each input's error in last places of an `f64`, and its index, least error first.
    fn errors_of(&self, q: &[f64], inputs: &[f32], values: &[f64]) -> Vec<(u64, usize)> {
        let (q, mut results) = (Polynomial::new(q), values.to_vec());
        self.code.run(Path::QuickWide, q, Arithmetic::Unfused, inputs, &mut results);
        let error = |(y, value): (&f64, &f64)| y.to_bits().abs_diff(value.to_bits());
        let mut errors: Vec<_> = results.iter().zip(values).map(error).zip(0..).collect();
        errors.sort_unstable();
        errors
    }

    fn minimax(
        &self,
        terms: usize,
        inputs: &[f32],
        values: &[f64],
        iterations: &mut usize,
    ) -> Result<Vec<f64>, Error> {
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
            let errors = self.errors_of(&fit.pieces[0], inputs, values);
            let worst = errors.last().map_or(0, |error| error.0);
            if worst < best.1 {
                best = (fit.pieces.concat(), worst);
            }
            cases.extend(errors.iter().rev().take(ADDED).map(|&(_, index)| case(index)));
        }
        Ok(best.0)
    }
}
