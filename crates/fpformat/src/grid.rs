//! The magnitudes of a format, numbered from zero as their encodings are.

use crate::pow2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Grid {
    pub fraction_bits: u32,
    pub exponent_bits: u32,
}

/// What is left over when a magnitude is truncated, against half a step of the grid.
#[derive(Clone, Copy)]
pub(crate) enum Remainder {
    Zero,
    BelowHalf,
    Half,
    AboveHalf,
}

impl Grid {
    #[inline]
    pub const fn min_exponent(self) -> i32 {
        2 - (1 << (self.exponent_bits - 1))
    }

    /// The number of infinity, which follows that of the largest finite magnitude.
    #[inline]
    pub const fn infinity(self) -> u64 {
        ((1 << self.exponent_bits) - 1) << self.fraction_bits
    }

    /// The number of the largest magnitude not above `|y|`, and the rest. `y` is not NaN.
    #[inline]
    pub const fn truncate(self, y: f64) -> (u64, Remainder) {
        let bits = y.abs().to_bits();
        let exponent = (bits >> 52) as i32 - 1023;
        if y.is_infinite() {
            return (self.infinity(), Remainder::Zero);
        } else if exponent == -1023 {
            // The optimizer would compare `y` itself with zero, which denormals-are-zero changes.
            let is_zero = core::hint::black_box(bits) == 0;
            return (0, if is_zero { Remainder::Zero } else { Remainder::BelowHalf });
        } else if exponent > 1 - self.min_exponent() {
            return (self.infinity() - 1, Remainder::AboveHalf);
        }
        let above_subnormal = exponent - self.min_exponent();
        let (binade, lost) =
            if above_subnormal < 0 { (0, -above_subnormal as u32) } else { (above_subnormal, 0) };
        let dropped = 52 - self.fraction_bits + lost;
        if dropped > 53 {
            return (0, Remainder::BelowHalf);
        }
        let significand = (bits & ((1 << 52) - 1)) | 1 << 52;
        let (rest, half) = (significand & ((1 << dropped) - 1), 1 << (dropped - 1));
        let remainder = match rest {
            0 => Remainder::Zero,
            _ if rest < half => Remainder::BelowHalf,
            _ if rest == half => Remainder::Half,
            _ => Remainder::AboveHalf,
        };
        (((binade as u64) << self.fraction_bits) + (significand >> dropped), remainder)
    }

    /// The magnitude with this number, which is at most [`Self::infinity`].
    #[inline]
    pub const fn magnitude(self, number: u64) -> f64 {
        if number == self.infinity() {
            return f64::INFINITY;
        }
        let binade = (number >> self.fraction_bits).saturating_sub(1);
        let significand = (number - (binade << self.fraction_bits)) as i64;
        significand as f64 * pow2(self.min_exponent() + binade as i32 - self.fraction_bits as i32)
    }
}
