//! The forms on `f64`. The record has their results; these are the cases with a reason of their own.

use progmath::Rounding::{self, Down, NearestEven, Up};
use progmath::f64::{rounded, slice};
use progmath::internal::Operation::{self, Cbrt, Hypot, Powf, Rsqrt, Sqrt};
use progmath::{Backend, Function, MapError};
use progmath_testing::Subject;
use progmath_testing::seeded_f64::seeded;

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|y| y.to_bits()).collect()
}

fn in_each_mode(function: fn(f64, Rounding) -> f64, x: f64) -> [u64; 5] {
    Rounding::ALL.map(|mode| function(x, mode).to_bits())
}

#[test]
fn exact_results_are_the_same_in_every_mode() {
    for n in -1074..1024 {
        let power = if n < -1022 { 1 << (n + 1074) } else { ((n + 1023) as u64) << 52 };
        assert_eq!(in_each_mode(rounded::exp2, n.into()), [power; 5]);
        assert_eq!(in_each_mode(rounded::log2, f64::from_bits(power)), [f64::from(n).to_bits(); 5]);
    }
    for n in 0..=22 {
        let power: f64 = format!("1e{n}").parse().unwrap();
        assert_eq!(in_each_mode(rounded::exp10, n.into()), [power.to_bits(); 5]);
        assert_eq!(in_each_mode(rounded::log10, power), [f64::from(n).to_bits(); 5]);
    }
    for zero in [0.0, -0.0f64] {
        assert_eq!(in_each_mode(rounded::exp_m1, zero), [zero.to_bits(); 5]);
        assert_eq!(in_each_mode(rounded::ln_1p, zero), [zero.to_bits(); 5]);
    }
    assert_eq!(in_each_mode(rounded::ln, 1.0), [0; 5]);
}

#[test]
fn the_two_ties_go_to_even_or_away() {
    let even = 1e23f64.to_bits();
    assert_eq!(in_each_mode(rounded::exp10, 23.0), [even, even + 1, even, even + 1, even]);
    assert_eq!(in_each_mode(rounded::exp2, -1075.0), [0, 1, 0, 1, 0]);
}

#[test]
fn a_result_in_f64_does_not_depend_on_its_place() {
    for subject in Subject::all() {
        let Some((_, slices)) = subject.double else { continue };
        // The seeded inputs fail often, so the last pass fills up. Then some steps fail nowhere.
        let ordinary = (0..70).map(|index| [0.3 + f64::from(index) / 128.0; 2]);
        let calls: Vec<[f64; 2]> =
            (0..600).map(|index| seeded(subject.operation, index)).chain(ordinary).collect();
        let map = |backend, calls: &[[f64; 2]], mode| {
            let inputs: Vec<f64> =
                calls.iter().flat_map(|it| &it[..subject.arguments()]).copied().collect();
            bits(&subject.map(slices, backend, &inputs, mode))
        };
        for mode in [NearestEven, Down] {
            let (expected, width) = (map(Backend::Portable, &calls, mode), subject.results());
            for backend in Backend::available() {
                for range in (0..40).flat_map(|cut| [cut..calls.len(), cut..2 * cut]) {
                    let expected = &expected[range.start * width..range.end * width];
                    assert_eq!(
                        map(backend, &calls[range], mode),
                        expected,
                        "{} on {backend}",
                        subject.operation
                    );
                }
            }
        }
    }
}

/// The results in each mode, which must be the same from the scalar and from a slice on each back end.
fn everywhere(operation: Operation, [a, b]: [f64; 2]) -> [u64; 5] {
    let subject = Subject::new(operation);
    let (scalar, slices) = subject.double.unwrap();
    Rounding::ALL.map(|mode| {
        let result = scalar(a, b, mode).0.to_bits();
        for backend in Backend::available() {
            let inputs = [a, b][..subject.arguments()].repeat(35);
            assert_eq!(
                bits(&subject.map(slices, backend, &inputs, mode)),
                [result; 35],
                "{backend}"
            );
        }
        result
    })
}

#[test]
fn exact_powers_and_roots_are_the_same_in_every_mode() {
    let least = f64::from_bits(1);
    for (operation, arguments, result) in [
        (Powf, [10.0, 22.0], 1e22),
        (Powf, [-3.0, 33.0], -5_559_060_566_555_523.0),
        (Powf, [6561.0, 0.625], 243.0),
        (Powf, [0.25, -0.5], 2.0),
        (Powf, [least, -0.5], 2f64.powi(537)),
        (Powf, [3.0 * 2f64.powi(-537), 2.0], 9.0 * least),
        (Hypot, [-20.0, 21.0], 29.0),
        (Hypot, [5.0 * least, 12.0 * least], 13.0 * least),
        (Hypot, [0.0, -f64::MAX], f64::MAX),
        (Cbrt, [-9_007_091_372_906_047.0; 2], -208_063.0),
        (Cbrt, [27.0 * least; 2], 3.0 * 2f64.powi(-358)),
        (Sqrt, [94_906_265.0 * 94_906_265.0; 2], 94_906_265.0),
        (Sqrt, [9.0 * least; 2], 3.0 * 2f64.powi(-537)),
        (Sqrt, [-0.0; 2], -0.0),
        (Rsqrt, [0.0625; 2], 4.0),
        (Rsqrt, [least; 2], 2f64.powi(537)),
    ] {
        assert_eq!(
            everywhere(operation, arguments),
            [result.to_bits(); 5],
            "{operation}{arguments:?}"
        );
    }
}

