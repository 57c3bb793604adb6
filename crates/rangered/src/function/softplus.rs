//! `ln(1 + e^x)`.
//!
//! # Identity
//! With `E = e^-|x|`, `softplus x = max(x, 0) + ln(1 + E)`, and the polynomial gives `ln(1 + E) = s·q(s²)`
//! for `s = E / (E + 2)`. [`Decay`] gives the exponential.

use crate::arithmetic::normal_square;
use crate::family::decay::Decay;
use crate::special_cases::{INFINITY, OUTSIDE, SIGN, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::Softplus;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Decay<Softplus, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let ([nearest, side], bits) = (self.ln_two.bracket(), x.to_bits());
        // The result is within |x| of ln 2, which is over 2^-29 from every f32 and every midpoint.
        let tiny = magnitude(x).lt(power_bits(-29));
        // It is above x by less than e^-x, and e^-16 is under half an ulp of 16. It is also below
        // e^x, and e^-105 is under half the least f32.
        let huge = bits.gt(16f32.to_bits()) | (bits ^ SIGN).gt(105f32.to_bits());
        Settled::new(tiny, bits.with(nearest), bits.with(side))
            .and(
                huge,
                bits.lt(0).select(bits.with(0), bits),
                magnitude(x).lt(INFINITY).then(OUTSIDE),
            )
            .and_nan(magnitude(x).gt(INFINITY))
    }

    /// `e^-86.5 / 2` is just above `2^-126`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(86.5f32.to_bits())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let s = quotient(self.fast_exp(x.abs().negated()));
        ramp_plus_logarithm(x, s, s * s)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let s = quotient(self.narrow_exp(x.abs().negated()));
        ramp_plus_logarithm(x, s, normal_square(s))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let s = quotient(self.full_exp(x.abs().negated()));
        ramp_plus_logarithm(x, s, s * s)
    }
}

/// `s`, from `E`.
#[inline(always)]
fn quotient<R: Real>(decayed: R) -> R {
    decayed / (decayed + 2.0)
}

/// `max(x, 0) + s·q(square)`.
#[inline(always)]
fn ramp_plus_logarithm<R: Real>(x: R, s: R, square: R) -> Reduced<R> {
    Reduced::new(square).times(s).plus(x.max(x.constant(0.0))).in_two_chains()
}
