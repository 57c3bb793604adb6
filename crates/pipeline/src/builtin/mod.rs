//! The recipes and the reductions of the functions that `progmath` ships.

mod double_word;
mod odd_series;
mod pieces;
pub mod reductions;

use crate::constants::Unit;
use crate::fast_path::{Paths, Plan, Served};
use crate::{Error, Recipe};
use odd_series::{inverse_erf, log_recurrence, stirling};
use progmath_coeffile::Lookup::{DoubleWord8, DoubleWord32};
use progmath_fpformat::{Format, Rounding};
use progmath_oracle::{Oracle, OracleError};
use progmath_rangered::double_word::DoubleWordReduction;
use progmath_rangered::{
    Decay, DoubleWordExponential, DoubleWordLogarithm, ErrorFunction, Exponential, HalfTurns,
    InverseCircular, Logarithm, Recurrence, Reduction, SquareRoot, Stirling, TabledArctangent,
    TabledTangent, variant::*,
};
use reductions::{
    Base, cubic_logistic, decay, exponential, half_logarithm, inverse_circular, logarithm, radians,
    root, tabled_arctangent, tabled_erf, tabled_half_turns, tabled_radians, tabled_root,
    tabled_tanh, tangent,
};

/// Most vectors pay less for a few more terms than for a lookup, so only tan's main reduction has
/// a table.
const TABLE: usize = 1;
const REGISTER_TABLE: usize = 16;

/// The tables of the scalar fast paths.
const SCALAR_TABLE: usize = 64;
const SINES: usize = 256;
const TANGENTS: usize = 128;
const TANH_VALUES: usize = 512;
const ROOTS: usize = 128;
const ERF_VALUES: usize = 256;

pub(crate) const SCALAR: Plan = Plan::Scalar(Served::All);

pub(crate) fn recipe(name: &str) -> Result<Recipe, Error> {
    // These have no addition formula to narrow the polynomial's range.
    let terms = match name {
        "erf" | "erfc" | "gelu" | "gamma" | "ln_gamma" => 24,
        "erfinv" => 28,
        _ => 14,
    };
    let mut recipe =
        Recipe::new(name, Oracle::named(name)?).max_terms(terms).max_special_inputs(32);
    if name == "erfinv" {
        // Half of its polynomial's range serves the last 2^16 inputs below 1. These are 8 to a binade of that distance.
        let steps =
            (1..8).chain((0..20).flat_map(|binade| (8..16).map(move |step| step << binade)));
        recipe.anchors = steps.map(|steps: u32| f32::from_bits(1f32.to_bits() - steps)).collect();
    }
    let formats = [Format::F32, Format::TF32, Format::BF16];
    Ok(formats.into_iter().fold(recipe, |recipe, format| recipe.format(format, &Rounding::ALL)))
}

