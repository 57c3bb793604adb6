//! Definitions, steps and pasted names in formulas, and the identities that rewrite them.

use progmath_fpformat::Format;
use progmath_oracle::{Doubt, Oracle, OracleError};

#[track_caller]
fn value(text: &str, x: f32) -> f64 {
    let oracle = Oracle::from_formula(text).unwrap().rewritten();
    assert_eq!(oracle.check_estimate(x), Ok(()), "{text}");
    oracle.try_value(x).unwrap()
}

#[track_caller]
fn assert_values(cases: &[(&str, f32, f64)]) {
    for &(text, x, expected) in cases {
        assert_eq!(value(text, x).to_bits(), expected.to_bits(), "{text} at {x:e}");
    }
}

#[test]
fn a_definition_names_a_constant_or_a_part() {
    assert_values(&[
        ("m1 = 2610/16384; m1 * x", 8192.0, 1305.0),
        ("a=x+1;b=a*a;b-a;", 3.0, 12.0),
        ("N = 2; n = 3; N^n + x", 0.0, 8.0),
        ("unused = 1; x", 2.0, 2.0),
        // A built-in name is hidden from its definition on, but not where it is called.
        ("e = floor(e); e^x", 3.0, 8.0),
        ("max = 5; max(max, x)", 3.0, 5.0),
        ("zero = 1 - 1; -zero * x", 2.0, -0.0),
    ]);
}

#[test]
fn floor_ceil_and_clamp() {
    assert_values(&[
        ("floor(x)", -2.5, -3.0),
        ("floor(x)", -0.0, -0.0),
        ("floor(x)", 0.5, 0.0),
        ("ceil(x)", -0.5, -0.0),
        ("ceil(x)", 2.000_001, 3.0),
        ("floor(x)", f32::NEG_INFINITY, f64::NEG_INFINITY),
        ("floor(x / 3 * 3)", 7.0, 7.0),
        ("floor(tanh(x))", 1e30, 0.0),
        ("ceil(exp(-x))", 1e30, 1.0),
        ("floor(x * pi) - 3 * x", 1e6, 141_592.0),
        ("floor(ln(x))", -1.0, f64::NAN),
        ("clamp(x, -1, 2)", -3.0, -1.0),
        ("clamp(x, -1, 2)", 0.5, 0.5),
        ("clip(x, -1, 2)", f32::INFINITY, 2.0),
        ("clamp(ln(x), 0, 1)", -1.0, f64::NAN),
    ]);
    let jump = Oracle::from_formula("floor(sqrt(x)^2)").unwrap().try_value(2.0);
    assert_eq!(jump, Err(OracleError::Undecided { input: 2.0, cause: Doubt::Jump }));
}

#[test]
fn a_module_before_a_name_is_passed_over() {
    let text = "np.where(x > 0, math.sqrt(x), 0) + scipy.special.erf(0) + std::exp2(x) + 0 * np.pi";
    assert_eq!(value(text, 4.0), 18.0);
}

#[test]
fn a_mistake_gets_its_column_and_only_a_near_name() {
    let doubling: String = (0..14).map(|k| format!("a{} = a{k} * a{k}; ", k + 1)).collect();
    let cases = [
        ("flor(x)", 1, "the nearest is `floor`"),
        ("np.epx(x)", 1, "the nearest is `exp`"),
        ("F.silu(x)", 1, "`F` is no known prefix"),
        ("2 * x.exp()", 5, "write a function as in"),
        ("1 + round(x)", 5, "unknown function `round`"),
        ("m1 = 2; x^m2", 11, "the nearest is `m1`"),
        ("alpha * x", 1, "define it first"),
        ("a = a + 1; a", 5, "unknown name `a`"),
        ("a = 1; a = 2; a", 8, "`a` is defined twice"),
        ("x = x / 2; x", 1, "`x` is the input"),
        ("y = x + 1", 10, "`;` and then the result"),
        ("a = 1;", 7, "but the formula ends"),
        ("x; 2 * x", 4, "nothing after the result"),
        ("a = 2; 3a", 9, "a product needs `*`"),
        ("if(x = 1, 1, 2)", 6, "compare with"),
        ("clamp(x, 1)", 11, "`clamp` takes 3"),
        (&format!("a0 = x; {doubling}a14"), 156, "expand to more than"),
    ];
    for (text, at, part) in cases {
        let error = Oracle::from_formula(text).unwrap_err();
        let found = matches!(&error, OracleError::Syntax { column, .. } if *column == at);
        assert!(found && error.to_string().contains(part), "{text}: {error}");
    }
    let deep = format!("a = {}x; {}a", "-".repeat(100), "-".repeat(100));
    assert!(Oracle::from_formula(&deep).unwrap_err().to_string().contains("deep"));
}

