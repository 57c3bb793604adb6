//! The generator that needs no reduction.

use progmath_pipeline::{
    CoefficientFile, Doubt, Error, Format, Generated, Generator, Identity, Oracle, OracleError,
    Recipe, Rounding,
};
use std::iter::successors;

const EIGHT: [(&str, &str); 8] = include!("eight_formulas.in");
const WIDE: [(&str, &str); 4] = include!("wide_formulas.in");

fn recipe(formula: &str, format: Format, modes: &[Rounding]) -> Recipe {
    Recipe::new("f", Oracle::from_formula(formula).unwrap()).format(format, modes)
}

fn run(recipe: Recipe) -> Result<(Generator, Generated), Error> {
    let generator = Generator::automatic(recipe)?;
    let generated = generator.run()?;
    Ok((generator, generated))
}

/// Compares `evaluate`, on the file as read back, with the oracle on every encoding.
fn assert_right(formula: &str, format: Format, modes: &[Rounding]) -> Generated {
    let (generator, generated) = run(recipe(formula, format, modes)).unwrap();
    let file: CoefficientFile = generated.file.to_string().parse().unwrap();
    let oracle = Oracle::from_formula(formula).unwrap();
    for x in (0..1 << format.total_bits()).map(|bits| format.decode(bits) as f32) {
        let (found, expected) =
            (generator.evaluate(&file, format, x).unwrap(), oracle.try_value(x).unwrap());
        for &mode in modes {
            let [found, expected] = [found, expected].map(|y| format.encode(y, mode));
            assert_eq!(found, expected, "{formula} at {x:e} in {format}, {mode}");
        }
    }
    generated
}

fn bytes(generated: &Generated) -> usize {
    let report = generated.to_string();
    report
        .lines()
        .find_map(|line| line.trim().strip_prefix("bytes"))
        .unwrap()
        .trim()
        .parse()
        .unwrap()
}

#[test]
fn eight_common_functions_are_right_and_most_take_two_kibibytes() {
    let mut sizes = Vec::new();
    for (_, formula) in EIGHT {
        sizes.extend(
            [Format::BF16, Format::F16]
                .map(|format| bytes(&assert_right(formula, format, &Rounding::ALL))),
        );
    }
    sizes.sort();
    assert!(sizes[14] <= 2048 && sizes[15] <= 4096, "{sizes:?}");
}

#[test]
fn every_width_of_exponent_and_every_set_of_modes() {
    // Exact results and ties; overflow and underflow; poles; noise; a constant.
    let formulas = ["1.5 * x", "x^3", "exp(-x^2)", "tan(x)", "ln(x)", "-1 / x", "0"];
    let formats = (2..=8).flat_map(|exponent| {
        [1, 2, 4, 5, 12 - exponent]
            .map(|fraction| Format::new(1 + exponent + fraction, exponent).unwrap())
    });
    for (index, format) in formats.chain(["e2m13".parse().unwrap()]).enumerate() {
        for (place, formula) in formulas.iter().enumerate() {
            let set = (7 * index + place) % 31 + 1;
            let modes: Vec<_> =
                (0..5).filter(|bit| set >> bit & 1 == 1).map(|bit| Rounding::ALL[bit]).collect();
            assert_right(formula, format, &modes);
        }
    }
}

#[test]
fn the_report_says_what_was_chosen() {
    let report = |formula| {
        run(recipe(formula, Format::BF16, &[Rounding::NearestEven])).unwrap().1.to_string()
    };
    let (noise, smooth) = (report("sin(x) / x"), report("atan(x)"));
    assert!(noise.contains("a table of") && noise.contains("; even"), "{noise}");
    assert!(noise.contains("at 4 input(s) of the domain, such as 0.0"), "{noise}");
    assert!(smooth.contains("piece(s) in") && smooth.contains("; odd"), "{smooth}");
}

#[test]
fn a_given_value_serves_both_zeros_unless_each_has_one() {
    let sinc =
        recipe("sin(x) / x", Format::F16, &Rounding::ALL).domain(-1.0..=1.0).value_at(0.0, 1.0);
    for (recipe, at_negative_zero) in [(sinc.clone(), 1.0), (sinc.value_at(-0.0, 2.0), 2.0)] {
        let (generator, generated) = run(recipe).unwrap();
        let at = |x: f32| generator.evaluate(&generated.file, Format::F16, x).unwrap();
        assert_eq!([at(0.0), at(-0.0)], [1.0, at_negative_zero]);
        assert!(at(1.5).is_nan() && !generated.to_string().contains("no value"));
    }
}

