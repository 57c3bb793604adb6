//! The kinds of input, from number 8 on, that depend on a function of one argument.

use super::{near, scaled};
use crate::dice::Dice;
use core::f64::consts::{LN_2, LOG2_E, LOG10_2, LOG10_E, PI};
use progmath_fpformat::pow2;
use progmath_list::Operation;

/// The most entries that a table has for a binade or a doubling. The ends of a smaller one are among these.
const ENTRIES: i32 = 512;

pub(super) fn of_exponential(function: Operation, kind: u64, dice: &mut Dice) -> f64 {
    let (doubling, log_e) = match function {
        Operation::Exp2 | Operation::Exp2M1 => (1.0, LOG2_E),
        Operation::Exp10 | Operation::Exp10M1 => (LOG10_2, LOG10_E),
        _ => (LN_2, 1.0),
    };
    let half_steps = |count: i32| f64::from(count) * doubling / f64::from(2 * ENTRIES);
    let x = match kind {
        // Overflow, the least normal result, and the last two subnormal ones.
        8 => doubling * [1024.0, -1022.0, -1074.0, -1075.0][dice.between(0, 4) as usize],
        9 => return doubling * (-1077.0 + 57.0 * dice.fraction()),
        // The ends and the middles of a table's entries: anywhere, near 0, and where `2^-e` meets 1.
        10 => half_steps(dice.between(-1076 * 2 * ENTRIES, 1025 * 2 * ENTRIES)),
        11 => half_steps(dice.between(-9, 10)),
        12 => half_steps(dice.between(-60 * 2 * ENTRIES, 110 * 2 * ENTRIES)),
        13 => f64::from(dice.between(-1080, 1030) >> dice.between(0, 6)),
        14 if dice.between(0, 2) == 0 => {
            // The ends of the fine steps: anywhere, and near 0.
            let count = dice.between(-1022 << 17, 1024 << 17) >> dice.between(0, 27);
            half_steps(count) / 128.0
        }
        14 => return doubling * 120.0 * (dice.fraction() - 0.5),
        // The logarithm of a rounding boundary next to 1, where the function is flat.
        _ => {
            let above_one = (dice.bits() >> dice.between(38, 63)) as f64 * pow2(-54) * dice.sign();
            return (above_one - 0.5 * above_one * above_one) * log_e;
        }
    };
    near(x, dice)
}

/// `added` is what the function adds to its input first.
pub(super) fn of_logarithm(kind: u64, dice: &mut Dice, added: f64) -> f64 {
    let half_steps =
        |dice: &mut Dice| 1.0 + f64::from(dice.between(0, 2 * ENTRIES)) / f64::from(2 * ENTRIES);
    let argument = match kind {
        8 => 1.0,
        9 => 1.0 + dice.in_binades(-52, -1) * dice.sign(),
        // The ends and the middles of a table's entries: anywhere, next to 1, and where adding 1 rounds.
        10 => half_steps(dice) * pow2(dice.between(-1022, 1023)),
        11 => half_steps(dice) * pow2(dice.between(-1, 1)),
        12 => half_steps(dice) * pow2(dice.between(-54, 110)),
        13 => pow2(dice.between(-1022, 1024)),
        14 => (0..dice.between(0, 40)).fold(1.0, |power, _| power * 10.0),
        _ => 1.0 + f64::from(dice.between(-9, 10)) / f64::from(4 * ENTRIES),
    };
    near(argument - added, dice)
}

fn one_of(values: &[f64], dice: &mut Dice) -> f64 {
    values[dice.between(0, values.len() as i32) as usize]
}

/// An integer of at most this many bits, with every length as likely.
fn integer(bits: i32, dice: &mut Dice) -> f64 {
    (dice.bits() >> (64 - dice.between(1, bits + 1))) as i64 as f64
}

