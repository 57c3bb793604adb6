//! Pairs with known results: special cases, exact results and ties.

use super::{INF, LEAST, SIGNALLING};
use crate::flush_to_zero;
use half::{bf16, f16};
use progmath::BinaryFunction::{self, Atan2, Atan2Pi, Hypot, Powf};
use progmath::Rounding::{self, Up};
use progmath::{Backend, Float, Format, Tf32};
use progmath_fpformat::pow2;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

type Check = fn(BinaryFunction, f32, f32, f64);

/// Two tests of each list. Those that flush are named so, since one emulator must skip them.
macro_rules! tests {
    ($($list:ident)*) => {$(
        mod $list {
            #[test]
            fn by_default() {
                super::$list(super::assert_rounds_as::<false>);
            }

            #[test]
            #[cfg_attr(
                not(any(target_arch = "x86_64", target_arch = "aarch64")),
                ignore = "it cannot set flush-to-zero on this CPU"
            )]
            fn with_flush_to_zero() {
                super::$list(super::assert_rounds_as::<{ super::flush_to_zero::IS_AVAILABLE }>);
            }
        }
    )*};
}

tests! {
    powf_has_the_special_cases_of_ieee_754
    the_sign_of_a_power_follows_the_parity_of_its_exponent
    exact_powers_and_ties_decide_the_modes
    the_last_powers_in_range_are_not_taken_for_overflow_or_underflow
    a_power_beside_a_boundary_stays_on_its_side
    atan2_has_the_special_cases_of_ieee_754
    a_tiny_angle_is_just_inside_its_ratio
    half_turns_are_exact_on_the_axes_and_the_diagonals_alone
    hypot_has_its_special_cases_and_its_ties
}

fn inside(value: f64) -> f64 {
    f64::from_bits(value.to_bits() - 1)
}

fn outside(value: f64) -> f64 {
    f64::from_bits(value.to_bits() + 1)
}

/// Asserts that a pair rounds as `value` does: in every mode and back end, and in each type that has
/// the pair.
fn assert_rounds_as<const FLUSHED: bool>(function: BinaryFunction, a: f32, b: f32, value: f64) {
    macro_rules! of {
        ($type:ty) => {
            let (format, pair) = (<$type>::FORMAT, [a, b].map(f64::from));
            if pair.iter().all(|&x| x.is_nan() || format.round(x, Up) == x) {
                let [a, b] = pair.map(|x| <$type>::from_bits(format.encode(x, Up) as _));
                for mode in Rounding::ALL {
                    let found = || {
                        results(function, a, b, mode).into_iter().map(|y| u32::from(y.to_bits()))
                    };
                    for found in if FLUSHED { flush_to_zero::run(found) } else { found() } {
                        assert_eq!(
                            found,
                            format.encode(value, mode),
                            "{function}{pair:?} {format} {mode}"
                        );
                    }
                }
            }
        };
    }
    of!(f32);
    of!(Tf32);
    of!(bf16);
    of!(f16);
    let odd = Format::F32.odd().round(value);
    assert_eq!(function.odd(a, b).to_bits(), odd.to_bits(), "{function}({a:e}, {b:e}) to odd");
}

/// From the scalar function, and from the first step and the tail of each back end's slice.
fn results<T: Float>(function: BinaryFunction, a: T, b: T, mode: Rounding) -> Vec<T> {
    let of_backend = |backend: Backend| {
        let mut values = [a; 33];
        backend.map_binary_in_place(function, &mut values, &[b; 33], mode).unwrap();
        [values[0], values[32]]
    };
    Backend::available().flat_map(of_backend).chain([function.rounded(a, b, mode)]).collect()
}

