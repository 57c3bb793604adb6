//! The enclosures of random formulas, against plain MPFR at a far higher precision.

use super::enclosure::{Enclosure, Endpoint};
use super::evaluate::evaluate;
use super::exact::Tracked;
use super::mpfr_ends::aborts_mpfr;
use super::parse::parse;
use super::syntax::{Function, NanRule, Node, Operator};
use crate::flags::watch;
use proptest::{prelude::*, strategy::ValueTree};
use rug::float::{Constant, Round};
use rug::{Float, ops::Pow};

/// Shares nothing with the enclosures but the tree and the list of MPFR's routines.
fn plain(node: &Node, x: f32, precision: u32) -> Option<Float> {
    let value = |node: &Node| plain(node, x, precision);
    Some(match node {
        Node::Input => Float::with_val(precision, x),
        Node::Number(number, _) => Float::with_val(precision, number),
        Node::Pi => Float::with_val(precision, Constant::Pi),
        Node::Negation(inner) => -value(inner)?,
        Node::Abs(inner) => value(inner)?.abs(),
        Node::Floor(inner) => match watch(|| value(inner)) {
            // Rounding may have made it whole, or moved it off an integer.
            (Some(y), flags)
                if !flags.inexact || (y.clone().round() - &y).get_exp() > Some(-900) =>
            {
                y.floor()
            }
            _ => return None,
        },
        Node::Call(function, argument) => {
            let mut y = value(argument)
                .filter(|y| y.get_exp() < Some(5000) && !aborts_mpfr(*function, y))?;
            if *function == Function::Rsqrt {
                return Some(y.sqrt().recip());
            }
            function.mpfr()(&mut y, Round::Nearest);
            y
        }
        Node::Activation(..) | Node::Atan2(_) | Node::Atan2Pi(_) | Node::Hypot(_) => {
            unreachable!("`tests/formulas.rs` compares these with the built-in ones")
        }
        Node::Operation(operator, pair) => {
            let [(a, of_base), (b, flags)] = [0, 1].map(|side| watch(|| value(&pair[side])));
            let (a, b) = (a?, b?);
            match operator {
                Operator::Add => a + b,
                Operator::Multiply => a * b,
                Operator::Divide => a / b,
                // Rounding may have made the exponent whole.
                Operator::Power if a < 0 && b.is_integer() && flags.inexact => return None,
                // Or it may have given 1^NaN or NaN^0, which are 1.
                Operator::Power if a == 1 && b.is_nan() && of_base.inexact => return None,
                Operator::Power if a.is_nan() && b == 0 && flags.inexact => return None,
                Operator::Power => a.pow(b),
            }
        }
        Node::Min(rule, pair) => match (value(&pair[0])?, value(&pair[1])?) {
            (a, b) if *rule == NanRule::Propagate && (a.is_nan() || b.is_nan()) => a + b,
            // MPFR's own passes over a NaN.
            (a, b) => a.min(&b),
        },
        Node::If { or_equal, parts } => {
            let (sides, flags) = watch(|| value(&parts[0]).zip(value(&parts[1])));
            match sides? {
                (a, b) if a.is_nan() || b.is_nan() => a + b,
                // Rounding may have made them equal.
                (a, b) if a == b && flags.inexact => return None,
                (a, b) => value(&parts[if a < b || *or_equal && a == b { 2 } else { 3 }])?,
            }
        }
    })
}

