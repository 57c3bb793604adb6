//! Binary formats, and rounding into them.

use crate::grid::{Grid, Remainder};
use crate::{OddFormat, QUIET_NAN, Rounding};
use core::fmt;

/// A binary floating-point format with subnormals. Every value of a `Format` is an `f32`.
///
/// The name `eXmY` stands for `X` exponent bits and `Y` fraction bits, in the style of IEEE 754: with
/// two zeros, infinities and NaN. Most small formats of hardware give up some of those for more range,
/// and have `fn` in their names. So `e4m3` ends at 240, and [`Format::E4M3FN`] at 448.
///
/// ```
/// # use progmath_fpformat::{Format, Rounding};
/// let byte = Format::new(8, 5)?;
/// assert_eq!(byte, "e5m2".parse()?);
/// assert_eq!(byte.round(1.3, Rounding::NearestEven), 1.25);
/// assert_eq!(byte.encode(1.3, Rounding::Up), 0x3e);
/// assert_eq!(byte.decode(0x3e), 1.5);
/// assert_eq!((byte.precision(), byte.max_finite()), (3, 57344.0));
/// # Ok::<(), progmath_fpformat::FormatError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Format {
    grid: Grid,
    reserved: Reserved,
    saturates: bool,
}

/// Which encodings are no finite numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reserved {
    /// The last binade has the infinities and the NaNs.
    LastBinade,
    /// The last encoding of each sign is NaN.
    LastEncoding,
    /// The encoding of -0 is NaN.
    NegativeZero,
    Nothing,
}

impl Format {
    /// IEEE binary32.
    pub const F32: Self = Self::of_kind(8, 23, Reserved::LastBinade);
    /// tensorfloat32: the range of `f32` and the precision of `f16`, in 19 bits.
    pub const TF32: Self = Self::of_kind(8, 10, Reserved::LastBinade);
    /// bfloat16: the upper half of an `f32`.
    pub const BF16: Self = Self::of_kind(8, 7, Reserved::LastBinade);
    /// IEEE binary16.
    pub const F16: Self = Self::of_kind(5, 10, Reserved::LastBinade);
    /// OCP's 8-bit E4M3. Its largest value is 448. It has no infinity, and one NaN of each sign.
    pub const E4M3FN: Self = Self::of_kind(4, 3, Reserved::LastEncoding);
    /// OCP's 8-bit E5M2, the upper half of an `f16`. Its largest finite value is 57,344.
    pub const E5M2: Self = Self::of_kind(5, 2, Reserved::LastBinade);
    /// 8 bits, up to 240. It has no infinity, and its one NaN takes the place of -0.
    pub const E4M3FNUZ: Self = Self::of_kind(4, 3, Reserved::NegativeZero);
    /// 8 bits, up to 57,344. It has no infinity, and its one NaN takes the place of -0.
    pub const E5M2FNUZ: Self = Self::of_kind(5, 2, Reserved::NegativeZero);
    /// The 4-bit element of OCP's MX formats, up to 6. It has neither infinity nor NaN.
    pub const E2M1FN: Self = Self::of_kind(2, 1, Reserved::Nothing);
    /// A 6-bit element of OCP's MX formats, up to 7.5. It has neither infinity nor NaN.
    pub const E2M3FN: Self = Self::of_kind(2, 3, Reserved::Nothing);
    /// A 6-bit element of OCP's MX formats, up to 28. It has neither infinity nor NaN.
    pub const E3M2FN: Self = Self::of_kind(3, 2, Reserved::Nothing);

    const fn of_kind(exponent_bits: u32, fraction_bits: u32, reserved: Reserved) -> Self {
        let (mut grid, all) =
            (Grid::ieee(exponent_bits, fraction_bits), 1 << (exponent_bits + fraction_bits));
        match reserved {
            Reserved::LastBinade => {}
            Reserved::LastEncoding => grid.infinity = all - 1,
            // These formats also have a bias that is greater by one.
            Reserved::NegativeZero => {
                (grid.infinity, grid.min_exponent) = (all, grid.min_exponent - 1)
            }
            Reserved::Nothing => grid.infinity = all,
        }
        Self { grid, reserved, saturates: matches!(reserved, Reserved::Nothing) }
    }

    /// The IEEE-style format of `total_bits` bits: a sign, `exponent_bits` of exponent, and the fraction.
    ///
    /// # Errors
    /// Unless there are 2 to 8 exponent bits and 2 to 24 bits of precision.
    pub const fn new(total_bits: u32, exponent_bits: u32) -> Result<Self, FormatError> {
        let precision = total_bits.saturating_sub(exponent_bits);
        if exponent_bits < 2 || exponent_bits > 8 {
            Err(FormatError::ExponentBits(exponent_bits))
        } else if precision < 2 || precision > 24 {
            Err(FormatError::Precision(precision))
        } else {
            Ok(Self::of_kind(exponent_bits, precision - 1, Reserved::LastBinade))
        }
    }

    /// The width of an encoding, sign included.
    pub const fn total_bits(self) -> u32 {
        self.precision() + self.exponent_bits()
    }

    /// The width of the exponent field.
    pub const fn exponent_bits(self) -> u32 {
        self.grid.exponent_bits
    }

    /// The bits of a normal significand, the implicit one included.
    pub const fn precision(self) -> u32 {
        self.grid.fraction_bits + 1
    }

    /// The largest finite value.
    pub const fn max_finite(self) -> f64 {
        self.grid.magnitude(self.grid.infinity - 1)
    }

    /// The least positive value.
    pub const fn min_subnormal(self) -> f64 {
        self.grid.magnitude(1)
    }

