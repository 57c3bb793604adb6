//! `tanh x`.
//!
//! # Identity
//! `tanh |x| = m / (m + 2)` for `m = e^(2|x|) - 1`, which [`Exponential`] gives without cancelling. Scalar
//! code takes [`TabledTanh`] first.

use crate::arithmetic::{at_least_zero, plus_rounder, rounder};
use crate::constants::family;
use crate::family::exponential::Exponential;
use crate::special_cases::{
    INSIDE, ONE, SAFELY_NORMAL, SQUARE_IS_NEGLIGIBLE, least_size, magnitude,
};
use crate::steps::Steps;
use crate::variant::Tanh;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::Bits;
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// The special cases. Above the encoding `saturated`, `1 - tanh |x| < 2·e^(-2|x|) < 2^-27`,
/// which is within half an ulp below 1.
#[inline(always)]
fn cases<I: Isa>(x: F32<I>, saturated: u32) -> Settled<I> {
    let bits = x.to_bits();
    Settled::new(magnitude(x).lt(SQUARE_IS_NEGLIGIBLE), bits, bits.with(INSIDE))
        .and(magnitude(x).gt(saturated), x.sign() | ONE, bits.with(INSIDE))
        .with_limits(x)
}

impl<const N: usize> Steps for Exponential<Tanh, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x, self.input_of(14.0))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        // m is a finite f32.
        magnitude(x).outside(least_size::<R>(), self.input_of(62.0))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.minus_one(self.exponent_in_one_step(x.abs() + x.abs())).keeping(x)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.minus_one(self.exponent_in_two_steps(x.abs() + x.abs())).keeping(x)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        p.flip(reduced.kept.sign()) / (p + 2.0)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.minus_one(self.exponent_in_two_steps(x.abs() + x.abs())).keeping(x)
    }
}

/// tanh from a table of `N` values over `[0, 16)`, which suits scalar code. It is no part of the
/// public interface.
///
/// # Identity
/// Write `|x| = a + r`, where `a` is the nearest multiple of `16/N`. The table gives `T = tanh a`,
/// and the polynomial gives `Q = q(r²) = r / tanh r`. The addition formula is then
/// `tanh |x| = (T·Q + r) / (Q + T·r)`, whose two halves do not wait for each other.
///
/// # Error
/// `r` is exact, and `T` is within half an ulp.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct TabledTanh<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is `tanh(16·j/N)`.
    pub values: Table<N>,
}

family!(TabledTanh<N>; values; );

impl<const N: usize> Steps for TabledTanh<Tanh, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x, 10f32.to_bits())
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, (16.0 - 16.0 / N as f32).to_bits())
    }

    /// Both `a` and `r` take the sign of `x`.
    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let bits = Table::<N>::INDEX_BITS - 4;
        let r = R::from_f32(x - (plus_rounder(x, bits) - rounder::<F32<R::Isa>>(bits)));
        let entry = R::lookup(&self.values, R::extend(plus_rounder(x.abs(), bits).to_bits()));
        Reduced::new(r * r).keeping(entry.flip(R::from_f32(x).sign())).also_keeping(r)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        let (entry, r) = (reduced.kept, reduced.also_kept);
        let divisor = entry.mul_add(r, p);
        entry.mul_add(p, r) / divisor
    }

    /// The same quotient with no pole, so that it is monotonic for any `p` that a fit tries.
    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        let (entry, r) = (reduced.kept, reduced.also_kept);
        let divisor = entry.mul_add(r, p).to_bits();
        let positive = at_least_zero::<R>(divisor) | divisor.constant(1);
        entry + r * (r.constant(1.0) - entry * entry) / R::from_bits(positive)
    }
}
