//! Functions with a reduction.

use crate::sources::{Sources, check_sources};
use progmath_pipeline::rangered::HalfTurns;
use progmath_pipeline::rangered::variant::{CosPi, Exp, Ln, Log10, Sin};
use progmath_pipeline::reductions::{self, Base};
use progmath_pipeline::{
    Care, F32, Format, Generator, Identity, Oracle, Real, Recipe, Reduced, Reduction, Rounding,
};
use progmath_pipeline::{polyeval, rangered};

struct Sigmoid<K>(K);

impl<K: Reduction> Reduction for Sigmoid<K> {
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.0.reduce(x.negated(), care)
    }

    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        p.constant(1.0) / (self.0.compensate(reduced, p, care) + 1.0)
    }
}

// The example of `settle` in docs/custom-functions.md.
/// On [-1, 1], atan(x) = x + x³ q(x²).
struct Atan;

impl Reduction for Atan {
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        Reduced::new(x * x).times(x * x * x).plus(x)
    }

    /// Below 2^-13 the result is just inside `x`, and at zero it is `x`.
    #[inline(always)]
    fn settle<I: polyeval::Isa>(&self, x: F32<I>) -> rangered::Settled<I> {
        let (bits, magnitude) = (x.to_bits(), x.to_bits() & 0x7fff_ffff);
        let (is_tiny, inside) = (magnitude.lt(0x3900_0000), bits.with(-1i32 as u32));
        rangered::Settled::new(is_tiny, bits, inside).and_exactly(magnitude.lt(1), bits)
    }
}

#[test]
fn special_cases_of_ones_own() {
    let oracle = Oracle::from_formula("atan(x)").unwrap();
    let recipe =
        Recipe::new("atan", oracle.clone()).domain(-1.0..=1.0).format(Format::BF16, &Rounding::ALL);
    let file = check_sources(&Generator::new(recipe, Atan).unwrap(), &oracle);
    assert!(file.plateaus.is_empty() && file.special_inputs.is_empty());
}

#[test]
fn a_sigmoid_with_its_own_compensation() {
    let oracle = Oracle::from_mpfr(|x| ((-x).exp() + 1u32).recip());
    let recipe = Recipe::new("sigmoid", oracle.clone())
        .format(Format::BF16, &Rounding::ALL)
        .format(Format::new(8, 4).unwrap(), &Rounding::ALL);
    let generator =
        Generator::new(recipe, Sigmoid(reductions::exponential::<_, 8>(Exp, Base::E))).unwrap();
    let file = check_sources(&generator, &oracle);
    assert!(file.prefixes[1].terms < file.prefixes[0].terms);
    let toward_zero = |x: f32| {
        Format::BF16
            .round(generator.evaluate(&file, Format::BF16, x).unwrap(), Rounding::TowardZero)
    };
    assert_eq!([toward_zero(1e38), toward_zero(f32::INFINITY)], [1.0 - 1.0 / 256.0, 1.0]);
}

#[test]
fn pieces_and_chosen_powers_with_no_reduction() {
    let oracle = Oracle::from_mpfr(|x| x.atan());
    let recipe = Recipe::new("atan", oracle.clone())
        .domain(0.25..=2.0)
        .format(Format::F16, &[Rounding::NearestEven, Rounding::Up])
        .powers([0, 1, 2, 3, 5, 7])
        .max_special_inputs(2)
        .max_pieces(4);
    let file = check_sources(&Generator::new(recipe, Identity).unwrap(), &oracle);
    assert!(file.pieces.len() > 1 && file.pieces.iter().all(|piece| piece[4] == 0.0));
}

#[test]
fn f32_over_a_binade() {
    let oracle = Oracle::named("ln").unwrap();
    let recipe =
        Recipe::new("ln", oracle.clone()).domain(0.9..=1.1).format(Format::F32, &[Rounding::Down]);
    let file = check_sources(
        &Generator::new(recipe, reductions::logarithm::<_, 16>(Ln, Base::E)).unwrap(),
        &oracle,
    );
    assert_eq!(file.pieces.len(), 1);
}

