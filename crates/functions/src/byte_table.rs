//! The functions over bytes, for the formats of up to 8 bits.

use crate::{Format, Function, Rounding};
use core::fmt;
use progmath_polyeval::cpu::look_up_bytes;

/// One function's correctly rounded results in a format of up to 8 bits, to map over bytes.
///
/// It is 256 bytes, and nothing allocates. Making one takes a few microseconds, so keep
/// it for the next tensor. A byte holds one encoding in its low bits; any bits above those are ignored
/// in an input, and zero in a result. NaN becomes what [`Format::encode`] gives for it.
///
/// ```
/// use progmath::{ByteTable, Format, Function, Rounding};
///
/// let (format, mode) = (Format::E4M3FN.saturating(), Rounding::NearestEven);
/// let exp = ByteTable::new(Function::Exp, format, mode)?;
/// let mut tensor = [0.0, 6.0, 7.0].map(|x| format.encode(x, mode) as u8);
/// exp.map_in_place(&mut tensor);
/// assert_eq!(tensor.map(|byte| format.decode(byte.into())), [1.0, 416.0, 448.0]);
/// # Ok::<(), progmath::FormatTooWide>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteTable([u8; 256]);

impl ByteTable {
    /// Computes every result. This links every function.
    ///
    /// # Errors
    /// If the format has more than 8 bits.
    #[inline]
    pub fn new(function: Function, format: Format, mode: Rounding) -> Result<Self, FormatTooWide> {
        if format.total_bits() > 8 {
            return Err(FormatTooWide(format));
        }
        let result =
            |byte: usize| format.encode(function.odd(format.decode(byte as u32) as f32), mode);
        Ok(Self(core::array::from_fn(|byte| result(byte) as u8)))
    }

    /// The result for one encoding.
    #[inline]
    #[must_use]
    pub const fn eval(&self, x: u8) -> u8 {
        self.0[x as usize]
    }

    /// Writes the result for `src[i]` to `dst[i]`, on the best vector code for this CPU.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    #[inline]
    #[track_caller]
    pub fn map(&self, src: &[u8], dst: &mut [u8]) {
        progmath_kernel::check_lengths(src.len(), dst.len());
        look_up_bytes(&self.0, Some(src), dst);
    }

    /// Replaces each encoding with its result.
    #[inline]
    pub fn map_in_place(&self, values: &mut [u8]) {
        look_up_bytes(&self.0, None, values);
    }
}

/// The format's encodings do not fit in a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FormatTooWide(pub Format);

impl fmt::Display for FormatTooWide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} has {} bits, and a byte holds 8", self.0, self.0.total_bits())
    }
}

impl core::error::Error for FormatTooWide {}
