//! The fourth stage: a coefficient file against the oracle, on every input, by the code that ships.

mod fast_path;
mod full_path;

use crate::evaluator::Loaded;
use crate::fast_path::{Paths, Trial};
use crate::sweep::{Observer, add_examples, inputs_of, sweep};
use crate::{Error, Recipe, Stage};
use fast_path::FastPathCheck;
use progmath_coeffile::CoefficientFile;
use progmath_fpformat::Format;

/// An input whose result would round wrongly.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WrongResult {
    /// The format.
    pub format: Format,
    /// The input.
    pub input: f32,
    /// The value computed: before rounding on the full path, and after it on a fast path.
    pub computed: f64,
    /// A value that rounds correctly.
    pub expected: f64,
    /// Whether the polynomial is right, but a fast path accepts a wrong result because its guard is
    /// too narrow. [`Check::guarded`] has no such fault.
    pub guard_is_too_narrow: bool,
}

/// What a check found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// How many inputs were checked, over all formats.
    pub inputs: u64,
    /// How many the file gets wrong as it stands: on any path, in either arithmetic.
    pub wrong: u64,
    /// Some of the wrong ones, spread over all of them. Each kind of fault that occurs is among them.
    pub examples: Vec<WrongResult>,
    /// The file, each fast path with the least guard that makes it safe. One that no guard makes
    /// safe is left out.
    pub guarded: CoefficientFile,
}

impl Check {
    /// Whether [`Self::guarded`] is right on every input.
    pub(crate) fn is_polynomial_right(&self) -> bool {
        self.examples.iter().all(|wrong| wrong.guard_is_too_narrow)
    }
}

pub(crate) fn check(
    recipe: &Recipe,
    paths: &Paths,
    loaded: &Loaded<'_>,
    observer: &Observer,
) -> Result<Check, Error> {
    let mut check = Check { guarded: loaded.file.clone(), ..Check::default() };
    let reduction = &*paths.reduction;
    let records: Vec<_> = loaded.file.used_fast_paths().collect();
    for target in &recipe.targets {
        let (format, constants) = (target.format, loaded.constants(target.format)?);
        let mut fast_paths = Vec::new();
        for record in &records {
            fast_paths.extend(FastPathCheck::new(paths.kind_of(record)?, record, format));
        }
        let visit = |inputs: &[f32]| {
            let values = recipe.values(inputs)?;
            let trial = Trial::new(format, inputs, &values);
            let of_full_path = full_path::misses(reduction, constants, target, inputs, &values);
            let of_fast_paths = fast_paths.iter().flat_map(|path| path.misses(&trial)).collect();
            Ok(Faults::new(format, inputs, &values, [of_full_path, of_fast_paths]))
        };
        let (inputs, mut all) = (inputs_of(recipe, reduction, format), Faults::default());
        sweep(&inputs, Stage::Check(format), observer, visit, |faults: Result<_, Error>| {
            faults.map(|faults| all.absorb(faults))
        })?;
        fast_paths.iter().for_each(|path| path.narrow_guard(&mut check.guarded));
        check.inputs += inputs.count();
        check.wrong += all.count;
        check.examples.extend(all.examples.concat());
    }
    Ok(check)
}

/// The wrong inputs of some blocks.
#[derive(Default)]
struct Faults {
    count: u64,
    /// Those of the full path and those of the fast paths, apart, so that neither crowds out the other.
    examples: [Vec<WrongResult>; 2],
}

impl Faults {
    /// Counts each input of one block once, and keeps up to 64 of each kind.
    fn new(format: Format, inputs: &[f32], values: &[f64], misses: [Vec<(usize, f64)>; 2]) -> Self {
        let mut all = Vec::new();
        for (misses, guard_is_too_narrow) in misses.into_iter().zip([false, true]) {
            all.extend(misses.into_iter().map(|(index, computed)| {
                let (input, expected) = (inputs[index], values[index]);
                (index, WrongResult { format, input, computed, expected, guard_is_too_narrow })
            }));
        }
        // The sort is stable, so a fault of the full path is the one that stays.
        all.sort_by_key(|&(index, _)| index);
        all.dedup_by_key(|&mut (index, _)| index);
        let examples = [false, true].map(|of_guard| {
            let wrong = all.iter().map(|&(_, wrong)| wrong);
            let of_kind = wrong.filter(|wrong| wrong.guard_is_too_narrow == of_guard);
            of_kind.clone().step_by(of_kind.count() / 64 + 1).collect()
        });
        Self { count: all.len() as u64, examples }
    }

    fn absorb(&mut self, later: Self) {
        self.count += later.count;
        for (examples, more) in self.examples.iter_mut().zip(later.examples) {
            add_examples(examples, more);
        }
    }
}
