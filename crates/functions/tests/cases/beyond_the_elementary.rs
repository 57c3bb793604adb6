//! The gamma functions, erfinv, logit, mish and gelu_tanh. The inexact values are mpmath's, from 300 bits.

use super::*;
use Function::{ErfInv, Gamma, GeluTanh, LnGamma, Logit, Mish};

#[test]
fn gamma_is_exact_at_the_small_integers() {
    for n in 1..=14 {
        assert_exact(Gamma, n as f32, (1..n).product::<u64>() as f32);
    }
    // 14! has 26 significant bits.
    assert_gives(Gamma, 15.0, Down, 87_178_289_152.0);
    assert_gives(Gamma, 15.0, Up, 87_178_297_344.0);
}

#[test]
fn poles_and_zeros_have_their_signs() {
    let cases = [
        (Gamma, 0.0, INFINITY),
        (Gamma, -0.0, -INFINITY),
        (Gamma, -1.0, NAN),
        (Gamma, -1e30, NAN),
        (Gamma, -INFINITY, NAN),
        (Gamma, INFINITY, INFINITY),
        (LnGamma, 1.0, 0.0),
        (LnGamma, 2.0, 0.0),
        (LnGamma, -0.0, INFINITY),
        (LnGamma, -7.0, INFINITY),
        (LnGamma, -INFINITY, INFINITY),
        (ErfInv, -1.0, -INFINITY),
        (ErfInv, 1.0000001, NAN),
        (Logit, 0.5, 0.0),
        (Logit, -0.0, -INFINITY),
        (Logit, 1.0, INFINITY),
        (Logit, -LEAST, NAN),
        (Logit, 1.0000001, NAN),
        (Mish, -INFINITY, -0.0),
    ];
    for (function, x, expected) in cases {
        assert_exact(function, x, expected);
    }
    assert_gives(Gamma, -42.5, NearestEven, -0.0);
    assert_gives(Gamma, -8_388_607.5, Up, LEAST);
}

#[test]
fn results_are_right_next_to_the_zeros_the_poles_and_the_ends() {
    let cases = [
        (Gamma, -0.5, -3.5449078),
        (Gamma, 35.04, 3.4016487e38),
        (Gamma, -33.5, 6.227609e-38),
        (Gamma, -38.5, -LEAST),
        (Gamma, -41.000004, 6.0 * LEAST),
        (LnGamma, 1.0000001, -6.8809456e-8),
        (LnGamma, 0.99999994, 3.440474e-8),
        (LnGamma, 2.0000002, 1.0079966e-7),
        (LnGamma, -2.4570246, 2.484697e-7),
        (LnGamma, -2.4570248, -1.12878425e-7),
        (LnGamma, -2.7476826, -1.4418168e-7),
        (LnGamma, -3.143581, -1.9605461e-7),
        (LnGamma, -3.9552944, 1.7780596e-6),
        (LnGamma, -4.039362, -3.0539718e-6),
        (LnGamma, -9.999999, -1.2414668),
        (LnGamma, -8_388_607.5, -1.2534581e8),
        (ErfInv, -0.99999994, -3.832507),
        (ErfInv, 1e-30, 8.862269e-31),
        (Logit, 0.50000006, 2.3841858e-7),
        (Logit, 0.49999997, -1.1920929e-7),
        (Logit, LEAST, -103.27893),
        (Logit, 0.99999994, 16.635532),
        (GeluTanh, -5.0, -2.2917962e-7),
        (GeluTanh, -9.5, -6.678929e-33),
        (Mish, -50.0, -9.643749e-21),
    ];
    for (function, x, expected) in cases {
        assert_gives(function, x, NearestEven, expected);
    }
}

#[test]
fn a_second_term_that_no_f64_shows_decides_the_side() {
    // Γ(x) is just below 1/x, and mish x is just above 3x/5.
    let tiny = power_of_two(-100);
    assert_gives(Gamma, tiny, Down, power_of_two(100).next_down());
    assert_gives(Gamma, -tiny, Up, -power_of_two(100));
    assert_gives(Gamma, power_of_two(-128), TowardZero, f32::MAX);
    assert_gives(Mish, 5.0 * tiny, Down, 3.0 * tiny);
    assert_gives(Mish, 5.0 * tiny, Up, (3.0 * tiny).next_up());
    assert_gives(Mish, -5.0 * LEAST, TowardZero, -2.0 * LEAST);
}
