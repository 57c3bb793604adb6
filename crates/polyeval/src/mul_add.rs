//! The multiply-add of scalar code.

/// How [`Scalar`](crate::Scalar) computes `a * b + c`.
pub trait MulAdd: Copy {
    /// In `f32`.
    fn narrow(self, a: f32, b: f32, c: f32) -> f32;
    /// In `f64`.
    fn wide(self, a: f64, b: f64, c: f64) -> f64;

    /// Whether `wide` is known to round once. It is no part of the public interface.
    #[doc(hidden)]
    const FUSES_WIDE: bool = false;

    /// Whether `narrow` fuses and `f64` is slow, so that two `f32` words are the quicker. It is no
    /// part of the public interface.
    #[doc(hidden)]
    const TAKES_DOUBLE_WORDS: bool = false;

    /// Whether the CPU may be in a directed rounding mode, so that any inexact result is just one of its two
    /// neighbours. It is no part of the public interface.
    #[doc(hidden)]
    const IS_DIRECTED: bool = false;

    /// If the arithmetic is directed: the nearest integer, ties to even, from an instruction that names its own
    /// mode. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn nearest_integer(self, a: f64) -> Option<f64> {
        let _ = a;
        None
    }

    /// Whether the two methods below give `Some`. It is no part of the public interface.
    #[doc(hidden)]
    const CONVERTS_BINARY16: bool = false;

    /// The value of an IEEE binary16 encoding, if one instruction gives it. It is no part of
    /// the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn decode_binary16(self, bits: u16) -> Option<f32> {
        let _ = bits;
        None
    }

    /// The nearest binary16 encoding, if one instruction gives it. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn encode_binary16(self, value: f32) -> Option<u16> {
        let _ = value;
        None
    }
}

/// Rounds the product, then the sum.
#[derive(Clone, Copy, Debug)]
pub struct Unfused;

impl MulAdd for Unfused {
    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        a * b + c
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }
}
