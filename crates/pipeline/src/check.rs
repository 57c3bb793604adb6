//! The third stage: a coefficient file against the oracle, on every input.

use crate::evaluator::{Path, vectorized};
use crate::plateaus::result_on;
use crate::recipe::Target;
use crate::shortcut::guard_bits;
use crate::{Arithmetic, Error, Generator, Stage};
use progmath_coeffile::{CoefficientFile, Prefix, Shortcut, TabledShortcut};
use progmath_fpformat::{Format, QUIET_NAN};
use progmath_polyeval::Polynomial;
use progmath_rangered::Symmetry;

/// The most wrong results listed for a format.
const MAX_EXAMPLES: usize = 1 << 12;

/// An input whose result would round wrongly.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WrongResult {
    /// The format.
    pub format: Format,
    /// The input.
    pub input: f32,
    /// The value computed, before rounding.
    pub computed: f64,
    /// A value that rounds correctly.
    pub expected: f64,
}

/// What a check found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// How many inputs were checked, over all formats.
    pub inputs: u64,
    /// How many are wrong in either arithmetic.
    pub wrong: u64,
    /// Some of the wrong ones, spread over all of them.
    pub examples: Vec<WrongResult>,
    /// The file, each short cut with the least guard that makes it safe.
    pub guarded: CoefficientFile,
}

impl Generator {
    /// Runs the file's polynomial on every input of every format, fused and unfused.
    ///
    /// # Errors
    /// If the file was made with another reduction, or lacks one of the recipe's formats.
    pub fn check(&self, file: &CoefficientFile) -> Result<Check, Error> {
        self.require_match(file)?;
        let mut check = Check { guarded: file.clone(), ..Check::default() };
        self.recipe
            .targets
            .iter()
            .try_for_each(|target| self.check_target(file, target, &mut check))?;
        Ok(check)
    }

    /// What the file computes for `x`, a value of `format`. Rounded in one of that format's modes,
    /// it is the correct result. Outside the domain it is NaN.
    ///
    /// # Errors
    /// If the file was made with another reduction, or lacks the format.
    pub fn evaluate(&self, file: &CoefficientFile, format: Format, x: f32) -> Result<f64, Error> {
        self.require_match(file)?;
        let (coefficients, mut y) = (file.pieces.concat(), [0.0]);
        let q = Polynomial::piecewise(&coefficients, &file.breaks)
            .prefix(prefix_of(file, format)?.terms);
        self.code.run(Path::Full, q, Arithmetic::Unfused, &[x], &mut y);
        let inside = (file.domain[0]..=file.domain[1]).contains(&x);
        Ok(if inside { self.listed_result(file, x).unwrap_or(y[0]) } else { QUIET_NAN })
    }

    pub(crate) fn require_match(&self, file: &CoefficientFile) -> Result<(), Error> {
        let same_tables = file.tabled_shortcuts.iter().all(|cut| self.generator_of(cut).is_some());
        let even = file.pieces.len() == file.breaks.len() + 1
            && file.pieces.iter().all(|piece| piece.len() == file.pieces[0].len());
        let rules = [
            (self.code.describe() == file.reduction, "its reduction or its tables differ"),
            (same_tables, "the reduction of a short cut differs"),
            (self.recipe.domain == file.domain, "its domain differs"),
            (even, "its pieces are uneven"),
        ];
        rules
            .into_iter()
            .try_for_each(|(holds, rule)| holds.then_some(()).ok_or(Error::Mismatch(rule)))
    }

    fn generator_of(&self, cut: &TabledShortcut) -> Option<&Self> {
        let mut all = self.tabled.iter().map(|(_, generator)| generator);
        all.find(|generator| generator.code.describe() == cut.reduction)
    }

    /// The result of a special input, or of one on a plateau.
    fn listed_result(&self, file: &CoefficientFile, x: f32) -> Option<f64> {
        let special = file.special_inputs.iter().find(|(input, _)| input.to_bits() == self.key(x));
        let negate = self.code.symmetry() == Symmetry::Odd && x.is_sign_negative();
        special.map(|&(_, y)| if negate { -y } else { y }).or_else(|| result_on(&file.plateaus, x))
    }

