//! `tan πx`.
//!
//! # Identity
//! Write `x = k + r`, where `k` is the nearest integer. Then `tan πx = tan πr`, and the polynomial gives
//! `tan πr = r·q(r²) / (1/4 - r²)`, where the divisor takes out the two nearest poles. A tie takes the even
//! `k`, so a pole gives the infinity that IEEE 754 asks for. [`HalfTurns`] has the errors. Scalar code takes
//! [`TabledTangent`] first.

use crate::arithmetic::{plus_rounder, rounder};
use crate::constants::family;
use crate::family::half_turns::{COARSE, HalfTurns, multiples, parity_and_rest, signed_rest};
use crate::family::radians::tangent_of_sum;
use crate::special_cases::{
    INFINITY, ONE, SAFELY_NORMAL, SIGN, least_size, magnitude, power_bits, zero_or_not_finite,
};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::TanPi;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

impl Steps for HalfTurns<TanPi> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    /// From 0 to 2 in steps of 1/4, the results are +0, 1, +∞, -1, -0, 1, -∞ and -1.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (multiple, quarters) = multiples(x, 2);
        let zero_or_pole = (quarters & 2).is(2).then(INFINITY) | ((quarters << 29) & SIGN);
        let value = (quarters & 1).is(0).select(zero_or_pole, ((quarters << 30) & SIGN) | ONE);
        Settled::new(multiple, value ^ x.sign(), value.with(0))
            .and_nan(magnitude(x).gt(INFINITY - 1))
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        zero_or_not_finite(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), COARSE)
    }

    /// The last place of the sum is 1/2, so in any mode it is exact for just the multiples of that.
    #[inline(always)]
    fn may_be_pole<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        let coarse = f64::from(f32::from_bits(COARSE));
        (x.abs() + coarse - coarse).to_bits().matches(magnitude(x))
    }

    /// A zero takes the sign of `(-1)^k · x`, and any other `r` gets its own back.
    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        between_poles(R::from_f32(signed_rest(x).flip(parity_and_rest(x).0)))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        between_poles(parity_and_rest(widen_subnormal::<R>(x)).1)
    }
}

/// `tan πr`.
#[inline(always)]
fn between_poles<R: Real>(r: R) -> Reduced<R> {
    let square = r * r;
    Reduced::new(square).times(r / (r.constant(0.25) - square)).in_two_chains()
}

/// tanpi from a table of `N` tangents, for a fast path in scalar code. It is no part of the public interface.
///
/// # Identity
/// It is that of [`Tangent`](crate::Tangent), with an exact `r`.
#[derive(Clone, Copy, Debug)]
pub struct TabledTangent<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is `tan(πj/N)`, with `2^100` for the pole.
    pub tangents: Table<N>,
}

family!(TabledTangent<N>; tangents; );

impl<const N: usize> Steps for TabledTangent<TanPi, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        HalfTurns { variant: TanPi }.special_cases(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, COARSE)
    }

    /// A zero may have the wrong sign, and a pole gives the table's entry.
    #[inline(always)]
    fn has_cancelled<R: Real>(&self, y: R) -> Option<Mask<R::Isa>> {
        Some(magnitude(y.to_f32()).outside(1, power_bits(100)))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let (x, bits) = (R::from_f32(x), Table::<N>::INDEX_BITS);
        let rounded = plus_rounder(x, bits);
        let r = x - (rounded - rounder::<R>(bits));
        Reduced::new(r * r).times(r).keeping(R::lookup(&self.tangents, rounded.to_bits()))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        tangent_of_sum(reduced.kept, p)
    }
}
