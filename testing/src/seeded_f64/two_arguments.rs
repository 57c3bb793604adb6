//! The kinds of input, from number 6 on, that depend on a function of two arguments.

use super::{near, scaled};
use crate::dice::Dice;
use core::f64::consts::{FRAC_1_SQRT_2, LOG2_E};
use progmath_fpformat::pow2;

/// `log2 x` for a normal `x`, to nearly all of its bits.
fn log2(x: f64) -> f64 {
    let exponent = ((x * FRAC_1_SQRT_2).to_bits() >> 52) as i32 - 1022;
    let m = x * pow2(-exponent);
    let z = (m - 1.0) / (m + 1.0);
    let series = (0..11).rev().fold(0.0, |sum, n| sum * z * z + 1.0 / f64::from(2 * n + 1));
    f64::from(exponent) + 2.0 * LOG2_E * z * series
}

/// An odd number whose power has about this many bits.
fn odd_root(bits: i32, power: i32, dice: &mut Dice) -> u64 {
    let length = (bits + power - 1) / power;
    dice.bits() >> (64 - length.max(1)) | 1
}

pub(super) fn of_power(kind: u64, dice: &mut Dice) -> [f64; 2] {
    let with_result =
        |x: f64, exponent: f64| [x, if x == 1.0 { exponent } else { exponent / log2(x) }];
    let anywhere = |dice: &mut Dice| 2110.0 * dice.fraction() - 1080.0;
    match kind {
        6 => with_result(dice.in_binades(-1000, 1000), anywhere(dice)),
        7 => with_result(1.0 + dice.in_binades(-53, -2) * dice.sign(), anywhere(dice)),
        // Overflow, and the subnormal results.
        8 => {
            let exponent = [1024.0, -1022.0, -1074.0, -1075.0, -1022.0 - 53.0 * dice.fraction()];
            let [x, y] = with_result(dice.in_binades(-9, 9), exponent[dice.between(0, 5) as usize]);
            [x, near(y, dice)]
        }
        9 => [
            dice.in_binades(-8, 8) * dice.sign(),
            f64::from(dice.between(-140, 140) >> dice.between(0, 7)),
        ],
        10 => [
            f64::from(dice.between(2, 21)),
            f64::from(dice.between(-330, 330) >> dice.between(0, 5)),
        ],
        // A power of two, whose power is one too if `y` has few enough bits.
        11 => {
            let fraction_bits = dice.between(0, 11);
            let exponent = dice.between(-1074, 1024) >> dice.between(0, 11);
            let y =
                f64::from(dice.between(-1100, 1100) >> dice.between(0, 11)) * pow2(-fraction_bits);
            [scaled(1, exponent / (1 << fraction_bits) * (1 << fraction_bits)), y]
        }
        12 => [dice.in_binades(-1000, 1000), dice.in_binades(-220, -40) * dice.sign()],
        // `(m·2^e)^(2^k)` to the power `n/2^k`: an exact result, a tie, or just too long for either.
        _ => {
            let (roots, n) = (
                dice.between(0, 6) >> dice.between(0, 3),
                1 + (dice.between(0, 35) >> dice.between(0, 6)),
            );
            let bits = if kind == 13 { dice.between(1, 55) } else { 54 };
            let m = odd_root(bits, n, dice)
                .min(odd_root(53 >> roots, 1, dice) | 1 << ((53 >> roots) - 1));
            let least = if kind == 15 { -1075 } else { dice.between(-1075, 970) };
            let e = (least / n).clamp(-1074 >> roots, 970 >> roots) + i32::from(roots > 0);
            let x = scaled(m.pow(1 << roots), e << roots);
            let x = if dice.between(0, 4) == 0 { near(x, dice) } else { x };
            [
                if roots == 0 && dice.between(0, 2) == 0 { -x } else { x },
                f64::from(n) * pow2(-roots),
            ]
        }
    }
}

/// Two coordinates, in either order and with any signs.
pub(super) fn of_point(kind: u64, dice: &mut Dice) -> [f64; 2] {
    let size = dice.in_binades(-900, 1000);
    let subnormal = |dice: &mut Dice| f64::from_bits(dice.bits() >> dice.between(9, 64));
    let [a, b] = match kind {
        6 => [subnormal(dice), subnormal(dice)],
        7 => [size, size * dice.in_binades(-115, 0)],
        // An end or the middle of an arctangent's entry.
        8 => [size, near(size * f64::from(dice.between(1, 256)) / 254.9998, dice)],
        9 => [size, near(size * pow2(-dice.between(0, 110)), dice)],
        10 => [dice.in_binades(1021, 1024), dice.in_binades(990, 1024)],
        // The ratio is subnormal, or nearly so.
        11 => {
            let exponent = dice.between(0, 1000);
            [
                pow2(exponent) * f64::from(dice.between(1, 9)),
                scaled(
                    dice.bits() >> dice.between(11, 64),
                    (exponent - dice.between(1060, 1130)).max(-1074),
                ),
            ]
        }
        // Euclid's triples, whose hypotenuse may be a tie.
        _ => {
            let bits = if kind == 12 { dice.between(2, 28) } else { 27 };
            let [p, q] = [0, dice.between(0, bits) >> dice.between(0, 4)]
                .map(|less| dice.bits() >> (64 - bits + less));
            let exponent = if kind == 15 { -1074 } else { dice.between(-1074, 969) };
            let legs = [(p * p).abs_diff(q * q), 2 * p * q].map(|leg| scaled(leg, exponent));
            [legs[0], if kind == 14 { near(legs[1], dice) } else { legs[1] }]
        }
    };
    let ordered = if dice.between(0, 2) == 0 { [a, b] } else { [b, a] };
    ordered.map(|it| f64::from_bits(it.to_bits() ^ dice.bits() << 63))
}
