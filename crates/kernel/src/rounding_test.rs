//! Ziv's rounding test, on the low bits of an approximation.
//!
//! Rounding drops the low bits of a lane. A rounding boundary is where they are all zero (for the
//! directed modes) or exactly half (to nearest). If they are at least `2^guard_bits` ulps from
//! there, and the error is smaller than that, then the true value rounds as the approximation does.
//! A lane that passes is neither exact nor a tie, so its rounding needs no rule for those.

use crate::Mode;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32};

/// The fraction bits that `f64` has and `f32` lacks.
const WIDE_BITS: u32 = 29;

/// A rounded approximation, and the outcome of its rounding test.
pub struct Tested<I: Isa, Rounded = U32<I>> {
    /// The result, which is correct in the lanes that pass. For a format, it is the encoding of the
    /// equal `f32`, or of one that its store rounds to it.
    pub result: Rounded,
    /// The lanes that fail.
    pub failed: Mask<I>,
}

impl<I: Isa> Tested<I> {
    /// A result that needs no test.
    #[inline(always)]
    pub(crate) fn passed(result: U32<I>) -> Self {
        Self { result, failed: Mask::splat(result.isa(), false) }
    }
}

/// A format that a fast path rounds to.
pub trait Target: Copy {
    /// The lanes in which the approximation is computed.
    type Lanes<I: Isa>: Real<Isa = I>;

    /// Whether it has values so small that a product of a few is a subnormal `f32`.
    const HAS_TINY_VALUES: bool = true;

    /// Rounds and tests `y`, which is zero or in the normal range of `f32`.
    fn round<I: Isa>(self, y: Self::Lanes<I>, guard_bits: u32, mode: impl Mode) -> Tested<I>;
}

/// Where the low `dropped` bits are in `boundary - 2^guard_bits..boundary + 2^guard_bits`, for a
/// boundary of zero or a half.
#[inline(always)]
fn near<I: Isa>(bits: U32<I>, boundary: u32, dropped: u32, guard_bits: u32) -> Mask<I> {
    ((bits + (boundary + (1 << guard_bits))) & ((1 << dropped) - (2 << guard_bits))).is(0)
}

#[inline(always)]
fn near_boundary<I: Isa>(bits: U32<I>, dropped: u32, guard_bits: u32, mode: impl Mode) -> Mask<I> {
    near(bits, u32::from(mode.is_nearest()) << (dropped - 1), dropped, guard_bits)
}

/// `f32`, from `f64` lanes.
#[derive(Clone, Copy)]
pub struct Single;

impl Target for Single {
    type Lanes<I: Isa> = F64<I>;

    #[inline(always)]
    fn round<I: Isa>(self, y: F64<I>, guard_bits: u32, mode: impl Mode) -> Tested<I> {
        let low = y.to_bits().low_words();
        if const { I::IS_DIRECTED } {
            // The conversion rounds in the CPU's mode. So did each step, which at most doubles its error.
            let failed = near(low, 0, WIDE_BITS, guard_bits + 1);
            return Tested { result: y.fenced().narrow().to_bits(), failed };
        }
        let result = if mode.is_nearest() {
            y.narrow().to_bits()
        } else {
            // The value is inexact, so an outward mode always takes the next one.
            let truncated = F64::from_bits(y.to_bits() & (!0 << WIDE_BITS)).narrow().to_bits();
            truncated + mode.bias(truncated, 1)
        };
        Tested { result, failed: near_boundary(low, WIDE_BITS, guard_bits, mode) }
    }
}

/// A format that is `f32` without its low bits, from `f32` lanes.
#[derive(Clone, Copy)]
pub struct Shortened {
    /// How many bits it lacks.
    pub dropped: u32,
}

impl Target for Shortened {
    type Lanes<I: Isa> = F32<I>;

    #[inline(always)]
    fn round<I: Isa>(self, y: F32<I>, guard_bits: u32, mode: impl Mode) -> Tested<I> {
        let (bits, dropped) = (y.to_bits(), self.dropped);
        // The guard carries only a lane that fails across a boundary. With it, this sum is the test's own.
        let guard = if mode.is_default() { 1 << guard_bits } else { 0 };
        let result = (bits + mode.bias(bits, dropped) + guard) & (!0 << dropped);
        Tested { result, failed: near_boundary(bits, dropped, guard_bits, mode) }
    }
}

/// IEEE binary16. In its normal range it rounds as tensorfloat32 does.
#[cfg(feature = "half")]
#[derive(Clone, Copy)]
pub struct Half;

#[cfg(feature = "half")]
impl Target for Half {
    type Lanes<I: Isa> = F32<I>;

    const HAS_TINY_VALUES: bool = false;

    #[inline(always)]
    fn round<I: Isa>(self, y: F32<I>, guard_bits: u32, mode: impl Mode) -> Tested<I> {
        const DROPPED: u32 = 13;
        let Tested { result, failed } = Shortened { dropped: DROPPED }.round(y, guard_bits, mode);
        let (least_normal, greatest) = ((1.0f32 / 16384.0).to_bits(), 65504f32.to_bits());
        let size = y.abs().to_bits();
        let (subnormal, too_large) = (!size.outside(1, least_normal), size.gt(greatest));
        // A zero passes. Vectors often hold one, so only scalar code leaves it to the rare branch.
        let may_be_subnormal = if I::IS_SCALAR { size.lt(least_normal) } else { subnormal }.any();
        if mode.is_default() && I::ROUNDS_TO_BINARY16 {
            // The store rounds, and takes care of overflow and underflow.
            if may_be_subnormal {
                crate::hint::rarely();
                // The midpoints of subnormals are values of tensorfloat32, so its guard covers them.
                let near_value = near(y.to_bits(), 0, DROPPED, guard_bits);
                return Tested { result: y.to_bits(), failed: failed | (subnormal & near_value) };
            }
            return Tested { result: y.to_bits(), failed };
        }
        // Asking of each bound apart lets two vectors share a comparison, by a minimum or a maximum.
        if may_be_subnormal || too_large.any() {
            crate::hint::rarely();
            return Tested { result, failed: failed | subnormal | too_large };
        }
        Tested { result, failed }
    }
}

/// Rounds `y` to odd in 34 bits. The boundaries are the `f32` values and their midpoints, and the
/// result is halfway between two of them.
#[inline(always)]
pub(crate) fn round_to_odd<I: Isa>(y: F64<I>, guard_bits: u32) -> Tested<I, F64<I>> {
    let (bits, dropped) = (y.to_bits(), WIDE_BITS - 1);
    Tested {
        result: F64::from_bits(bits & (!0 << dropped) | 1 << (dropped - 1)),
        failed: near(bits.low_words(), 0, dropped, guard_bits),
    }
}
