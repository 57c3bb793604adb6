//! The constants of the functions of two arguments, each with a proved bound on its error. This
//! module is no part of the public interface.
//!
//! `series` bounds one polynomial. A function's file adds the roundings around it, to first order,
//! following the steps in `progmath_rangered::bivariate`. `trial` then runs those steps against MPFR,
//! which would show a flaw in the sum.

mod arctangent;
mod power;
mod series;
mod trial;

use crate::Error;
use crate::constants::Unit;
use progmath_coeffile::CoefficientFile;
use std::fmt;

/// The functions that have constants. `hypot` needs none.
pub const NAMES: [&str; 3] = ["powf", "atan2", "atan2pi"];

/// A function's constants. It prints as a report.
pub struct Generated {
    /// What the library is built from.
    pub file: CoefficientFile,
    /// For each approximation, the greatest error in its trial.
    pub greatest_errors: Vec<f64>,
}

/// Generates one of [`NAMES`].
///
/// # Errors
/// If the name is another, or a trial exceeds a bound.
pub fn generate(name: &str) -> Result<Generated, Error> {
    let (family, tried) = match name {
        "powf" => ("Power", power::approximations()?),
        "atan2" => ("Arctangent", arctangent::approximations(Unit::Radians)?),
        "atan2pi" => ("HalfTurnArctangent", arctangent::approximations(Unit::HalfTurns)?),
        _ => {
            return Err(Error::Recipe(
                "of the functions of two arguments, only powf, atan2 and atan2pi have constants",
            ));
        }
    };
    let (mut file, greatest_errors) =
        (CoefficientFile::default(), tried.iter().map(|one| one.1).collect());
    (file.function, file.domain) = (name.to_owned(), [f32::NEG_INFINITY, f32::INFINITY]);
    (file.powers, file.max_pieces) = (vec![0], 1);
    file.reduction.name = [family.to_owned(), "Bivariate".to_owned()];
    file.approximations = tried.into_iter().map(|one| one.0).collect();
    Ok(Generated { file, greatest_errors })
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: relative errors", self.file.function)?;
        for (approximation, greatest) in self.file.approximations.iter().zip(&self.greatest_errors)
        {
            let (path, bound, greatest) =
                (&approximation.path, approximation.error.log2(), greatest.log2());
            write!(f, "\n  {path:<15} below 2^{bound:.1}; at most 2^{greatest:.1} in a trial")?;
        }
        Ok(())
    }
}
