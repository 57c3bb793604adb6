//! What `f32` and `f64` lanes have in common, so that a kernel is written once for both.

use crate::{F32, F64, Isa, Table, U32, U64};
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Shl, Shr, Sub};

mod sealed {
    pub trait Sealed {}
}

/// The encodings of a [`Real`]: [`U32`] or [`U64`].
pub trait Bits:
    sealed::Sealed
    + Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// The low bits of `value` in every lane.
    fn constant(self, value: u64) -> Self;
}

/// Floating-point lanes: [`F32`] or [`F64`]. The right side of an operator may be a constant.
pub trait Real:
    sealed::Sealed
    + Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// The instruction set.
    type Isa: Isa;
    /// Integer lanes of the same width.
    type Bits: Bits;
    /// 32 or 64.
    const WIDTH: u32;
    /// 23 or 52.
    const FRACTION_BITS: u32;

    /// The same value in these lanes.
    fn from_f32(x: F32<Self::Isa>) -> Self;
    /// The nearest value in these lanes. It is no part of the public interface.
    #[doc(hidden)]
    fn from_f64(x: F64<Self::Isa>) -> Self;
    /// The nearest `f32`. It is no part of the public interface.
    #[doc(hidden)]
    fn to_f32(self) -> F32<Self::Isa>;
    /// The same value as `f64`. It is no part of the public interface.
    #[doc(hidden)]
    fn to_f64(self) -> F64<Self::Isa>;
    /// The nearest value to a signed integer.
    fn from_i32(n: U32<Self::Isa>) -> Self;
    /// The same unsigned integer at this width.
    fn extend(n: U32<Self::Isa>) -> Self::Bits;
    /// `value`, rounded, in every lane.
    fn constant(self, value: f64) -> Self;
    /// `self * factor + addend`, fused if the instruction set fuses.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The smaller. It may be either if one is NaN, or both are zero.
    fn min(self, other: Self) -> Self;
    /// The larger. It may be either if one is NaN, or both are zero.
    fn max(self, other: Self) -> Self;
    /// The encoding.
    fn to_bits(self) -> Self::Bits;
    /// The value of an encoding.
    fn from_bits(bits: Self::Bits) -> Self;
    /// The table's entry number `index % N`.
    fn lookup<const N: usize>(table: &Table<N>, index: Self::Bits) -> Self;

    /// See [`Isa::fence_f32`]. It is no part of the public interface.
    #[doc(hidden)]
    fn fenced(self) -> Self;

    /// `self * factor + rounder`, rounded to nearest even in a directed arithmetic. The rounder is so much the
    /// larger that the sum counts the product in its last place, which is `unit`. With no factor it is a plain sum.
    /// It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn counted(self, factor: Option<Self>, rounder: f64, unit: f64) -> Self {
        if const { Self::Isa::IS_DIRECTED } {
            let units = (self * (factor.unwrap_or(self.constant(1.0)) * (1.0 / unit))).to_f64();
            if let Some(count) = units.isa.nearest_integer(units.raw) {
                let count = Self::from_f64(F64::new(units.isa, count));
                return count.mul_add(self.constant(unit), self.constant(rounder));
            }
        }
        match factor {
            Some(factor) => self.mul_add(factor, self.constant(rounder)),
            None => self + rounder,
        }
    }

    /// The sign bit alone.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sign(self) -> Self::Bits {
        self.to_bits() & self.to_bits().constant(1 << (Self::WIDTH - 1))
    }

    /// Negated where `sign` has the sign bit. It has no other bit.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn flip(self, sign: Self::Bits) -> Self {
        Self::from_bits(self.to_bits() ^ sign)
    }

    /// `-self`.
    #[inline(always)]
    fn negated(self) -> Self {
        self.flip(self.to_bits().constant(1 << (Self::WIDTH - 1)))
    }

    /// `|self|`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn abs(self) -> Self {
        Self::from_bits(self.to_bits() & self.to_bits().constant((1 << (Self::WIDTH - 1)) - 1))
    }
}

macro_rules! real {
    ($real:ident $bits:ident $word:ident, $fraction_bits:literal,
     |$x:ident| $from_f32:expr, $from_f64:expr, $to_f32:expr, $to_f64:expr, $extend:expr,
     $from_i32:ident $mul_add:ident $to_bits:ident $from_bits:ident $lookup:ident $entries:ident
     $sqrt:ident $min:ident $max:ident $fence:ident) => {
        impl<I: Isa> sealed::Sealed for $bits<I> {}
        impl<I: Isa> sealed::Sealed for $real<I> {}

        impl<I: Isa> Bits for $bits<I> {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn constant(self, value: u64) -> Self {
                Self::splat(self.isa, value as $word)
            }
        }

        impl<I: Isa> Real for $real<I> {
            type Isa = I;
            type Bits = $bits<I>;
            const WIDTH: u32 = $word::BITS;
            const FRACTION_BITS: u32 = $fraction_bits;

            #[inline(always)]
            fn from_f32($x: F32<I>) -> Self {
                $from_f32
            }
            #[inline(always)]
            fn from_f64($x: F64<I>) -> Self {
                $from_f64
            }
            #[inline(always)]
            fn to_f32(self) -> F32<I> {
                let $x = self;
                $to_f32
            }
            #[inline(always)]
            fn to_f64(self) -> F64<I> {
                let $x = self;
                $to_f64
            }
            #[inline(always)]
            fn from_i32(n: U32<I>) -> Self {
                Self::new(n.isa, n.isa.$from_i32(n.raw))
            }
            #[inline(always)]
            fn extend($x: U32<I>) -> $bits<I> {
                $extend
            }
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn constant(self, value: f64) -> Self {
                Self::splat(self.isa, value)
            }
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn mul_add(self, factor: Self, addend: Self) -> Self {
                Self::new(self.isa, self.isa.$mul_add(self.raw, factor.raw, addend.raw))
            }
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn to_bits(self) -> $bits<I> {
                $bits::new(self.isa, self.isa.$to_bits(self.raw))
            }
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_bits(bits: $bits<I>) -> Self {
                Self::new(bits.isa, bits.isa.$from_bits(bits.raw))
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                Self::new(self.isa, self.isa.$sqrt(self.raw))
            }
            #[inline(always)]
            fn fenced(self) -> Self {
                Self::new(self.isa, self.isa.$fence(self.raw))
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                Self::new(self.isa, self.isa.$min(self.raw, other.raw))
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                Self::new(self.isa, self.isa.$max(self.raw, other.raw))
            }
            #[inline(always)]
            fn lookup<const N: usize>(table: &Table<N>, index: $bits<I>) -> Self {
                Self::new(index.isa, index.isa.$lookup(table.$entries, index.raw))
            }
        }
    };
}

real!(F32 U32 u32, 23, |x| x, x.narrow(), x, x.widen(), x,
    i32_to_f32 mul_add_f32 to_bits_f32 f32_from_bits lookup_f32 narrow sqrt_f32 min_f32 max_f32 fence_f32);
real!(F64 U64 u64, 52, |x| x.widen(), x, x.narrow(), x, U64::new(x.isa, x.isa.extend(x.raw)),
    i32_to_f64 mul_add_f64 to_bits_f64 f64_from_bits lookup_f64 wide sqrt_f64 min_f64 max_f64 fence_f64);