pub(super) fn of_circular(function: Operation, kind: u64, dice: &mut Dice) -> f64 {
    let is_in_radians = !matches!(function, Operation::SinPi | Operation::CosPi | Operation::TanPi);
    let half_turn = if is_in_radians { PI } else { 1.0 };
    let x = match kind {
        // The zeros and the poles, and the ends and the middles of a table's entries.
        8 => integer(21, dice) * half_turn / 2.0,
        9 => integer(56, dice) * half_turn / 4.0,
        10 => integer(30, dice) * half_turn / 512.0,
        11 => dice.in_binades(0, 22),
        12 => dice.in_binades(20, 64),
        13 => dice.in_binades(20, 1024),
        // The ends of the fast path. The last is the `f64` that is nearest to a multiple of π/2.
        14 => one_of(
            &[
                pow2(-102),
                pow2(-29),
                pow2(-27),
                pow2(20),
                328.0 * PI * 1024.0,
                6_381_956_970_095_103.0 * pow2(797),
            ],
            dice,
        ),
        _ => integer(8, dice) * half_turn / 2.0 + dice.in_binades(-45, -7) * dice.sign(),
    };
    near(x * dice.sign(), dice)
}

/// For an inverse circular or hyperbolic function.
pub(super) fn of_inverse(function: Operation, kind: u64, dice: &mut Dice) -> f64 {
    use Operation::{Acos, AcosPi, Asin, AsinPi, Atanh};
    let is_bounded = matches!(function, Asin | Acos | AsinPi | AcosPi | Atanh);
    // An end or the middle of an arctangent's entry.
    let ratio = |dice: &mut Dice| f64::from(dice.between(1, 256)) / 254.9998;
    let x = match kind {
        8 | 9 if is_bounded => 1.0 - dice.in_binades(-54, -1),
        8 | 9 => 1.0 + dice.in_binades(-53, 0),
        10 => ratio(dice),
        11 if !is_bounded => 1.0 / ratio(dice),
        12 => one_of(&[pow2(-100), pow2(-27), 0.5, core::f64::consts::FRAC_1_SQRT_2, 1.0], dice),
        13 if !is_bounded => {
            one_of(&[pow2(26), pow2(53), pow2(60), pow2(64), 1.999 * pow2(1023)], dice)
        }
        14 if !is_bounded => dice.in_binades(0, 70),
        _ => dice.in_binades(-12, 0),
    };
    near(if function == Operation::Acosh { x } else { x * dice.sign() }, dice)
}

pub(super) fn of_hyperbolic(kind: u64, dice: &mut Dice) -> f64 {
    let x = match kind {
        // The end of the tiny inputs, the saturation of `tanh`, and overflow.
        8 => one_of(
            &[pow2(-27), 27.0 * LN_2, 27.5 * LN_2, 19.25, 1024.0 * LN_2, 1025.0 * LN_2],
            dice,
        ),
        9 => 709.0 + 3.0 * dice.fraction(),
        // The ends and the middles of a table's entries.
        10 | 11 => integer(20, dice) * LN_2 / 1024.0,
        12 => 45.0 * dice.fraction(),
        _ => dice.in_binades(-28, 2),
    };
    near(x * dice.sign(), dice)
}

pub(super) fn of_root(kind: u64, dice: &mut Dice) -> f64 {
    let root = (dice.bits() >> dice.between(46, 64)).clamp(1, 208_063);
    let x = match kind {
        8 | 9 => return scaled(root.pow(3), 3 * dice.between(-358, 324)),
        10 => scaled(root.pow(3), dice.between(-1074, 970)),
        11 => scaled(root.pow(2), dice.between(-1074, 970)),
        12 | 13 => scaled(1, dice.between(-1074, 1024)),
        _ => dice.in_binades(-3, 3),
    };
    near(x, dice)
}

pub(super) fn of_error_function(kind: u64, dice: &mut Dice) -> f64 {
    let x = match kind {
        // Where the result saturates or underflows, and where the accurate path changes its method.
        8 => one_of(
            &[
                pow2(-100),
                3.0,
                5.863_584_748_755_168,
                5.921_587_195_794_507,
                5.95,
                26.543_258_454_250_98,
                27.25,
            ],
            dice,
        ),
        9 | 10 => return 26.4 + dice.fraction(),
        // The ends and the middles of the pieces.
        11 | 12 => integer(11, dice) / 64.0,
        13 => 5.5 + 0.5 * dice.fraction(),
        _ => dice.in_binades(-10, 3),
    };
    near(x * dice.sign(), dice)
}
