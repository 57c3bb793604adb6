//! Seeded pairs for the functions of two arguments, weighted towards what is easy to get wrong.
//!
//! A pair depends on its index alone. Only basic operations on normal `f64` values make it, so it is
//! the same on every CPU, and with flush-to-zero.

use crate::dice::Dice;
use core::ops::{Deref, DerefMut};
use progmath::{Format, Rounding};
use progmath_fpformat::pow2;
use progmath_list::Operation;

/// How many kinds of pair take turns.
pub const KINDS: u64 = 8;

/// The encodings of a pair.
pub fn seeded(function: Operation, format: Format, index: u64) -> [u32; 2] {
    let mut dice = Pairs { dice: Dice::new(index), format };
    let values = match (function, index % KINDS) {
        (_, 0) => [dice.any(), dice.any()],
        (Operation::Powf, kind) => dice.power(kind),
        (_, kind) => dice.point(kind),
    };
    values.map(|value| {
        let edges =
            [0.0, 1.0, f64::INFINITY, f64::NAN, format.max_finite(), format.min_subnormal()];
        let edge = edges.get(dice.between(0, 400) as usize);
        format.encode(edge.map_or(value, |edge| edge * dice.sign()), Rounding::TowardZero)
    })
}

fn exponent(x: f64) -> i32 {
    (x.to_bits() >> 52 & 0x7ff) as i32 - 1023
}

/// Good to about 30 bits, for a positive `x`.
fn log2(x: f64) -> f64 {
    let e = exponent(x * core::f64::consts::SQRT_2);
    let s = (x - pow2(e)) / (x + pow2(e));
    let atanh = s * (0..6).rev().fold(0.0, |sum, i| sum * s * s + 1.0 / f64::from(2 * i + 1));
    f64::from(e) + 2.0 * atanh * core::f64::consts::LOG2_E
}

/// Dice that know the format of their numbers.
struct Pairs {
    dice: Dice,
    format: Format,
}

impl Deref for Pairs {
    type Target = Dice;
    fn deref(&self) -> &Dice {
        &self.dice
    }
}

impl DerefMut for Pairs {
    fn deref_mut(&mut self) -> &mut Dice {
        &mut self.dice
    }
}

impl Pairs {
    /// Of either sign, and from below 2 to a few bits below an ulp of 1.
    fn small(&mut self) -> f64 {
        let least = -6 - self.format.precision() as i32;
        self.sign() * self.in_binades(least, 1)
    }

    fn any(&mut self) -> f64 {
        self.format.decode((self.bits() >> (64 - self.format.total_bits())) as u32)
    }

    /// The exponents of the least subnormal, of the least normal, and of the first overflow.
    fn limits(&self) -> [i32; 3] {
        let least = exponent(self.format.min_subnormal());
        [least, least + self.format.precision() as i32 - 1, exponent(self.format.max_finite()) + 1]
    }

    /// A base, and the exponent that takes it near `2^t`.
    fn power(&mut self, kind: u64) -> [f64; 2] {
        let [least, normal, overflow] = self.limits();
        let x = match (kind, self.between(0, 2)) {
            (2, _) | (3..=5, 0) => 1.0 + self.small() / 4.0,
            (6, _) => self.in_binades(least, normal),
            (7, _) => {
                let x = self.sign() * f64::from(self.between(1, 5000)) * pow2(self.between(-12, 3));
                return [x, f64::from(self.between(-24, 25)) * pow2(self.between(-2, 2).min(0))];
            }
            _ => self.in_binades(normal, overflow),
        };
        let t = match (kind, self.between(0, 4)) {
            (3, _) => self.small(),
            (4, _) => f64::from(overflow) + self.small(),
            (5, 0) => f64::from(least - 1) + self.small(),
            (5, 1) => f64::from(normal) + self.small(),
            (5, _) => f64::from(self.between(least, normal)) + self.fraction(),
            _ => f64::from(self.between(least - 3, overflow + 2)) + self.fraction(),
        };
        let x = self.format.round(x, Rounding::TowardZero);
        [x, t / log2(x)]
    }

    /// Two coordinates. Their scale is any, or that of 1, of overflow, or of the subnormals.
    fn point(&mut self, kind: u64) -> [f64; 2] {
        let [least, normal, overflow] = self.limits();
        let scales = [self.between(least, overflow), 0, overflow, self.between(least, normal + 3)];
        let (long, scale) = (self.in_binades(-1, 0), pow2(scales[self.between(0, 4) as usize]));
        let short = match kind {
            1 => long * self.fraction(),
            // A length near the scale.
            2 => libm::sqrt(1.0 - long * long),
            // Beside a diagonal, half its slope, or an angle of 1.
            3 => {
                long * [1.0, 0.5, 0.642_092_6][self.between(0, 3) as usize]
                    * (1.0 + self.small() / 4.0)
            }
            4 => self.in_binades(-32, 0),
            // An angle that underflows.
            5 => {
                return [
                    self.sign() * self.in_binades(least - 3, normal + 2) * scale,
                    long * scale,
                ];
            }
            // A ratio, and then coordinates, of few bits.
            6 => long * pow2(self.between(-32, 0)),
            _ => return [0; 2].map(|_| f64::from(self.between(-40, 41)) * scale / 64.0),
        };
        let [a, b] = [short, long].map(|size| self.sign() * size * scale);
        if self.between(0, 2) == 0 { [a, b] } else { [b, a] }
    }
}
