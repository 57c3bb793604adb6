//! Loads and stores of a vector at any address.
//!
//! With debug assertions on, the intrinsics for this compare the addresses of both sides. That keeps
//! every vector in memory, and makes a slice four times as slow even in an optimized build.

#[repr(C, packed)]
struct Unaligned<V>(V);

/// # Safety
/// `from` points to as many bytes as the vector has, and any bytes are a valid `V`.
#[inline(always)]
pub(super) unsafe fn read<V: Copy, T>(from: *const T) -> V {
    // SAFETY: the caller's promise. A packed struct needs no alignment.
    unsafe { (*from.cast::<Unaligned<V>>()).0 }
}

/// # Safety
/// `to` points to as many bytes as the vector has, which may be written with any values.
#[inline(always)]
pub(super) unsafe fn write<V: Copy, T>(to: *mut T, vector: V) {
    // SAFETY: as in `read`.
    unsafe { (*to.cast::<Unaligned<V>>()).0 = vector };
}

/// The pair that starts `offset` bytes into the table.
///
/// # Safety
/// `offset` is at most `16 * (N - 1)`, and `V` is a vector of 16 bytes.
#[inline(always)]
pub(super) unsafe fn pair_at<V: Copy, const N: usize>(table: &crate::Pairs<N>, offset: u32) -> V {
    // SAFETY: the caller's promise.
    unsafe { read(table.0[..N.max(1)].as_ptr().byte_add(offset as usize)) }
}
