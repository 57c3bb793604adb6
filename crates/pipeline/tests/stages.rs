//! The stages one by one, and what each refuses.

use progmath_pipeline::rangered::variant::Exp2;
use progmath_pipeline::reductions::{self, Base};
use progmath_pipeline::{
    Arithmetic, Care, Error, F32, Format, Generator, Identity, Limit, Oracle, OracleError, Real,
    Recipe, Reduced, Reduction, Rounding,
};

fn exp2_in_part() -> Generator {
    let recipe = Recipe::new("exp2", Oracle::named("exp2").unwrap())
        .domain(0.5..=1.0)
        .format(Format::F32, &Rounding::ALL)
        .format(Format::BF16, &Rounding::ALL);
    Generator::new(recipe, reductions::exponential::<_, 16>(Exp2, Base::Two)).unwrap()
}

fn sqrt() -> Recipe {
    Recipe::new("sqrt", Oracle::from_mpfr(|x| x.sqrt()))
        .domain(1.0..=4.0)
        .format(Format::F16, &Rounding::ALL)
}

fn failure(recipe: Recipe, reduction: impl Reduction + Send + Sync + 'static) -> Error {
    Generator::new(recipe, reduction).and_then(|generator| generator.run()).unwrap_err()
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| exp2_in_part().run().unwrap().file.to_string())
    };
    assert_eq!(on(1), on(7));
}

#[test]
fn each_stage_runs_alone_and_the_check_sees_a_spoiled_coefficient() {
    let generator = exp2_in_part();
    let survey = generator.survey().unwrap();
    let mut file = generator.search(&survey).unwrap().file;
    assert!(file.prefixes[1].terms < file.prefixes[0].terms);

    let hardest = survey.inputs(Format::F32).nth(1).unwrap();
    let constraint =
        generator.constraint(hardest, Format::F32, Arithmetic::Fused).unwrap().unwrap();
    let value = (0..).zip(&file.pieces[0]).map(|(i, c)| c * constraint.basis(i)).sum::<f64>()
        + constraint.offset;
    assert!(constraint.interval.distance(value) <= 2);

    let check = generator.check(&file).unwrap();
    assert_eq!((check.inputs, check.wrong), ((1 << 23) + 1 + 129, 0));
    file.pieces[0][1] *= 1.0 + 1e-6;
    let check = generator.check(&file).unwrap();
    assert!(check.wrong > 0 && check.examples.iter().any(|wrong| wrong.format == Format::F32));

    assert!(matches!(
        Generator::new(sqrt(), Identity).unwrap().check(&file),
        Err(Error::Mismatch(_))
    ));
}

#[test]
fn the_check_reports_a_guard_one_bit_too_narrow() {
    // Its fast paths run in f64 lanes, in f64 lanes with more than 32 bits dropped, and in f32 lanes.
    let formats = [Format::F32, Format::new(26, 8).unwrap(), Format::TF32];
    let recipe = Recipe::new("exp2", Oracle::named("exp2").unwrap()).domain(0.75..=1.0);
    let recipe =
        formats.iter().fold(recipe, |recipe, &format| recipe.format(format, &Rounding::ALL));
    let generator =
        Generator::new(recipe, reductions::exponential::<_, 1>(Exp2, Base::Two)).unwrap();
    let (mut survey, mut file) = (generator.survey().unwrap(), generator.run().unwrap().file);
    // With few terms, each guard has something to do.
    for (prefix, terms) in file.prefixes.iter_mut().zip([6, 5, 4]) {
        prefix.shortcut.as_mut().unwrap().terms = terms;
    }
    let safe = generator.check(&file).unwrap().guarded;
    assert_eq!(generator.check(&safe).unwrap().wrong, 0);

    for (index, format) in formats.into_iter().enumerate() {
        let mut spoiled = safe.clone();
        spoiled.prefixes[index].shortcut.as_mut().unwrap().guard_bits -= 1;
        let check = generator.check(&spoiled).unwrap();
        assert!(check.wrong > 0 && !check.examples.is_empty(), "{format}");
        for wrong in &check.examples {
            assert!(wrong.guard_is_too_narrow && wrong.format == format, "{wrong:?}");
            let is_wrong = |&mode| format.round(wrong.expected, mode) != wrong.computed;
            assert!(Rounding::ALL.iter().any(is_wrong), "{wrong:?}");
        }
        assert_eq!(check.guarded, safe);
        generator.extend_survey(&mut survey, &check).unwrap();
    }

    // No guard saves a single term.
    file.prefixes[0].shortcut.as_mut().unwrap().terms = 1;
    let check = generator.check(&file).unwrap();
    assert!(check.wrong > 0 && check.guarded.prefixes[0].shortcut.is_none());
}

