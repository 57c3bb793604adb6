//! The powers that are short binary fractions, such as `9^0.5`, `4097^2` and `2^-150`.
//!
//! Write `|x| = m · 2^e` with `m` odd, and `y = n / 2^k` in lowest terms. The power is a binary fraction
//! just when `e · y` is an integer and so is `m^y`. That takes `m = 1`, or else a positive `y` and an `m`
//! that is a perfect `2^k`th power. As `3^16` is too long for an `f32`, `k` is then at most 3.

use super::Pair;
use super::lanes::is_zero;
use crate::arithmetic::rounder;
use crate::special_cases::{ONE, magnitude, power_bits};
use crate::subnormal::normalized;
use progmath_polyeval::{F32, F64, Isa, Mask, Real};

/// A power is short if it is an integer `m^y` times a power of two, and `y` times the length of `m`
/// is at most this. So it has no more bits than that, and one that has `boundary_bits` is short.
#[inline(always)]
pub(crate) const fn short_bits(boundary_bits: u32) -> u32 {
    if boundary_bits <= 12 { 15 } else { 30 }
}

/// The nearest integer, for a magnitude below `2^22`.
#[inline(always)]
fn nearest_integer<R: Real>(x: R) -> R {
    (x + rounder::<R>(0)) - rounder::<R>(0)
}

#[inline(always)]
fn equal<I: Isa>(a: F32<I>, b: F32<I>) -> Mask<I> {
    a.to_bits().matches(b.to_bits())
}

/// Those of `lanes` whose power is short. In `lanes`, `|y · log2 x| < 2^30`. A `y` that is zero or
/// subnormal is left out.
#[inline(always)]
pub(crate) fn is_short<I: Isa>([x, y]: Pair<I>, lanes: Mask<I>, short_bits: u32) -> Mask<I> {
    let lanes = lanes & !magnitude(y).lt(power_bits(-126));
    // 1. The lowest bit of the significand that is set gives `m` and `e`.
    let bits = normalized(magnitude(x));
    let significand = bits | 1 << 23;
    let lowest = significand & (bits.with(0) - significand);
    let zeros = (F32::from_i32(lowest).to_bits() - ONE) >> 23;
    let length = bits.with(24) - zeros;
    let m = F32::from_bits((bits & ((1 << 23) - 1)) | ((length + 126) << 23));
    let e = bits.signed_shr(23) - 126 - length;
    // 2. The product is exact in f64.
    let exponent = F64::from_i32(e) * y.widen();
    let is_whole = is_zero(exponent - nearest_integer(exponent));
    // 3. m^y is below 2^(y · length).
    let power_length = (y * F32::from_i32(length)).to_bits();
    let may_be_short = !power_length.outside(0, (short_bits as f32).to_bits() + 1);
    let (mut is_short, mut candidates) = (length.is(1), lanes & is_whole & may_be_short);
    // 4. m^y = √m^(2y). Take roots while they are exact, until the exponent is an integer.
    let (mut base, mut n) = (m, y);
    for roots in 0..4 {
        is_short = is_short | (candidates & equal(nearest_integer(n), n));
        if roots == 3 || !(candidates & !is_short).any() {
            break;
        }
        let root = nearest_integer(base.sqrt());
        (candidates, base, n) = (candidates & equal(root * root, base), root, n + n);
    }
    lanes & is_whole & is_short
}

#[cfg(test)]
mod tests {
    use super::*;
    use progmath_polyeval::{Scalar, Unfused};

    /// Each odd `root^n` of so many bits, as a power of each `root^(2^k)` that is an `f32`.
    #[test]
    fn every_power_that_is_a_boundary_is_short() {
        for (bits, precision) in [(25, 24), (12, 11)] {
            for (root, n, k) in (3..1u64 << 13)
                .step_by(2)
                .flat_map(|root| (0..128).map(move |i| (root, 1 + i / 4, i % 4)))
            {
                let fits = |exponent, bits: u32| {
                    root.checked_pow(exponent).filter(|&power| power < 1 << bits)
                };
                let Some(m) = fits(n, bits).and(fits(1 << k, precision)) else { continue };
                let pair = [m as f32, n as f32 / (1 << k) as f32]
                    .map(|value| F32::new(Scalar(Unfused), value));
                assert!(
                    is_short(pair, Mask::new(Scalar(Unfused), true), short_bits(bits)).any(),
                    "{root}^{n} from {m}"
                );
            }
        }
    }
}