pub(crate) fn paths(name: &str) -> Result<Paths, Error> {
    Ok(match name {
        "ln" => logarithm_of(Ln, Base::E),
        "log2" => logarithm_of(Log2, Base::Two),
        "log10" => logarithm_of(Log10, Base::Ten),
        "exp" => power_of(Exp, Base::E),
        "exp2" => power_of(Exp2, Base::Two),
        "exp10" => power_of(Exp10, Base::Ten),
        // In f32 lanes, two scaled lookups cost these more than the terms that they save.
        "sinh" => built_on_exp(Sinh, Base::E, Plan::Scalar(Served::F32)),
        "cosh" => built_on_exp(Cosh, Base::E, Plan::Scalar(Served::F32)),
        "sinpi" => sine_of(HalfTurns { variant: SinPi }, tabled_half_turns::<_, SINES>(SinPi)),
        "cospi" => sine_of(HalfTurns { variant: CosPi }, tabled_half_turns::<_, SINES>(CosPi)),
        "sin" => sine_of(radians(Sin), tabled_radians::<_, SINES>(Sin)),
        "cos" => sine_of(radians(Cos), tabled_radians::<_, SINES>(Cos)),
        "tan" => Paths::new(tangent::<REGISTER_TABLE>()).and(SCALAR, tangent::<TANGENTS>()),
        "tanh" => {
            built_on_exp(Tanh, Base::E, Plan::Superseded).and(SCALAR, tabled_tanh::<TANH_VALUES>())
        }
        "exp_m1" => built_on_exp(ExpM1, Base::E, SCALAR),
        "ln_1p" => logarithm_of(Ln1p, Base::E),
        "asin" => without_table(inverse_circular(Asin, Unit::Radians)),
        "acos" => without_table(inverse_circular(Acos, Unit::Radians)),
        "atan" => arctangent(Atan, Unit::Radians),
        "asinh" => built_on_ln(Asinh),
        "acosh" => built_on_ln(Acosh),
        "atanh" => without_table(half_logarithm(Atanh)),
        "cbrt" => fitted_apart(root(Cbrt), Served::All, tabled_root::<_, ROOTS>(Cbrt, 3)),
        "rsqrt" => fitted_apart(root(Rsqrt), Served::All, tabled_root::<_, ROOTS>(Rsqrt, -2))
            .and_double_word(DoubleWord32, 2, double_word::inverse_square_root())
            .and_double_word(DoubleWord8, 2, double_word::inverse_square_root()),
        "erf" => {
            fitted_apart(ErrorFunction { variant: Erf }, Served::F32, tabled_erf::<ERF_VALUES>())
        }
        "erfc" => decaying(Erfc),
        "tanpi" => fitted_apart(
            HalfTurns { variant: TanPi },
            Served::F32,
            TabledTangent { variant: TanPi, tangents: tangent::<TANGENTS>().tangents },
        ),
        "sigmoid" => logistic(Sigmoid).and_double_word(
            DoubleWord8,
            4,
            double_word::exponential::<_, 8>(Sigmoid, Base::E),
        ),
        // With 8 entries, its extra product in two words makes it slower than `f64` lanes.
        "silu" => logistic(Silu),
        "gelu" => decaying(Gelu),
        "softplus" => decaying(Softplus),
        "exp2_m1" => built_on_exp(Exp2M1, Base::Two, SCALAR),
        "exp10_m1" => built_on_exp(Exp10M1, Base::Ten, SCALAR),
        "log2_1p" => logarithm_of(Log2P1, Base::Two),
        "log10_1p" => logarithm_of(Log10P1, Base::Ten),
        "asinpi" => without_table(inverse_circular(AsinPi, Unit::HalfTurns)),
        "acospi" => without_table(inverse_circular(AcosPi, Unit::HalfTurns)),
        "atanpi" => arctangent(AtanPi, Unit::HalfTurns),
        "sqrt" => Paths::new(SquareRoot { variant: Sqrt }),
        "gamma" => by_stirling(Recurrence { variant: Gamma }, Gamma, stirling(Gamma)),
        "ln_gamma" => by_stirling(log_recurrence(), LnGamma, pieces::ln_gamma()),
        "erfinv" => fitted_apart(inverse_erf(), Served::F32, pieces::erfinv()),
        "logit" => without_table(logarithm::<_, TABLE>(Logit, Base::E)),
        "mish" => fitted_apart(
            exponential::<_, TABLE>(Mish, Base::E),
            Served::All,
            exponential::<_, SCALAR_TABLE>(Mish, Base::E),
        ),
        "gelu_tanh" => {
            fitted_apart(cubic_logistic::<TABLE>(), Served::All, cubic_logistic::<SCALAR_TABLE>())
        }
        _ => return Err(OracleError::UnknownName(name.to_owned()).into()),
    })
}

/// `b^x`. Here and for the logarithms, a double-word path has the number of terms at which one more
/// would cost more time than the failures that it saves.
pub(crate) fn power_of<V: Copy + Send + Sync + 'static>(variant: V, base: Base) -> Paths
where
    Exponential<V, TABLE>: Reduction,
    Exponential<V, SCALAR_TABLE>: Reduction,
    Exponential<V, REGISTER_TABLE>: Reduction,
    DoubleWordExponential<V, 32>: DoubleWordReduction,
    DoubleWordExponential<V, 8>: DoubleWordReduction,
{
    Paths::new(exponential::<V, TABLE>(variant, base))
        .and(SCALAR, exponential::<V, SCALAR_TABLE>(variant, base))
        .and(Plan::Superseded, exponential::<V, REGISTER_TABLE>(variant, base))
        .and_double_word(DoubleWord32, 3, double_word::exponential::<V, 32>(variant, base))
        .and_double_word(DoubleWord8, 4, double_word::exponential::<V, 8>(variant, base))
}