#[test]
fn another_base_or_unit_makes_more_results_exact() {
    use Operation::{AcosPi, AsinPi, Atan2Pi, AtanPi, Exp2M1, Exp10M1, Log2P1, Log10P1};
    let is_exact = |operation, x: f64, y: f64| everywhere(operation, [x; 2]) == [y.to_bits(); 5];
    for (n, less_one) in (-53..=53).map(|n| (f64::from(n), 2f64.powi(n) - 1.0)) {
        assert!(is_exact(Exp2M1, n, less_one) && is_exact(Log2P1, less_one, n), "{n}");
    }
    for (n, nines) in (1..=15).map(|n| (f64::from(n), (10u64.pow(n) - 1) as f64)) {
        assert!(is_exact(Exp10M1, n, nines) && is_exact(Log10P1, nines, n), "{n}");
    }
    assert!(
        is_exact(AsinPi, -1.0, -0.5) && is_exact(AcosPi, -1.0, 1.0) && is_exact(AcosPi, 0.0, 0.5)
    );
    assert!(is_exact(AtanPi, -1.0, -0.25) && is_exact(AtanPi, f64::INFINITY, 0.5));
    assert_eq!(everywhere(Atan2Pi, [-3.0, -3.0]), [(-0.75f64).to_bits(); 5]);

    // Two ties, and then three results that are nearer to an `f64` than any ball can show.
    let [power, nines, end, n, half] =
        [2f64.powi(54), 1e16, f64::INFINITY, 1000.0, 0.5].map(f64::to_bits);
    let below = |bits: u64| [bits, bits, bits - 1, bits, bits - 1];
    assert_eq!(everywhere(Exp2M1, [54.0; 2]), below(power));
    assert_eq!(everywhere(Exp10M1, [16.0; 2]), below(nines));
    assert_eq!(everywhere(Exp2M1, [1024.0; 2]), below(end));
    assert_eq!(everywhere(Log2P1, [2f64.powi(1000); 2]), [n, n, n, n + 1, n]);
    assert_eq!(everywhere(Atan2Pi, [1e300, 1e-300]), below(half));
}

#[test]
fn a_tie_of_two_arguments_goes_to_even_or_away() {
    let of_tie = |below: u64| [below + below % 2, below + 1, below, below + 1, below];
    let below = |tie: u64| ((tie - 1) as f64).to_bits();
    assert_eq!(everywhere(Powf, [94_906_267.0, 2.0]), of_tie(below(94_906_267u64.pow(2))));
    assert_eq!(everywhere(Powf, [208_067.0 * 208_067.0, 1.5]), of_tie(below(208_067u64.pow(3))));
    for odd in [2_000_000_000_000_001u64, 2_000_000_000_000_003] {
        assert_eq!(everywhere(Hypot, [3.0 * odd as f64, 4.0 * odd as f64]), of_tie(below(5 * odd)));
    }
    // 243/2 and 1/2 of the least subnormal.
    assert_eq!(everywhere(Powf, [3.0 * 2f64.powi(-215), 5.0]), of_tie(121));
    assert_eq!(everywhere(Powf, [0.5, 1075.0]), of_tie(0));
}

#[test]
fn the_angle_nearest_to_a_quarter_turn_keeps_all_its_bits() {
    let x = 6_381_956_970_095_103.0 * 2f64.powi(797);
    assert_eq!(progmath::f64::sin_cos(x), (1.0, -4.687_165_924_254_628e-19));
    assert_eq!(progmath::f64::tan(x), -2.133_485_385_753_704e18);
}

#[test]
fn a_function_with_no_f64_form_is_an_error_and_writes_nothing() {
    let mut dst = [9.0];
    let error = Backend::best().map_f64(Function::Softplus, &[1.0], &mut dst, Up).unwrap_err();
    assert_eq!((error, dst), (MapError::NoF64Form(Function::Softplus), [9.0]));
    assert_eq!(error.to_string(), "softplus has no f64 form");
}

#[test]
#[should_panic(expected = "source slice length (2) does not match destination slice length (3)")]
fn slices_of_f64_must_have_one_length() {
    slice::exp(&[0.0; 2], &mut [0.0; 3]);
}

#[test]
fn a_glob_import_leaves_the_primitive_type_usable() {
    use progmath::*;
    let x: f64 = f64::from_bits(f64::MAX.to_bits() - 1);
    assert_eq!((f64::sqrt(4.0), f64::log2(x), size_of_val(&exp(1.0))), (2.0, 1024.0, 4));
}
