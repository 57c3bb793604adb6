//! Special cases: the results that need no polynomial, and the encodings that mark them off.

use crate::arithmetic::{by_width, rounder};
use progmath_fpformat::Format;
use progmath_polyeval::{F32, Isa, Mask, Real, Table, U32};

pub(crate) const SIGN: u32 = 1 << 31;
pub(crate) const ONE: u32 = 1f32.to_bits();
pub(crate) const HALF: u32 = 0.5f32.to_bits();
pub(crate) const TWO: u32 = 2f32.to_bits();
pub(crate) const INFINITY: u32 = f32::INFINITY.to_bits();
pub(crate) const NAN: u32 = 0x7fc0_0000;

/// [`Bracket::side`] for a true value a little smaller in magnitude.
pub(crate) const INSIDE: u32 = u32::MAX;
/// [`Bracket::side`] for a true value a little larger in magnitude.
pub(crate) const OUTSIDE: u32 = 1;

/// The encoding of the `f32` `2^exponent`.
pub(crate) const fn power_bits(exponent: i32) -> u32 {
    ((exponent + 127) as u32) << 23
}

/// From here up, a result about the size of the input is a normal `f32` with room to spare.
pub(crate) const SAFELY_NORMAL: u32 = power_bits(-100);

/// From here up, keeping an input off the subnormals does not change it.
pub(crate) const ABOVE_OFFSET: u32 = power_bits(-35);

/// The least size for a fast path in the lanes `R`, if its result is about the size of its input.
#[inline(always)]
pub(crate) const fn least_size<R: Real>() -> u32 {
    by_width::<R, _>(SAFELY_NORMAL, ABOVE_OFFSET)
}

/// From here up, `x²` is a normal `f32`.
pub(crate) const SQUARE_IS_NORMAL: u32 = power_bits(-62);

/// Below this, `x²/2 < 2^-25`. So an odd or an even function is within half an ulp of its first term,
/// if the coefficient of its second is at most 1/2.
pub(crate) const SQUARE_IS_NEGLIGIBLE: u32 = power_bits(-12);

/// The powers of ten that an `f32` holds. The rest of the table repeats `10^0`.
pub(crate) const POWERS_OF_TEN: Table<16> = {
    static WIDE: [f64; 16] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1., 1., 1., 1., 1.];
    static NARROW: [f32; 16] = Table::narrowed(&WIDE);
    Table::new(&WIDE, &NARROW)
};

/// The lanes that are an integer from 1 to `greatest`, which is at most 10, and there `10^x`.
#[inline(always)]
pub(crate) fn ten_to_an_integer<I: Isa>(x: F32<I>, greatest: u8) -> (Mask<I>, F32<I>) {
    let rounded = x + rounder::<F32<I>>(0);
    let is_integer = (rounded - rounder::<F32<I>>(0)).to_bits().matches(x.to_bits())
        & !x.to_bits().outside(ONE, f32::from(greatest + 1).to_bits());
    (is_integer, F32::lookup(&POWERS_OF_TEN, rounded.to_bits()))
}

/// The encoding of `|x|`, which orders as `|x|` does, with NaN last.
#[inline(always)]
pub(crate) fn magnitude<I: Isa>(x: F32<I>) -> U32<I> {
    x.to_bits() & !SIGN
}

/// A real number, known well enough to round it in any mode to `f32` or less.
#[derive(Clone, Copy)]
pub struct Bracket<I: Isa> {
    /// The encoding of the nearest `f32`: infinity for an overflow, zero for an underflow.
    pub nearest: U32<I>,
    /// -1, 0 or 1, as the number's magnitude is below, at or above that of `nearest`.
    pub side: U32<I>,
}

/// An `f64` that rounds as the number in one lane of a [`Bracket`] does.
#[inline(always)]
pub const fn stand_in(nearest: u32, side: u32) -> f64 {
    let bits = match nearest & INFINITY {
        0 => Format::F32.decode(nearest).to_bits(),
        _ => (f32::from_bits(nearest) as f64).to_bits(),
    };
    f64::from_bits(bits.wrapping_add_signed(side as i32 as i64))
}

/// The lanes that are special cases, and their results.
#[derive(Clone, Copy)]
pub struct Settled<I: Isa> {
    /// The lanes.
    pub mask: Mask<I>,
    /// The results. Other lanes hold anything.
    pub result: Bracket<I>,
}

