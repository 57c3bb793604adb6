//! `sin πx`, `cos πx` and `tan πx`.

use crate::arithmetic::rounder;
use crate::reduction::describe;
use crate::special_cases::{INFINITY, INSIDE, ONE, SAFELY_NORMAL, SIGN, magnitude, power_bits};
use crate::variant::{CosPi, SinPi, TanPi};
use crate::{Care, Reduced, Reduction, Settled, widen_subnormal};
use progmath_polyeval::{Bits, F32, Isa, Mask, Real, Table, U32};

/// sinpi, cospi and tanpi with no table: one longer polynomial, and no lookups for vectors to pay.
///
/// # Identity
/// Write `x = k + r`, where `k` is the nearest integer and `|r| ≤ 1/2`. Then
/// `sin πx = (-1)^k · sin πr` and `cos πx = (-1)^k · sin π(1/2 - |r|)`. The polynomial gives
/// `sin πr = r·q(r²)`. For the tangent it gives `tan πx = tan πr = r·q(r²) / (1/4 - r²)`, where the
/// divisor takes out the two nearest poles.
///
/// # Error
/// `r` is exact. On the full path so is `1/2 - |r|`, since the cosine of a tiny input is a special
/// case; on a fast path it is within half an ulp. So is `1/4 - r²`, which is exact where it cancels.
#[derive(Clone, Copy, Debug)]
pub struct HalfTurns<V> {
    /// The function.
    pub variant: V,
}

/// sinpi and cospi from a table and two short polynomials, which suits scalar code.
///
/// # Identity
/// Write `x = a + r`, where `a` is the nearest multiple of `2/N` and `|r| ≤ 1/N`. Then
/// `sin πx = sin πa · cos πr + cos πa · sin πr`. The table gives `sin πa`, and a quarter of a period
/// further on `cos πa`. The two halves of the polynomial give `sin πr` and `cos πr`. The cosine is
/// the sine a quarter of a period later.
///
/// # Error
/// `r` is exact, and each entry is within half an ulp. The zeros of the function are entries, so
/// the sum cancels by about one bit at most.
#[derive(Clone, Copy, Debug)]
pub struct TabledHalfTurns<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is `sin(2πj/N)`.
    pub sines: Table<N>,
}

/// From here up, every `f32` is a multiple of 1/2.
const COARSE: u32 = power_bits(22);

/// The sign bit if `k` is odd, and `r`, which is exact.
#[inline(always)]
fn parity_and_rest<R: Real>(x: R) -> (R::Bits, R) {
    let rounded = x + rounder::<R>(0);
    (rounded.to_bits() << (R::WIDTH - 1), x - (rounded - rounder::<R>(0)))
}

/// `(-1)^k · r`. A zero has the sign of `x`.
#[inline(always)]
fn signed_rest<R: Real>(x: R) -> R {
    let (parity, r) = parity_and_rest(x.abs());
    // Adding +0 clears the sign of a zero.
    (r.flip(parity) + 0.0).flip(x.sign())
}

/// The lanes that are multiples of `2^-fraction_bits`, and there the multiplier for `|x|` modulo 2,
/// in the low bits.
#[inline(always)]
fn multiples<I: Isa>(x: F32<I>, fraction_bits: u32) -> (Mask<I>, U32<I>) {
    // Take off the nearest even integer. From 2^24 up, x is one.
    let size =
        F32::from_bits(magnitude(x).lt(power_bits(24)).select(magnitude(x), x.sign().with(0)));
    let rest = size - ((size + 16_777_216.0) - 16_777_216.0);
    let rounded = rest + rounder::<F32<I>>(fraction_bits);
    let multiple = (rounded - rounder::<F32<I>>(fraction_bits)).to_bits().matches(rest.to_bits());
    // Denormals-are-zero would make a subnormal look like the multiple 0.
    (multiple & magnitude(x).outside(1, power_bits(-126)), rounded.to_bits())
}

/// The lanes that are multiples of 1/2, and there `sin(π·(|x| + quarters/2))`, with +0 for zero.
#[inline(always)]
fn multiples_of_half<I: Isa>(x: F32<I>, quarters: u32) -> (Mask<I>, U32<I>) {
    let (multiple, halves) = multiples(x, 1);
    let quadrant = halves + quarters;
    let unit = ((quadrant & 2) << 30) | ONE;
    (multiple, (quadrant & 1).is(0).select(unit.with(0), unit))
}

#[inline(always)]
fn sine_cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let (multiple, value) = multiples_of_half(x, 0);
    Settled::new(multiple, value ^ x.sign(), value.with(0)).and_nan(magnitude(x).gt(INFINITY - 1))
}