#[test]
fn an_undecided_input_is_an_error() {
    let error = run(recipe("ln_1p(exp(x))", Format::BF16, &Rounding::ALL)).map(drop).unwrap_err();
    assert!(matches!(error, Error::Oracle(OracleError::Undecided { .. })), "{error}");
    assert!(error.to_string().contains("max(x, 0) + ln_1p(exp(-abs(x)))"), "{error}");
}

#[test]
fn an_exception_that_the_sample_misses_is_found_by_the_check() {
    let (format, x) = ("e4m15".parse().unwrap(), 8.0 + 1.0 / 4096.0);
    let (generator, generated) =
        run(recipe("3 * x", format, &Rounding::ALL).value_at(x, 7.0)).unwrap();
    let at = |x: f32| generator.evaluate(&generated.file, format, x).unwrap();
    assert_eq!(
        [at(x), at(8.0), at(2.0 * x)].map(|y| format.round(y, Rounding::Down)),
        [7.0, 24.0, 48.0 + 1.0 / 1024.0]
    );
    assert!(at(-x) < -24.0);
}

#[test]
fn a_wide_format_stops_at_its_limit_and_the_advice_helps() {
    let sine = recipe("sin(x)", Format::TF32, &Rounding::ALL).max_bytes(1 << 14);
    let Err(Error::TooLarge { reached, .. }) = run(sine.clone()) else { panic!("it fitted") };
    let narrower = run(sine.domain(-reached / 2.0..=reached / 2.0)).unwrap().1;
    assert!(reached > 8.0 && bytes(&narrower) <= 1 << 14);
}

#[test]
fn the_file_alone_is_enough_to_check_and_shows_any_spoiled_number() {
    let swish = recipe(EIGHT[1].1, Format::BF16, &Rounding::ALL).value_at(f32::NEG_INFINITY, -0.0);
    let file: CoefficientFile = run(swish).unwrap().1.file.to_string().parse().unwrap();
    let generator = Generator::automatic(Recipe::from_file(&file).unwrap()).unwrap();
    assert_eq!(generator.run().unwrap().file, file);
    let check = generator.check(&file).unwrap();
    assert_eq!((check.inputs, check.wrong), (65_282, 0));

    let spoilers: [fn(&mut CoefficientFile); 3] = [
        |file| file.piecewise[0].pieces[9].coefficients[0] += 1 << 16,
        |file| file.piecewise[0].folds[0].step += 1,
        // It serves only NaNs, which are outside the domain.
        |file| file.piecewise[0].pieces.last_mut().unwrap().offset ^= 1,
    ];
    for spoil in spoilers {
        let mut spoiled = file.clone();
        spoil(&mut spoiled);
        let check = generator.check(&spoiled).unwrap();
        assert!(check.wrong > 0 && !check.examples.is_empty());
    }
}

#[test]
fn the_two_kinds_of_generator_refuse_each_others_files_and_stages() {
    let recipe = recipe("atan(x)", Format::BF16, &[Rounding::NearestEven]).domain(1.0..=2.0);
    let (automatic, in_pieces) = run(recipe.clone()).unwrap();
    let reduced = Generator::new(recipe, Identity).unwrap();
    assert!(matches!(automatic.c_source(&reduced.run().unwrap().file), Err(Error::Mismatch(_))));
    assert!(matches!(reduced.check(&in_pieces.file), Err(Error::Mismatch(_))));
    assert!(matches!(automatic.survey(), Err(Error::Recipe(_))));
}

