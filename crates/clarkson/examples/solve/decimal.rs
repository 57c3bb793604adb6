//! Exact decimals in 18 bytes each, since a file may have a hundred million.

use clarkson::Rational;
use malachite_base::num::arithmetic::traits::{Abs, Pow};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;
use std::ops::Neg;

/// The exponent of a number whose digits do not fit in a word.
const LONG: i16 = i16::MIN;

/// All that fit in a word. Each is also exact in `f64`, since 5^19 is below 2^53.
const POWERS_OF_TEN: [u64; 20] = {
    let (mut powers, mut exponent) = ([1; 20], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// The magnitude is `digits · 10^exponent`, and the sign is that of `nearest`. For a long number,
/// `digits` is where its text starts in [`Decimals`].
#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub struct Decimal {
    nearest: f64,
    digits: u64,
    exponent: i16,
}

impl Decimal {
    pub const ZERO: Self = Self { nearest: 0.0, digits: 0, exponent: 0 };
    pub const ONE: Self = Self { nearest: 1.0, digits: 1, exponent: 0 };

    pub fn is_zero(self) -> bool {
        self.digits == 0 && self.exponent != LONG
    }

    pub fn is_negative(self) -> bool {
        self.nearest.is_sign_negative() && !self.is_zero()
    }

    pub fn abs(self) -> Self {
        Self { nearest: self.nearest.abs(), ..self }
    }

    /// The nearest `f64`. Out of the normal range that may be far off, so it is NaN, which proves nothing.
    #[inline]
    pub fn rounded(self) -> f64 {
        if self.nearest.is_normal() || self.is_zero() { self.nearest } else { f64::NAN }
    }
}

impl Neg for Decimal {
    type Output = Self;

    fn neg(self) -> Self {
        Self { nearest: -self.nearest, ..self }
    }
}

/// The maker of decimals, which keeps the text of the long ones.
#[derive(Default)]
pub struct Decimals {
    /// Magnitudes, as decimals or as fractions, with a space after each.
    long: String,
}

impl Decimals {
    /// It takes what [`clarkson::decimal`] does.
    #[inline(always)]
    pub fn parse(&mut self, text: &str) -> Result<Decimal, clarkson::Error> {
        let magnitude = text.strip_prefix(['+', '-']).unwrap_or(text);
        if let Some((digits, exponent)) = short(magnitude)
            && let Some(nearest) =
                by_one_division(digits, exponent).or_else(|| magnitude.parse().ok())
        {
            let size = Decimal { nearest, digits, exponent };
            return Ok(if text.starts_with('-') { -size } else { size });
        }
        Ok(self.keep(&clarkson::decimal(text)?, magnitude))
    }

    fn keep(&mut self, value: &Rational, magnitude: &str) -> Decimal {
        if *value == 0 {
            return Decimal::ZERO;
        }
        let digits = self.long.len() as u64;
        self.long.extend([magnitude, " "]);
        let size = Decimal { nearest: nearest(value).abs(), digits, exponent: LONG };
        if *value < 0 { -size } else { size }
    }

    pub fn exact(&self, number: Decimal) -> Rational {
        let Decimal { digits, exponent, .. } = number;
        let size = match exponent {
            LONG => {
                let text = self.long[digits as usize..].split(' ').next().unwrap_or_default();
                let size = clarkson::decimal(text).ok().or_else(|| text.parse().ok());
                size.expect("it was a number when it was kept")
            }
            0 => Rational::from(digits),
            -19..0 => Rational::from_unsigneds(digits, POWERS_OF_TEN[-exponent as usize]),
            _ => Rational::from(digits) * Rational::from(10).pow(i64::from(exponent)),
        };
        if number.is_negative() { -size } else { size }
    }

    pub fn sum(&mut self, a: Decimal, b: Decimal) -> Decimal {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b } else { a };
        }
        let sum = self.exact(a) + self.exact(b);
        self.keep(&sum, &(&sum).abs().to_string())
    }

    /// Whether the magnitude is at least `size`.
    #[inline]
    pub fn reaches(&self, number: Decimal, size: u128) -> bool {
        // Rounding keeps the order, so only a number that rounds as high needs its digits.
        number.nearest.abs() >= size as f64 && self.exact(number.abs()) >= size
    }
}

/// The digits and the exponent of an unsigned decimal, if they fit. It is not checked for having a digit.
#[inline]
fn short(text: &str) -> Option<(u64, i16)> {
    let mut digits = 0;
    let mut rest = take_digits(text.as_bytes(), &mut digits)?;
    let mut places = 0;
    if let [b'.', fraction @ ..] = rest {
        rest = take_digits(fraction, &mut digits)?;
        places = i16::try_from(fraction.len() - rest.len()).ok()?;
    }
    let exponent: i16 = match rest {
        [] => 0,
        [b'e' | b'E', exponent @ ..] => text[text.len() - exponent.len()..].parse().ok()?,
        _ => return None,
    };
    Some((digits, exponent.checked_sub(places)?))
        .filter(|it| (-999..=999).contains(&it.1) && exponent <= 999)
}

/// Appends the leading digits to `value`, unless it overflows. Gives the bytes after them.
#[inline]
fn take_digits<'a>(mut bytes: &'a [u8], value: &mut u64) -> Option<&'a [u8]> {
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        (*value, bytes) = (value.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?, rest);
    }
    Some(bytes)
}

/// The nearest `f64`, if the digits and the power of ten are both exact in it (Clinger's fast path).
/// Zero is left out, since a text without digits would pass for it.
#[inline]
fn by_one_division(digits: u64, exponent: i16) -> Option<f64> {
    let power = POWERS_OF_TEN.get(usize::try_from(-exponent).ok()?)?;
    (1..1 << 53).contains(&digits).then(|| digits as f64 / *power as f64)
}

/// The nearest `f64`, or an infinity beyond the largest, where malachite's conversion saturates.
pub fn nearest(value: &Rational) -> f64 {
    let rounded = |value: &Rational| f64::rounding_from(value, RoundingMode::Nearest).0;
    let is_large = value.abs() > 2;
    if is_large { 2.0 * rounded(&(value >> 1u32)) } else { rounded(value) }
}