/// Each with an input that it has exactly, and that the text as typed cannot decide.
const REWRITTEN: [(&str, f32, f64); 15] = [
    ("min(ln_1p(exp(x)), x + 1e-30) * 0 + ceil(ln(e^x + 1)) - x", 1e10, 1.0),
    ("sin(pi*x)/(pi*x)", 3.0, 0.0),
    ("t = 2*pi*x; cos(t)", 0.25, 0.0),
    ("sin(-x * pi / 180)", 30.0, -0.5),
    ("cos(pi / x)", 1.5, -0.5),
    ("tan(x * (pi / 4))", 1.0, 1.0),
    ("asin(x)/pi", -1.0, -0.5),
    ("180 / pi * asin(x)", 0.5, 30.0),
    ("acos(x) * 180 / pi", -0.5, 120.0),
    ("-atan(x) / (pi / 2)", 1.0, -0.5),
    ("ln(x)/ln(2)", 8.0, 3.0),
    ("20 * log(x) / log(10)", 1000.0, 60.0),
    ("log10(x) / log10(1/4)", 8.0, -1.5),
    ("exp(x * ln(4)) + exp(ln(10) * x)", 2.0, 116.0),
    ("exp2(0.1)^x", 30.0, 8.0),
];

#[test]
fn an_identity_decides_more_and_changes_no_value() {
    let special =
        [0.0, 1e-45, 0.5, 1.0, 2.0, 3e38, f32::INFINITY].into_iter().flat_map(|x| [x, -x]);
    let inputs: Vec<f32> = special.chain((-20..20).map(|k| k as f32 * 0.137 + 0.01)).collect();
    let odd = |y: f64| Format::F32.odd().round(y).to_bits();
    for (text, x, expected) in REWRITTEN {
        let typed = Oracle::from_formula(text).unwrap();
        let rewritten = typed.clone().rewritten();
        assert!(typed.try_value(x).is_err() && typed.identities().is_empty(), "{text}");
        assert_eq!(value(text, x), expected, "{text}");
        assert!(!rewritten.identities().is_empty() && rewritten.formula() == Some(text));
        let decided = inputs.iter().filter_map(|&x| Some((x, typed.try_value(x).ok()?)));
        let is_same =
            |&(x, y): &(f32, f64)| assert_eq!(odd(value(text, x)), odd(y), "{text} at {x:e}");
        assert!(decided.inspect(is_same).count() >= 40, "{text}");
    }
}

#[test]
fn what_only_looks_like_an_identity_is_left_alone() {
    let texts = [
        "ln(2 + exp(x))",
        "sin(x / pi)",
        "sin(pi + x)",
        "pi / asin(x)",
        "ln(2) / ln(x)",
        "ln(x) / ln(3)",
        "ln(x) / log10(2)",
        "ln(x) / ln(1)",
        "exp(x / ln(2))",
        "exp(0)^x",
        "exp(x)^x",
    ];
    for text in texts {
        assert!(Oracle::from_formula(text).unwrap().rewritten().identities().is_empty(), "{text}");
    }
}

#[test]
fn a_long_product_is_rewritten_without_growing_deep() {
    let squares: String = (0..9).map(|k| format!("a{} = a{k} * a{k}; ", k + 1)).collect();
    let text = format!("a0 = x; {squares}cos(pi * a9 * a9)");
    let small_stack = std::thread::Builder::new().stack_size(1 << 18);
    assert_eq!(small_stack.spawn(move || value(&text, 1.0)).unwrap().join().unwrap(), -1.0);
}

#[test]
fn a_huge_angle_is_named_as_the_cause() {
    let oracle = Oracle::from_formula("sin(exp(x))").unwrap();
    for input in [6000.0, 1e30] {
        let cause = Doubt::HugeAngle;
        assert_eq!(oracle.try_value(input), Err(OracleError::Undecided { input, cause }));
    }
    let expected = progmath_oracle::rug::Float::with_val(20_000, 5000).exp().sin().to_f64();
    assert!((oracle.try_value(5000.0).unwrap() - expected).abs() < 1e-15);
}
