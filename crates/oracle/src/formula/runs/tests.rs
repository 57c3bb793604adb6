//! Runs of inputs against the plain oracle, which takes one input at a time.

use super::taylor::Taylor;
use crate::formula::evaluate::{Value, evaluate, evaluate_on};
use crate::formula::exact::Tracked;
use crate::formula::parse::parse;
use crate::formula::syntax::Function;
use crate::formula::{Formula, tests::formulas};
use crate::odd::{Alike, always_alike};
use progmath_fpformat::{Format, Rounding};
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};
use rug::Float;

const COUNT: usize = 2048;

fn whole_grammar() -> impl Strategy<Value = String> {
    let of_x = formulas(
        &["sigmoid", "silu", "gelu", "softplus", "logit", "mish", "gelu_tanh"],
        &["atan2", "atan2pi", "hypot"],
    );
    of_x.prop_filter("it has x", |text| text.contains("x)") || text.contains("(x"))
}

/// The first input of a run within one binade, and the bits below its step.
fn runs() -> impl Strategy<Value = (f32, u32)> {
    let binade = prop_oneof![3 => 120..133u32, 1 => 0..255u32];
    (any::<bool>(), binade, 0..8u32, 0..1u32 << 23).prop_map(|(sign, binade, coarse, fraction)| {
        let fraction = fraction.min((1 << 23) - ((COUNT as u32) << coarse)) >> coarse << coarse;
        (f32::from_bits(u32::from(sign) << 31 | binade << 23 | fraction), coarse)
    })
}

/// How many of the inputs were decided as a run. Panics if the plain oracle differs at one.
fn decided(text: &str, first: f32, coarse: u32, alike: Alike<'_>) -> usize {
    let formula = Formula::new(text).unwrap();
    let input = |place: usize| f32::from_bits(first.to_bits() + ((place as u32) << coarse));
    let (mut values, step) = ([0.0; COUNT], f64::from(input(1)) - f64::from(first));
    let left = formula.decide_run(first.into(), step, &mut values, alike);
    for place in (0..COUNT).filter(|place| left.binary_search(place).is_err()) {
        let (x, found) = (input(place), values[place]);
        let plain = formula.estimate(x, alike).map_or_else(|| formula.evaluate(x, alike), Ok);
        // An exact line can decide what no interval around one input does.
        let Ok(expected) = plain else { return 0 };
        assert!(
            always_alike(found, expected) || alike(found, expected),
            "{text} at {x:e}: {found:e}, not {expected:e}"
        );
    }
    COUNT - left.len()
}

fn to_nearest(a: f64, b: f64) -> bool {
    Format::F32.encode(a, Rounding::NearestEven) == Format::F32.encode(b, Rounding::NearestEven)
}

#[test]
fn random_formulas_round_as_the_plain_oracle_does_on_every_input_of_a_run() {
    let cases = ProptestConfig::default().cases.max(600) as usize;
    let (strategy, mut runner) = ((whole_grammar(), runs()), TestRunner::deterministic());
    let mut count = 0;
    for case in 0..cases {
        let (text, (first, coarse)) = strategy.new_tree(&mut runner).unwrap().current();
        count +=
            decided(&text, first, coarse, if case % 4 == 0 { &to_nearest } else { &|_, _| false });
    }
    assert!(count > cases * COUNT * 9 / 10, "only {count} inputs were decided in runs");
}

/// Sums and products of lines and of functions that saturate, which the whole grammar seldom gives.
fn near_lines() -> impl Strategy<Value = String> {
    let leaves =
        &["x", "x", "3", "0.1", "tanh(x)", "erf(x)", "exp(-abs(x))", "sigmoid(x)", "silu(x)"];
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), inner, 0..6usize).prop_map(|(a, b, kind)| match kind {
            4 => format!("abs({a})"),
            5 => format!("max({a}, {b})"),
            _ => format!("({a} {} {b})", ["+", "-", "*", "/"][kind]),
        })
    })
}

#[test]
fn random_formulas_near_a_line_do_too() {
    let firsts = prop::sample::select(&[1e-30, 70.0, 700.0, -70.0, -700.0]);
    let (strategy, mut runner) = ((near_lines(), firsts), TestRunner::deterministic());
    let mut count = 0;
    for _ in 0..150 {
        let (text, first) = strategy.new_tree(&mut runner).unwrap().current();
        count += decided(&text, first, 0, &|_, _| false);
    }
    assert!(count > 150 * COUNT * 3 / 4, "only {count} inputs were decided in runs");
}

