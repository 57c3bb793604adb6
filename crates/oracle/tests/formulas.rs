//! Formulas as text: how they are read, what they decide, and what they refuse.

use progmath_fpformat::{Format, Rounding};
use progmath_oracle::{BinaryOracle, Doubt, Oracle, OracleError};
use proptest::prelude::*;

const SOFTPLUS: &str = "max(x, 0) + ln_1p(exp(-abs(x)))";
const SRGB: &str = "if(x <= 0.0031308, 12.92 * x, 1.055 * x^(1/2.4) - 0.055)";

#[track_caller]
fn value(text: &str, x: f32) -> f64 {
    let oracle = Oracle::from_formula(text).unwrap();
    assert_eq!(oracle.check_estimate(x), Ok(()), "{text}");
    oracle.try_value(x).unwrap()
}

#[test]
fn saturation_overflow_and_cancellation_are_decided() {
    let cases = [
        (SOFTPLUS, 2f32.powi(30), Rounding::NearestEven, 2f64.powi(30)),
        (SOFTPLUS, 2f32.powi(127), Rounding::Up, 2f64.powi(127) + 2f64.powi(120)),
        (SOFTPLUS, -3e38, Rounding::Up, Format::BF16.min_subnormal()),
        ("ln_1p(exp(x))", 528.0, Rounding::Up, 532.0),
        ("x/2 * (1 + erf(x/sqrt(2)))", 40.0, Rounding::Down, 39.75),
        ("x/2 * (1 + erf(x/sqrt(2)))", -3e38, Rounding::Down, -Format::BF16.min_subnormal()),
        ("x / (1 + exp(-x))", 536.0, Rounding::Down, 532.0),
        ("(1 - cos(x))/x^2 + 1/3", 1e-30, Rounding::NearestEven, 0.83203125),
        ("erf(x) / x", 2f32.powi(40), Rounding::Down, 2f64.powi(-40) - 2f64.powi(-48)),
        // On a boundary that this mode does not have.
        ("exp(ln(x))", 3.0, Rounding::NearestEven, 3.0),
    ];
    for (text, x, mode, expected) in cases {
        let rounded = Oracle::from_formula(text).unwrap().try_round(x, Format::BF16, mode);
        assert_eq!(rounded, Ok(expected), "{text} at {x:e}");
    }
}

#[test]
fn a_function_of_two_arguments_agrees_with_its_routine() {
    let sizes = [
        ("0", 0.0),
        ("(1/0)", f32::INFINITY),
        ("(0/0)", f32::NAN),
        ("3", 3.0),
        ("4", 4.0),
        ("0x1p-149", 1e-45),
        ("0x1p100", 2f32.powi(100)),
    ];
    let signed = || {
        sizes
            .iter()
            .flat_map(|&(text, size)| [(text.to_owned(), size), (format!("-{text}"), -size)])
    };
    let odd = |y: f64| Format::F32.odd().round(y).to_bits();
    for name in ["atan2", "atan2pi", "hypot"] {
        let routine = BinaryOracle::named(name).unwrap();
        for ((text, a), (_, x)) in signed()
            .flat_map(|a| signed().map(move |x| (a.clone(), x)))
            .filter(|(_, x)| !x.1.is_nan())
        {
            for (formula, [a, b]) in
                [(format!("{name}({text}, x)"), [a, x]), (format!("{name}f(x, {text})"), [x, a])]
            {
                assert_eq!(
                    odd(value(&formula, x)),
                    odd(routine.value_by_mpfr(a, b)),
                    "{formula} at {x:e}"
                );
            }
        }
    }
    // An argument of unknown sign matters only where the angle jumps.
    assert_eq!(odd(value("atan2(1, sqrt(x)^2 - x)", 2.0)), odd(std::f64::consts::FRAC_PI_2));
    assert!(Oracle::from_formula("atan2(sqrt(x)^2 - x, -1)").unwrap().try_value(2.0).is_err());
}

#[test]
fn what_cannot_be_decided_names_the_input_and_the_cause() {
    let cases = [
        ("ln_1p(exp(x))", 2f32.powi(30), Doubt::Overflow),
        ("ln_1p(exp(x))", 65536.0, Doubt::Boundary(65536.0)),
        ("ln(x) / ln(2)", 8.0, Doubt::Boundary(3.0)),
        ("sin(pi * x)", 1.0, Doubt::Boundary(0.0)),
        ("(1 - tanh(x)) * exp(2 * x)", 1e5, Doubt::Cancellation),
        ("if(sqrt(x)^2 < x, 0, 1)", 2.0, Doubt::Comparison),
        ("tan(pi / x)", 2.0, Doubt::Singularity),
        ("0 * (sqrt(x)^2 - x)", 2.0, Doubt::Singularity),
    ];
    for (text, input, cause) in cases {
        let oracle = Oracle::from_formula(text).unwrap();
        assert_eq!(oracle.try_value(input), Err(OracleError::Undecided { input, cause }), "{text}");
        assert!(oracle.value(input).is_nan());
    }
    let error = Oracle::from_formula("ln_1p(exp(x))").unwrap().try_value(2e9).unwrap_err();
    assert!(error.to_string().contains(SOFTPLUS), "{error}");
}