#[inline(always)]
fn cosine_cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let (multiple, value) = multiples_of_half(x, 1);
    // 1 - cos πx < 5x² < 2^-25, half an ulp below 1.
    Settled::new(magnitude(x).lt(power_bits(-14)), value.with(ONE), value.with(INSIDE))
        .and_exactly(multiple, value)
        .and_nan(magnitude(x).gt(INFINITY - 1))
}

impl Reduction for HalfTurns<SinPi> {
    describe!(HalfTurns SinPi, Odd; ; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let r = match care {
            // All is exact in f32, which has twice the lanes to a register.
            Care::Quick => R::from_f32(signed_rest(x)),
            Care::Full => signed_rest(widen_subnormal::<R>(x)),
        };
        Reduced::new(r * r).times(r)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        sine_cases(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, COARSE)
    }
}

impl Reduction for HalfTurns<CosPi> {
    describe!(HalfTurns CosPi, Even; ; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let (parity, r) = parity_and_rest(R::from_f32(x));
        let r = r.constant(0.5) - r.abs();
        // Adding +0 clears the sign of a zero.
        Reduced::new(r * r).times(r.flip(parity) + 0.0)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cosine_cases(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(COARSE - 1)
    }
}

impl Reduction for HalfTurns<TanPi> {
    describe!(HalfTurns TanPi, Odd; ; );

    /// A tie takes the even `k`, so a pole gives the infinity that IEEE 754 asks for.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let r = match care {
            // A zero takes the sign of `(-1)^k · x`, and any other `r` gets its own back.
            Care::Quick => R::from_f32(signed_rest(x).flip(parity_and_rest(x).0)),
            Care::Full => parity_and_rest(widen_subnormal::<R>(x)).1,
        };
        let square = r * r;
        Reduced::new(square).times(r / (r.constant(0.25) - square)).in_two_chains()
    }

    /// From 0 to 2 in steps of 1/4, the results are +0, 1, +∞, -1, -0, 1, -∞ and -1.
    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (multiple, quarters) = multiples(x, 2);
        let zero_or_pole = (quarters & 2).is(2).then(INFINITY) | ((quarters << 29) & SIGN);
        let value = (quarters & 1).is(0).select(zero_or_pole, ((quarters << 30) & SIGN) | ONE);
        Settled::new(multiple, value ^ x.sign(), value.with(0))
            .and_nan(magnitude(x).gt(INFINITY - 1))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, COARSE)
    }
}

/// The addition formula for `sin(π·(2·steps/N + quarters/2 + r))`, from a table of one period.
#[inline(always)]
pub(crate) fn around_entry<R: Real, const N: usize>(
    sines: &Table<N>,
    steps: R::Bits,
    quarters: u64,
    r: R,
) -> Reduced<R> {
    let j = steps + steps.constant(quarters * N as u64 / 4);
    Reduced::around(R::lookup(sines, j), R::lookup(sines, j + j.constant(N as u64 / 4)), r)
}

impl<V, const N: usize> TabledHalfTurns<V, N> {
    /// The least size that a fast path cannot take: from there up, `R` cannot count the steps.
    #[inline(always)]
    const fn fast_end<R: Real>() -> u32 {
        if R::WIDTH == 64 { COARSE } else { power_bits(23 - Table::<N>::INDEX_BITS as i32) }
    }

    #[inline(always)]
    fn shifted_sine<R: Real>(&self, x: R, quarters: u64) -> Reduced<R> {
        let rounder = rounder::<R>(Table::<N>::INDEX_BITS - 1);
        let rounded = x + rounder;
        around_entry(&self.sines, rounded.to_bits(), quarters, x - (rounded - rounder))
    }
}

impl<const N: usize> Reduction for TabledHalfTurns<SinPi, N> {
    describe!(TabledHalfTurns SinPi N, Odd; sines; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        self.shifted_sine(x, 2).keeping(x)
    }

    /// `sin πx = -sin π(x + 1)`. At an integer `p` is +0, and the difference has the sign of `x`.
    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, _: Care) -> R {
        reduced.kept * 0.0 - p
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, Self::fast_end::<R>())
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        sine_cases(x)
    }
}

impl<const N: usize> Reduction for TabledHalfTurns<CosPi, N> {
    describe!(TabledHalfTurns CosPi N, Even; sines; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        self.shifted_sine(R::from_f32(x), 1)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(Self::fast_end::<R>() - 1)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cosine_cases(x)
    }
}
