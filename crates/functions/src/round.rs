//! Rounding in lanes. Whatever the format, a rounded result is the encoding of the equal `f32`.

use progmath_fpformat::Rounding;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32};
use progmath_rangered::Bracket;

/// A rounding mode, known when compiling ([`Nearest`]) or when running ([`Rounding`]).
pub trait Mode: Copy {
    /// Whether the type itself says to nearest, ties to even.
    const IS_DEFAULT: bool = false;

    fn get(self) -> Rounding;

    #[inline(always)]
    fn is_nearest(self) -> bool {
        matches!(self.get(), Rounding::NearestEven | Rounding::NearestAway)
    }

    /// What to add to a magnitude so that cutting its low `dropped` bits rounds it, with ties
    /// going away from zero. The sign is the top bit of `signed`.
    #[inline(always)]
    fn bias<I: Isa>(self, signed: U32<I>, dropped: u32) -> U32<I> {
        let rest = if self.is_nearest() { 1 << (dropped - 1) } else { 0 };
        let outward = |mode| if self.get() == mode { (1 << dropped) - 1 } else { rest };
        signed
            .lt(0)
            .select(signed.with(outward(Rounding::Down)), signed.with(outward(Rounding::Up)))
    }
}

/// To nearest, ties to even. Code for this mode pays nothing for the others.
#[derive(Clone, Copy)]
pub struct Nearest;

impl Mode for Nearest {
    const IS_DEFAULT: bool = true;

    #[inline(always)]
    fn get(self) -> Rounding {
        Rounding::NearestEven
    }

    #[inline(always)]
    fn bias<I: Isa>(self, signed: U32<I>, dropped: u32) -> U32<I> {
        signed.with(1 << (dropped - 1))
    }
}

impl Mode for Rounding {
    #[inline(always)]
    fn get(self) -> Rounding {
        self
    }
}

/// The fraction bits that `f64` has and `f32` lacks.
pub const WIDE_BITS: u32 = 29;

/// A result of the short cut, and whether some lane of it cannot be trusted.
pub struct Guarded<I: Isa> {
    pub result: U32<I>,
    pub doubtful: bool,
}

/// Where the low `dropped` bits are within `2^guard_bits` of `boundary`.
#[inline(always)]
pub fn near<I: Isa>(bits: U32<I>, boundary: u32, dropped: u32, guard_bits: u32) -> Mask<I> {
    ((bits + (boundary + (1 << guard_bits))) & ((1 << dropped) - (2 << guard_bits))).is(0)
}

#[inline(always)]
fn doubtful<I: Isa>(bits: U32<I>, dropped: u32, guard_bits: u32, mode: impl Mode) -> bool {
    near(bits, u32::from(mode.is_nearest()) << (dropped - 1), dropped, guard_bits).any()
}

/// Rounds `y`, which is zero or in the normal range, to `f32`.
#[inline(always)]
pub fn guarded_wide<I: Isa>(y: F64<I>, guard_bits: u32, mode: impl Mode) -> Guarded<I> {
    let low = y.to_bits().low_words();
    let result = if mode.is_nearest() {
        y.narrow().to_bits()
    } else {
        // The kept lanes are inexact, so an outward mode always takes the next value.
        let cut = F64::from_bits(y.to_bits() & (!0 << WIDE_BITS)).narrow().to_bits();
        cut + mode.bias(cut, 1)
    };
    Guarded { result, doubtful: doubtful(low, WIDE_BITS, guard_bits, mode) }
}

/// Rounds away the low `dropped` bits of `y`. A tie is doubtful, so its direction does not matter.
#[inline(always)]
pub fn guarded_narrow<I: Isa>(
    y: F32<I>,
    dropped: u32,
    guard_bits: u32,
    mode: impl Mode,
) -> Guarded<I> {
    let bits = y.to_bits();
    let result = (bits + mode.bias(bits, dropped)) & (!0 << dropped);
    Guarded { result, doubtful: doubtful(bits, dropped, guard_bits, mode) }
}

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