#[test]
fn exact_results_are_exact_and_zeros_have_their_sign() {
    let cases = [
        (SRGB, 1.0, 1.0),
        (SRGB, 25.0 / 8192.0, 323.0 / 8192.0),
        ("((x + 0.055) / 1.055)^2.4", 1.0, 1.0),
        ("x / 3 * 3", 7.0, 7.0),
        ("x^(1/3)", 27.0, 3.0),
        ("cbrt(x / 1000) * 10", -8.0, -2.0),
        ("log10(x / 1000) + exp10(-x) * 10", 1.0, -2.0),
        ("max(x / 10, 0.1) * 10", 1.0, 1.0),
        ("x - x", -1.0, 0.0),
        ("x - 0", -0.0, -0.0),
        ("0 - x", 0.0, 0.0),
        ("x * pi", -0.0, -0.0),
        ("x / -0.1", 0.0, -0.0),
        ("0.1 * x - x / 10", 3.0, 0.0),
        ("min(x, 0)", -0.0, -0.0),
        ("max(x, 0)", -0.0, 0.0),
        ("rsqrt(x)", -0.0, f64::NEG_INFINITY),
        ("1.1^x", f32::NEG_INFINITY, 0.0),
        ("x^(1/3)", -8.0, f64::NAN),
        ("x / (1 + exp(-x))", f32::NEG_INFINITY, f64::NAN),
        ("if(x < 0, 1, 2)", f32::NAN, f64::NAN),
    ];
    for (text, x, expected) in cases {
        assert_eq!(value(text, x).to_bits(), expected.to_bits(), "{text} at {x:e}");
    }
}

#[test]
fn only_fmin_and_fmax_pass_over_a_nan() {
    let cases = [
        ("fmaxf(logf(x), -100)", -1.0, -100.0),
        ("fmax(-100, log(x))", -1.0, -100.0),
        ("fmax(log(x), -100)", 1.0, 0.0),
        ("fminf(sqrt(x), x / 10) * 10", -3.0, -3.0),
        ("fmin(x, asin(x))", 2.0, 2.0),
        ("fmin(sqrt(x), ln(x))", -1.0, f64::NAN),
        ("fmin(x, 0)", -0.0, -0.0),
        ("fmax(x, 0)", -0.0, 0.0),
        ("max(log(x), -100)", -1.0, f64::NAN),
        ("maximum(-100, log(x))", -1.0, f64::NAN),
        ("minimum(sqrt(x), 1)", -1.0, f64::NAN),
    ];
    for (text, x, expected) in cases {
        assert_eq!(value(text, x).to_bits(), expected.to_bits(), "{text} at {x:e}");
    }
}

#[test]
fn a_formula_rounds_as_the_built_in_function_does() {
    let edges = (0..512u32).map(|k| k << 23);
    for name in Oracle::names() {
        let (formula, routine) = (Oracle::from_formula(&format!("{name}(x)")), Oracle::named(name));
        let (formula, routine) = (formula.unwrap(), routine.unwrap());
        for x in (0..=u32::MAX).step_by(1_000_003).chain(edges.clone()).map(f32::from_bits) {
            assert_eq!(formula.check_estimate(x), Ok(()), "{name}");
            let value = formula.try_value(x).map(|y| Format::F32.odd().round(y).to_bits());
            assert_eq!(value, Ok(routine.odd(x).to_bits()), "{name}({x:e})");
        }
    }
}

#[test]
fn spellings_are_read_as_meant() {
    let cases = [
        ("-x^2", -9.0),
        ("2^-x", 0.125),
        ("2^x^2", 512.0),
        ("x**2 − 2×X ÷ 4", 7.5),
        ("x - 1 - 1", 1.0),
        ("x / 2 / 2", 0.75),
        ("0x1.8p1 + 0X10 + .5 + 2. + 25E−2 + 1.0f", 22.75),
        ("LOG2(x + 1) + logf(1) + log1p(0) + expm1f(0) + Exp_M1(0) + erff(0)", 2.0),
        ("fmaxf(fabs(-x), 1) + powf(x, 2) + sinpi(0.5)", 13.0),
        ("if(x ≥ 3, 1, 2) + if(x > 3, 10, 20) + if(x <= 3, 100, 200) + if(x < 3, 0, 1000)", 1121.0),
        ("\u{feff}x\r\n\t+\u{a0}e^0 + 0 * π", 4.0),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text, 3.0), expected, "{text}");
    }
    assert_eq!(value("M_PI * e", 0.0) as f32, 8.539_734);
    assert_eq!(Oracle::from_formula(" x\n+  1").unwrap().formula(), Some("x + 1"));
}