    fn check_target(
        &self,
        file: &CoefficientFile,
        target: &Target,
        check: &mut Check,
    ) -> Result<(), Error> {
        let (format, coefficients) = (target.format, file.pieces.concat());
        let (q, prefix) =
            (Polynomial::piecewise(&coefficients, &file.breaks), prefix_of(file, format)?);
        let tabled = file.tabled_shortcuts.iter().filter_map(|cut| {
            let q = Polynomial::new(&cut.coefficients).prefix(cut.shortcut(format)?.terms);
            Some((self.generator_of(cut)?, q))
        });
        let shortcuts: Vec<(&Self, Polynomial<'_>)> =
            tabled.chain(prefix.shortcut.map(|cut| (self, q.prefix(cut.terms)))).collect();
        let visit = |inputs: &[f32]| {
            let values = self.recipe.oracle.values(inputs);
            let distances: Vec<u64> = shortcuts
                .iter()
                .map(|(generator, q)| generator.wrong_distances(*q, format, inputs, &values))
                .collect();
            let wrong = self.wrong_in(file, q.prefix(prefix.terms), target, inputs, &values);
            let few: Vec<WrongResult> =
                wrong.iter().step_by(wrong.len() / 64 + 1).copied().collect();
            (wrong.len() as u64, few, distances)
        };
        let (inputs, mut examples) = (self.inputs(format), Vec::new());
        let mut all_distances = vec![0; shortcuts.len()];
        self.sweep(Stage::Check(format), &inputs, visit, |(wrong, few, distances)| {
            check.wrong += wrong;
            all_distances.iter_mut().zip(distances).for_each(|(all, more)| *all |= more);
            examples.extend(few);
            if examples.len() > MAX_EXAMPLES {
                examples = examples.iter().step_by(2).copied().collect();
            }
            Ok(())
        })?;
        let guards = all_distances.into_iter().map(|distances| guard_bits(distances, format));
        set_guards(&mut check.guarded, file, format, guards);
        check.inputs += inputs.count();
        check.examples.append(&mut examples);
        Ok(())
    }

    fn wrong_in(
        &self,
        file: &CoefficientFile,
        q: Polynomial<'_>,
        target: &Target,
        inputs: &[f32],
        values: &[f64],
    ) -> Vec<WrongResult> {
        let format = target.format;
        let mut results = [vec![0.0; inputs.len()], Vec::new()];
        let computed = self.code.run(Path::Full, q, Arithmetic::Fused, inputs, &mut results[0]);
        results[1] = results[0].clone();
        if computed {
            self.code.run(Path::Full, q, Arithmetic::Unfused, inputs, &mut results[1]);
        }
        // A block is one run of encodings, so its ends tell whether it holds a special input.
        let keys = [inputs[0], inputs[inputs.len() - 1]].map(|x| self.key(x));
        let has_special =
            file.special_inputs.iter().any(|(x, _)| (keys[0]..=keys[1]).contains(&x.to_bits()));
        if has_special || !file.plateaus.is_empty() {
            for (index, &x) in inputs.iter().enumerate() {
                if let Some(listed) = self.listed_result(file, x) {
                    (results[0][index], results[1][index]) = (listed, listed);
                }
            }
        }
        if results.iter().all(|results| all_plainly_right(results, values, target)) {
            return Vec::new();
        }
        let wrong_at = |(index, &expected): (usize, &f64)| {
            let interval = target.interval(expected);
            let computed =
                results.iter().map(|results| results[index]).find(|&y| !interval.contains(y))?;
            Some(WrongResult { format, input: inputs[index], computed, expected })
        };
        values.iter().enumerate().filter_map(wrong_at).collect()
    }
}

/// Takes a guard for each of the format's short cuts in `checked`: the tabled ones, then the main
/// one. A short cut that no guard makes safe is dropped.
fn set_guards(
    file: &mut CoefficientFile,
    checked: &CoefficientFile,
    format: Format,
    mut guards: impl Iterator<Item = Option<u32>>,
) {
    for TabledShortcut { lookup, .. } in
        checked.tabled_shortcuts.iter().filter(|cut| cut.shortcut(format).is_some())
    {
        let guard = guards.next().flatten();
        let keep = |bits: &mut u32| guard.inspect(|&guard| *bits = guard).is_some();
        file.tabled_shortcuts.retain_mut(|cut| {
            if cut.lookup != *lookup {
                return true;
            }
            cut.prefixes.retain_mut(|(served, cut)| *served != format || keep(&mut cut.guard_bits));
            format != Format::F32 || keep(&mut cut.guard_bits)
        });
    }
    let guard = guards.next().flatten();
    for prefix in file.prefixes.iter_mut().filter(|prefix| prefix.format == format) {
        prefix.shortcut =
            prefix.shortcut.zip(guard).map(|(cut, guard_bits)| Shortcut { guard_bits, ..cut });
    }
}

/// A quick test that passes most blocks: each result is on the same side of every value and
/// midpoint as its true value, or else the block has one result and one true value.
fn all_plainly_right(results: &[f64], values: &[f64], target: &Target) -> bool {
    let below = (1u64 << (52 - target.format.precision())) - 1;
    let (parted, varied) = vectorized(
        #[inline(always)]
        move || {
            let (mut parted, mut varied) = (0, 0);
            let (first_result, first_value) = (results[0].to_bits(), values[0].to_bits());
            for (y, value) in results.iter().zip(values) {
                let (y, value) = (y.to_bits(), value.to_bits());
                // A number on a boundary and the one before it differ in their high bits.
                parted |= (y ^ value) | (y.wrapping_sub(1) ^ value.wrapping_sub(1));
                varied |= (y ^ first_result) | (value ^ first_value);
            }
            (parted & !below, varied)
        },
    );
    parted == 0 || varied == 0 && target.interval(values[0]).contains(results[0])
}

pub(crate) fn prefix_of(file: &CoefficientFile, format: Format) -> Result<&Prefix, Error> {
    file.prefix(format).ok_or(Error::Mismatch("it lacks one of the formats"))
}
