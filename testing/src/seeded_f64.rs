//! Seeded inputs for the functions on `f64`, weighted towards what is easy to get wrong.
//!
//! An input depends on its index alone. Only integers and basic operations on normal values make it, so it
//! is the same on every CPU, and with flush-to-zero.

use crate::dice::Dice;
use core::f64::consts::{LN_2, LOG2_E, LOG10_2, LOG10_E};
use progmath_fpformat::pow2;
use progmath_list::{Kind, Operation};

/// How many kinds of input take turns.
pub const KINDS: u64 = 16;

/// Each of these is an input with either sign.
pub const LANDMARKS: [f64; 20] = [
    0.0,
    5e-324,
    f64::MIN_POSITIVE,
    pow2(-1021),
    pow2(-60),
    pow2(-54),
    pow2(-53),
    0.5,
    1.0,
    23.0,
    38.0,
    324.0,
    746.0,
    1024.0,
    1075.0,
    pow2(53),
    1e22,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];

/// The most entries that a table has for a binade or a doubling. The ends of a smaller one are among these.
const ENTRIES: i32 = 512;

/// A function's input of this number.
pub fn seeded(function: Operation, index: u64) -> f64 {
    let (mut dice, facts) = (Dice::new(index), function.facts());
    match index % KINDS {
        0 | 1 => facts.wide_in_f64.expect("it has an f64 form").at(dice.fraction()),
        2 => facts.unit.at(dice.fraction()),
        3 => f64::from_bits(dice.bits()),
        4 => dice.in_binades(-62, 0) * dice.sign(),
        5 => {
            let landmark = LANDMARKS[dice.between(0, LANDMARKS.len() as i32) as usize];
            let signed = f64::from_bits(landmark.to_bits() | dice.bits() << 63);
            near(signed, &mut dice)
        }
        // Subnormal, with any number of bits.
        6 => f64::from_bits(dice.bits() >> dice.between(11, 64) | dice.bits() << 63),
        // Small and of few bits, so that the first terms of a series add up to a rounding boundary.
        7 => shortened(dice.in_binades(-56, -8), &mut dice) * dice.sign(),
        kind if facts.kind == Kind::Exponential => of_exponential(function, kind, &mut dice),
        kind if function == Operation::Ln1p => of_logarithm(kind, &mut dice, 1.0),
        kind => of_logarithm(kind, &mut dice, 0.0),
    }
}

fn of_exponential(function: Operation, kind: u64, dice: &mut Dice) -> f64 {
    let (doubling, log_e) = match function {
        Operation::Exp2 => (1.0, LOG2_E),
        Operation::Exp10 => (LOG10_2, LOG10_E),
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
fn of_logarithm(kind: u64, dice: &mut Dice, added: f64) -> f64 {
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

/// With 1 to 24 significant bits.
fn shortened(x: f64, dice: &mut Dice) -> f64 {
    f64::from_bits(x.to_bits() & u64::MAX << dice.between(29, 53))
}

/// Often `x` itself, and otherwise up to 2^32 encodings from it, with every scale as likely.
fn near(x: f64, dice: &mut Dice) -> f64 {
    let distance = dice.bits() as i32 >> dice.between(0, 40).min(31);
    f64::from_bits(x.to_bits().wrapping_add_signed(distance.into()))
}