#[test]
fn a_mistake_gets_its_column() {
    let cases = [
        ("", 1, "but the formula ends"),
        ("x − exo(x)", 5, "the nearest is `exp`"),
        ("sqr(x)", 1, "the nearest is `sqrt`"),
        ("1 + y", 5, "the nearest is `x`"),
        ("2x", 2, "a product needs `*`"),
        ("sqrt 2", 6, "expected `(` after `sqrt`"),
        ("(x + 1", 7, "expected `)`"),
        ("x + 1)", 6, "expected an operator"),
        ("1,5 * x", 2, "a decimal mark is a point"),
        ("max(x)", 6, "`max` takes 2"),
        ("if(x, 1, 2)", 5, "expected `<`"),
        ("x < 1", 3, "compare only"),
        ("|x|", 1, "abs("),
        ("x */ 2", 4, "expected a number"),
        ("1.2.3", 1, "one point"),
        ("1e99999999999", 1, "at most 9999"),
    ];
    for (text, at, part) in cases {
        let error = Oracle::from_formula(text).unwrap_err();
        let found = matches!(&error, OracleError::Syntax { column, .. } if *column == at);
        assert!(found && error.to_string().contains(part), "{text}: {error}");
    }
}

#[test]
fn length_and_depth_are_bounded() {
    let shapes = [("(", ")"), ("-", ""), ("sqrt(", ")"), ("1^", ""), ("", "+0"), ("max(0,", ")")];
    for (before, after) in shapes {
        let nested = |depth: usize| format!("{}x{}", before.repeat(depth), after.repeat(depth));
        assert_eq!(value(&nested(128), 1.0), 1.0, "{before}");
        for (depth, cause) in [(129, "deep"), (500, "deep"), (1 << 20, "longer than 4096")] {
            let error = Oracle::from_formula(&nested(depth)).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}

/// The text of a random expression with as few parentheses as it needs, how tightly that text
/// binds, and its value at 3. Every step is exact in `f64`, or else the value is NaN.
fn expressions() -> impl Strategy<Value = (String, u8, f64)> {
    let leaves = prop_oneof![
        Just(("x".to_owned(), 4, 3.0)),
        (0..9u8).prop_map(|n| (n.to_string(), 4, f64::from(n)))
    ];
    leaves.prop_recursive(5, 24, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|(a, b, kind)| {
            let text = |part: &(String, u8, f64), needed: u8| {
                if part.1 < needed { format!("({})", part.0) } else { part.0.clone() }
            };
            let (text, binding, value) = match kind {
                0 => (format!("{}+{}", text(&a, 0), text(&b, 1)), 0, a.2 + b.2),
                1 => (format!("{} - {}", text(&a, 0), text(&b, 1)), 0, a.2 - b.2),
                2 => (format!("{}*{}", text(&a, 1), text(&b, 2)), 1, a.2 * b.2),
                3 => (format!("{} / 4", text(&a, 1)), 1, a.2 / 4.0),
                4 => (format!("-{}", text(&a, 2)), 2, -a.2),
                _ => (format!("{}^2", text(&a, 4)), 3, a.2 * a.2),
            };
            (text, binding, if f64::from(value as f32) == value { value } else { f64::NAN })
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn operators_bind_as_in_mathematics((text, _, expected) in expressions()) {
        prop_assert!(expected.is_nan() || value(&text, 3.0).to_bits() == expected.to_bits());
    }

    #[test]
    fn any_text_is_read_or_refused_at_one_of_its_columns(
        noise in prop::collection::vec(any::<char>(), 0..3),
        parts in prop::collection::vec(prop::sample::select(&[
            "x", "1", "0x", ".", "e", "p", "f", "9", "-", "+", "*", "/", "^", "(", ")", ",", "<", "=", " ",
            "if(", "max(", "exp(", "−",
        ]), 0..12),
    ) {
        for text in [parts.concat(), parts.concat() + &String::from_iter(noise)] {
            match Oracle::from_formula(&text) {
                Ok(oracle) => {
                    let again = Oracle::from_formula(oracle.formula().unwrap()).unwrap();
                    prop_assert_eq!(again.value(0.75).to_bits(), oracle.value(0.75).to_bits());
                }
                Err(OracleError::Syntax { column, .. }) => {
                    prop_assert!((1..=text.chars().count() + 1).contains(&column));
                }
                Err(other) => prop_assert!(false, "{other}"),
            }
        }
    }
}

#[test]
fn erf_at_the_root_of_three_is_refused_at_high_precision_and_aborts_nothing() {
    for text in ["erf(sqrt(x)) - erf(sqrt(x))", "erfc(-sqrt(x)) - erfc(-sqrt(x))"] {
        let found = Oracle::from_formula(text).unwrap().try_value(3.0);
        assert_eq!(found, Err(OracleError::Undecided { input: 3.0, cause: Doubt::Cancellation }));
    }
    let found = Oracle::from_formula("erf(sqrt(x))").unwrap().try_value(3.0).unwrap();
    assert!((found - 0.985_694_121_564_570).abs() < 1e-12, "{found}");
}

#[test]
fn activations_nest_at_no_more_cost_than_other_functions() {
    let nested = "silu(".repeat(60) + "x" + &")".repeat(60);
    assert_eq!(Format::BF16.round(value(&nested, 64.0), Rounding::Down), 63.75);
}
