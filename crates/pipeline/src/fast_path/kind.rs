//! What the generator needs from a kind of fast path.

use super::trial::{Miss, Trial};
use crate::{Error, Recipe, Survey};
use progmath_coeffile::{CoefficientFile, FastPathRecord, Shortcut};

/// A kind of fast path, with the reduction for one function.
pub(crate) trait Kind: Send + Sync {
    /// Adds its record to a file that has its polynomial, unless no fit is worth having. Each
    /// guard is the widest allowed, for the check to narrow.
    fn fit(
        &self,
        recipe: &Recipe,
        survey: &Survey,
        file: &mut CoefficientFile,
        iterations: &mut usize,
    ) -> Result<(), Error>;

    /// Whether it can run the record.
    fn runs(&self, record: &FastPathRecord<'_>) -> bool;

    /// The wrong results that the record accepts with the terms and the guard of `taken`, in any mode and
    /// each arithmetic that it serves.
    fn misses(&self, record: &FastPathRecord<'_>, taken: Shortcut, trial: &Trial<'_>) -> Vec<Miss>;
}
