//! The recipes of the functions that `progmath` ships.

use crate::reductions::{Base, exponential, logarithm, radians, tangent};
use crate::{Error, Generator, Oracle, Recipe};
use progmath_fpformat::{Format, Rounding};
use progmath_oracle::OracleError;
use progmath_rangered::{HalfTurns, variant::*};

/// Tables of this size fit the registers of AVX-512.
const TABLE: usize = 16;

impl Generator {
    /// The generator of a function that `progmath` ships, by its name there.
    ///
    /// # Errors
    /// If there is no such function.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        let mut recipe = Recipe::new(name, Oracle::named(name)?).max_special_inputs(24);
        for format in [Format::F32, Format::TF32, Format::BF16] {
            recipe = recipe.format(format, &Rounding::ALL);
        }
        match name {
            "ln" => Self::new(recipe, logarithm::<_, TABLE>(Ln, Base::E)),
            "log2" => Self::new(recipe, logarithm::<_, TABLE>(Log2, Base::Two)),
            "log10" => Self::new(recipe, logarithm::<_, TABLE>(Log10, Base::Ten)),
            "exp" => Self::new(recipe, exponential::<_, TABLE>(Exp, Base::E)),
            "exp2" => Self::new(recipe, exponential::<_, TABLE>(Exp2, Base::Two)),
            "exp10" => Self::new(recipe, exponential::<_, TABLE>(Exp10, Base::Ten)),
            "sinh" => Self::new(recipe, exponential::<_, TABLE>(Sinh, Base::E)),
            "cosh" => Self::new(recipe, exponential::<_, TABLE>(Cosh, Base::E)),
            "sinpi" => Self::new(recipe, HalfTurns { variant: SinPi }),
            "cospi" => Self::new(recipe, HalfTurns { variant: CosPi }),
            "sin" => Self::new(recipe, radians(Sin)),
            "cos" => Self::new(recipe, radians(Cos)),
            "tan" => Self::new(recipe, tangent::<TABLE>()),
            "tanh" => Self::new(recipe, exponential::<_, TABLE>(Tanh, Base::E)),
            "exp_m1" => Self::new(recipe, exponential::<_, TABLE>(ExpM1, Base::E)),
            "ln_1p" => Self::new(recipe, logarithm::<_, TABLE>(Ln1p, Base::E)),
            _ => Err(OracleError::UnknownName(name.to_owned()).into()),
        }
    }
}