#[test]
fn too_few_terms_say_how_near_they_came() {
    let Error::NoFit(miss) = failure(sqrt().max_terms(3), Identity) else { panic!("it fitted") };
    assert_eq!((miss.terms, miss.pieces, miss.raise), (3, 1, Limit::Terms));
    assert!(miss.distance > 1.0 && miss.wrong > 1000);
    assert!(
        (2..=4).contains(&miss.conflict.len())
            && miss.conflict.iter().all(|x| (1.0..=4.0).contains(x))
    );
    assert!(miss.to_string().contains("max_terms"));
}

#[test]
fn exact_results_are_met_or_made_special() {
    let generator = Generator::new(sqrt().max_pieces(4).max_special_inputs(40), Identity).unwrap();
    let file = generator.run().unwrap().file;
    assert_eq!(generator.evaluate(&file, Format::F16, 2.25).unwrap(), 1.5);
}

#[test]
fn nan_inside_the_domain_names_the_input() {
    assert!(
        matches!(failure(sqrt().domain(-1.0..=1.0), Identity), Error::NotANumber(x) if x < 0.0)
    );
}

#[test]
fn a_wrong_estimate_names_the_input() {
    let oracle =
        Oracle::from_mpfr(|x| x.sqrt()).with_estimate(|x| if x == 3.0 { 1.7 } else { x.sqrt() });
    let recipe = Recipe::new("sqrt", oracle).domain(1.0..=4.0).format(Format::BF16, &Rounding::ALL);
    assert!(matches!(
        failure(recipe, Identity),
        Error::Oracle(OracleError::Estimate { input: 3.0, .. })
    ));
}

#[test]
fn a_folded_compensation_names_the_input() {
    struct Squared;
    impl Reduction for Squared {
        fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
            Reduced::new(R::from_f32(x))
        }
        fn compensate<R: Real>(&self, _: &Reduced<R>, p: R, _: Care) -> R {
            p * p
        }
    }
    let message = failure(sqrt(), Squared).to_string();
    assert!(message.starts_with("at the input") && message.contains("not monotonic"), "{message}");
}

#[test]
fn empty_domains_and_bad_recipes_are_refused() {
    for (low, high) in [(2.0, 1.0), (1.0001, 1.0002), (f32::NAN, 1.0), (1e5, 1e6)] {
        assert!(
            matches!(failure(sqrt().domain(low..=high), Identity), Error::EmptyDomain { .. }),
            "{low}"
        );
    }
    let named = |name| Recipe::new(name, Oracle::named("exp").unwrap());
    let recipes = [
        named("exp"),
        named("a b").format(Format::BF16, &Rounding::ALL),
        sqrt().powers([1, 0]),
        sqrt().powers(0..),
        sqrt().max_pieces(5),
    ];
    for recipe in recipes {
        assert!(matches!(failure(recipe, Identity), Error::Recipe(_)));
    }
}

#[test]
fn the_advice_names_a_change_that_helps() {
    let advice = |recipe: Recipe| {
        let Error::NoFit(miss) = failure(recipe, Identity) else { panic!("it fitted") };
        (miss.raise, miss.to_string())
    };
    let on = |formula: &str, domain| {
        let recipe = Recipe::new("f", Oracle::from_formula(formula).unwrap()).domain(domain);
        recipe.format(Format::BF16, &[Rounding::NearestEven]).max_terms(3)
    };
    let (limit, text) = advice(on("atan(x)", 0.5..=4.0));
    assert!(limit == Limit::Terms && text.ends_with("allow `max_terms(8)`"), "{text}");
    Generator::new(on("atan(x)", 0.5..=4.0).max_terms(8), Identity).unwrap().run().unwrap();

    // No polynomial meets all the exact results.
    let (_, text) = advice(sqrt().max_terms(3));
    assert!(text.ends_with("allow `max_terms(8)` and `max_special_inputs(64)`"), "{text}");
    Generator::new(sqrt().max_terms(8).max_special_inputs(64), Identity).unwrap().run().unwrap();

    let (limit, text) = advice(on("cbrt(x)", 1e-20..=1e20));
    assert!(limit == Limit::Reduction && text.contains("Generator::automatic"), "{text}");
}

#[test]
fn an_undecided_value_stops_the_run_until_it_is_given() {
    let oracle = Oracle::from_formula("sin(x)^2 + cos(x)^2 + (x - 1.5)^2 / pi").unwrap();
    let recipe = Recipe::new("f", oracle).domain(1.0..=2.0).format(Format::BF16, &Rounding::ALL);
    let error = failure(recipe.clone(), Identity);
    assert!(matches!(error, Error::Oracle(OracleError::Undecided { input: 1.5, .. })), "{error}");

    let generator = Generator::new(recipe.value_at(1.5, 1.0), Identity).unwrap();
    let file = generator.run().unwrap().file;
    assert_eq!(generator.evaluate(&file, Format::BF16, 1.5).unwrap(), 1.0);
}