    /// This format with two more bits of precision, for rounding to odd.
    pub const fn odd(self) -> OddFormat {
        OddFormat(self.grid.with_two_more_bits())
    }

    /// The same format, in which every overflow, and every infinity, rounds to the largest finite
    /// value of its sign. The encodings keep their meaning.
    ///
    /// ```
    /// # use progmath_fpformat::{Format, Rounding};
    /// assert!(Format::E4M3FN.round(1000.0, Rounding::NearestEven).is_nan());
    /// assert_eq!(Format::E4M3FN.saturating().round(1000.0, Rounding::NearestEven), 448.0);
    /// assert_eq!(Format::E5M2.saturating().round(f64::NEG_INFINITY, Rounding::Up), -57344.0);
    /// ```
    #[must_use]
    pub const fn saturating(self) -> Self {
        Self { saturates: true, ..self }
    }

    /// Whether every overflow rounds to a finite value. It does where there is nothing else.
    pub const fn is_saturating(self) -> bool {
        self.saturates
    }

    /// Whether it encodes the infinities, and so is laid out as IEEE 754's formats are.
    pub const fn has_infinity(self) -> bool {
        matches!(self.reserved, Reserved::LastBinade)
    }

    /// Whether it encodes NaN.
    pub const fn has_nan(self) -> bool {
        !matches!(self.reserved, Reserved::Nothing)
    }

    /// Rounds `y` once, as if the exponent had no upper limit. NaN gives the positive quiet NaN, in
    /// every format.
    ///
    /// Overflow and underflow follow the mode. Where IEEE 754 would give an infinity, a
    /// [saturating](Self::saturating) format gives its largest finite value of that sign, and any
    /// other that has no infinity gives NaN. A format without -0 gives +0 for it.
    #[inline]
    pub const fn round(self, y: f64, mode: Rounding) -> f64 {
        match self.sign_and_number(y, mode) {
            Some((false, number)) => self.grid.magnitude(number),
            Some((true, number)) => -self.grid.magnitude(number),
            None => QUIET_NAN,
        }
    }

    /// The encoding of [`Self::round`]`(y, mode)`, in the low bits.
    ///
    /// In a format that has no NaN, NaN gives the encoding of -0, as it does in `ml_dtypes`.
    #[inline]
    pub const fn encode(self, y: f64, mode: Rounding) -> u32 {
        match (self.sign_and_number(y, mode), self.reserved) {
            (Some((is_negative, number)), _) => (is_negative as u32 * self.sign()) | number as u32,
            (None, Reserved::LastBinade) => {
                self.grid.infinity as u32 | 1 << (self.grid.fraction_bits - 1)
            }
            (None, Reserved::LastEncoding) => self.sign() - 1,
            (None, Reserved::NegativeZero | Reserved::Nothing) => self.sign(),
        }
    }

    /// The value that the low [`Self::total_bits`] of `bits` encode.
    #[inline]
    pub const fn decode(self, bits: u32) -> f64 {
        let (is_negative, number) = (bits & self.sign() != 0, (bits & (self.sign() - 1)) as u64);
        let is_nan = match self.reserved {
            Reserved::LastBinade => number > self.grid.infinity,
            Reserved::LastEncoding => number == self.grid.infinity,
            Reserved::NegativeZero => is_negative && number == 0,
            Reserved::Nothing => false,
        };
        if is_nan {
            QUIET_NAN
        } else if is_negative {
            -self.grid.magnitude(number)
        } else {
            self.grid.magnitude(number)
        }
    }

    const fn sign(self) -> u32 {
        1 << (self.total_bits() - 1)
    }

    /// Whether the rounded value is negative, and the number of its magnitude, unless it is NaN.
    #[inline]
    const fn sign_and_number(self, y: f64, mode: Rounding) -> Option<(bool, u64)> {
        if y.is_nan() {
            return None;
        }
        let (is_negative, number) = (y.is_sign_negative(), self.number(y, mode));
        if number == 0 && matches!(self.reserved, Reserved::NegativeZero) {
            Some((false, 0))
        } else if number == self.grid.infinity && self.saturates {
            Some((is_negative, number - 1))
        } else if number == self.grid.infinity && !self.has_infinity() {
            None
        } else {
            Some((is_negative, number))
        }
    }

    #[inline]
    const fn number(self, y: f64, mode: Rounding) -> u64 {
        let (number, remainder) = self.grid.truncate(y);
        let away = match (mode, remainder) {
            (_, Remainder::Zero) | (Rounding::TowardZero, _) => false,
            (Rounding::Up, _) => y.is_sign_positive(),
            (Rounding::Down, _) => y.is_sign_negative(),
            (_, Remainder::BelowHalf) => false,
            (Rounding::NearestEven, Remainder::Half) => number & 1 == 1,
            _ => true,
        };
        number + away as u64
    }
}

/// Why there is no such [`Format`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormatError {
    /// This number of exponent bits is outside `2..=8`.
    ExponentBits(u32),
    /// This precision, the total bits less the exponent bits, is outside `2..=24`.
    Precision(u32),
    /// The text names no format.
    UnknownName,
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ExponentBits(bits) => write!(f, "a format has 2 to 8 exponent bits, not {bits}"),
            Self::Precision(bits) => write!(
                f,
                "a format has 2 to 24 bits of precision (total less exponent bits), not {bits}"
            ),
            Self::UnknownName => f.write_str(
                "unknown format; use f32, tf32, bf16, f16, e4m3fn, e5m2, e4m3fnuz, e5m2fnuz, e2m1fn, e2m3fn, \
                 e3m2fn, or eXmY for X exponent and Y fraction bits; add _sat to saturate",
            ),
        }
    }
}

impl core::error::Error for FormatError {}
