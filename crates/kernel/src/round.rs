//! The final rounding of the full path, which is right for any value, subnormal or overflowing.
//!
//! Whatever the format, a rounded result is the encoding of the equal `f32`.

use crate::Mode;
use progmath_fpformat::{Rounding, pow2};
use progmath_polyeval::{F64, Isa, Real, U32};
use progmath_rangered::Bracket;

/// `nearest`, and the side from the sign and size of a difference `exact - nearest`.
#[inline(always)]
fn with_side<I: Isa>(nearest: U32<I>, difference: U32<I>) -> Bracket<I> {
    let side = (difference ^ nearest).lt(0).select(nearest.with(!0), nearest.with(1));
    Bracket { nearest, side: (difference << 1).is(0).select(nearest.with(0), side) }
}

/// No boundary has its last bit set, so setting it moves a tie outward and crosses nothing.
#[inline(always)]
fn nudged<I: Isa>(y: F64<I>, ties_away: bool) -> F64<I> {
    F64::from_bits(y.to_bits() | u64::from(ties_away))
}

/// [`bracket`] of a value that does not underflow.
#[inline(always)]
pub(crate) fn of_normal<I: Isa>(y: F64<I>, ties_away: bool) -> Bracket<I> {
    let nearest = nudged(y, ties_away).narrow();
    with_side(nearest.to_bits(), (y - nearest.widen()).to_bits().high_words())
}

/// Brackets a finite `y`. With ties going away, a tie's `nearest` is the outer value.
#[inline(always)]
pub fn bracket<I: Isa>(y: F64<I>, ties_away: bool) -> Bracket<I> {
    let normal = of_normal(y, ties_away);
    let is_tiny = y.abs().to_bits().high_words().lt((pow2(-126).to_bits() >> 32) as u32);
    if !is_tiny.any() {
        return normal;
    }
    // Flush-to-zero would drop a subnormal result. The ulp of 2^-97 is that of the subnormals, so
    // adding it rounds to them, and leaves the encoding in the low word.
    let lifted = nudged(y, ties_away).abs() + pow2(-97);
    let excess = (y.abs() - (lifted - pow2(-97))).to_bits().high_words();
    let tiny = with_side(lifted.to_bits().low_words(), excess);
    Bracket {
        nearest: is_tiny.select(tiny.nearest | (normal.nearest & (1 << 31)), normal.nearest),
        side: is_tiny.select(tiny.side, normal.side),
    }
}

/// Rounds to `f32`.
#[inline(always)]
pub fn to_single<I: Isa>(Bracket { nearest, side }: Bracket<I>, mode: impl Mode) -> U32<I> {
    if mode.is_nearest() {
        return nearest;
    }
    // The step is floor((side + outward) / 2).
    nearest + ((side + mode.bias(nearest, 1) + 2) >> 1) - 1
}

/// Rounds to odd in `f32`.
#[inline(always)]
pub fn to_odd<I: Isa>(Bracket { nearest, side }: Bracket<I>) -> U32<I> {
    (nearest - (side >> 31)) | (side & 1)
}

/// Rounds away the low `dropped` bits, at least two, of a value rounded to odd.
#[inline(always)]
pub fn shorten<I: Isa>(odd: U32<I>, dropped: u32, mode: impl Mode) -> U32<I> {
    let even_ties = u32::from(mode.get() == Rounding::NearestEven);
    let bias = mode.bias(odd, dropped) - even_ties + ((odd >> dropped) & even_ties);
    (odd + bias) & (!0 << dropped)
}

/// Rounds to binary16 a value rounded to odd. An overflow to infinity may come out as ±65536.
#[cfg(feature = "half")]
#[inline(always)]
pub fn to_half<I: Isa>(odd: U32<I>, mode: impl Mode) -> U32<I> {
    use progmath_polyeval::F32;
    const LEAST_NORMAL: u32 = (1.0f32 / 16384.0).to_bits();
    const BELOW_OVERFLOW: u32 = 65536f32.to_bits() - 1;
    let (sign, size) = (odd & (1 << 31), odd & (!0 >> 1));
    let too_large = !size.outside(BELOW_OVERFLOW, f32::INFINITY.to_bits());
    let size = too_large.select(size.with(BELOW_OVERFLOW), size);
    // Subnormals are spaced as the first binade is: lift them there, rounding to odd again.
    let subnormal = size.lt(LEAST_NORMAL);
    let lift = F32::from_bits(subnormal.then(LEAST_NORMAL));
    // All that is this far below binary16 rounds alike. From here up, no step meets a subnormal f32.
    const NEGLIGIBLE: u32 = (pow2(-100) as f32).to_bits();
    let raised = size.outside(1, NEGLIGIBLE).select(size, size.with(NEGLIGIBLE));
    let small = F32::from_bits(subnormal.select(raised, size.with(0)));
    let lifted = small + lift;
    let lifted = to_odd(with_side(lifted.to_bits(), (small - (lifted - lift)).to_bits()));
    let rounded = shorten(subnormal.select(lifted, size) | sign, 13, mode);
    subnormal.select((F32::from_bits(rounded).abs() - lift).to_bits() | sign, rounded)
}