#[test]
fn runs_that_are_on_or_beside_boundaries_are_decided_at_once() {
    let tanh_gelu = "x/2 * (1 + tanh(sqrt(2/pi) * (x + 0.044715 * x^3)))";
    let cases = [
        ("12.92 * x", 0.002),
        ("x / 3 + 0.5", -4.0),
        ("max(x, 0) * 1.5", 0.0),
        ("sin(x) / 3", 1e-40),
        ("sinpi(x) / (pi * x)", 1e-30),
        ("x / sqrt(1 + x^2)", -1e20),
        ("x * tanh(softplus(x))", 1e30),
        ("softplus(x) - sigmoid(-x)^2 * 0", 900.0),
        ("exp(-x^2)", 1e10),
        ("ln(x)", -2.0),
        (tanh_gelu, -1e-38),
        (tanh_gelu, -7.9),
        (tanh_gelu, 7.9),
    ];
    for (text, first) in cases {
        let count = decided(text, first, 0, &|_, _| false);
        assert!(count >= COUNT - 2, "{text} from {first:e}: {count}");
    }
}

#[test]
fn a_kink_or_a_jump_in_a_run_is_left_to_the_plain_oracle() {
    let below_three = f32::from_bits(3f32.to_bits() - 1500);
    for text in
        ["abs(x - 3) + 1", "floor(x) + x", "if(x < 3, x^2, 9.001)", "1 / (x - 3)", "sqrt(3 - x)"]
    {
        let count = decided(text, below_three, 0, &|_, _| false);
        assert!(count <= COUNT - 512, "{text}: {count}");
    }
}

/// Whether there is a model from `first` to `last`. Panics if a value is outside it.
fn is_modelled(text: &str, first: f32, last: f32, precision: u32) -> bool {
    let root = parse(text).unwrap();
    let input = Taylor::input(first.into(), last.into());
    let Ok(Taylor { coefficients, radius }) = evaluate_on(&root, &input, precision) else {
        return false;
    };
    for x in [first, first.midpoint(first.midpoint(last)), first.midpoint(last), last] {
        let Ok(value) = evaluate::<Tracked>(&root, x, 1000) else { continue };
        assert!(!value.is_nan(), "{text} at {x:e}");
        let t = (Float::with_val(1200, x) - &input.coefficients[0]) / &input.coefficients[1];
        let model = coefficients.iter().rev().fold(Float::new(1200), |sum, c| sum * &t + c);
        let [low, high] = value.enclosure.into_ends();
        let slack = (model.clone().abs() >> 1100u32) + &radius;
        let holds = model.clone() - &slack <= high.at && model.clone() + &slack >= low.at;
        assert!(holds, "{text} at {x:e}: {:.20} is not {model:.20} ± {radius:.5}", low.at);
    }
    true
}

/// A long run shows an error in a remainder, and a low precision one in the bound on the roundings.
const WIDTHS_AND_PRECISIONS: [(f32, u32); 4] =
    [(1.1, 200), (1.001, 200), (1.01, 12), (1.000_001, 30)];

#[test]
fn a_taylor_model_holds_the_values_of_each_function() {
    for (names, _) in Function::NAMES {
        let mut count = 0;
        for first in [-20.3, -2.2, -0.7, -0.01, 1e-9, 0.2, 0.6, 1.3, 3.3, 40.2] {
            for (width, precision) in WIDTHS_AND_PRECISIONS {
                for argument in ["x", "x + x^7 / 1e9", "x * pi / 3"] {
                    let text = format!("{}({argument})", names[0]);
                    count += usize::from(is_modelled(&text, first, first * width, precision));
                }
            }
        }
        assert!(count > 24, "{}: {count}", names[0]);
    }
}

#[test]
fn a_taylor_model_holds_the_values_of_random_formulas() {
    let cases = ProptestConfig::default().cases.max(1500);
    let (strategy, mut runner) = ((whole_grammar(), -4.0..4f32), TestRunner::deterministic());
    let mut count = 0;
    for (_, (width, precision)) in (0..cases).zip(WIDTHS_AND_PRECISIONS.into_iter().cycle()) {
        let (text, first) = strategy.new_tree(&mut runner).unwrap().current();
        count += u32::from(is_modelled(&text, first, first * width, precision));
    }
    assert!(count > cases / 2, "only {count} formulas had a model");
}
