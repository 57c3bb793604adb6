//! Functions with no reduction.

use crate::sources::{NATIVE, Sources, c_compiler, check_sources, liberties, run_c, try_c};
use progmath_pipeline::{Format, Generator, Oracle, Recipe, Rounding};

fn automatic(formula: &str, complete: impl Fn(Recipe) -> Recipe) -> (Generator, Oracle) {
    let oracle = Oracle::from_formula(formula).unwrap();
    (Generator::automatic(complete(Recipe::new("f", oracle.clone()))).unwrap(), oracle)
}

#[test]
fn pieces_in_narrow_and_wide_formats() {
    let (generator, oracle) = automatic("x / (1 + exp(-x))", |recipe| {
        let recipe =
            recipe.format(Format::BF16, &Rounding::ALL).format(Format::F16, &[Rounding::Up]);
        recipe.format(Format::TF32, &[Rounding::NearestEven, Rounding::Down])
    });
    let file = check_sources(&generator, &oracle);
    assert!(file.piecewise.iter().all(|piecewise| !piecewise.pieces.is_empty()));
}

#[test]
fn an_odd_function_with_a_period_of_three_binades() {
    let (generator, oracle) = automatic("-cbrt(x)", |recipe| {
        let formats = [Format::F16, "e5m7".parse().unwrap(), "e4m3".parse().unwrap()];
        let modes = [Rounding::NearestAway, Rounding::Up];
        formats
            .into_iter()
            .fold(recipe.domain(-1e4..=1e4), |recipe, format| recipe.format(format, &modes))
    });
    let file = check_sources(&generator, &oracle);
    assert!(file.piecewise[0].folds.iter().any(|fold| fold.period == 3));
}

#[test]
fn tables_with_and_without_extra_bits() {
    let (generator, oracle) = automatic("cos(1000 * x)", |recipe| {
        let recipe = recipe.format(Format::BF16, &[Rounding::NearestEven, Rounding::Down]);
        recipe.format(Format::F16, &[Rounding::NearestEven])
    });
    let file = check_sources(&generator, &oracle);
    assert!(file.piecewise.iter().all(|piecewise| piecewise.pieces.is_empty()));
}

#[test]
fn f32_across_a_change_of_formula() {
    let srgb = "if(x <= 0.0031308, 12.92 * x, 1.055 * x^(1/2.4) - 0.055)";
    let (generator, oracle) = automatic(srgb, |recipe| {
        recipe.domain(0.0031..=0.0032).format(Format::F32, &[Rounding::NearestEven, Rounding::Up])
    });
    let sources = Sources::new(&generator, &oracle);
    sources.assert_right_everywhere();
    sources.assert_right_or_refused();
}

#[test]
fn the_arrays_of_f32_are_right_under_any_flags_and_in_any_state() {
    // The result crosses binades, and its curve is steep enough for the roundings in f32 to count.
    let (generator, oracle) = automatic("exp(-x^2) - 0.5e-7", |recipe| {
        recipe.domain(3.9..=4.15).format(Format::F32, &[Rounding::NearestEven, Rounding::Down])
    });
    let sources = Sources::new(&generator, &oracle);
    sources.assert_right_everywhere();
    sources.assert_right_in_any_state();
    for (compiler, flags) in liberties().filter(|(_, flags)| flags.starts_with("-Ofast")) {
        sources.assert_right(c_compiler(compiler).args(flags.split(' ')).arg(NATIVE));
    }
}

#[test]
fn the_arrays_of_wide_formats_have_exact_results_ties_folds_and_a_parity() {
    let formula = "if(abs(x) < 1, 1.5 * x, if(abs(x) < 1e3, sin(x), -cbrt(x)))";
    let (generator, oracle) = automatic(formula, |recipe| {
        let recipe = recipe.format(Format::TF32, &[Rounding::NearestEven, Rounding::Up]);
        recipe.format("e3m14".parse().unwrap(), &[Rounding::NearestAway, Rounding::TowardZero])
    });
    let sources = Sources::new(&generator, &oracle);
    sources.assert_right_everywhere();
    sources.assert_right_in_any_state();
    assert!(sources.file.piecewise[1].folds.iter().any(|fold| fold.period == 3));
}

