//! Single results that are easy to get wrong: special cases, exact results and saturation.

mod beyond_the_elementary;
mod other_units;

use half::bf16;
use progmath::Rounding::{Down, NearestAway, NearestEven, TowardZero, Up};
use progmath::{Backend, Format, Function, Rounding, Tf32};
use std::f32::consts::{FRAC_PI_2, LN_2, PI};

const LEAST: f32 = f32::from_bits(1);
const INFINITY: f32 = f32::INFINITY;
const NAN: f32 = f32::from_bits(0x7fc0_0000);

fn power_of_two(exponent: i32) -> f32 {
    f64::from_bits(((exponent + 1023) as u64) << 52) as f32
}

/// Asserts the bits of one result from the scalar function and from every back end.
#[track_caller]
fn assert_gives(function: Function, x: f32, mode: Rounding, expected: f32) {
    let Some(subject) = crate::subject(function) else { return };
    let bits = |results: Vec<f32>| results.into_iter().map(f32::to_bits).collect::<Vec<_>>();
    assert_eq!(bits(subject.rounded(&[x], mode)), [expected.to_bits()], "{function}({x:e}) {mode}");
    for backend in Backend::available() {
        let results = bits(subject.map(subject.single, backend, &[x; 17], mode));
        assert_eq!(results, [expected.to_bits(); 17], "{backend} {function}({x:e}) {mode}");
    }
}

#[track_caller]
fn assert_exact(function: Function, x: f32, expected: f32) {
    for mode in Rounding::ALL {
        assert_gives(function, x, mode, expected);
    }
}

#[test]
fn zeros_of_sinpi_and_cospi_have_their_signs() {
    assert_exact(Function::SinPi, -29.0, -0.0);
    assert_exact(Function::SinPi, 29.0, 0.0);
    assert_exact(Function::SinPi, power_of_two(100), 0.0);
    assert_exact(Function::CosPi, 5952.5, 0.0);
    assert_exact(Function::CosPi, -5953.5, 0.0);
    assert_exact(Function::CosPi, 8_388_609.0, -1.0);
}

#[test]
fn sinh_and_cosh_are_finite_beyond_exp() {
    for function in [Function::Sinh, Function::Cosh] {
        assert!(function.eval(89.415985f32) > 3.4e38 && function.eval(89.415985f32).is_finite());
        assert_gives(function, 89.41599, NearestEven, INFINITY);
    }
}

#[test]
fn exact_results_are_exact_in_every_mode() {
    for k in -149..=127 {
        assert_exact(Function::Log2, power_of_two(k), k as f32);
        assert_exact(Function::Exp2, k as f32, power_of_two(k));
    }
    for k in 0..=10 {
        assert_exact(Function::Log10, 10u64.pow(k) as f32, k as f32);
        assert_exact(Function::Exp10, k as f32, 10u64.pow(k) as f32);
    }
    for mode in Rounding::ALL {
        assert_eq!(Function::Log10.rounded(Tf32::from_f32(1e4), mode).to_f32(), 4.0);
        assert_eq!(
            Function::Exp2.rounded(Tf32::from_f32(-136.0), mode).to_f32(),
            power_of_two(-136)
        );
    }
}

#[test]
fn exp2_of_minus_150_is_a_tie() {
    for (mode, expected) in [(NearestEven, 0.0), (NearestAway, LEAST), (Up, LEAST), (Down, 0.0)] {
        assert_gives(Function::Exp2, -150.0, mode, expected);
    }
}

#[test]
fn overflow_underflow_and_tiny_inputs_follow_the_mode() {
    assert_gives(Function::Exp, 200.0, TowardZero, f32::MAX);
    assert_gives(Function::Exp, 200.0, Up, INFINITY);
    assert_gives(Function::Exp, -200.0, Up, LEAST);
    assert_gives(Function::Exp, power_of_two(-100), Up, 1f32.next_up());
    assert_gives(Function::Exp, -power_of_two(-100), Down, 1f32.next_down());
    assert_gives(Function::Sin, LEAST, TowardZero, 0.0);
    assert_exact(Function::Exp, INFINITY, INFINITY);
    assert_exact(Function::Ln1p, -1.0, -INFINITY);
    assert_eq!(Format::F16.encode(2047.4999999850988, NearestEven), 0x67ff);
}

#[test]
fn every_nan_result_is_the_positive_quiet_nan() {
    for &function in Function::ALL {
        for bits in [0xffc0_0000, 0x7f80_0001, 0xffff_ffff] {
            assert_exact(function, f32::from_bits(bits), NAN);
            assert_eq!(function.odd(f32::from_bits(bits)).to_bits(), 0x7ff8 << 48);
        }
    }
    assert_exact(Function::Ln, -LEAST, NAN);
    assert_exact(Function::Tan, -INFINITY, NAN);
}

