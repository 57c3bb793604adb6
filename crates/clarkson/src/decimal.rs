//! Decimal text as exact rationals.

use crate::{Error, Rational};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_nz::natural::Natural;

/// Far beyond `f64`. A few more digits of exponent could take all memory.
const MAX_EXPONENT: u16 = 9999;

/// Whether the text starts with a minus, and the text after any sign.
fn unsigned(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// The exact value of a decimal number, with an optional sign, point and exponent.
///
/// ```
/// use clarkson::{Rational, decimal};
///
/// assert_eq!(decimal("0.1")?, Rational::from_signeds(1, 10));
/// assert_eq!(decimal("-2.5E+3")?, -2500);
/// # Ok::<(), clarkson::Error>(())
/// ```
///
/// # Errors
/// If the text, less any white space around it, is anything else, or its exponent is beyond ±9999.
pub fn decimal(text: &str) -> Result<Rational, Error> {
    let (is_negative, rest) = unsigned(text.trim());
    let (mantissa, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (digits, (is_tiny, exponent)) = ([whole, fraction].concat(), unsigned(exponent));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let size = (is_digits(&digits) && is_digits(exponent)).then(|| digits.parse::<Natural>().ok());
    let size = Rational::from(size.flatten().ok_or_else(|| Error::Decimal(text.to_owned()))?);
    let exponent = exponent.parse::<u16>().ok().filter(|&exponent| exponent <= MAX_EXPONENT);
    let exponent = i64::from(exponent.ok_or_else(|| Error::Exponent(text.to_owned()))?);
    let power = if is_tiny { -exponent } else { exponent } - fraction.len() as i64;
    let size = size * Rational::from(10).pow(power);
    Ok(if is_negative { -size } else { size })
}

/// The [`decimal`] of each text, as an objective or the coefficients of a row.
///
/// # Errors
/// That of the first text that is not a number.
pub fn decimals(texts: &[impl AsRef<str>]) -> Result<Vec<Rational>, Error> {
    texts.iter().map(|text| decimal(text.as_ref())).collect()
}
