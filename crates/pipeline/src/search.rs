//! The second stage: the search over pieces, terms, and each format's prefix.

use crate::fit::Fit;
use crate::recipe::MAX_PIECES;
use crate::shortcut::VECTOR_FALLBACK_COST;
use crate::{Error, Generated, Generator, Limit, NearestMiss, Progress, Stage, Survey};
use progmath_coeffile::{CoefficientFile, Prefix};
use progmath_fpformat::pow2;
use progmath_polyeval::Polynomial;
use std::time::Instant;

impl Generator {
    /// Finds a polynomial that is right on the surveyed inputs. It is not yet checked on all.
    ///
    /// It takes the fewest pieces, then the fewest terms, with one more term wherever that saves
    /// two special inputs. Then it shortens each narrower format's prefix as far as it can without
    /// adding a special input.
    ///
    /// # Errors
    /// If nothing fits the limits, or the compensation is not monotonic.
    pub fn search(&self, survey: &Survey) -> Result<Generated, Error> {
        let formats = self.recipe.targets.iter().map(|target| target.format);
        if !formats.eq(survey.cases.iter().map(|(format, _)| *format)) {
            return Err(Error::Recipe("the survey was made for other formats"));
        }
        let (start, mut iterations) = (Instant::now(), 0);
        let mut fit = self.smallest_fit(survey, &mut iterations)?;
        for target in 1..self.recipe.targets.len() {
            let lengths = self.recipe.powers.iter().map(|&power| power as usize + 1);
            for length in
                [0].into_iter().chain(lengths).take_while(|&length| length < fit.pieces[0].len())
            {
                if let Some(shorter) =
                    fit.shortened(target, length).refine(fit.wrong.len(), &mut iterations)?
                {
                    fit = shorter;
                    break;
                }
            }
        }
        let mut file = self.file_of(&fit, survey);
        for (lookup, tabled) in &self.tabled {
            let cut = tabled.tabled_shortcut(*lookup, &file.pieces[0], &mut iterations)?;
            file.tabled_shortcuts.extend(cut.map(|cut| tabled.with_prefixes(cut, survey)));
        }
        let violated_by_iteration = fit.violated_by_iteration;
        Ok(Generated { file, iterations, violated_by_iteration, checked: 0, time: start.elapsed() })
    }

    fn smallest_fit<'a>(
        &'a self,
        survey: &'a Survey,
        iterations: &mut usize,
    ) -> Result<Fit<'a>, Error> {
        let (powers, first) = (&self.recipe.powers, Fit::new(self, survey)?);
        let (mut last, mut done) = (first.clone(), 0);
        for pieces in 1..=self.recipe.max_pieces {
            let mut best: Option<Fit<'_>> = None;
            for &power in powers {
                let allowed = best.as_ref().map(|best| best.wrong.len().checked_sub(2));
                let Some(allowed) = allowed.unwrap_or(Some(self.recipe.max_special_inputs)) else {
                    break;
                };
                last = first.sized(power as usize + 1, pieces);
                match last.refine(allowed, iterations)? {
                    None if best.is_some() => break,
                    found => best = found,
                }
                done += 1;
                let total = (powers.len() * self.recipe.max_pieces) as u64;
                (self.observer)(Progress { stage: Stage::Search, done, total });
            }
            if let Some(best) = best {
                return Ok(best);
            }
        }
        Err(Error::NoFit(self.nearest_miss(last)))
    }

    fn nearest_miss(&self, last: Fit<'_>) -> NearestMiss {
        let (terms, wrong) = (self.recipe.powers.len(), last.wrong.len());
        let by_rounding =
            || (0.0, last.wrong.iter().take(8).map(|&key| f32::from_bits(key)).collect());
        let (margin, mut conflict): (f64, Vec<f32>) =
            last.conflict.clone().unwrap_or_else(by_rounding);
        conflict.sort_by(f32::total_cmp);
        conflict.dedup();
        let raise = if -margin < pow2(-24) {
            Limit::SpecialInputs
        } else if terms < 16 || self.recipe.max_pieces == MAX_PIECES {
            Limit::Terms
        } else {
            Limit::Pieces
        };
        NearestMiss {
            terms,
            pieces: last.pieces.len(),
            distance: margin.abs(),
            wrong,
            conflict,
            raise,
        }
    }

    fn file_of(&self, fit: &Fit<'_>, survey: &Survey) -> CoefficientFile {
        let (recipe, mut file) = (&self.recipe, CoefficientFile::default());
        file.reduction = self.code.describe();
        (file.function, file.seed, file.domain) = (recipe.name.clone(), recipe.seed, recipe.domain);
        (file.max_pieces, file.max_special_inputs) = (recipe.max_pieces, recipe.max_special_inputs);
        (file.powers, file.plateaus) = (recipe.powers.clone(), survey.plateaus.clone());
        (file.breaks, file.pieces) = (fit.breaks.clone(), fit.pieces.clone());
        let special_inputs = fit.wrong.iter().map(|&key| f32::from_bits(key));
        file.special_inputs = special_inputs.map(|x| (x, recipe.oracle.odd(x))).collect();
        let coefficients = fit.pieces.concat();
        let q = Polynomial::piecewise(&coefficients, &fit.breaks);
        for ((target, &terms), (_, cases)) in
            recipe.targets.iter().zip(&fit.prefixes).zip(&survey.cases)
        {
            let mut prefix = Prefix::new(target.format, target.modes.clone(), terms);
            prefix.shortcut = self.cheapest_shortcut(q, target, cases, VECTOR_FALLBACK_COST);
            file.prefixes.push(prefix);
        }
        file
    }
}
