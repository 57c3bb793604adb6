//! `erf x`. Scalar code takes [`TabledErrorFunction`] first, and all else [`ErrorFunction`].

use crate::arithmetic::{plus_rounder, rounder};
use crate::constants::family;
use crate::special_cases::{INSIDE, ONE, SAFELY_NORMAL, least_size, magnitude};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::Erf;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// From here up, `1 - erf |x| < 2^-25`, half an ulp below 1.
const SATURATED: u32 = 3.9375f32.to_bits();

#[inline(always)]
fn cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let (bits, is_zero) = (x.to_bits(), magnitude(x).is(0));
    Settled::new(is_zero, bits, bits.with(0))
        .and(magnitude(x).gt(SATURATED - 1), x.sign() | ONE, bits.with(INSIDE))
        .with_limits(x)
}

/// erf with no table. It is no part of the public interface.
///
/// # Identity
/// `erf x = x·q(v)` for `v = x² / (x² + 16) - 1/4`, which is at most 1/4 in size. The quotient flattens
/// the function as it saturates, and saves a quarter of the terms that a polynomial in `x²` needs.
///
/// # Error
/// `v` is within `2^-53`, and within `2^-55` where `x` is small.
#[derive(Clone, Copy, Debug)]
pub struct ErrorFunction<V> {
    /// The function.
    pub variant: V,
}

family!(ErrorFunction; ; );

impl Steps for ErrorFunction<Erf> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), SATURATED)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        flattened(R::from_f32(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        flattened(widen_subnormal(x))
    }
}

/// `x·q(v)`.
#[inline(always)]
fn flattened<R: Real>(x: R) -> Reduced<R> {
    let square = x * x;
    Reduced::new(square / (square + 16.0) - 0.25).times(x).in_two_chains()
}

/// erf from two tables of `N` entries over `[0, 4)`, for a fast path in scalar code. It is no part of
/// the public interface.
///
/// # Identity
/// Write `|x| = a + r`, where `a` is the nearest multiple of `4/N`, and let `z = x² - a²`. The tables
/// give `erf a` and the slope `D` there. The rest is `D` times the integral of `e^(a² - t²)` from `a` to
/// `|x|`, which is `r·q₀(z) + r³·q₁(z)` but for a term of about `r⁵/60`.
///
/// # Error
/// `r` is exact, and `z` and each entry are within half an ulp.
#[derive(Clone, Copy, Debug)]
pub struct TabledErrorFunction<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is `erf(4·j/N)`.
    pub values: Table<N>,
    /// Entry `j` is the derivative there.
    pub slopes: Table<N>,
}

family!(TabledErrorFunction<N>; values, slopes; );

impl<const N: usize> Steps for TabledErrorFunction<Erf, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, SATURATED)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let (x, rounder) = (R::from_f32(x), rounder::<R>(Table::<N>::INDEX_BITS - 2));
        let rounded = plus_rounder(x.abs(), Table::<N>::INDEX_BITS - 2);
        let (a, j) = (rounded - rounder, rounded.to_bits());
        let r = x.abs() - a;
        let rise = R::lookup(&self.slopes, j) * r;
        let around = Reduced::new(r * (x.abs() + a)).paired(rise, rise * (r * r));
        around.plus(R::lookup(&self.values, j)).keeping(x)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        p.flip(reduced.kept.sign())
    }
}
