//! The recipes of the functions that `progmath` ships.

use crate::generator::Served;
use crate::reductions::{
    Base, exponential, logarithm, radians, tabled_half_turns, tabled_radians, tangent,
};
use crate::{Error, Generator, Oracle, Recipe};
use progmath_coeffile::Lookup::{Register, Scalar};
use progmath_fpformat::{Format, Rounding};
use progmath_oracle::OracleError;
use progmath_rangered::{Exponential, HalfTurns, Logarithm, Reduction, variant::*};

/// Most vectors pay less for a few more terms than for a lookup, so only tan's main reduction has
/// a table.
const TABLE: usize = 1;
const REGISTER_TABLE: usize = 16;

/// The tables of the scalar short cuts. Those of the paper's ten functions stay under 8 KiB.
const SCALAR_TABLE: usize = 64;
const SINES: usize = 256;
const TANGENTS: usize = 128;

fn exponential_of<V: Copy + Send + Sync + 'static>(
    recipe: Recipe,
    variant: V,
    base: Base,
    by_scalar_table: Served,
) -> Result<Generator, Error>
where
    Exponential<V, TABLE>: Reduction,
    Exponential<V, SCALAR_TABLE>: Reduction,
    Exponential<V, REGISTER_TABLE>: Reduction,
{
    Generator::new(recipe, exponential::<V, TABLE>(variant, base))?
        .with_table(Scalar, by_scalar_table, exponential::<V, SCALAR_TABLE>(variant, base))?
        .with_table(Register, Served::F32, exponential::<V, REGISTER_TABLE>(variant, base))
}

fn logarithm_of<V: Copy + Send + Sync + 'static>(
    recipe: Recipe,
    variant: V,
    base: Base,
) -> Result<Generator, Error>
where
    Logarithm<V, TABLE>: Reduction,
    Logarithm<V, SCALAR_TABLE>: Reduction,
{
    Generator::new(recipe, logarithm::<V, TABLE>(variant, base))?.with_table(
        Scalar,
        Served::All,
        logarithm::<V, SCALAR_TABLE>(variant, base),
    )
}

impl Generator {
    /// The generator of a function that `progmath` ships, by its name there.
    ///
    /// # Errors
    /// If there is no such function.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        let mut recipe =
            Recipe::new(name, Oracle::named(name)?).max_terms(14).max_special_inputs(32);
        for format in [Format::F32, Format::TF32, Format::BF16] {
            recipe = recipe.format(format, &Rounding::ALL);
        }
        match name {
            "ln" => logarithm_of(recipe, Ln, Base::E),
            "log2" => logarithm_of(recipe, Log2, Base::Two),
            "log10" => logarithm_of(recipe, Log10, Base::Ten),
            "exp" => exponential_of(recipe, Exp, Base::E, Served::All),
            "exp2" => exponential_of(recipe, Exp2, Base::Two, Served::All),
            "exp10" => exponential_of(recipe, Exp10, Base::Ten, Served::All),
            // In f32 lanes, two scaled lookups cost these more than the terms that they save.
            "sinh" => exponential_of(recipe, Sinh, Base::E, Served::F32),
            "cosh" => exponential_of(recipe, Cosh, Base::E, Served::F32),
            "sinpi" => Self::new(recipe, HalfTurns { variant: SinPi })?.with_table(
                Scalar,
                Served::All,
                tabled_half_turns::<_, SINES>(SinPi),
            ),
            "cospi" => Self::new(recipe, HalfTurns { variant: CosPi })?.with_table(
                Scalar,
                Served::All,
                tabled_half_turns::<_, SINES>(CosPi),
            ),
            "sin" => Self::new(recipe, radians(Sin))?.with_table(
                Scalar,
                Served::All,
                tabled_radians::<_, SINES>(Sin),
            ),
            "cos" => Self::new(recipe, radians(Cos))?.with_table(
                Scalar,
                Served::All,
                tabled_radians::<_, SINES>(Cos),
            ),
            "tan" => Self::new(recipe, tangent::<REGISTER_TABLE>())?.with_table(
                Scalar,
                Served::All,
                tangent::<TANGENTS>(),
            ),
            "tanh" => exponential_of(recipe, Tanh, Base::E, Served::All),
            "exp_m1" => exponential_of(recipe, ExpM1, Base::E, Served::All),
            "ln_1p" => logarithm_of(recipe, Ln1p, Base::E),
            _ => Err(OracleError::UnknownName(name.to_owned()).into()),
        }
    }
}