#[test]
fn zeros_poles_and_the_ends_of_domains() {
    use Function::*;
    for function in
        [Asin, Atan, Asinh, Atanh, Cbrt, Erf, TanPi, Silu, Gelu, Sqrt, ErfInv, Mish, GeluTanh]
    {
        assert_exact(function, 0.0, 0.0);
        assert_exact(function, -0.0, -0.0);
    }
    let cases = [
        (Asin, 1.0000001, NAN),
        (Acos, 1.0, 0.0),
        (Acos, -1.0000001, NAN),
        (Asinh, -INFINITY, -INFINITY),
        (Acosh, 1.0, 0.0),
        (Acosh, 0.99999994, NAN),
        (Acosh, INFINITY, INFINITY),
        (Atanh, -1.0, -INFINITY),
        (Atanh, 1.0000001, NAN),
        (Cbrt, -INFINITY, -INFINITY),
        (Sqrt, -LEAST, NAN),
        (Sqrt, INFINITY, INFINITY),
        (Rsqrt, -0.0, -INFINITY),
        (Rsqrt, 0.0, INFINITY),
        (Rsqrt, INFINITY, 0.0),
        (Rsqrt, -LEAST, NAN),
        (Erf, -INFINITY, -1.0),
        (Erfc, -INFINITY, 2.0),
        (Erfc, -0.0, 1.0),
        (Erfc, INFINITY, 0.0),
        (TanPi, INFINITY, NAN),
        (TanPi, 8_388_609.0, -0.0),
        (TanPi, -power_of_two(100), -0.0),
    ];
    for (function, x, expected) in cases {
        assert_exact(function, x, expected);
    }
    for (quarters, y) in (0..).zip([0.0, 1.0, INFINITY, -1.0, -0.0, 1.0, -INFINITY, -1.0]) {
        assert_exact(TanPi, 6.0 + quarters as f32 / 4.0, y);
        assert_exact(TanPi, -6.0 - quarters as f32 / 4.0, -y);
    }
    // The nearest f32 to π is above it.
    assert_gives(Acos, -1.0, Up, PI);
    assert_gives(Asin, -1.0, Up, -FRAC_PI_2.next_down());
    assert_gives(Atan, INFINITY, Down, FRAC_PI_2.next_down());
}

#[test]
fn exact_roots_are_exact_in_every_mode() {
    for k in -74..=63 {
        assert_exact(Function::Rsqrt, power_of_two(2 * k), power_of_two(-k));
        assert_exact(Function::Sqrt, power_of_two(2 * k), power_of_two(k));
    }
    assert_exact(Function::Sqrt, 4095.0 * 4095.0, 4095.0);
    // This root is below a midpoint by only 2^-51.
    assert_gives(Function::Sqrt, 1f32.next_down(), NearestAway, 1f32.next_down());
    assert_gives(Function::Sqrt, 1f32.next_down(), Up, 1.0);
    for (root, k) in
        (1..256).step_by(2).flat_map(|root| [-49, -45, 0, 34].map(|k| (root as f32, k)))
    {
        let cube = root * root * root * power_of_two(3 * k);
        assert_exact(Function::Cbrt, -cube, -root * power_of_two(k));
    }
}

#[test]
fn activations_are_right_where_the_usual_formulas_are_not() {
    assert_eq!(progmath::sigmoid(bf16::from_f32(5.75)).to_f64(), 0.99609375);
    assert_gives(Function::Gelu, -6.0, NearestEven, -5.9195258e-9);
    assert_gives(Function::Softplus, 100.0, NearestEven, 100.0);
    assert_gives(Function::Softplus, f32::MAX, Up, INFINITY);
    assert_gives(Function::Softplus, -0.0, Up, LN_2);
    // 1/2 + x/4 is a midpoint here, and the next term is 2^-74.
    assert_gives(Function::Sigmoid, power_of_two(-23), NearestAway, 0.5);
    for (x, sigmoid, softplus) in [(INFINITY, 1.0, INFINITY), (-INFINITY, 0.0, 0.0)] {
        assert_exact(Function::Sigmoid, x, sigmoid);
        assert_exact(Function::Softplus, x, softplus);
    }
    for function in [Function::Silu, Function::Gelu, Function::GeluTanh] {
        // Half of an odd subnormal is a tie, and the result is just above it.
        assert_gives(function, LEAST, NearestEven, LEAST);
        assert_gives(function, -LEAST, NearestAway, -0.0);
        assert_gives(function, -3.0 * LEAST, NearestEven, -LEAST);
        assert_eq!(function.eval(bf16::from_bits(1)).to_bits(), 1);
        assert_gives(function, 1e30, Down, 1e30f32.next_down());
        assert_gives(function, -1e30, Down, -LEAST);
        assert_exact(function, -INFINITY, -0.0);
        assert_exact(function, INFINITY, INFINITY);
    }
}

#[test]
fn tf32_negates() {
    assert_eq!([-Tf32::from_f32(1.5), -Tf32::from_f32(0.0)].map(Tf32::to_bits), [0x5fe00, 0x40000]);
}
