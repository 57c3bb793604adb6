//! Formats in the style of IEEE 754, and rounding into them.

use crate::grid::{Grid, Remainder};
use crate::{OddFormat, QUIET_NAN, Rounding};
use core::{fmt, str::FromStr};

/// A binary format in the style of IEEE 754: with subnormals, two zeros, infinities and NaN.
///
/// Every value of a `Format` is an `f32`. The name `eXmY` stands for `X` exponent bits and `Y`
/// fraction bits.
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
pub struct Format(pub(crate) Grid);

const NAMES: [(Format, &[&str]); 4] = [
    (Format::F32, &["f32", "float", "float32", "binary32", "fp32"]),
    (Format::TF32, &["tf32", "tensorfloat32"]),
    (Format::BF16, &["bf16", "bfloat16"]),
    (Format::F16, &["f16", "half", "float16", "binary16", "fp16"]),
];

impl Format {
    /// IEEE binary32.
    pub const F32: Self = Self(Grid { fraction_bits: 23, exponent_bits: 8 });
    /// tensorfloat32: the range of `f32` and the precision of `f16`, in 19 bits.
    pub const TF32: Self = Self(Grid { fraction_bits: 10, exponent_bits: 8 });
    /// bfloat16: the upper half of an `f32`.
    pub const BF16: Self = Self(Grid { fraction_bits: 7, exponent_bits: 8 });
    /// IEEE binary16.
    pub const F16: Self = Self(Grid { fraction_bits: 10, exponent_bits: 5 });

    /// The format of `total_bits` bits: a sign, `exponent_bits` of exponent, and the fraction.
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
            Ok(Self(Grid { fraction_bits: precision - 1, exponent_bits }))
        }
    }

    /// The width of an encoding, sign included.
    pub const fn total_bits(self) -> u32 {
        self.precision() + self.exponent_bits()
    }

    /// The width of the exponent field.
    pub const fn exponent_bits(self) -> u32 {
        self.0.exponent_bits
    }

    /// The bits of a normal significand, the implicit one included.
    pub const fn precision(self) -> u32 {
        self.0.fraction_bits + 1
    }

    /// The largest finite value.
    pub const fn max_finite(self) -> f64 {
        self.0.magnitude(self.0.infinity() - 1)
    }

    /// The least positive value.
    pub const fn min_subnormal(self) -> f64 {
        self.0.magnitude(1)
    }

    /// This format with two more bits of precision, for rounding to odd.
    pub const fn odd(self) -> OddFormat {
        OddFormat(Grid { fraction_bits: self.0.fraction_bits + 2, ..self.0 })
    }

    /// Rounds `y` once. Overflow and underflow follow the mode; NaN gives the positive quiet NaN.
    #[inline]
    pub const fn round(self, y: f64, mode: Rounding) -> f64 {
        if y.is_nan() { QUIET_NAN } else { self.0.magnitude(self.number(y, mode)).copysign(y) }
    }

    /// The encoding of [`Self::round`]`(y, mode)`, in the low bits.
    #[inline]
    pub const fn encode(self, y: f64, mode: Rounding) -> u32 {
        if y.is_nan() {
            return self.0.infinity() as u32 | 1 << (self.0.fraction_bits - 1);
        }
        (y.is_sign_negative() as u32) << (self.total_bits() - 1) | self.number(y, mode) as u32
    }

    /// The value that the low [`Self::total_bits`] of `bits` encode.
    #[inline]
    pub const fn decode(self, bits: u32) -> f64 {
        let sign = 1 << (self.total_bits() - 1);
        let number = (bits & (sign - 1)) as u64;
        if number > self.0.infinity() {
            QUIET_NAN
        } else if bits & sign == 0 {
            self.0.magnitude(number)
        } else {
            -self.0.magnitude(number)
        }
    }

    #[inline]
    const fn number(self, y: f64, mode: Rounding) -> u64 {
        let (number, remainder) = self.0.truncate(y);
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

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match NAMES.iter().find(|(format, _)| format == self) {
            Some((_, names)) => f.pad(names[0]),
            None => write!(f, "e{}m{}", self.0.exponent_bits, self.0.fraction_bits),
        }
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Format({self})")
    }
}

impl FromStr for Format {
    type Err = FormatError;

    /// Takes `f32`, `tf32`, `bf16`, `f16`, their long names, and `eXmY`, in either case.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_text = |name: &&str| name.eq_ignore_ascii_case(text);
        if let Some((format, _)) = NAMES.iter().find(|(_, names)| names.iter().any(is_text)) {
            return Ok(*format);
        }
        let widths = || -> Option<(u16, u16)> {
            let (exponent, fraction) = text.strip_prefix(['e', 'E'])?.split_once(['m', 'M'])?;
            Some((exponent.parse().ok()?, fraction.parse().ok()?))
        };
        let (exponent, fraction) = widths().ok_or(FormatError::UnknownName)?;
        Self::new(1 + u32::from(exponent) + u32::from(fraction), exponent.into())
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
                "unknown format; use f32, tf32, bf16, f16, or eXmY for X exponent and Y fraction bits",
            ),
        }
    }
}

impl core::error::Error for FormatError {}
