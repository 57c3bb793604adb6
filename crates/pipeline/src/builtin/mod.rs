//! The recipes and the reductions of the functions that `progmath` ships.

pub mod reductions;

use crate::fast_path::{Paths, Plan, Served};
use crate::{Error, Recipe};
use progmath_fpformat::{Format, Rounding};
use progmath_oracle::{Oracle, OracleError};
use progmath_rangered::{Exponential, HalfTurns, Logarithm, Reduction, variant::*};
use reductions::{
    Base, exponential, logarithm, radians, tabled_half_turns, tabled_radians, tangent,
};

/// Most vectors pay less for a few more terms than for a lookup, so only tan's main reduction has
/// a table.
const TABLE: usize = 1;
const REGISTER_TABLE: usize = 16;

/// The tables of the scalar fast paths.
const SCALAR_TABLE: usize = 64;
const SINES: usize = 256;
const TANGENTS: usize = 128;

pub(crate) fn recipe(name: &str) -> Result<Recipe, Error> {
    let recipe = Recipe::new(name, Oracle::named(name)?).max_terms(14).max_special_inputs(32);
    let formats = [Format::F32, Format::TF32, Format::BF16];
    Ok(formats.into_iter().fold(recipe, |recipe, format| recipe.format(format, &Rounding::ALL)))
}

pub(crate) fn paths(name: &str) -> Result<Paths, Error> {
    const SCALAR: Plan = Plan::Scalar(Served::All);
    Ok(match name {
        "ln" => logarithm_of(Ln, Base::E),
        "log2" => logarithm_of(Log2, Base::Two),
        "log10" => logarithm_of(Log10, Base::Ten),
        "exp" => exponential_of(Exp, Base::E, Served::All),
        "exp2" => exponential_of(Exp2, Base::Two, Served::All),
        "exp10" => exponential_of(Exp10, Base::Ten, Served::All),
        // In f32 lanes, two scaled lookups cost these more than the terms that they save.
        "sinh" => exponential_of(Sinh, Base::E, Served::F32),
        "cosh" => exponential_of(Cosh, Base::E, Served::F32),
        "sinpi" => Paths::new(HalfTurns { variant: SinPi })
            .and(SCALAR, tabled_half_turns::<_, SINES>(SinPi)),
        "cospi" => Paths::new(HalfTurns { variant: CosPi })
            .and(SCALAR, tabled_half_turns::<_, SINES>(CosPi)),
        "sin" => Paths::new(radians(Sin)).and(SCALAR, tabled_radians::<_, SINES>(Sin)),
        "cos" => Paths::new(radians(Cos)).and(SCALAR, tabled_radians::<_, SINES>(Cos)),
        "tan" => Paths::new(tangent::<REGISTER_TABLE>()).and(SCALAR, tangent::<TANGENTS>()),
        "tanh" => exponential_of(Tanh, Base::E, Served::All),
        "exp_m1" => exponential_of(ExpM1, Base::E, Served::All),
        "ln_1p" => logarithm_of(Ln1p, Base::E),
        _ => return Err(OracleError::UnknownName(name.to_owned()).into()),
    })
}

fn exponential_of<V: Copy + Send + Sync + 'static>(
    variant: V,
    base: Base,
    by_scalar_table: Served,
) -> Paths
where
    Exponential<V, TABLE>: Reduction,
    Exponential<V, SCALAR_TABLE>: Reduction,
    Exponential<V, REGISTER_TABLE>: Reduction,
{
    Paths::new(exponential::<V, TABLE>(variant, base))
        .and(Plan::Scalar(by_scalar_table), exponential::<V, SCALAR_TABLE>(variant, base))
        .and(Plan::Register, exponential::<V, REGISTER_TABLE>(variant, base))
}

fn logarithm_of<V: Copy + Send + Sync + 'static>(variant: V, base: Base) -> Paths
where
    Logarithm<V, TABLE>: Reduction,
    Logarithm<V, SCALAR_TABLE>: Reduction,
{
    Paths::new(logarithm::<V, TABLE>(variant, base))
        .and(Plan::Scalar(Served::All), logarithm::<V, SCALAR_TABLE>(variant, base))
}
