//! The exponentials, the logarithms and the angles whose base or unit makes more of their results exact.

use super::*;
use Function::{AcosPi, AsinPi, AtanPi, Exp10M1, Log2P1, Log10P1};

#[test]
fn a_power_less_one_is_exact_both_ways() {
    for n in -24..=24 {
        assert_exact(Log2P1, power_of_two(n) - 1.0, n as f32);
    }
    for n in 1..=7 {
        assert_exact(Exp10M1, n as f32, (10u32.pow(n) - 1) as f32);
        assert_exact(Log10P1, (10u32.pow(n) - 1) as f32, n as f32);
    }
    for function in [Exp10M1, Log2P1, Log10P1, AsinPi, AtanPi] {
        assert_exact(function, -0.0, -0.0);
    }
}

#[test]
fn a_one_that_is_too_small_to_add_still_decides_the_side() {
    for n in 24..=127 {
        assert_gives(Log2P1, power_of_two(n), Up, (n as f32).next_up());
        assert_gives(Log2P1, power_of_two(n), Down, n as f32);
    }
    assert_gives(Log10P1, 1e10, Up, 10f32.next_up());
    assert_gives(Exp10M1, 10.0, Down, 1e10f32.next_down());
    // The sum with 1 rounds to 10^3 here.
    assert_gives(Log10P1, 999f32.next_down(), Down, 3f32.next_down());
}

#[test]
fn quarter_turns_are_exact_and_their_neighbours_are_not() {
    let exact = [
        (AsinPi, -1.0, -0.5),
        (AsinPi, 1.0000001, NAN),
        (AcosPi, 1.0, 0.0),
        (AcosPi, -0.0, 0.5),
        (AcosPi, -1.0, 1.0),
        (AtanPi, -1.0, -0.25),
        (AtanPi, -INFINITY, -0.5),
    ];
    for (function, x, expected) in exact {
        assert_exact(function, x, expected);
    }
    assert_gives(AcosPi, LEAST, Down, 0.5f32.next_down());
    assert_gives(AcosPi, -LEAST, Up, 0.5f32.next_up());
    assert_gives(AtanPi, f32::MAX, Down, 0.5f32.next_down());
    assert_gives(AsinPi, 22.0 * LEAST, NearestEven, 7.0 * LEAST);
}
