//! Intervals hold exactly the values that they should.

use progmath_fpformat::{Format, Rounding, pow2};
use progmath_intervals::{Interval, PreimageError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_ends_round_alike_and_their_neighbours_do_not(
        (exponent_bits, precision) in (2..=8u32, 2..=24u32),
        (significand, exponent) in (-4096..4096i32, prop_oneof![-170..130i32, -20..0i32]),
        modes in proptest::sample::subsequence(Rounding::ALL.to_vec(), 1..=4),
    ) {
        let format = Format::new(exponent_bits + precision, exponent_bits).unwrap();
        let y = f64::from(significand) * pow2(exponent);
        let interval = Interval::rounding(y, format, &modes);
        let agrees = |z: f64| modes.iter().all(|&m| format.encode(z, m) == format.encode(y, m));
        prop_assert!(interval.contains(y) && agrees(interval.low()) && agrees(interval.high()));
        prop_assert!(interval.low().is_infinite() || !agrees(interval.low().next_down()));
        prop_assert!(interval.high().is_infinite() || !agrees(interval.high().next_up()));
        let strictest = Interval::rounding(y, format, &Rounding::ALL);
        prop_assert!(interval.contains(strictest.low()) && interval.contains(strictest.high()));
    }

    #[test]
    fn a_preimage_is_tight(y in -1e3..1e3f64, slope in -50.0..50.0f64, offset in -9.0..9.0f64) {
        let target = Interval::rounding(y, Format::F32, &Rounding::ALL);
        let compensate = |p: f64| slope * p + offset;
        let reduced = target.preimage(compensate, 0.0, 1.0).unwrap();
        for (inside, outside) in
            [(reduced.low(), reduced.low().next_down()), (reduced.high(), reduced.high().next_up())]
        {
            prop_assert!(target.contains(compensate(inside)));
            prop_assert_eq!(target.distance(compensate(outside)) > 0, true);
        }
    }
}

#[test]
fn the_sign_of_zero_counts() {
    let zero = Interval::rounding(0.0, Format::F32, &[Rounding::NearestEven]);
    assert!(zero.contains(0.0) && zero.contains(pow2(-150)) && !zero.contains(-0.0));
}

#[test]
fn a_pole_is_stepped_over_and_a_fold_is_refused() {
    let target = Interval::rounding(-3.3, Format::BF16, &Rounding::ALL);
    assert!(target.preimage(|p| 1.0 / (1.0 - p), 0.0, 1.0).unwrap().contains(1.0 + 1.0 / 3.3));
    assert_eq!(target.preimage(f64::exp, 0.0, 1.0), Err(PreimageError::Unreachable));
    assert!(matches!(target.preimage(|p| -p * p, 0.0, 1.0), Err(PreimageError::NotMonotonic(..))));
}

#[test]
fn rounding_noise_at_the_start_is_no_fold() {
    let target = Interval::rounding(1.0 - pow2(-26), Format::F32, &Rounding::ALL);
    for step in 0..200 {
        let start = pow2(26) - 3.0 + f64::from(step) / 64.0;
        let reduced = target.preimage(|m| m / (m + 2.0), start, 1e6).unwrap();
        assert!((reduced.low() - pow2(26)).abs() < 4.0 && reduced.high() > pow2(50), "{reduced:?}");
    }
}
