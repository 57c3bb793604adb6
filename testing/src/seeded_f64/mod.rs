//! Seeded inputs for the functions on `f64`, weighted towards what is easy to get wrong.
//!
//! An input depends on its index alone. Only integers and basic operations on normal values make it, so it
//! is the same on every CPU, and with flush-to-zero.

mod one_argument;
mod two_arguments;

use crate::dice::Dice;
use one_argument::*;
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

/// A function's arguments of this number. A single one is given twice.
pub fn seeded(function: Operation, index: u64) -> [f64; 2] {
    let (dice, kind) = (&mut Dice::new(index), index % KINDS);
    match (function.arguments().len(), kind) {
        (1, _) => [argument(function, kind, dice); 2],
        (_, ..6) => [
            argument(function, kind, dice),
            argument(function, [kind, 5][dice.between(0, 4) as usize / 3], dice),
        ],
        _ if function == Operation::Powf => two_arguments::of_power(kind, dice),
        _ => two_arguments::of_point(kind, dice),
    }
}

fn argument(function: Operation, kind: u64, dice: &mut Dice) -> f64 {
    use Operation::*;
    let facts = function.facts();
    match kind {
        0 | 1 => facts.wide_in_f64.expect("it has an f64 form").at(dice.fraction()),
        2 => facts.unit.at(dice.fraction()),
        3 => f64::from_bits(dice.bits()),
        4 => dice.in_binades(-62, 0) * dice.sign(),
        5 => {
            let landmark = LANDMARKS[dice.between(0, LANDMARKS.len() as i32) as usize];
            let signed = f64::from_bits(landmark.to_bits() | dice.bits() << 63);
            near(signed, dice)
        }
        // Subnormal, with any number of bits.
        6 => f64::from_bits(dice.bits() >> dice.between(11, 64) | dice.bits() << 63),
        // Small and of few bits, so that the first terms of a series add up to a rounding boundary.
        7 => shortened(dice.in_binades(-56, -8), dice) * dice.sign(),
        _ if matches!(
            function,
            Asin | Acos | Atan | AsinPi | AcosPi | AtanPi | Asinh | Acosh | Atanh
        ) =>
        {
            of_inverse(function, kind, dice)
        }
        _ => match facts.kind {
            Kind::Exponential | Kind::Gamma | Kind::Activation => {
                of_exponential(function, kind, dice)
            }
            Kind::Logarithm => of_logarithm(
                kind,
                dice,
                if matches!(function, Ln1p | Log2P1 | Log10P1) { 1.0 } else { 0.0 },
            ),
            Kind::Power => of_root(kind, dice),
            Kind::Circular => of_circular(function, kind, dice),
            Kind::Hyperbolic => of_hyperbolic(kind, dice),
            Kind::ErrorFunction => of_error_function(kind, dice),
        },
    }
}

/// `integer·2^exponent`, cut to 53 bits, for an exponent from -1074 on. It may be subnormal.
fn scaled(integer: u64, exponent: i32) -> f64 {
    let Some(length) = integer.checked_ilog2() else { return 0.0 };
    let shift = (52 - length as i32).min(exponent + 1074);
    let significand = if shift < 0 { integer >> -shift } else { integer << shift };
    f64::from_bits((((exponent - shift + 1074) as u64) << 52) + significand)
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