/// Texts from the grammar, with more functions of one argument and of two than `plain` knows.
pub(super) fn formulas(
    unary: &[&'static str],
    binary: &[&'static str],
) -> impl Strategy<Value = String> + use<> {
    let binary = [&["min", "max", "fmin", "fmax"], binary].concat();
    let leaves = &["x", "x", "x", "x", "0", "1", "2", "3", "0.5", "0.1", "1e-30", "40", "pi", "e"];
    let functions: Vec<&str> = Function::NAMES.iter().map(|(names, _)| names[0]).collect();
    let unary = [&functions, &["abs", "floor", "ceil", "-", "-"][..], unary].concat();
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(4, 16, 2, move |inner| {
        let pair = (inner.clone(), inner.clone());
        let sign = prop::sample::select(&["+", "-", "*", "/", "^"]);
        prop_oneof![
            4 => (prop::sample::select(unary.clone()), inner.clone())
                .prop_map(|(name, a)| format!("({name}({a}))")),
            4 => (sign, pair.clone()).prop_map(|(sign, (a, b))| format!("({a} {sign} {b})")),
            1 => (prop::sample::select(binary.clone()), pair.clone())
                .prop_map(|(name, (a, b))| format!("{name}({a}, {b})")),
            1 => (prop::sample::select(&["<", "<=", ">", ">="]), pair.clone(), pair)
                .prop_map(|(sign, (a, b), (c, d))| format!("if({a} {sign} {b}, {c}, {d})")),
        ]
    })
}

fn inputs() -> impl Strategy<Value = f32> {
    let special = prop::sample::select(&[0.0, 0.5, 1.0, 2.0, 3.0, 1e-40, 1e30, f32::INFINITY]);
    let size =
        prop_oneof![special, 0.0..4f32, 0.0..100f32, (0..0x7f80_0000u32).prop_map(f32::from_bits)];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

/// Whether `y` is in the enclosure. If it is `rounded`, it may miss by its own error.
fn holds<N: Endpoint>(enclosure: &Enclosure<N>, y: &Float, rounded: bool) -> bool
where
    Float: PartialOrd<N>,
{
    let slack = if rounded && y.is_normal() { y.clone().abs() >> 1500u32 } else { Float::new(2) };
    let (least, greatest) = (y.clone() - &slack, y.clone() + &slack);
    match enclosure {
        Enclosure::Point(at) if at.is_nan() || y.is_nan() => at.is_nan() == y.is_nan(),
        Enclosure::Point(at) => {
            least <= *at && greatest >= *at && at.is_negative() == y.is_sign_negative()
        }
        Enclosure::Span(low, high) => {
            (greatest > low.at || (rounded || !low.open) && *y == low.at)
                && (least < high.at || (rounded || !high.open) && *y == high.at)
        }
    }
}

/// How many enclosures of `text` at `x` were compared. Panics if one is wrong.
fn compared(text: &str, x: f32) -> usize {
    let root = parse(text).unwrap();
    // The reference counts only where three precisions agree, and nothing overflows.
    let (values, flags) = watch(|| [2000, 2503, 3001].map(|precision| plain(&root, x, precision)));
    let [Some(coarse), Some(middle), Some(y)] = values else { return 0 };
    let agrees = |other: &Float| {
        other.is_nan() && y.is_nan()
            || *other == y
            || (other.clone() / &y - 1u32).abs().get_exp() < Some(-1600)
                && y.is_normal()
                && other.is_normal()
    };
    // A rounded reference that is zero, infinite or NaN may have lost a term.
    if flags.out_of_range || !agrees(&coarse) || !agrees(&middle) || flags.inexact && !y.is_normal()
    {
        return 0;
    }
    let mut count = 0;
    if let Ok(enclosure) = evaluate::<Enclosure<f64>>(&root, x, 53) {
        assert!(holds(&enclosure, &y, flags.inexact), "{text} at {x:e}: {y:.20} in {enclosure:?}");
        count += 1;
    }
    // At a few bits, intervals are wide enough to hold zeros, poles and turning points.
    for precision in [3, 8, 64, 200] {
        if let Ok(Tracked { enclosure, .. }) = evaluate(&root, x, precision) {
            assert!(
                holds(&enclosure, &y, flags.inexact),
                "{text} at {x:e}: {y:.20} in {enclosure:?}"
            );
            count += 1;
        }
    }
    count
}

#[test]
fn random_formulas_are_enclosed() {
    let cases = ProptestConfig::default().cases.max(4000);
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let (strategy, mut count) = ((formulas(&[], &[]), inputs()), 0);
    for _ in 0..cases {
        let (text, x) = strategy.new_tree(&mut runner).unwrap().current();
        count += compared(&text, x);
    }
    assert!(count > 2 * cases as usize, "only {count} enclosures were compared");
}

#[test]
fn each_function_is_enclosed_at_points_and_over_intervals() {
    let sizes =
        (0..0x7f80_0000).step_by(37_000_001).chain((0x3e00_0000..0x4280_0000).step_by(1 << 21));
    let near_one = [1f32.next_down(), 1f32.next_up(), 1.001];
    for (names, _) in Function::NAMES {
        let mut count = 0;
        for size in sizes.clone().map(f32::from_bits).chain(near_one) {
            for argument in ["x", "-x", "x * sqrt(2) / sqrt(2)"] {
                count += compared(&format!("{}({argument})", names[0]), size);
            }
        }
        assert!(count > 400, "{}: {count}", names[0]);
    }
}

#[test]
fn an_interval_around_a_turning_point_holds_it() {
    for text in [
        "cos(sqrt(x) - sqrt(x))",
        "cos((sqrt(x) - sqrt(x)) * 1e-280)",
        "sin(pi / x)",
        "cospi(sqrt(x) * sqrt(x))",
    ] {
        let root = parse(text).unwrap();
        let [_, high] = evaluate::<Tracked>(&root, 2.0, 64).unwrap().enclosure.bounds();
        let quick = evaluate::<Enclosure<f64>>(&root, 2.0, 53).map_or(1.0, |y| y.bounds()[1]);
        assert_eq!([high, quick], [1.0; 2], "{text}");
    }
}
