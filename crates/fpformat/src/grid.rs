//! The magnitudes of a format, numbered from zero as their encodings are.

use crate::pow2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Grid {
    pub fraction_bits: u32,
    pub exponent_bits: u32,
    /// The exponent of the least normal magnitude.
    pub min_exponent: i32,
    /// The number that follows that of the largest finite magnitude. It stands for infinity, whether
    /// or not the format encodes one.
    pub infinity: u64,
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
    /// With the bias of IEEE 754, and the last binade set aside.
    pub const fn ieee(exponent_bits: u32, fraction_bits: u32) -> Self {
        let infinity = ((1 << exponent_bits) - 1) << fraction_bits;
        Self {
            fraction_bits,
            exponent_bits,
            min_exponent: 2 - (1 << (exponent_bits - 1)),
            infinity,
        }
    }

    /// The same range, in steps a quarter as wide.
    pub const fn with_two_more_bits(self) -> Self {
        Self { fraction_bits: self.fraction_bits + 2, infinity: self.infinity << 2, ..self }
    }

    /// The number of the largest magnitude not above `|y|`, and the rest. `y` is not NaN.
    #[inline]
    pub const fn truncate(self, y: f64) -> (u64, Remainder) {
        let bits = y.abs().to_bits();
        let exponent = (bits >> 52) as i32 - 1023;
        if y.is_infinite() {
            return (self.infinity, Remainder::Zero);
        } else if exponent == -1023 {
            // The optimizer would compare `y` itself with zero, which denormals-are-zero changes.
            let is_zero = core::hint::black_box(bits) == 0;
            return (0, if is_zero { Remainder::Zero } else { Remainder::BelowHalf });
        }
        let above_subnormal = exponent - self.min_exponent;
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
        let number = ((binade as u64) << self.fraction_bits) + (significand >> dropped);
        if number < self.infinity {
            (number, remainder)
        } else {
            (self.infinity - 1, Remainder::AboveHalf)
        }
    }

    /// The magnitude with this number, which is at most that of infinity.
    #[inline]
    pub const fn magnitude(self, number: u64) -> f64 {
        if number == self.infinity {
            return f64::INFINITY;
        }
        let binade = (number >> self.fraction_bits).saturating_sub(1);
        let significand = (number - (binade << self.fraction_bits)) as i64;
        significand as f64 * pow2(self.min_exponent + binade as i32 - self.fraction_bits as i32)
    }
}
