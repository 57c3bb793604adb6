//! Moving fewer elements than a vector holds, without touching the memory after them.

use progmath_fpformat::Tf32;

mod sealed {
    pub trait Sealed {}
}

/// A type of two or four bytes with no padding, which a vector register can carry unchanged.
pub trait Plain: Copy + sealed::Sealed {}

macro_rules! plain {
    ($($type:ty),*) => {$(
        impl sealed::Sealed for $type {}
        impl Plain for $type {}
    )*};
}
plain!(f32, Tf32, u16);

/// Fills `to`, of at most 16 elements, from the start of `from`.
///
/// Two moves of a fixed size, which may overlap, take less time than a call to `memcpy`.
#[inline(always)]
pub(crate) fn copy_start<T: Copy>(from: &[T], to: &mut [T]) {
    #[inline(always)]
    fn both_ends<T: Copy, const SIZE: usize>(from: &[T], to: &mut [T]) {
        let (length, last) = (to.len(), to.len() - SIZE);
        to[..SIZE].copy_from_slice(&from[..SIZE]);
        to[last..].copy_from_slice(&from[last..length]);
    }
    match to.len() {
        0 => {}
        1 => to[0] = from[0],
        2..4 => both_ends::<T, 2>(from, to),
        4..=8 => both_ends::<T, 4>(from, to),
        _ => both_ends::<T, 8>(from, to),
    }
}
