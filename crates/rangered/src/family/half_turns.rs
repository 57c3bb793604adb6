//! The reduction of an angle that is given in half turns.

use crate::Reduced;
use crate::arithmetic::{by_width, plus_rounder, rounder};
use crate::constants::family;
use crate::special_cases::{ONE, magnitude, power_bits};
use progmath_polyeval::Bits;
use progmath_polyeval::{F32, Isa, Mask, Real, Table, U32};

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

family!(HalfTurns; ; );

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

family!(TabledHalfTurns<N>; sines; );

/// From here up, every `f32` is a multiple of 1/2.
pub(crate) const COARSE: u32 = power_bits(22);

/// The sign bit if `k` is odd, and `r`, which is exact.
#[inline(always)]
pub(crate) fn parity_and_rest<R: Real>(x: R) -> (R::Bits, R) {
    let rounded = plus_rounder(x, 0);
    (rounded.to_bits() << (R::WIDTH - 1), x - (rounded - rounder::<R>(0)))
}

/// `(-1)^k · r`. A zero has the sign of `x`.
#[inline(always)]
pub(crate) fn signed_rest<R: Real>(x: R) -> R {
    let (parity, r) = parity_and_rest(x.abs());
    // Adding +0 clears the sign of a zero.
    (r.flip(parity) + 0.0).flip(x.sign())
}

/// `|x|` less the nearest even integer. From `2^24` up, `x` is one.
#[inline(always)]
pub(crate) fn beyond_even<I: Isa>(x: F32<I>) -> F32<I> {
    let size =
        F32::from_bits(magnitude(x).lt(power_bits(24)).select(magnitude(x), x.sign().with(0)));
    size - ((size + 16_777_216.0) - 16_777_216.0)
}

/// The lanes that are multiples of `2^-fraction_bits`, and there the multiplier for `|x|` modulo 2,
/// in the low bits.
#[inline(always)]
pub(crate) fn multiples<I: Isa>(x: F32<I>, fraction_bits: u32) -> (Mask<I>, U32<I>) {
    let rest = beyond_even(x);
    let rounded = rest + rounder::<F32<I>>(fraction_bits);
    let multiple = (rounded - rounder::<F32<I>>(fraction_bits)).to_bits().matches(rest.to_bits());
    // Denormals-are-zero would make a subnormal look like the multiple 0.
    (multiple & magnitude(x).outside(1, power_bits(-126)), rounded.to_bits())
}

/// The lanes that are multiples of 1/2, and there `sin(π·(|x| + quarters/2))`, with +0 for zero.
#[inline(always)]
pub(crate) fn multiples_of_half<I: Isa>(x: F32<I>, quarters: u32) -> (Mask<I>, U32<I>) {
    let (multiple, halves) = multiples(x, 1);
    let quadrant = halves + quarters;
    let unit = ((quadrant & 2) << 30) | ONE;
    (multiple, (quadrant & 1).is(0).select(unit.with(0), unit))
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
    pub(crate) const fn fast_end<R: Real>() -> u32 {
        by_width::<R, _>(COARSE, power_bits(23 - Table::<N>::INDEX_BITS as i32))
    }

    /// `sin π(x + quarters/2)`.
    #[inline(always)]
    pub(crate) fn shifted_sine<R: Real>(&self, x: R, quarters: u64) -> Reduced<R> {
        let rounder = rounder::<R>(Table::<N>::INDEX_BITS - 1);
        let rounded = plus_rounder(x, Table::<N>::INDEX_BITS - 1);
        around_entry(&self.sines, rounded.to_bits(), quarters, x - (rounded - rounder))
    }
}