fn powf_has_the_special_cases_of_ieee_754(assert_rounds_as: Check) {
    let (inf, nan) = (f64::INFINITY, f64::NAN);
    for any in [0.0, -0.0, LEAST, -2.5, 3.0, INF, -INF, f32::NAN, SIGNALLING] {
        assert_rounds_as(Powf, any, 0.0, 1.0);
        assert_rounds_as(Powf, any, -0.0, 1.0);
        assert_rounds_as(Powf, 1.0, any, 1.0);
    }
    // The results for the exponents 3, -3, 2, -0.5, inf and -inf.
    let rows = [
        (0.0, [0.0, inf, 0.0, inf, 0.0, inf]),
        (-0.0, [-0.0, -inf, 0.0, inf, 0.0, inf]),
        (INF, [inf, 0.0, inf, 0.0, inf, 0.0]),
        (-INF, [-inf, -0.0, inf, 0.0, inf, 0.0]),
        (-1.0, [-1.0, -1.0, 1.0, nan, 1.0, 1.0]),
        (-0.5, [-0.125, -8.0, 0.25, nan, 0.0, inf]),
        (4.0, [64.0, 0.015625, 16.0, 0.5, inf, 0.0]),
        (SIGNALLING, [nan; 6]),
    ];
    for (x, results) in rows {
        for (y, result) in [3.0, -3.0, 2.0, -0.5, INF, -INF].into_iter().zip(results) {
            assert_rounds_as(Powf, x, y, result);
        }
    }
    for (x, y, result) in
        [(-2.0, LEAST, nan), (-LEAST, 0.5, nan), (0.0, -LEAST, inf), (2.0, f32::NAN, nan)]
    {
        assert_rounds_as(Powf, x, y, result);
    }
}

fn the_sign_of_a_power_follows_the_parity_of_its_exponent(assert_rounds_as: Check) {
    for (y, sign) in [
        (8_388_607.0, -1.0),
        (8_388_609.0, -1.0),
        (16_777_215.0, -1.0),
        (16_777_218.0, 1.0),
        (f32::MAX, 1.0),
    ] {
        assert_rounds_as(Powf, -1.0, y, sign);
        assert_rounds_as(Powf, -2.0, y, sign * 1.1e200);
        assert_rounds_as(Powf, -2.0, -y, sign * 1.1e-200);
    }
    assert_rounds_as(Powf, -1.0, 8_388_607.5, f64::NAN);
}

fn exact_powers_and_ties_decide_the_modes(assert_rounds_as: Check) {
    let cases = [
        (9.0, 0.5, 3.0),
        (4097.0, 2.0, 16_785_409.0),
        (-17.0, 2.0, 289.0),
        (-47.0, 2.0, 2209.0),
        (-3.0, 15.0, -14_348_907.0),
        (6561.0, 1.875, 14_348_907.0),
        (66_049.0, 1.5, 16_974_593.0),
        (2.0, -150.0, pow2(-150)),
        (2.0, -25.0, pow2(-25)),
        (2.0, 128.0, pow2(128)),
        (LEAST, 1.0, pow2(-149)),
        (2.0 * LEAST, -0.25, pow2(37)),
        (3.0 * pow2(-50) as f32, 3.0, 27.0 * pow2(-150)),
        (pow2(-128) as f32, 0.0078125, 0.5),
    ];
    for (x, y, result) in cases {
        assert_rounds_as(Powf, x, y, result);
    }
}

fn the_last_powers_in_range_are_not_taken_for_overflow_or_underflow(assert_rounds_as: Check) {
    for x in [1.0 - f32::EPSILON, 0.97, 0.72, 0.36, 1.0 + f32::EPSILON, 1.44, 3.0, 1e-20, LEAST] {
        for t in [-148.9, 127.9] {
            let y = (t / f64::from(x).log2()) as f32;
            assert_rounds_as(Powf, x, y, f64::from(x).powf(y.into()));
        }
    }
}

fn a_power_beside_a_boundary_stays_on_its_side(assert_rounds_as: Check) {
    assert_rounds_as(Powf, 2.0, LEAST, outside(1.0));
    assert_rounds_as(Powf, 0.5, LEAST, inside(1.0));
    assert_rounds_as(Powf, 3.0, -1e-20, inside(1.0));
    // An integer power of many bits, which is not a boundary however near it comes.
    let x = 1.0 + f32::EPSILON;
    assert_rounds_as(Powf, x, 2.0, f64::from(x) * f64::from(x));
    assert_rounds_as(Powf, x, -1.0, 1.0 / f64::from(x));
    assert_rounds_as(Powf, x, 0.5, f64::from(x).sqrt());
}

