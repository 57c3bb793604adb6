//! A recipe joined to a reduction, and the loop over the stages.

use crate::evaluator::{Evaluator, Reducing};
use crate::inputs::Inputs;
use crate::{Error, Generated, Recipe};
use progmath_coeffile::Lookup;
use progmath_fpformat::Format;
use progmath_rangered::{Reduction, Symmetry};
use rayon::prelude::*;
use std::time::Instant;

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
    /// The inputs swept, or the sizes of polynomial tried.
    pub done: u64,
    /// How many there are at most.
    pub total: u64,
}

/// The formats that take a tabled short cut.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Served {
    F32,
    All,
}

/// Finds, checks and emits the polynomial of one recipe. It works on rayon's threads.
pub struct Generator {
    pub(crate) recipe: Recipe,
    pub(crate) code: Box<dyn Evaluator>,
    /// The same recipe with the reduction of each tabled short cut.
    pub(crate) tabled: Vec<(Lookup, Self)>,
    pub(crate) observer: Box<dyn Fn(Progress) + Send + Sync>,
}

impl Generator {
    /// Joins a recipe to a reduction: one from [`reductions`](crate::reductions), your own, or
    /// [`Identity`](crate::Identity) for none.
    ///
    /// # Errors
    /// If the recipe is malformed, or its domain is empty.
    pub fn new(
        recipe: Recipe,
        reduction: impl Reduction + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Self::with_code(recipe, Box::new(Reducing(reduction)))
    }

    fn with_code(recipe: Recipe, code: Box<dyn Evaluator>) -> Result<Self, Error> {
        recipe.validate()?;
        let generator = Self { recipe, code, tabled: Vec::new(), observer: Box::new(|_| ()) };
        let ([low, high], targets) = (generator.recipe.domain, &generator.recipe.targets);
        match targets.iter().find(|target| generator.inputs(target.format).count() == 0) {
            Some(target) => Err(Error::EmptyDomain { format: target.format, low, high }),
            None => Ok(generator),
        }
    }

    /// Adds a short cut for code that likes larger tables. For [`Lookup::Register`], the
    /// reduction must differ from the main one only in narrowing the polynomial's argument.
    pub(crate) fn with_table(
        mut self,
        lookup: Lookup,
        formats: Served,
        reduction: impl Reduction + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let mut recipe = self.recipe.clone();
        recipe.targets.retain(|target| formats == Served::All || target.format == Format::F32);
        self.tabled.push((lookup, Self::new(recipe, reduction)?));
        Ok(self)
    }

    /// Calls `observer` as the stages advance.
    #[must_use]
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Box::new(observer), ..self }
    }

    /// The recipe.
    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    /// Finds a polynomial and checks it on every input, adding any that fail and searching again.
    ///
    /// # Errors
    /// Those of the stages, above all [`Error::NoFit`].
    pub fn run(&self) -> Result<Generated, Error> {
        let start = Instant::now();
        let (mut survey, mut iterations) = (self.survey()?, 0);
        loop {
            let generated = self.search(&survey)?;
            iterations += generated.iterations;
            let check = self.check(&generated.file)?;
            if check.wrong == 0 {
                let (file, time) = (check.guarded, start.elapsed());
                return Ok(Generated {
                    file,
                    iterations,
                    checked: check.inputs,
                    time,
                    ..generated
                });
            }
            self.extend_survey(&mut survey, &check)?;
        }
    }

    pub(crate) fn inputs(&self, format: Format) -> Inputs {
        Inputs::new(format, self.recipe.domain, self.code.settles(f32::NAN))
    }

    /// The input under which `x` would be listed as special.
    pub(crate) fn key(&self, x: f32) -> u32 {
        if self.code.symmetry() == Symmetry::None { x.to_bits() } else { x.abs().to_bits() }
    }

    /// Visits blocks of inputs in parallel, and folds the results in the order of the inputs.
    pub(crate) fn sweep<T: Send>(
        &self,
        stage: Stage,
        inputs: &Inputs,
        visit: impl Fn(&[f32]) -> T + Sync,
        mut fold: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut done = 0;
        for batch in inputs.batches() {
            let results: Vec<T> =
                batch.par_iter().map(|block| visit(&inputs.list(block.clone()))).collect();
            results.into_iter().try_for_each(&mut fold)?;
            done += batch.iter().map(|block| block.end - block.start).sum::<u64>();
            (self.observer)(Progress { stage, done, total: inputs.count() });
        }
        Ok(())
    }
}
