//! Binary floating-point formats of up to 32 bits, rounding into them, and hex floats.
//!
//! A value of any format travels as the `f64` that equals it.
//!
//! ```
//! use progmath_fpformat::{Format, Rounding};
//!
//! assert_eq!(Format::BF16.round(3.15, Rounding::Down), 3.140625);
//! assert_eq!(Format::BF16.round(3.15, Rounding::Up), 3.15625);
//! ```
#![no_std]

mod format;
mod grid;
mod hex;
mod names;
mod odd;
mod rounding;
mod tf32;

pub use format::{Format, FormatError};
pub use hex::{Hex, ParseHexError};
pub use odd::OddFormat;
pub use rounding::{ParseRoundingError, Rounding};
pub use tf32::Tf32;

/// The one NaN that results use: positive, quiet, and without payload.
pub const QUIET_NAN: f64 = f64::from_bits(0x7ff8 << 48);

/// `2^exponent`, for an exponent in `-1022..=1023`.
///
/// ```
/// assert_eq!(progmath_fpformat::pow2(-3), 0.125);
/// ```
#[inline]
pub const fn pow2(exponent: i32) -> f64 {
    debug_assert!(-1022 <= exponent && exponent <= 1023);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
