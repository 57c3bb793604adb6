//! The final rounding of the full path, which is right for any value, subnormal or overflowing.
//!
//! Whatever the format, a rounded result is the encoding of the equal `f32`.

use crate::Mode;
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, Isa, Real, U32};
use progmath_rangered::Bracket;

/// `nearest`, and the side from the sign and size of a difference `exact - nearest`.
#[inline(always)]
fn with_side<I: Isa>(nearest: U32<I>, difference: U32<I>) -> Bracket<I> {
    let side = (difference ^ nearest).lt(0).select(nearest.with(!0), nearest.with(1));
    Bracket { nearest, side: (difference << 1).is(0).select(nearest.with(0), side) }
}

/// Brackets a finite `y`. With ties going away, a tie's `nearest` is the outer value.
#[inline(always)]
pub fn bracket<I: Isa>(y: F64<I>, ties_away: bool) -> Bracket<I> {
    // No boundary has its last bit set, so setting it moves a tie outward and crosses nothing.
    let nearest = F64::from_bits(y.to_bits() | u64::from(ties_away)).narrow();
    with_side(nearest.to_bits(), (y - nearest.widen()).to_bits().high_words())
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
    let small = F32::from_bits(subnormal.select(size, size.with(0)));
    let lifted = small + lift;
    let lifted = to_odd(with_side(lifted.to_bits(), (small - (lifted - lift)).to_bits()));
    let rounded = shorten(subnormal.select(lifted, size) | sign, 13, mode);
    subnormal.select((F32::from_bits(rounded).abs() - lift).to_bits() | sign, rounded)
}
