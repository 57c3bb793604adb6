//! The tensorfloat32 type.

use crate::{Format, Rounding};
use core::{fmt, ops::Neg};

/// A tensorfloat32 value: 8 exponent bits and 10 fraction bits, held as the `f32` that equals it.
///
/// ```
/// # use progmath_fpformat::{Rounding, Tf32};
/// assert_eq!(Tf32::from_f32(0.1).to_f32(), 0.099975586);
/// assert_eq!(Tf32::from_f64(0.1, Rounding::Up).to_string(), "0.10003662");
/// assert_eq!(Tf32::from_bits(0x1fc00), Tf32::from_f32(1.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
#[repr(transparent)]
pub struct Tf32(f32);

/// The fraction bits that `f32` has and tensorfloat32 lacks.
const UNUSED_BITS: u32 = 13;

impl Tf32 {
    /// Rounds to nearest, ties to even. NaN gives the positive quiet NaN.
    #[inline]
    pub const fn from_f32(x: f32) -> Self {
        if x.is_nan() {
            return Self::from_f64(f64::NAN, Rounding::NearestEven);
        }
        let bits = x.to_bits();
        let bias = (1 << (UNUSED_BITS - 1)) - 1 + (bits >> UNUSED_BITS & 1);
        Self::from_bits((bits + bias) >> UNUSED_BITS)
    }

    /// Rounds once, in the given mode. NaN gives the positive quiet NaN.
    #[inline]
    pub const fn from_f64(x: f64, mode: Rounding) -> Self {
        Self::from_bits(Format::TF32.encode(x, mode))
    }

    /// The same value as an `f32`.
    #[inline]
    pub const fn to_f32(self) -> f32 {
        self.0
    }

    /// The value that the low 19 bits encode.
    #[inline]
    pub const fn from_bits(bits: u32) -> Self {
        Self(f32::from_bits(bits << UNUSED_BITS))
    }

    /// The 19-bit encoding.
    #[inline]
    pub const fn to_bits(self) -> u32 {
        self.0.to_bits() >> UNUSED_BITS
    }
}

impl Neg for Tf32 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl From<Tf32> for f32 {
    #[inline]
    fn from(x: Tf32) -> Self {
        x.0
    }
}

impl From<Tf32> for f64 {
    #[inline]
    fn from(x: Tf32) -> Self {
        // Denormals-are-zero would make the CPU's conversion drop a subnormal.
        if x.0.abs() < f32::MIN_POSITIVE { Format::TF32.decode(x.to_bits()) } else { x.0.into() }
    }
}

impl fmt::Display for Tf32 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::LowerExp for Tf32 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerExp::fmt(&self.0, f)
    }
}
