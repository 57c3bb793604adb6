//! Reading a number so that it can be rounded once.

use crate::odd::to_odd;
use rug::{Float, float::Round};

/// Why a text is not a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// A comma could be a decimal mark, a thousands mark or a separator.
    #[error("`{0}` is ambiguous: write a decimal point, no thousands marks, and one value a line")]
    Ambiguous(String),
    /// Anything else.
    #[error("`{0}` is not a number; write one as -1.5, 1e-3, 0x1.8p3, inf or nan")]
    Syntax(String),
}

/// Reads a decimal or hex float, `inf` or `nan`, as an `f64` that rounds to any format, in any
/// mode, as the written number does.
///
/// ```
/// use progmath_fpformat::{Format, Rounding};
///
/// // Through the nearest f64, this would be a tie and go down.
/// let y = progmath_oracle::parse_number("1.00390625000000000000001")?;
/// assert_eq!(Format::BF16.round(y, Rounding::NearestEven), 1.0078125);
/// # Ok::<(), progmath_oracle::NumberError>(())
/// ```
///
/// # Errors
/// If the text is not exactly one number.
pub fn parse_number(text: &str) -> Result<f64, NumberError> {
    parse(text, 53, to_odd)
}

/// Reads the same texts as the nearest `f64`. It is no part of the public interface.
///
/// # Errors
/// If the text is not exactly one number.
#[doc(hidden)]
pub fn parse_nearest_f64(text: &str) -> Result<f64, NumberError> {
    parse(text, 63, |cut, is_inexact| {
        let mut odd = Float::with_val(64, cut);
        if is_inexact {
            odd.next_up();
        }
        odd.to_f64()
    })
}

/// `round` gets the number's size, cut to `precision` bits, and whether that lost anything.
fn parse(text: &str, precision: u32, round: fn(&Float, bool) -> f64) -> Result<f64, NumberError> {
    let shown = || text.chars().take(60).flat_map(char::escape_debug).collect::<String>();
    if text.contains(',') {
        return Err(NumberError::Ambiguous(shown()));
    }
    let plain = text.trim().replace('\u{2212}', "-").to_ascii_lowercase();
    let unsigned = plain.strip_prefix(['+', '-']).unwrap_or(&plain);
    let size = match unsigned {
        "inf" | "infinity" | "∞" => Some(f64::INFINITY),
        "nan" => Some(f64::NAN),
        _ => finite(unsigned, precision).map(|(cut, is_inexact)| round(&cut, is_inexact)),
    };
    let size = size.ok_or_else(|| NumberError::Syntax(shown()))?;
    Ok(if plain.starts_with('-') { -size } else { size })
}

fn finite(text: &str, precision: u32) -> Option<(Float, bool)> {
    let (body, radix, mark) = text.strip_prefix("0x").map_or((text, 10, 'e'), |hex| (hex, 16, 'p'));
    let (digits, exponent) = body.split_once(mark).unwrap_or((body, "0"));
    // MPFR would skip spaces and underscores.
    digits.chars().all(|c| c.is_digit(radix) || c == '.').then_some(())?;
    let exponent = match exponent.parse::<i32>().map_err(|error| *error.kind()) {
        Ok(exponent) => exponent,
        Err(std::num::IntErrorKind::PosOverflow) => i32::MAX,
        Err(std::num::IntErrorKind::NegOverflow) => i32::MIN,
        Err(_) => return None,
    }
    .clamp(-100_000_000, 100_000_000);
    let (parsed, shift) = match radix {
        10 => (Float::parse(format!("{digits}e{exponent}")), 0),
        _ => (Float::parse_radix(digits, 16), exponent),
    };
    let (cut, side) = Float::with_val_round(precision, parsed.ok()?, Round::Zero);
    Some((cut << shift, side.is_ne()))
}