impl<I: Isa> Settled<I> {
    /// No lane.
    #[inline(always)]
    pub fn none(x: F32<I>) -> Self {
        Self::new(Mask::splat(x.isa(), false), x.to_bits(), x.to_bits().with(0))
    }

    /// The lanes of `mask`, with a result as in [`Bracket`].
    #[inline(always)]
    pub fn new(mask: Mask<I>, nearest: U32<I>, side: U32<I>) -> Self {
        Self { mask, result: Bracket { nearest, side } }
    }

    /// Adds the lanes of `mask`, overriding what they held.
    #[inline(always)]
    pub fn and(self, mask: Mask<I>, nearest: U32<I>, side: U32<I>) -> Self {
        let old = self.result;
        Self::new(self.mask | mask, mask.select(nearest, old.nearest), mask.select(side, old.side))
    }

    /// Adds the lanes of `mask`, with the exact result `value`.
    #[inline(always)]
    pub fn and_exactly(self, mask: Mask<I>, value: U32<I>) -> Self {
        self.and(mask, value, value.with(0))
    }

    /// Adds the lanes of `mask`, with the result NaN.
    #[inline(always)]
    pub fn and_nan(self, mask: Mask<I>) -> Self {
        self.and_exactly(mask, self.result.nearest.with(NAN))
    }

    /// At ±0 and ±∞ the function reaches the value that it only nears beside them. NaN gives NaN.
    #[inline(always)]
    pub(crate) fn with_limits(self, x: F32<I>) -> Self {
        let Bracket { nearest, side } = self.result;
        let side = magnitude(x).outside(1, INFINITY).select(side.with(0), side);
        Self::new(self.mask, nearest, side).and_nan(magnitude(x).gt(INFINITY))
    }
}

/// `positive` where `x` has no sign bit, else `negative`.
#[inline(always)]
pub(crate) fn by_sign<I: Isa>(x: F32<I>, positive: u32, negative: u32) -> U32<I> {
    let bits = x.to_bits();
    bits.lt(0).select(bits.with(negative), bits.with(positive))
}

#[inline(always)]
pub(crate) fn not_positive_normal<I: Isa>(x: F32<I>) -> Mask<I> {
    x.to_bits().outside(power_bits(-126), INFINITY)
}

/// The lanes that are not positive and finite, for a function that has these exact results at ±0 and at +∞, and
/// none below zero.
#[inline(always)]
pub(crate) fn beyond_positive<I: Isa>(x: F32<I>, at_zero: U32<I>, at_infinity: u32) -> Settled<I> {
    let bits = x.to_bits();
    let elsewhere = bits.is(INFINITY).select(bits.with(at_infinity), bits.with(NAN));
    Settled::new(
        bits.outside(1, INFINITY),
        magnitude(x).is(0).select(at_zero, elsewhere),
        bits.with(0),
    )
}

/// The zeros, and the lanes that are not finite, for an odd function that is 0 at 0 and has no limit.
#[inline(always)]
pub(crate) fn zero_or_not_finite<I: Isa>(x: F32<I>) -> Settled<I> {
    Settled::none(x)
        .and_exactly(magnitude(x).is(0), x.to_bits())
        .and_nan(magnitude(x).gt(INFINITY - 1))
}

/// The lanes below `2^-26`, for a function that is `x/2` plus less than `x²/2` there, and above `x/2`.
#[inline(always)]
pub(crate) fn just_above_half<I: Isa>(x: F32<I>) -> Settled<I> {
    let size = magnitude(x);
    // Below 2^-125 the encodings are evenly spaced, and half of an odd one is a tie. Being above it
    // takes a positive result to the next encoding out, and a negative one to the next in.
    let is_even_spaced = size.lt(power_bits(-125));
    let half = is_even_spaced.select((size + by_sign(x, 1, 0)) >> 1, size - (1 << 23));
    let was_tie = is_even_spaced & (size & 1).is(1);
    let side = was_tie.select(by_sign(x, INSIDE, OUTSIDE), by_sign(x, OUTSIDE, INSIDE));
    Settled::new(size.lt(power_bits(-26)), half | x.sign(), side)
}
