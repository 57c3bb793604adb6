//! The forms on `f64`. The record has their results; these are the cases with a reason of their own.

use progmath::Rounding::{self, Down, NearestEven, Up};
use progmath::f64::{rounded, slice};
use progmath::{Backend, Function, MapError};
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
    for &function in Function::ALL.iter().filter(|it| it.operation().has_f64()) {
        // The seeded inputs fail often, so the second pass fills up. Then some steps fail nowhere.
        let ordinary = (0..70).map(|index| 0.3 + f64::from(index));
        let inputs: Vec<f64> =
            (0..600).map(|index| seeded(function.operation(), index)).chain(ordinary).collect();
        for (backend, mode) in Backend::available().flat_map(|it| [(it, NearestEven), (it, Down)]) {
            let mut expected = inputs.clone();
            Backend::Portable.map_f64(function, &inputs, &mut expected, mode).unwrap();
            for range in (0..40).flat_map(|cut| [cut..inputs.len(), cut..2 * cut]) {
                let mut found = vec![9.0; range.len()];
                backend.map_f64(function, &inputs[range.clone()], &mut found, mode).unwrap();
                assert_eq!(bits(&found), bits(&expected[range]), "{function} on {backend}");
            }
        }
    }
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
