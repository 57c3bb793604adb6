//! The four types by their encodings, for commands and tests that visit them all.

use alloc::vec::Vec;
use half::{bf16, f16};
use progmath::{Float, Rounding, Tf32};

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

/// Inputs with so many NaNs between them that a slice runs its pass for special cases on them all.
pub struct AmongNans<T> {
    src: Vec<T>,
    dst: Vec<T>,
}

impl<T: Encoded> AmongNans<T> {
    /// How many inputs follow each NaN. The narrowest vectors take 8 elements in a step.
    const RUN: usize = 15;

    pub fn new(inputs: &[T]) -> Self {
        let nan = T::from_encoding(T::FORMAT.encode(f64::NAN, Rounding::NearestEven));
        let mut src = alloc::vec![nan; inputs.len().div_ceil(Self::RUN) * (Self::RUN + 1)];
        for (to, from) in src.chunks_exact_mut(Self::RUN + 1).zip(inputs.chunks(Self::RUN)) {
            to[1..][..from.len()].copy_from_slice(from);
        }
        Self { dst: src.clone(), src }
    }

    /// Writes the results that `map` gives for the inputs.
    pub fn map(&mut self, results: &mut [T], map: impl FnOnce(&[T], &mut [T])) {
        map(&self.src, &mut self.dst);
        let (mut whole, mut runs) =
            (results.chunks_exact_mut(Self::RUN), self.dst.chunks_exact(Self::RUN + 1));
        whole.by_ref().zip(&mut runs).for_each(|(to, from)| to.copy_from_slice(&from[1..]));
        whole.into_remainder().iter_mut().zip(runs.flatten().skip(1)).for_each(|(to, y)| *to = *y);
    }
}
