//! Hexadecimal floating-point text.

use crate::QUIET_NAN;
use core::{fmt, str::FromStr};

/// An `f64` that prints and parses as a hex float, with no rounding either way.
///
/// ```
/// # use progmath_fpformat::Hex;
/// assert_eq!(Hex(12.0).to_string(), "0x1.8p+3");
/// assert_eq!("-0x.4p0".parse(), Ok(Hex(-0.25)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hex(pub f64);

const FRACTION: u64 = (1 << 52) - 1;

impl fmt::Display for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_nan() {
            return f.write_str("nan");
        }
        f.write_str(if self.0.is_sign_negative() { "-" } else { "" })?;
        let bits = self.0.abs().to_bits();
        let (lead, exponent) = match (bits >> 52) as i32 {
            0x7ff => return f.write_str("inf"),
            0 => (0, if bits == 0 { 0 } else { -1022 }),
            biased => (1, biased - 1023),
        };
        match bits & FRACTION {
            0 => write!(f, "0x{lead}p{exponent:+}"),
            fraction => {
                let zeros = fraction.trailing_zeros() as usize / 4;
                let (digits, width) = (fraction >> (4 * zeros), 13 - zeros);
                write!(f, "0x{lead}.{digits:0width$x}p{exponent:+}")
            }
        }
    }
}

impl FromStr for Hex {
    type Err = ParseHexError;

    /// Takes `0x`, digits with an optional point, and `p` with an exponent; or `inf` or `nan`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        if unsigned.eq_ignore_ascii_case("nan") {
            return Ok(Self(QUIET_NAN));
        }
        let magnitude =
            if unsigned.eq_ignore_ascii_case("inf") { f64::INFINITY } else { finite(unsigned)? };
        Ok(Self(if text.starts_with('-') { -magnitude } else { magnitude }))
    }
}

fn finite(text: &str) -> Result<f64, ParseHexError> {
    use ParseHexError::{Inexact, Syntax};
    let body = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).ok_or(Syntax)?;
    let (digits, exponent) = body.split_once(['p', 'P']).ok_or(Syntax)?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return Err(Syntax);
    }
    let mut exponent =
        i64::from(exponent.parse::<i32>().map_err(|_| Syntax)?) - 4 * fraction.len() as i64;
    let mut significand = 0u64;
    for digit in whole.chars().chain(fraction.chars()) {
        match (significand >> 60, digit.to_digit(16).ok_or(Syntax)?) {
            (0, digit) => significand = significand << 4 | u64::from(digit),
            (_, 0) => exponent += 4,
            _ => return Err(Inexact),
        }
    }
    if significand == 0 {
        return Ok(0.0);
    }
    exponent += i64::from(significand.trailing_zeros());
    significand >>= significand.trailing_zeros();
    let top = significand.ilog2();
    let scale = exponent + i64::from(top);
    if top > 52 || exponent < -1074 || scale > 1023 {
        return Err(Inexact);
    }
    Ok(f64::from_bits(if scale < -1022 {
        significand << (exponent + 1074)
    } else {
        ((scale + 1023) as u64) << 52 | (significand << (52 - top)) & FRACTION
    }))
}

/// Why a text is no [`Hex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseHexError {
    /// It is not written as a hex float.
    Syntax,
    /// No `f64` equals it.
    Inexact,
}

impl fmt::Display for ParseHexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Syntax => "not a hex float such as 0x1.8p+3",
            Self::Inexact => "not exactly an f64",
        })
    }
}

impl core::error::Error for ParseHexError {}
