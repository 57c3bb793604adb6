//! What an instruction set provides.

/// Marks the implementations of [`Isa`]. It is no part of the public interface.
#[doc(hidden)]
pub trait Internal {}

macro_rules! declare {
    ($($(#[$doc:meta])* $name:ident($($arg:ident: $ty:ty),*) -> $out:ident;)*) => {$(
        $(#[$doc])*
        fn $name(self, $($arg: $ty),*) -> Self::$out;
    )*};
}

/// The lane-by-lane operations of an instruction set. Kernels use them through the lane types.
///
/// Holding a value of the type proves that the CPU has the instructions. Floating-point operations
/// round to nearest, ties to even. Integer operations wrap.
///
/// Only this workspace implements it, and a later release may add operations.
pub trait Isa: Copy + Internal {
    /// Lanes of `f32`.
    type F32: Copy;
    /// Lanes of `f64`.
    type F64: Copy;
    /// Lanes of `u32`.
    type U32: Copy;
    /// Lanes of `u64`.
    type U64: Copy;
    /// Lanes of `bool`.
    type Mask: Copy;

    /// Whether vectors look up a table of 16 `f64` entries in one instruction.
    const HAS_REGISTER_TABLES: bool = false;

    /// Whether there is one lane. It is no part of the public interface.
    #[doc(hidden)]
    const IS_SCALAR: bool = false;

    /// See [`MulAdd::IS_DIRECTED`](crate::MulAdd::IS_DIRECTED). It is no part of the public interface.
    #[doc(hidden)]
    const IS_DIRECTED: bool = false;

    /// The most `f32` entries that a vector looks up in one instruction, if it fuses too. It is no
    /// part of the public interface.
    #[doc(hidden)]
    const PERMUTED_ENTRIES: usize = 0;

    /// Whether a store of binary16 values rounds them to nearest. It is no part of the public
    /// interface.
    #[doc(hidden)]
    const ROUNDS_TO_BINARY16: bool = false;

    declare! {
        /** `value` in every lane. */ splat_f32(value: f32) -> F32;
        /** `a + b`. */ add_f32(a: Self::F32, b: Self::F32) -> F32;
        /** `a - b`. */ sub_f32(a: Self::F32, b: Self::F32) -> F32;
        /** `a * b`. */ mul_f32(a: Self::F32, b: Self::F32) -> F32;
        /** `a / b`. */ div_f32(a: Self::F32, b: Self::F32) -> F32;
        /** `a * b + c`, fused or not. */
        mul_add_f32(a: Self::F32, b: Self::F32, c: Self::F32) -> F32;
        /** The square root. */ sqrt_f32(a: Self::F32) -> F32;
        /** The smaller. It may be either if one is NaN, or both are zero. */
        min_f32(a: Self::F32, b: Self::F32) -> F32;
        /** The larger. It may be either if one is NaN, or both are zero. */
        max_f32(a: Self::F32, b: Self::F32) -> F32;
        /** The encoding. */ to_bits_f32(a: Self::F32) -> U32;
        /** The value of an encoding. */ f32_from_bits(a: Self::U32) -> F32;

        /** `value` in every lane. */ splat_f64(value: f64) -> F64;
        /** `a + b`. */ add_f64(a: Self::F64, b: Self::F64) -> F64;
        /** `a - b`. */ sub_f64(a: Self::F64, b: Self::F64) -> F64;
        /** `a * b`. */ mul_f64(a: Self::F64, b: Self::F64) -> F64;
        /** `a / b`. */ div_f64(a: Self::F64, b: Self::F64) -> F64;
        /** `a * b + c`, fused or not. */
        mul_add_f64(a: Self::F64, b: Self::F64, c: Self::F64) -> F64;
        /** The square root. */ sqrt_f64(a: Self::F64) -> F64;
        /** The smaller. It may be either if one is NaN, or both are zero. */
        min_f64(a: Self::F64, b: Self::F64) -> F64;
        /** The larger. It may be either if one is NaN, or both are zero. */
        max_f64(a: Self::F64, b: Self::F64) -> F64;
        /** The encoding. */ to_bits_f64(a: Self::F64) -> U64;
        /** The value of an encoding. */ f64_from_bits(a: Self::U64) -> F64;

        /** `value` in every lane. */ splat_u32(value: u32) -> U32;
        /** `a + b`. */ add_u32(a: Self::U32, b: Self::U32) -> U32;
        /** `a - b`. */ sub_u32(a: Self::U32, b: Self::U32) -> U32;
        /** `a & b`. */ and_u32(a: Self::U32, b: Self::U32) -> U32;
        /** `a | b`. */ or_u32(a: Self::U32, b: Self::U32) -> U32;
        /** `a ^ b`. */ xor_u32(a: Self::U32, b: Self::U32) -> U32;
        /** `a << count`, for a count below 32. */ shl_u32(a: Self::U32, count: u32) -> U32;
        /** `a >> count`, for a count below 32. */ shr_u32(a: Self::U32, count: u32) -> U32;
        /** `a >> count`, read as signed. */ shr_i32(a: Self::U32, count: u32) -> U32;
        /** `a == b`. */ eq_u32(a: Self::U32, b: Self::U32) -> Mask;
        /** `a < b`, both read as signed. */ lt_i32(a: Self::U32, b: Self::U32) -> Mask;
        /** `a` where `mask` holds, else `b`. */
        select_u32(mask: Self::Mask, a: Self::U32, b: Self::U32) -> U32;

        /** `value` in every lane. */ splat_u64(value: u64) -> U64;
        /** `a + b`. */ add_u64(a: Self::U64, b: Self::U64) -> U64;
        /** `a - b`. */ sub_u64(a: Self::U64, b: Self::U64) -> U64;
        /** `a & b`. */ and_u64(a: Self::U64, b: Self::U64) -> U64;
        /** `a | b`. */ or_u64(a: Self::U64, b: Self::U64) -> U64;
        /** `a ^ b`. */ xor_u64(a: Self::U64, b: Self::U64) -> U64;
        /** `a << count`, for a count below 64. */ shl_u64(a: Self::U64, count: u32) -> U64;
        /** `a >> count`, for a count below 64. */ shr_u64(a: Self::U64, count: u32) -> U64;

        /** `value` in every lane. */ splat_mask(value: bool) -> Mask;
        /** `a & b`. */ and_mask(a: Self::Mask, b: Self::Mask) -> Mask;
        /** `a | b`. */ or_mask(a: Self::Mask, b: Self::Mask) -> Mask;
        /** `a ^ b`. */ xor_mask(a: Self::Mask, b: Self::Mask) -> Mask;

        /** The same value as `f64`. */ widen(a: Self::F32) -> F64;
        /** The nearest `f32`. */ narrow(a: Self::F64) -> F32;
        /** The nearest `f32` to a signed integer. */ i32_to_f32(a: Self::U32) -> F32;
        /** A signed integer as `f64`. */ i32_to_f64(a: Self::U32) -> F64;
        /** The same value in 64 bits. */ extend(a: Self::U32) -> U64;
        /** The low 32 bits. */ low_words(a: Self::U64) -> U32;
        /** The high 32 bits. */ high_words(a: Self::U64) -> U32;
    }

    /// Whether the mask may hold in some lane. Use it only to skip work that no lane needs.
    fn any(self, mask: Self::Mask) -> bool;

    /// `table[index % N]`, for `N` a power of two.
    fn lookup_f32<const N: usize>(self, table: &[f32; N], index: Self::U32) -> Self::F32;

    /// `table[index % N]`, for `N` a power of two.
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: Self::U64) -> Self::F64;

    /// Where `a` is outside `start..end`, read as unsigned. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn outside_u32(self, a: Self::U32, start: u32, end: u32) -> Self::Mask {
        // Moving `start` to the least signed value leaves one comparison.
        let shift = (1u32 << 31).wrapping_sub(start);
        let moved = self.add_u32(a, self.splat_u32(shift));
        self.lt_i32(self.splat_u32(end.wrapping_add(shift).wrapping_sub(1)), moved)
    }

    /// The same mask, which the optimizer will not replace with its opposite. AVX-512 has comparisons that take a mask
    /// for nothing, so there `a & b` is one operation less than `!(!a | !b)`. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn opaque_mask(self, mask: Self::Mask) -> Self::Mask {
        mask
    }

    /// `a · 2^⌊exponent⌋`, if one instruction computes it. The lanes of `skip` become zero, and are
    /// spared the slow handling of an underflow. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn scale_f32(self, a: Self::F32, exponent: Self::F32, skip: Self::Mask) -> Option<Self::F32> {
        let _ = (a, exponent, skip);
        None
    }

    /// The same bits, which the optimizer no longer knows to be a float's. It would turn a test of
    /// them for zero into a floating-point comparison, which denormals-are-zero changes. It is no
    /// part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn opaque(self, a: Self::U32) -> Self::U32 {
        core::hint::black_box(a)
    }

    /// See [`MulAdd::nearest_integer`](crate::MulAdd::nearest_integer). It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn nearest_integer(self, a: Self::F64) -> Option<Self::F64> {
        let _ = a;
        None
    }

    /// The same values. The optimizer assumes that arithmetic rounds to nearest and raises nothing, so it moves
    /// operations above a branch, and negations across a rounding. It can move neither across this. It is no
    /// part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn fence_f32(self, a: Self::F32) -> Self::F32 {
        self.f32_from_bits(self.opaque(self.to_bits_f32(a)))
    }

    /// The same for `f64`. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn fence_f64(self, a: Self::F64) -> Self::F64 {
        core::hint::black_box(a)
    }
}