#[test]
fn f32_is_right_on_every_input_of_small_domains() {
    let cases = [
        // Exact results among inexact ones, and then a change of formula.
        (EIGHT[5].1, 0.003_125, 0.003_14),
        // Parts that cancel in 70 bits, and a result that falls steeply.
        (WIDE[2].1, -8.0, -7.98),
        // Results beside a boundary, across the end of the subnormals.
        (WIDE[2].1, 1.17e-38, 1.18e-38),
        (WIDE[1].1, -1e-41, 5e-41),
        ("x * ln(x) + floor(x)", 0.998, 1.002),
        ("exp(x)", 88.5, 89.0),
    ];
    for (formula, low, high) in cases {
        let recipe = recipe(formula, Format::F32, &Rounding::ALL).domain(low..=high);
        let given = low.midpoint(high);
        let (generator, generated) = run(recipe.value_at(given, 7.0)).unwrap();
        let oracle = Oracle::from_formula(formula).unwrap();
        for x in successors(Some(low), |&x: &f32| (x < high).then(|| x.next_up())) {
            let found = generator.evaluate(&generated.file, Format::F32, x).unwrap();
            let expected = if x == given { 7.0 } else { oracle.try_value(x).unwrap() };
            let [found, expected] =
                [found, expected].map(|y| Rounding::ALL.map(|mode| Format::F32.encode(y, mode)));
            assert_eq!(found, expected, "{formula} at {x:e}");
        }
    }
}

#[test]
fn the_check_of_f32_finds_one_wrong_input_among_runs() {
    let recipe = recipe("cbrt(x + 1)", Format::F32, &[Rounding::NearestEven]).domain(1.0..=1.2);
    let (generator, generated) = run(recipe.clone()).unwrap();
    let (x, count) = (1.123, u64::from(1.2f32.to_bits() - 1f32.to_bits()) + 1);
    let right = generator.evaluate(&generated.file, Format::F32, x).unwrap() as f32;
    let other = Generator::automatic(recipe.value_at(x, right.next_up().into())).unwrap();
    let check = other.check(&generated.file).unwrap();
    assert_eq!((check.inputs, check.wrong, check.examples[0].input), (count, 1, x));
}

#[test]
fn a_clamped_input_has_the_result_of_the_nearest_one_in_the_domain() {
    let formats = [Format::F32, Format::TF32, Format::BF16, Format::E4M3FN];
    let plain = Recipe::new("f", Oracle::from_formula("3 * x").unwrap());
    let plain = formats
        .iter()
        .fold(plain.domain(1.8..=2.0), |it, &format| it.format(format, &Rounding::ALL));
    let file: CoefficientFile =
        run(plain.clone().clamp_inputs()).unwrap().1.file.to_string().parse().unwrap();
    let generator = Generator::automatic(Recipe::from_file(&file).unwrap()).unwrap();
    assert_eq!(generator.check(&file).unwrap().wrong, 0);
    for format in formats {
        let at =
            |x: f32| format.round(generator.evaluate(&file, format, x).unwrap(), Rounding::Down);
        let least = format.round(3.0 * format.round(1.8f32.into(), Rounding::Up), Rounding::Down);
        assert_eq!([-448.0, 0.0, 1.75, 2.25, 448.0].map(at), [least, least, least, 6.0, 6.0]);
        assert!(at(f32::NAN).is_nan() && (!format.has_infinity() || at(f32::INFINITY) == 6.0));
    }
    let unclamped = Generator::automatic(plain.clone()).unwrap();
    assert!(matches!(unclamped.c_source(&file), Err(Error::Mismatch(_))));
    assert!(matches!(Generator::new(plain.clamp_inputs(), Identity), Err(Error::Recipe(_))));
}

#[test]
fn a_refusal_lists_every_undecided_input() {
    let refusal = |recipe: Recipe| Generator::automatic(recipe).unwrap().refusal();
    let of_three = recipe("ln(x) / ln(3)", Format::F32, &[Rounding::Up]).domain(2.5..=30.0);
    let listed = refusal(of_three.value_at(9.0, 2.0).format(Format::F16, &[Rounding::Up])).unwrap();
    assert_eq!(listed.inputs(), [(3.0, Doubt::Boundary(1.0)), (27.0, Doubt::Boundary(3.0))]);
    assert!(refusal(recipe("ln(x) / ln(3)", Format::F16, &[Rounding::NearestEven])).is_none());

    // It is undecided at each integer that is no square. One binade has 30 of them, and another 124.
    let at_integers = recipe("if(floor(x) < x, x, sqrt(x)^2)", Format::F16, &Rounding::ALL);
    let few = refusal(at_integers.clone().domain(32.0..=63.5)).unwrap();
    let expected = (32..64).filter(|n| ![36, 49].contains(n)).map(|n| n as f32);
    assert!(few.inputs().iter().map(|input| input.0).eq(expected), "{few}");
    let text = refusal(at_integers.domain(126.0..=256.0)).unwrap().to_string();
    assert!(text.contains("at 126.0, 127.0, many inputs from 128.0 to 255.875:"), "{text}");
}
