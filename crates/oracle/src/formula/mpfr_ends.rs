//! Ends in MPFR, which rounds correctly and says to which side.

use super::enclosure::{Enclosed, Enclosure, Endpoint};
use super::syntax::{Function, Operator};
use crate::error::Doubt;
use rug::float::{Constant, Round};
use rug::{Float, ops::Pow};
use std::cmp::Ordering;

/// A periodic function needs as many bits of π as its argument's exponent. This bounds the work.
const MAX_PERIODIC_EXPONENT: i32 = 1 << 16;

/// An angle up to `2^this` is of an ordinary size, as every `f32` is.
const SPARE_BITS: i32 = 128;

/// The true value, from a rounded one and its side of the true one. After an overflow or an
/// underflow too, it lies strictly between that and its neighbour.
pub(super) fn around((rounded, side): (Float, Ordering)) -> Enclosure<Float> {
    if side == Ordering::Equal {
        return Enclosure::Point(rounded);
    }
    let (mut low, mut high) = (rounded.clone(), rounded);
    if side == Ordering::Greater {
        low.next_down()
    } else {
        high.next_up()
    }
    Enclosure::strictly_between(low, high)
}

/// MPFR 4.2 aborts the process if a partial sum of the series for erf cancels in over 1,000 bits.
/// The first one, `1 - x²/3`, does so next to √3.
pub(super) fn aborts_mpfr(function: Function, x: &Float) -> bool {
    let first_sum_cancels = || (x.clone().square() - 3u32).abs() < Float::with_val(2, 1) >> 900u32;
    matches!(function, Function::Erf | Function::Erfc) && x.prec() > 900 && first_sum_cancels()
}

impl Endpoint for Float {
    fn exactly(value: f64) -> Self {
        Self::with_val(53, value)
    }

    fn rounded_down(&self) -> f64 {
        self.to_f64_round(Round::Down)
    }

    fn to_float(&self) -> Float {
        self.clone()
    }

    fn floor(&self) -> Self {
        Self::with_val(self.prec() + 1, self.floor_ref())
    }

    fn is_negative(&self) -> bool {
        self.is_sign_negative()
    }

    fn is_odd(&self) -> bool {
        self.is_integer() && !(self.clone() >> 1u32).is_integer()
    }

    fn pi(precision: u32) -> Enclosure<Self> {
        around(Self::with_val_round(precision, Constant::Pi, Round::Nearest))
    }

    fn call(&self, function: Function, precision: u32) -> Enclosed<Self> {
        if function.is_periodic() && self.get_exp() > Some(MAX_PERIODIC_EXPONENT) {
            return Err(Doubt::Overflow);
        } else if aborts_mpfr(function, self) {
            return Err(Doubt::Cancellation);
        } else if function == Function::Rsqrt && self.is_zero() {
            // IEEE 754 keeps the sign of the zero, and MPFR does not.
            return Ok(Enclosure::Point(self.clone().recip()));
        }
        // The bits of a huge angle before its point say nothing of the result, which is sooner had without.
        let wasted = self.get_exp().map_or(0, |exponent| (exponent - SPARE_BITS).max(0) as u32);
        let useful = precision.saturating_sub(wasted).max(SPARE_BITS as u32);
        match function {
            Function::Sin if wasted > 0 => {
                return Ok(around(Self::with_val_round(useful, self.sin_ref(), Round::Nearest)));
            }
            Function::Cos if wasted > 0 => {
                return Ok(around(Self::with_val_round(useful, self.cos_ref(), Round::Nearest)));
            }
            Function::Tan if wasted > 0 => {
                return Ok(around(Self::with_val_round(useful, self.tan_ref(), Round::Nearest)));
            }
            _ => {}
        }
        let mut y = Self::with_val(precision.max(self.prec()), self);
        let side = function.mpfr()(&mut y, Round::Nearest);
        Ok(around((y, side)))
    }

    fn operate(&self, operator: Operator, other: &Self, precision: u32) -> Enclosed<Self> {
        Ok(around(match operator {
            Operator::Add => Self::with_val_round(precision, self + other, Round::Nearest),
            Operator::Multiply => Self::with_val_round(precision, self * other, Round::Nearest),
            Operator::Divide => Self::with_val_round(precision, self / other, Round::Nearest),
            Operator::Power => Self::with_val_round(precision, self.pow(other), Round::Nearest),
        }))
    }
}
