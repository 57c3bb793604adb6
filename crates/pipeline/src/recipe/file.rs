//! A recipe as a coefficient file records it.

use super::Recipe;
use crate::Error;
use progmath_coeffile::CoefficientFile;
use progmath_oracle::Oracle;

impl Recipe {
    /// A file that has this recipe, but none of its formats yet.
    pub(crate) fn empty_file(&self) -> CoefficientFile {
        let mut file = CoefficientFile::default();
        (file.function, file.seed, file.domain) = (self.name.clone(), self.seed, self.domain);
        (file.max_pieces, file.max_special_inputs) = (self.max_pieces, self.max_special_inputs);
        file.formula = self.oracle.formula().map(str::to_owned);
        (file.powers, file.given_values) = (self.powers.clone(), self.given_values.clone());
        file.clamps_inputs = self.clamps_inputs;
        file
    }

    /// The recipe that a file records, if its function was given as a text formula. The formula is
    /// [rewritten](Oracle::rewritten). A file does not record [`Self::max_bytes`].
    ///
    /// # Errors
    /// If the file has no formula, or the formula cannot be read.
    pub fn from_file(file: &CoefficientFile) -> Result<Self, Error> {
        let missing = Error::Recipe(
            "the file has no formula: only the program that made it has the function",
        );
        let oracle = Oracle::from_formula(file.formula.as_deref().ok_or(missing)?)?;
        let recipe = Self::new(&file.function, oracle.rewritten())
            .domain(file.domain[0]..=file.domain[1])
            .powers(file.powers.iter().copied())
            .max_pieces(file.max_pieces)
            .max_special_inputs(file.max_special_inputs)
            .seed(file.seed);
        let recipe = Self { clamps_inputs: file.clamps_inputs, ..recipe };
        let recipe = file.given_values.iter().fold(recipe, |recipe, &(x, y)| recipe.value_at(x, y));
        Ok(file
            .prefixes
            .iter()
            .fold(recipe, |recipe, prefix| recipe.format(prefix.format, &prefix.modes)))
    }
}