fn logarithm_of<V: Copy + Send + Sync + 'static>(variant: V, base: Base) -> Paths
where
    Logarithm<V, TABLE>: Reduction,
    Logarithm<V, SCALAR_TABLE>: Reduction,
    DoubleWordLogarithm<V, 32>: DoubleWordReduction,
    DoubleWordLogarithm<V, 8>: DoubleWordReduction,
{
    Paths::new(logarithm::<V, TABLE>(variant, base))
        .and(SCALAR, logarithm::<V, SCALAR_TABLE>(variant, base))
        .and_double_word(DoubleWord32, 4, double_word::logarithm::<V, 32>(variant, base))
        .and_double_word(DoubleWord8, 6, double_word::logarithm::<V, 8>(variant, base))
}

/// `e^x - 1` and the hyperbolic functions. Their sums cancel, which in two words takes so many
/// operations that `f64` lanes are as quick.
pub(crate) fn built_on_exp<V: Copy + Send + Sync + 'static>(
    variant: V,
    base: Base,
    by_scalar_table: Plan,
) -> Paths
where
    Exponential<V, TABLE>: Reduction,
    Exponential<V, SCALAR_TABLE>: Reduction,
    Exponential<V, REGISTER_TABLE>: Reduction,
{
    Paths::new(exponential::<V, TABLE>(variant, base))
        .and(by_scalar_table, exponential::<V, SCALAR_TABLE>(variant, base))
        .and(Plan::Register, exponential::<V, REGISTER_TABLE>(variant, base))
        .and(Plan::Vector, exponential::<V, TABLE>(variant, base))
}

/// A sine or a cosine. In two words it would need four tables, and be no quicker.
fn sine_of(
    main: impl Reduction + Copy + Send + Sync + 'static,
    tabled: impl Reduction + Send + Sync + 'static,
) -> Paths {
    Paths::new(main).and(SCALAR, tabled).and(Plan::Vector, main)
}

/// A minimax fit for each of scalar code, vectors, and the small formats that scalar code leaves.
fn fitted_apart(
    main: impl Reduction + Copy + Send + Sync + 'static,
    served: Served,
    in_scalar_code: impl Reduction + Send + Sync + 'static,
) -> Paths {
    let paths = Paths::full_only(main).and(Plan::Scalar(served), in_scalar_code);
    paths.and(Plan::Vector, main).and(Plan::Narrow, main)
}

fn without_table(reduction: impl Reduction + Copy + Send + Sync + 'static) -> Paths {
    fitted_apart(reduction, Served::F32, reduction)
}

fn arctangent<V: Copy + Send + Sync + 'static>(variant: V, unit: Unit) -> Paths
where
    InverseCircular<V>: Reduction,
    TabledArctangent<V, TANGENTS>: Reduction,
{
    let tabled = tabled_arctangent::<V, TANGENTS>(variant, unit);
    fitted_apart(inverse_circular(variant, unit), Served::All, tabled)
}

/// A gamma function, whose fast paths share nothing with its full path.
fn by_stirling<V: Copy + Send + Sync + 'static>(
    full: impl Reduction + Send + Sync + 'static,
    variant: V,
    in_scalar_code: impl Reduction + Send + Sync + 'static,
) -> Paths
where
    Stirling<V>: Reduction,
{
    let paths = Paths::full_only(full).and(Plan::Scalar(Served::F32), in_scalar_code);
    paths.and(Plan::Vector, stirling(variant)).and(Plan::Narrow, stirling(variant))
}

fn built_on_ln<V: Copy + Send + Sync + 'static>(variant: V) -> Paths
where
    Logarithm<V, TABLE>: Reduction,
    Logarithm<V, SCALAR_TABLE>: Reduction,
{
    fitted_apart(
        logarithm::<V, TABLE>(variant, Base::E),
        Served::F32,
        logarithm::<V, SCALAR_TABLE>(variant, Base::E),
    )
}

fn logistic<V: Copy + Send + Sync + 'static>(variant: V) -> Paths
where
    Exponential<V, TABLE>: Reduction,
    Exponential<V, SCALAR_TABLE>: Reduction,
    DoubleWordExponential<V, 32>: DoubleWordReduction,
{
    let main = exponential::<V, TABLE>(variant, Base::E);
    fitted_apart(main, Served::All, exponential::<V, SCALAR_TABLE>(variant, Base::E))
        .and_double_word(DoubleWord32, 3, double_word::exponential::<V, 32>(variant, Base::E))
}

fn decaying<V: Copy + Send + Sync + 'static>(variant: V) -> Paths
where
    Decay<V, TABLE>: Reduction,
    Decay<V, SCALAR_TABLE>: Reduction,
{
    fitted_apart(decay::<V, TABLE>(variant), Served::F32, decay::<V, SCALAR_TABLE>(variant))
}
