//! A pass over every input of a format, and how it shows its progress.

use crate::evaluator::AnyReduction;
use crate::recipe::Inputs;
use crate::{Error, Recipe};
use progmath_fpformat::Format;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The pass over a format's inputs that finds the hard ones.
    Survey(Format),
    /// The search for a polynomial.
    Search,
    /// The pass that checks every input of a format.
    Check(Format),
}

/// How far a stage has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage.
    pub stage: Stage,
    /// The inputs swept or fitted, or the sizes of polynomial tried.
    pub done: u64,
    /// How many there are at most.
    pub total: u64,
}

pub(crate) type Observer = dyn Fn(Progress) + Send + Sync;

/// Adds up the work of one stage from several threads, and shows it in order.
pub(crate) struct Meter<'a> {
    progress: Mutex<Progress>,
    observer: &'a Observer,
}

impl<'a> Meter<'a> {
    pub fn new(stage: Stage, total: u64, observer: &'a Observer) -> Self {
        let progress = Progress { stage, done: 0, total };
        observer(progress);
        Self { progress: Mutex::new(progress), observer }
    }

    pub fn advance(&self, work: u64) {
        if work > 0 {
            let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
            progress.done += work;
            (self.observer)(*progress);
        }
    }
}

/// The inputs of `format` in the domain. The NaNs count if the reduction has a result for them.
pub(crate) fn inputs_of(recipe: &Recipe, reduction: &dyn AnyReduction, format: Format) -> Inputs {
    Inputs::new(format, recipe.domain, reduction.is_special_case(f32::NAN))
}

/// Adds later examples of wrong results. Past a few thousand it keeps every second one, so that they
/// stay spread over all the inputs.
pub(crate) fn add_examples<T: Copy>(examples: &mut Vec<T>, later: Vec<T>) {
    const MAX_EXAMPLES: usize = 1 << 12;
    examples.extend(later);
    if examples.len() > MAX_EXAMPLES {
        *examples = examples.iter().step_by(2).copied().collect();
    }
}

/// Visits blocks of inputs in parallel, and folds the results in the order of the inputs.
pub(crate) fn sweep<T: Send>(
    inputs: &Inputs,
    stage: Stage,
    observer: &Observer,
    visit: impl Fn(&[f32]) -> T + Sync,
    mut fold: impl FnMut(T) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut done = 0;
    for batch in inputs.batches() {
        let results: Vec<T> =
            batch.par_iter().map(|block| visit(&inputs.list(block.clone()))).collect();
        results.into_iter().try_for_each(&mut fold)?;
        done += batch.iter().map(|block| block.end - block.start).sum::<u64>();
        observer(Progress { stage, done, total: inputs.count() });
    }
    Ok(())
}
