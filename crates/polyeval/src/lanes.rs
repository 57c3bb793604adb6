//! The lane types and their operators.
//!
//! A debug build is not forced to inline the common operations. Unoptimized code gives each
//! inlined temporary a stack slot of its own, which would add up to megabytes in one kernel.

use crate::Isa;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Shl, Shr, Sub};

/// Defines a lane type. The right side of each operator is lanes or one `$constant` for all.
macro_rules! lanes {
    ($(#[$doc:meta])* $name:ident, $constant:ty, $splat:ident as $lane:ty;
     $($trait:ident $method:ident $operation:ident),*) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<I: Isa> {
            pub(crate) isa: I,
            pub(crate) raw: I::$name,
        }

        impl<I: Isa> $name<I> {
            /// Wraps the instruction set's own lanes.
            #[inline(always)]
            pub fn new(isa: I, raw: I::$name) -> Self {
                Self { isa, raw }
            }

            /// `value` in every lane.
            #[inline(always)]
            pub fn splat(isa: I, value: $constant) -> Self {
                Self { isa, raw: isa.$splat(value as $lane) }
            }

            /// The instruction set's own lanes.
            #[inline(always)]
            pub fn raw(self) -> I::$name {
                self.raw
            }

            /// The instruction set.
            #[inline(always)]
            pub fn isa(self) -> I {
                self.isa
            }
        }
        $(
            impl<I: Isa> $trait for $name<I> {
                type Output = Self;
                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn $method(self, other: Self) -> Self {
                    Self { isa: self.isa, raw: self.isa.$operation(self.raw, other.raw) }
                }
            }

            impl<I: Isa> $trait<$constant> for $name<I> {
                type Output = Self;
                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn $method(self, other: $constant) -> Self {
                    let other = self.isa.$splat(other as $lane);
                    Self { isa: self.isa, raw: self.isa.$operation(self.raw, other) }
                }
            }
        )*
    };
}

macro_rules! shifts {
    ($($name:ident $trait:ident $method:ident $operation:ident),*) => {$(
        impl<I: Isa> $trait<u32> for $name<I> {
            type Output = Self;
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, count: u32) -> Self {
                Self { isa: self.isa, raw: self.isa.$operation(self.raw, count) }
            }
        }
    )*};
}

lanes! {
    /// Lanes of `f32`. Constants are given as `f64` and rounded, so that one kernel serves both.
    F32, f64, splat_f32 as f32;
    Add add add_f32, Sub sub sub_f32, Mul mul mul_f32, Div div div_f32
}
lanes! {
    /// Lanes of `f64`.
    F64, f64, splat_f64 as f64;
    Add add add_f64, Sub sub sub_f64, Mul mul mul_f64, Div div div_f64
}
lanes! {
    /// Lanes of `u32`, with wrapping arithmetic.
    U32, u32, splat_u32 as u32;
    Add add add_u32, Sub sub sub_u32,
    BitAnd bitand and_u32, BitOr bitor or_u32, BitXor bitxor xor_u32
}
lanes! {
    /// Lanes of `u64`, with wrapping arithmetic.
    U64, u64, splat_u64 as u64;
    Add add add_u64, Sub sub sub_u64,
    BitAnd bitand and_u64, BitOr bitor or_u64, BitXor bitxor xor_u64
}
lanes! {
    /// Lanes of `bool`.
    Mask, bool, splat_mask as bool;
    BitAnd bitand and_mask, BitOr bitor or_mask, BitXor bitxor xor_mask
}
shifts!(U32 Shl shl shl_u32, U32 Shr shr shr_u32, U64 Shl shl shl_u64, U64 Shr shr shr_u64);

impl<I: Isa> F32<I> {
    /// The same value as `f64`.
    #[inline(always)]
    pub fn widen(self) -> F64<I> {
        F64::new(self.isa, self.isa.widen(self.raw))
    }
}

impl<I: Isa> F64<I> {
    /// The nearest `f32`.
    #[inline(always)]
    pub fn narrow(self) -> F32<I> {
        F32::new(self.isa, self.isa.narrow(self.raw))
    }
}

impl<I: Isa> U64<I> {
    /// The low 32 bits.
    #[inline(always)]
    pub fn low_words(self) -> U32<I> {
        U32::new(self.isa, self.isa.low_words(self.raw))
    }

    /// The high 32 bits.
    #[inline(always)]
    pub fn high_words(self) -> U32<I> {
        U32::new(self.isa, self.isa.high_words(self.raw))
    }
}

impl<I: Isa> U32<I> {
    /// `value` in every lane.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with(self, value: u32) -> Self {
        Self::splat(self.isa, value)
    }

    /// `self >> count`, read as signed.
    #[inline(always)]
    pub fn signed_shr(self, count: u32) -> Self {
        Self::new(self.isa, self.isa.shr_i32(self.raw, count))
    }

    /// Where the lanes equal those of `other`.
    #[inline(always)]
    pub fn matches(self, other: Self) -> Mask<I> {
        Mask::new(self.isa, self.isa.eq_u32(self.raw, other.raw))
    }

    /// Where the lanes equal `value`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is(self, value: u32) -> Mask<I> {
        self.matches(self.with(value))
    }

    /// Where the lanes are below `limit`, both read as signed.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lt(self, limit: u32) -> Mask<I> {
        Mask::new(self.isa, self.isa.lt_i32(self.raw, self.isa.splat_u32(limit)))
    }

    /// Where the lanes are above `limit`, both read as signed.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn gt(self, limit: u32) -> Mask<I> {
        Mask::new(self.isa, self.isa.lt_i32(self.isa.splat_u32(limit), self.raw))
    }

    /// Where the lanes are outside `start..end`, read as unsigned.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside(self, start: u32, end: u32) -> Mask<I> {
        Mask::new(self.isa, self.isa.outside_u32(self.raw, start, end))
    }
}

impl<I: Isa> Mask<I> {
    /// `yes` where the mask holds, else `no`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn select(self, yes: U32<I>, no: U32<I>) -> U32<I> {
        U32::new(self.isa, self.isa.select_u32(self.raw, yes.raw, no.raw))
    }

    /// `value` where the mask holds, else 0.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn then(self, value: u32) -> U32<I> {
        self.select(U32::splat(self.isa, value), U32::splat(self.isa, 0))
    }

    /// The same lanes, for a mask whose opposite is what its users need. See [`Isa::opaque_mask`]. It is no part of the
    /// public interface.
    #[doc(hidden)]
    #[inline(always)]
    pub fn kept_inverted(self) -> Self {
        !Self::new(self.isa, self.isa.opaque_mask((!self).raw))
    }

    /// See [`Isa::any`].
    #[inline(always)]
    pub fn any(self) -> bool {
        self.isa.any(self.raw)
    }
}

impl<I: Isa> Not for Mask<I> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        self ^ true
    }
}
