//! The four types by their encodings, for commands and tests that visit them all.

use half::{bf16, f16};
use progmath::{Float, Tf32};

/// A type of the library, and its encoding.
pub trait Encoded: Float {
    fn from_encoding(bits: u32) -> Self;
    fn encoding(self) -> u32;
    /// The equal `f32`.
    fn widened(self) -> f32;
}

macro_rules! encoded {
    ($($type:ident $word:ident $widen:path),*) => {$(
        impl Encoded for $type {
            #[inline]
            fn from_encoding(bits: u32) -> Self {
                Self::from_bits(bits as $word)
            }
            #[inline]
            fn encoding(self) -> u32 {
                self.to_bits().into()
            }
            #[inline]
            fn widened(self) -> f32 {
                $widen(self)
            }
        }
    )*};
}
encoded!(f32 u32 f32::from, Tf32 u32 Tf32::to_f32, bf16 u16 bf16::to_f32, f16 u16 f16::to_f32);
