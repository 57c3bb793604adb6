//! A recipe joined to a reduction: the public face of the stages, and the loop over them.

use crate::automatic::{self, FastPaths, Made, Refusal};
use crate::evaluator::{AnyReduction, Loaded};
use crate::fast_path::Paths;
use crate::recipe::Inputs;
use crate::search::Found;
use crate::sweep::Observer;
use crate::{
    Arithmetic, Check, Constraint, Error, ErrorPoint, Generated, Progress, Recipe, Survey, builtin,
    check, emit, report, search, survey,
};
use progmath_coeffile::CoefficientFile;
use progmath_fpformat::Format;
use progmath_rangered::Reduction;
use std::time::Instant;

/// Finds, checks and emits the polynomial of one recipe. It works on rayon's threads.
pub struct Generator {
    recipe: Recipe,
    /// There are none if it is automatic.
    paths: Option<Paths>,
    observer: Box<Observer>,
    /// Those that emitted source has needed.
    fast_paths: FastPaths,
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
        Self::with_paths(recipe, Paths::new(reduction))
    }

    /// The generator of a function that `progmath` ships, by its name there.
    ///
    /// # Errors
    /// If there is no such function.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        Self::with_paths(builtin::recipe(name)?, builtin::paths(name)?)
    }

    /// A generator that needs no reduction, and ignores the recipe's limits on terms, pieces and
    /// special inputs.
    ///
    /// For each format it finds the function's parity, and the binades that repeat others, and cuts
    /// the rest into polynomials with integer coefficients. Up to 16 bits it takes a table where that
    /// is smaller, so it fails only if the oracle does. A wider format is limited by
    /// [`Recipe::max_bytes`]. Where the function is NaN, so is the result.
    ///
    /// It has [`Self::run`], [`Self::check`], [`Self::evaluate`] and the two sources. The stages that
    /// need a reduction give an error.
    ///
    /// # Errors
    /// If the recipe is malformed, or its domain is empty.
    pub fn automatic(recipe: Recipe) -> Result<Self, Error> {
        Self::validated(recipe, None)
    }

    fn with_paths(recipe: Recipe, paths: Paths) -> Result<Self, Error> {
        Self::validated(recipe, Some(paths))
    }

    fn validated(recipe: Recipe, paths: Option<Paths>) -> Result<Self, Error> {
        recipe.validate()?;
        if recipe.clamps_inputs && paths.is_some() {
            return Err(Error::Recipe("only an automatic generator clamps its inputs"));
        }
        for format in recipe.targets.iter().map(|target| target.format) {
            if Inputs::new(format, recipe.domain, false).count() == 0 {
                let [low, high] = recipe.domain;
                return Err(Error::EmptyDomain { format, low, high });
            }
        }
        Ok(Self { recipe, paths, observer: Box::new(|_| ()), fast_paths: FastPaths::default() })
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
    /// Those of the stages, above all [`Error::NoFit`]; if it is automatic, [`Error::TooLarge`].
    pub fn run(&self) -> Result<Generated, Error> {
        let start = Instant::now();
        if self.paths.is_none() {
            let Made { file, checked, undefined } = automatic::make(&self.recipe, &self.observer)?;
            return Ok(Generated { checked, undefined, ..Generated::unchecked(file, start) });
        }
        let (mut survey, mut iterations) = (self.survey()?, 0);
        loop {
            let generated = self.search(&survey)?;
            iterations += generated.iterations;
            let check = self.check(&generated.file)?;
            if check.is_polynomial_right() {
                let (file, checked, time) = (check.guarded, check.inputs, start.elapsed());
                return Ok(Generated { file, iterations, checked, time, ..generated });
            }
            self.extend_survey(&mut survey, &check)?;
        }
    }

    /// All the inputs whose rounding the oracle cannot decide, if there are any. An error of
    /// [`Self::run`] names only the first.
    ///
    /// Where they are very many it gives their range. Where each input is slow to try, it stops after
    /// some seconds, and the refusal says so.
    pub fn refusal(&self) -> Option<Refusal> {
        Refusal::find(&self.recipe, &self.observer)
    }

    /// Finds the plateaus, and the inputs that constrain the polynomial.
    ///
    /// # Errors
    /// If the function is NaN in the domain, or its estimate disagrees with MPFR. The estimate is
    /// compared on up to 65,536 inputs of each format, and on its 4,096 hardest.
    pub fn survey(&self) -> Result<Survey, Error> {
        survey::survey(&self.recipe, self.reduction()?, &self.observer)
    }

    /// Finds a polynomial that is right on the surveyed inputs. It is not yet checked on all.
    ///
    /// It takes the fewest pieces, then the fewest terms, with one more term wherever that saves
    /// two special inputs. Then it shortens each narrower format's prefix as far as it can without
    /// adding a special input. Each fast path has the widest guard, until [`Self::check`] finds
    /// the least.
    ///
    /// # Errors
    /// If nothing fits the limits, or the compensation is not monotonic.
    pub fn search(&self, survey: &Survey) -> Result<Generated, Error> {
        let start = Instant::now();
        let Found { mut file, mut iterations, violated_by_iteration } =
            search::search(&self.recipe, self.reduction()?, survey, &self.observer)?;
        for kind in &self.paths()?.fast {
            kind.fit(&self.recipe, survey, &mut file, &mut iterations)?;
        }
        Ok(Generated { iterations, violated_by_iteration, ..Generated::unchecked(file, start) })
    }

    /// Runs the file on every input of every format, fused and unfused: the full path, and each
    /// fast path with its rounding test and its stored guard, in every mode.
    ///
    /// # Errors
    /// If the file was made with another reduction, or lacks one of the recipe's formats.
    pub fn check(&self, file: &CoefficientFile) -> Result<Check, Error> {
        match &self.paths {
            Some(paths) => check::check(&self.recipe, paths, &self.load(file)?, &self.observer),
            None => automatic::check(&self.recipe, file, &self.observer),
        }
    }

    /// Adds the inputs that a check found wrong, for the next search.
    ///
    /// # Errors
    /// If the function is NaN at one of them, or the survey already has them all.
    pub fn extend_survey(&self, survey: &mut Survey, check: &Check) -> Result<(), Error> {
        let reduction = self.reduction()?;
        let mut undefined = check.examples.iter().filter(|wrong| wrong.expected.is_nan());
        if let Some(wrong) = undefined.find(|wrong| !reduction.is_special_case(wrong.input)) {
            return Err(Error::NotANumber(wrong.input));
        }
        let mut added = false;
        for target in &self.recipe.targets {
            let of_format = check.examples.iter().filter(|wrong| wrong.format == target.format);
            added |= survey.extend(target, of_format.map(|wrong| (wrong.input, wrong.expected)));
        }
        let cause = "the reduction does not keep the symmetry that it declares";
        if added || check.is_polynomial_right() { Ok(()) } else { Err(Error::Recipe(cause)) }
    }

    /// The constraint of one input in one of the recipe's formats.
    ///
    /// There is none if the polynomial cannot decide the result: if the input is a special case,
    /// the weight is zero, or the compensation never reaches the rounding interval.
    ///
    /// # Errors
    /// If the recipe lacks the format, or the compensation is not monotonic.
    pub fn constraint(
        &self,
        input: f32,
        format: Format,
        arithmetic: Arithmetic,
    ) -> Result<Option<Constraint>, Error> {
        let target = self.recipe.targets.iter().find(|target| target.format == format);
        let target = target.ok_or(Error::Recipe("it does not name this format"))?;
        let results = target.interval(self.recipe.value(input)?);
        search::constraint(self.reduction()?, input, results, arithmetic)
    }

    /// What the file computes for `x`, a value of `format`. Rounded in one of that format's modes,
    /// it is the correct result. Outside the domain it is NaN, unless the recipe clamps its inputs.
    ///
    /// # Errors
    /// If the file was made with another reduction, or lacks the format.
    pub fn evaluate(&self, file: &CoefficientFile, format: Format, x: f32) -> Result<f64, Error> {
        match &self.paths {
            Some(paths) => Ok(paths.reduction.value(self.load(file)?.constants(format)?, x)),
            None => automatic::evaluate(&self.recipe, file, format, x),
        }
    }

    /// The errors of a format's prefix on its `count` hardest inputs, special inputs left out.
    ///
    /// # Errors
    /// If the file was made with another reduction, or lacks the format.
    pub fn errors(
        &self,
        file: &CoefficientFile,
        survey: &Survey,
        format: Format,
        count: usize,
    ) -> Result<Vec<ErrorPoint>, Error> {
        report::errors(&self.recipe, self.reduction()?, &self.load(file)?, survey, format, count)
    }

    /// A Rust module that needs only `core`.
    ///
    /// It has a function for each format and mode, such as `name_bf16` (to nearest, ties to even)
    /// and `name_bf16_toward_zero`. They take and give encodings, in the smallest of `u8`, `u16`
    /// and `u32` that holds them; those for `f32` take and give `f32`. Each has an array form, such as
    /// `name_bf16_array(src, dst)`. That is vector code if the generator is automatic, or the format has
    /// at most 16 bits.
    ///
    /// # Errors
    /// If the file was made with another reduction.
    pub fn rust_source(&self, file: &CoefficientFile) -> Result<String, Error> {
        self.source(file, &emit::RUST)
    }

    /// The functions of [`Self::rust_source`] as a C99 header, all `static inline`. The array forms
    /// take `(src, dst, n)`.
    ///
    /// Under any optimization flag of GCC or Clang, it is right or does not compile.
    ///
    /// # Errors
    /// If the file was made with another reduction.
    pub fn c_source(&self, file: &CoefficientFile) -> Result<String, Error> {
        self.source(file, &emit::C)
    }

    fn source(&self, file: &CoefficientFile, syntax: &emit::Syntax) -> Result<String, Error> {
        match &self.paths {
            Some(paths) => emit::with_reduction(&*paths.reduction, &self.load(file)?, syntax),
            None => automatic::require_automatic(&self.recipe, file)
                .and_then(|()| emit::automatic(file, &self.fast_paths, syntax)),
        }
    }

    fn paths(&self) -> Result<&Paths, Error> {
        let cause = "this stage needs a reduction, and an automatic generator has none";
        self.paths.as_ref().ok_or(Error::Recipe(cause))
    }

    fn reduction(&self) -> Result<&dyn AnyReduction, Error> {
        Ok(&*self.paths()?.reduction)
    }

    /// The file, if it was made for this generator.
    fn load<'a>(&self, file: &'a CoefficientFile) -> Result<Loaded<'a>, Error> {
        if *self.reduction()?.description() != file.reduction {
            return Err(Error::Mismatch("its reduction or its tables differ"));
        } else if self.recipe.domain != file.domain {
            return Err(Error::Mismatch("its domain differs"));
        }
        for record in file.used_fast_paths() {
            self.paths()?.kind_of(&record)?;
        }
        Loaded::new(file)
    }
}

#[cfg(test)]
mod tests;