#[test]
fn special_inputs_of_an_odd_function_serve_both_signs() {
    let oracle = Oracle::named("sin").unwrap();
    let recipe = Recipe::new("sin", oracle.clone())
        .domain(-2.0..=2.0)
        .format(Format::BF16, &Rounding::ALL)
        .max_terms(3)
        .max_special_inputs(60);
    let file = check_sources(&Generator::new(recipe, reductions::radians(Sin)).unwrap(), &oracle);
    assert!(!file.special_inputs.is_empty());
}

#[test]
fn the_built_in_families() {
    fn check(name: &str, reduction: impl Reduction + Send + Sync + 'static) {
        let oracle = Oracle::named(name).unwrap();
        let recipe = Recipe::new(name, oracle.clone()).format(Format::BF16, &Rounding::ALL);
        assert!(
            check_sources(&Generator::new(recipe, reduction).unwrap(), &oracle).plateaus.is_empty()
        );
    }
    check("log10", reductions::logarithm::<_, 1>(Log10, Base::Ten));
    check("cospi", HalfTurns { variant: CosPi });
    check("sin", reductions::radians(Sin));
}

#[test]
fn formats_without_infinities_and_saturating_ones() {
    let oracle = Oracle::named("exp").unwrap();
    let formats = [Format::E4M3FN, Format::E5M2FNUZ, Format::E3M2FN, Format::F16.saturating()];
    let with =
        |recipe: Recipe, format| recipe.format(format, &[Rounding::NearestEven, Rounding::Down]);
    let recipe = formats.into_iter().fold(Recipe::new("exp", oracle.clone()), with);
    let reduction = reductions::exponential::<_, 1>(Exp, Base::E);
    let file = check_sources(&Generator::new(recipe, reduction).unwrap(), &oracle);
    assert!(file.to_string().starts_with("progmath-coefficients 4"));
}

#[test]
fn square_roots_need_no_math_library() {
    let oracle = Oracle::named("acos").unwrap();
    let recipe = Recipe::new("acos", oracle.clone())
        .domain(0.99..=1.0)
        .format(Format::F32, &Rounding::ALL[3..]);
    let half_pi = rangered::Split([0.0, 0.0, std::f64::consts::FRAC_PI_2]);
    let reduction = rangered::InverseCircular { variant: rangered::variant::Acos, half_pi };
    let generator = Generator::new(recipe, reduction).unwrap();
    let file = check_sources(&generator, &oracle);
    assert!(generator.c_source(&file).unwrap().contains("= pm_sqrt64("));
}

#[test]
fn each_liberty_with_floats_is_refused_or_harmless() {
    let oracle = Oracle::named("log10").unwrap();
    let recipe = Recipe::new("log10", oracle.clone()).format(Format::BF16, &[Rounding::Up]);
    let reduction = reductions::logarithm::<_, 1>(Log10, Base::Ten);
    let sources = Sources::new(&Generator::new(recipe, reduction).unwrap(), &oracle);
    sources.assert_right_or_refused();
}

#[test]
fn headers_of_one_name_stand_side_by_side() {
    let header = |format: Format, has_reduction: bool| {
        let recipe = Recipe::new("f", Oracle::named("exp").unwrap()).domain(0.0..=1.0);
        let recipe = recipe.format(format, &[Rounding::NearestEven]);
        let generator = match has_reduction {
            true => Generator::new(recipe, Identity).unwrap(),
            false => Generator::automatic(recipe).unwrap(),
        };
        generator.c_source(&generator.run().unwrap().file).unwrap()
    };
    let [e4m3, e5m2] = [4, 5].map(|exponent_bits| Format::new(8, exponent_bits).unwrap());
    let headers = [(Format::BF16, true), (Format::F16, false), (e4m3, true), (e5m2, false)];
    let all = headers.map(|(format, has_reduction)| header(format, has_reduction)).concat();
    let calls =
        "f_bf16(0) != 0x3f80 || f_f16(0) != 0x3c00 || f_e4m3(0) != 0x38 || f_e5m2(0) != 0x3c";
    crate::sources::run_c(&format!("{all}{all}int main(void) {{ return {calls}; }}\n"));
}
