//! A result before rounding: its encoding, with more fraction bits below it, in one word.
//!
//! The word has the layout of a float of the same width, so converting an integer to that float
//! normalizes it. No floating-point operation rounds, and no compiler flag can change a result.

use progmath_coeffile::piecewise::Piecewise;
use progmath_fpformat::{Format, Rounding, pow2};
use std::ops::RangeInclusive;

/// The layout of the words of one format.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words {
    pub format: Format,
    /// 32 or 64.
    pub bits: u32,
    /// The fraction bits of the float of that width.
    pub float_fraction: u32,
    /// The bias of that float's exponent.
    pub float_bias: u32,
    /// Rounding ignores this many low bits, so that a polynomial can hit an exact result or a tie.
    pub ignored: u32,
    /// The encodings, as `f64`, of the format's least normal value and of its greatest finite one.
    normal: [u64; 2],
}

/// What rounding adds to a word before it drops the low bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bias {
    pub positive: u64,
    pub negative: u64,
    /// Added as well if the bits kept are odd.
    pub odd: u64,
}

impl Words {
    pub fn new(format: Format) -> Self {
        let narrow = Piecewise::is_narrow(format);
        let (bits, float_fraction, float_bias, ignored) =
            if narrow { (32, 23, 127, 4) } else { (64, 52, 1023, 8) };
        let least_normal = format.min_subnormal() * pow2(format.precision() as i32 - 1);
        let normal = [least_normal, format.max_finite()].map(f64::to_bits);
        Self { format, bits, float_fraction, float_bias, ignored, normal }
    }

    pub fn is_narrow(self) -> bool {
        self.bits == 32
    }

    /// The fraction bits of an encoding.
    pub fn fraction(self) -> u32 {
        self.format.precision() - 1
    }

    /// The bits of a word below the encoding.
    pub fn dropped(self) -> u32 {
        self.float_fraction - self.fraction()
    }

    /// The sign bit of an encoding.
    pub fn sign(self) -> u32 {
        1 << (self.format.total_bits() - 1)
    }

    /// All the bits of an encoding.
    pub fn mask(self) -> u32 {
        self.sign() | (self.sign() - 1)
    }

    /// The bits of the sign and the exponent field, which together number the binades.
    pub fn binade_mask(self) -> u32 {
        self.mask() >> self.fraction()
    }

    pub fn nan(self) -> u32 {
        self.format.encode(f64::NAN, Rounding::NearestEven)
    }

    /// A piece stays within an aligned block of this many inputs, so that its products fit a word.
    pub fn block(self) -> u32 {
        1 << self.fraction().min(if self.is_narrow() { 10 } else { 19 })
    }

    /// The encodings of the block that starts at `first`.
    pub fn block_at(self, first: u32) -> RangeInclusive<u32> {
        first..=first + (self.block() - 1)
    }

    pub fn bias(self, mode: Rounding) -> Bias {
        let (half, least) = (1 << (self.dropped() - 1), 1 << self.ignored);
        let (positive, negative, odd) = match mode {
            Rounding::NearestEven => (half - least, half - least, least),
            Rounding::NearestAway => (half, half, 0),
            Rounding::TowardZero => (0, 0, 0),
            Rounding::Up => (2 * half - least, 0, 0),
            Rounding::Down => (0, 2 * half - least, 0),
        };
        Bias { positive, negative, odd }
    }

    /// The encoding that `word` rounds to.
    #[inline]
    pub fn round(self, word: u64, bias: Bias) -> u32 {
        let kept = (word >> self.dropped()) as u32;
        let by_sign = if kept & self.sign() == 0 { bias.positive } else { bias.negative };
        let biased = word.wrapping_add(by_sign + u64::from(kept & 1) * bias.odd);
        (biased >> self.dropped()) as u32 & self.mask()
    }

    /// The bits of an `f64` with the sign and the exponent field of the format, if `y` is normal in it.
    #[inline]
    fn of_normal(self, y: f64) -> Option<u64> {
        let (size, sign) = (y.abs().to_bits(), y.to_bits() >> 63 << self.format.exponent_bits());
        let [least, greatest] = self.normal;
        (least..=greatest).contains(&size).then(|| size - least + ((sign + 1) << 52))
    }

    /// The encoding of `y` with two more bits, rounded to odd.
    #[inline(always)]
    pub fn odd_of_value(self, y: f64) -> u64 {
        let below = 50 - self.fraction();
        match self.of_normal(y) {
            Some(bits) => bits >> below | u64::from(bits & ((1 << below) - 1) != 0),
            None => odd_of_any(self.format, y),
        }
    }

    /// For a wide format: a word that is very near `y`, unless that overflows or is NaN.
    #[inline(always)]
    pub fn near(self, y: f64) -> Option<i64> {
        if let Some(word) = self.of_normal(y) {
            return Some(word as i64);
        }
        // Subnormals are spaced as the first binade is.
        Some(self.of_normal(y + f64::from_bits(self.normal[0]).copysign(y))? as i64 - (1 << 52))
    }

    /// The encoding in `word` with two more bits, rounded to odd.
    #[inline]
    pub fn to_odd(self, word: u64) -> u64 {
        let below = word & ((1 << (self.dropped() - 2)) - 1);
        word >> (self.dropped() - 2) | u64::from(below >> self.ignored != 0)
    }
}

/// [`Words::odd_of_value`], for any value.
#[inline(never)]
fn odd_of_any(format: Format, y: f64) -> u64 {
    // A word overflows as IEEE 754 does. Saturating before it is rounded has the same effect.
    let greatest = if format.is_saturating() { format.max_finite() } else { f64::INFINITY };
    format.odd().encode(y.clamp(-greatest, greatest))
}
