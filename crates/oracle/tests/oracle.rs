//! The estimates against MPFR, and formulas against MPFR's own routines.

use progmath_fpformat::{Format, Rounding, pow2};
use progmath_oracle::{BinaryOracle, NumberError, Oracle, OracleError, parse_number, rug::Float};

/// A stride through all encodings, and both sides of every power of two.
fn inputs(stride: usize) -> impl Iterator<Item = f32> {
    let edges = (0..512u32).flat_map(|k| [k << 23, (k << 23) + 1, (k << 23).wrapping_sub(1)]);
    (0..=u32::MAX).step_by(stride).chain(edges).map(f32::from_bits)
}

#[test]
fn every_estimate_and_inequality_agrees_with_mpfr() {
    for name in Oracle::names() {
        let oracle = Oracle::named(name).unwrap();
        for x in inputs(65_521) {
            assert_eq!(oracle.check_estimate(x), Ok(()), "{name}");
            let by_mpfr = Format::F32.odd().round(oracle.value_by_mpfr(x));
            assert_eq!(oracle.odd(x).to_bits(), by_mpfr.to_bits(), "{name}({x:e})");
        }
    }
}

#[test]
fn every_estimate_for_a_pair_agrees_with_mpfr() {
    let exact =
        [0.0, 1.0, 2.0, 3.0, 0.5, 0.75, f32::INFINITY, f32::NAN, f32::from_bits(0x7fa0_0000)];
    let edges = [1f32.next_up(), 1f32.next_down(), 1e-4, 5e-5, 1e-9, f32::MAX, f32::from_bits(1)];
    let powers = (-149..128).step_by(7).map(|exponent| 3.0 * pow2(exponent) as f32);
    let spread = (0..1u32 << 31).step_by(21_474_001).map(f32::from_bits);
    let values: Vec<f32> =
        exact.into_iter().chain(edges).chain(powers).chain(spread).flat_map(|x| [x, -x]).collect();
    for name in ["powf", "atan2", "atan2pi", "hypot"] {
        let oracle = BinaryOracle::named(name).unwrap();
        for (a, b) in values.iter().flat_map(|&a| values.iter().map(move |&b| (a, b))) {
            let [quick, by_mpfr] = [oracle.value(a, b), oracle.value_by_mpfr(a, b)]
                .map(|y| Format::F32.odd().round(y).to_bits());
            assert_eq!(quick, by_mpfr, "{name}({a:e}, {b:e})");
        }
    }
}

#[test]
fn a_formula_rounds_as_the_routine_does_even_where_it_cancels_or_saturates() {
    let formulas = [
        ("exp_m1", Oracle::from_mpfr(|x| if x.is_zero() { x } else { x.exp() - 1u32 })),
        ("exp2", Oracle::from_mpfr(|x| x.exp2())),
        ("tanh", Oracle::from_mpfr(|x| x.tanh())),
        ("log10", Oracle::from_mpfr(|x| x.log10())),
    ];
    for (name, formula) in formulas {
        let routine = Oracle::named(name).unwrap();
        for x in inputs(4_000_037).chain([1000.0, 3.0]) {
            assert_eq!(formula.odd(x).to_bits(), routine.odd(x).to_bits(), "{name}({x:e})");
        }
    }
}

#[test]
fn a_poor_estimate_is_named() {
    let oracle = Oracle::from_mpfr(|x| x.exp()).with_estimate(|x| f64::from((x as f32).exp()));
    assert!(matches!(oracle.check_estimate(1.0), Err(OracleError::Estimate { input: 1.0, .. })));
}

#[test]
fn numbers_are_read_as_typed() {
    let cases = [("-1.5", -1.5), ("+.5", 0.5), ("2.", 2.0), ("0x1.8P3", 12.0), ("0x10", 16.0)];
    for (text, value) in cases.into_iter().chain([("-Inf", f64::NEG_INFINITY), ("25E-2", 0.25)]) {
        assert_eq!(parse_number(text), Ok(value), "{text}");
    }
    let up = |text| Format::F32.round(parse_number(text).unwrap(), Rounding::Up);
    assert_eq!(up("1e-99999999999"), pow2(-149));
    assert_eq!(up("0x1.00000000000000000001p0"), 1.0 + pow2(-23));
    assert!(parse_number("-0").unwrap().is_sign_negative());
    assert!(matches!(parse_number("1,5"), Err(NumberError::Ambiguous(_))));
    for text in ["", ".", "1 5", "1_0", "1.2.3", "--1", "e5", "1e", "0x", "1@5"] {
        assert!(matches!(parse_number(text), Err(NumberError::Syntax(_))), "{text}");
    }
}

/// The stride above meets few of these.
#[test]
fn estimates_agree_with_mpfr_next_to_zeros_and_poles() {
    let places = [
        ("ln_gamma", &[1.0, 2.0, -2.4570246, -2.7476826, -3.143581, -3.9552944, -7.0, -20.0][..]),
        ("gamma", &[-1.0, -41.0, -50.0, 35.04]),
        ("erfinv", &[0.5, 1.0, -1.0, 1e-5]),
        ("logit", &[0.25, 0.5, 1.0]),
        ("gelu_tanh", &[-12.0, -10.7, 5.75]),
    ];
    for (name, x) in
        places.into_iter().flat_map(|(name, xs)| xs.iter().map(move |&x: &f32| (name, x)))
    {
        let oracle = Oracle::named(name).unwrap();
        for x in (x.to_bits() - 300..x.to_bits() + 300).map(f32::from_bits) {
            assert_eq!(oracle.check_estimate(x), Ok(()), "{name}");
        }
    }
}

#[test]
fn erf_of_the_two_neighbours_of_erfinv_brackets_its_input() {
    let oracle = Oracle::named("erfinv").unwrap();
    let near_one = (1..200).map(|steps| f32::from_bits(1f32.to_bits() - steps));
    for x in inputs(1_000_003).filter(|&x| 0.0 < x && x < 1.0).chain(near_one) {
        let y = oracle.value_by_mpfr(x);
        let [below, above] = [y.next_down(), y.next_up()].map(|y| Float::with_val(200, y).erf());
        assert!(below < x && x < above, "{x:e}");
    }
}