#[test]
fn headers_for_other_modes_stand_side_by_side_or_say_why_not() {
    let header = |modes: &[Rounding]| {
        let with = |recipe: Recipe| recipe.format(Format::BF16, modes).format(Format::TF32, modes);
        let generator = automatic("x / 3", with).0;
        generator.c_source(&generator.run().unwrap().file).unwrap()
    };
    let [up, down] = [Rounding::Up, Rounding::Down].map(|mode| header(&[mode]));
    let differ_by_one =
        "f_bf16_up(0x3f80) - f_bf16_down(0x3f80) != 1 || f_tf32_up(1) != f_tf32_down(1) + 1";
    run_c(&format!("{up}{down}{up}int main(void) {{ return {differ_by_one}; }}\n"));
    let both = header(&[Rounding::Up, Rounding::Down]);
    let refusal = try_c(&format!("{up}{both}int main(void) {{ return 0; }}\n")).unwrap_err();
    assert!(refusal.contains("another generated header already defines f_bf16_up"), "{refusal}");
}

#[test]
fn no_liberty_with_floats_changes_a_result() {
    let (generator, oracle) =
        automatic("1 / sqrt(x)", |recipe| recipe.format(Format::BF16, &[Rounding::Down]));
    let sources = Sources::new(&generator, &oracle);
    for (compiler, flags) in liberties() {
        sources.assert_right(c_compiler(compiler).args(flags.split(' ')));
    }
    sources.assert_right(
        c_compiler("cc").args(["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]),
    );
}

#[test]
fn a_formula_stays_a_comment_whatever_it_holds() {
    let (generator, oracle) =
        automatic("x − 1", |recipe| recipe.format("e4m3".parse().unwrap(), &[Rounding::Up]));
    let mut file = generator.run().unwrap().file;
    let opening = "Formula: x − 1\n// Domain: -inf to inf. Any other input gives NaN.\n// Modes for e4m3: up\n";
    assert!(generator.rust_source(&file).unwrap().contains(opening));

    let text = "*/ a /* b /*/ ${name} $0 # 100% \n#error\r\n c \u{202e} ??/\n \\\n d */\\";
    file.formula = Some(text.to_owned());
    let sources = Sources::of_file(&generator, &file, &oracle);
    assert_eq!(sources.file.formula.as_deref(), Some(text));
    sources.assert_right_everywhere();
}

#[test]
fn formats_without_infinities_and_saturating_ones() {
    // It overflows, underflows and is NaN, on both sides of zero.
    let (generator, oracle) = automatic("x^3 * ln(abs(x - 1) - 0.25)", |recipe| {
        let formats =
            [Format::E4M3FN, Format::E5M2FNUZ, Format::E4M3FNUZ.saturating(), Format::E2M1FN];
        let saturating = [Format::E5M2, Format::F16].map(Format::saturating);
        let modes = [Rounding::NearestEven, Rounding::Up];
        formats
            .into_iter()
            .chain(saturating)
            .fold(recipe, |recipe, format| recipe.format(format, &modes))
    });
    let mut file = check_sources(&generator, &oracle);
    let at = |format: Format, x| {
        format.round(generator.evaluate(&file, format, x).unwrap(), Rounding::Up)
    };
    assert_eq!(
        [at(Format::E4M3FN, 2.0), at(Format::E5M2.saturating(), -f32::INFINITY)],
        [-2.25, -57344.0]
    );
    assert_eq!(generator.check(&file).unwrap().inputs, 254 + 2 * 255 + 16 + 250 + 63490);
    file.piecewise.last_mut().unwrap().table[4] += 8;
    assert_eq!(generator.check(&file).unwrap().wrong, 1);
}