fn atan2_has_the_special_cases_of_ieee_754(assert_rounds_as: Check) {
    let rows = [
        (0.0, 0.0, 0.0),
        (0.0, -0.0, PI),
        (0.0, LEAST, 0.0),
        (0.0, 2.0, 0.0),
        (0.0, -LEAST, PI),
        (0.0, -2.0, PI),
        (LEAST, 0.0, FRAC_PI_2),
        (2.0, -0.0, FRAC_PI_2),
        (f32::MAX, INF, 0.0),
        (2.0, -INF, PI),
        (INF, -f32::MAX, FRAC_PI_2),
        (INF, INF, FRAC_PI_4),
        (INF, -INF, 3.0 * FRAC_PI_4),
        (LEAST, LEAST, FRAC_PI_4),
        (f32::MAX, -f32::MAX, 3.0 * FRAC_PI_4),
        (0.0, SIGNALLING, f64::NAN),
        (f32::NAN, INF, f64::NAN),
    ];
    for (y, x, angle) in rows {
        assert_rounds_as(Atan2, y, x, angle);
        assert_rounds_as(Atan2, -y, x, -angle);
    }
}

fn a_tiny_angle_is_just_inside_its_ratio(assert_rounds_as: Check) {
    let rows = [
        (3.0, pow2(40)),
        (-3.0 * LEAST, 2.0),
        (LEAST, 2.0),
        (LEAST, pow2(127)),
        (pow2(-14) as f32, 2048.0),
    ];
    for (y, x) in rows {
        assert_rounds_as(Atan2, y, x as f32, inside(f64::from(y) / x));
    }
}

fn half_turns_are_exact_on_the_axes_and_the_diagonals_alone(assert_rounds_as: Check) {
    let rows = [
        (0.0, 0.0, 0.0),
        (0.0, -0.0, 1.0),
        (0.0, -LEAST, 1.0),
        (2.0, -INF, 1.0),
        (f32::MAX, INF, 0.0),
        (LEAST, -0.0, 0.5),
        (INF, -f32::MAX, 0.5),
        (INF, INF, 0.25),
        (INF, -INF, 0.75),
        (LEAST, LEAST, 0.25),
        (3.0, -3.0, 0.75),
        (f32::MAX, LEAST, inside(0.5)),
        (1.0, -1e-9, outside(0.5)),
        (LEAST, -f32::MAX, inside(1.0)),
        (3.0, 1e30, 3.0 / f64::from(1e30f32) / PI),
        (22.0 * LEAST, 1.0, 22.0 * f64::from(LEAST) / PI),
        (LEAST, f32::MAX, pow2(-279)),
    ];
    for (y, x, half_turns) in rows {
        assert_rounds_as(Atan2Pi, y, x, half_turns);
        assert_rounds_as(Atan2Pi, -y, x, -half_turns);
    }
}

fn hypot_has_its_special_cases_and_its_ties(assert_rounds_as: Check) {
    let rows = [
        (-0.0, -0.0, 0.0),
        (-LEAST, 0.0, pow2(-149)),
        (-INF, SIGNALLING, f64::INFINITY),
        (2.0, SIGNALLING, f64::NAN),
        (-3.0, 4.0, 5.0),
        (3.0 * LEAST, 4.0 * LEAST, 5.0 * pow2(-149)),
        (12_000_003.0, 16_000_004.0, 20_000_005.0),
        (159.0, 212.0, 265.0),
        (1233.0, 1644.0, 2055.0),
        (1.0, LEAST, outside(1.0)),
        (1.0, pow2(-70) as f32, outside(1.0)),
        (f32::MAX, 1.0, outside(f32::MAX.into())),
        (f32::MAX, f32::MAX, 1.1e200),
    ];
    for (x, y, length) in rows {
        assert_rounds_as(Hypot, x, y, length);
        assert_rounds_as(Hypot, y, x, length);
    }
}
