//! erf.

use crate::arithmetic::rounder;
use crate::reduction::describe;
use crate::special_cases::{INSIDE, ONE, SAFELY_NORMAL, magnitude, power_bits};
use crate::variant::Erf;
use crate::{Care, Reduced, Reduction, Settled, widen_subnormal};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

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

/// From here up, `1 - erf |x| < 2^-25`, half an ulp below 1.
const SATURATED: u32 = 3.9375f32.to_bits();

#[inline(always)]
fn cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let (bits, is_zero) = (x.to_bits(), magnitude(x).is(0));
    Settled::new(is_zero, bits, bits.with(0))
        .and(magnitude(x).gt(SATURATED - 1), x.sign() | ONE, bits.with(INSIDE))
        .with_limits(x)
}

impl Reduction for ErrorFunction<Erf> {
    describe!(ErrorFunction Erf, Odd; ; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = if care == Care::Full { widen_subnormal(x) } else { R::from_f32(x) };
        let square = x * x;
        Reduced::new(square / (square + 16.0) - 0.25).times(x).in_two_chains()
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        // In f32 lanes, x²/16 is normal.
        magnitude(x)
            .outside(if R::WIDTH == 32 { power_bits(-60) } else { SAFELY_NORMAL }, SATURATED)
    }
}

impl<const N: usize> Reduction for TabledErrorFunction<Erf, N> {
    describe!(TabledErrorFunction Erf N, Odd; values, slopes; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let (x, rounder) = (R::from_f32(x), rounder::<R>(Table::<N>::INDEX_BITS - 2));
        let rounded = x.abs() + rounder;
        let (a, j) = (rounded - rounder, rounded.to_bits());
        let r = x.abs() - a;
        let rise = R::lookup(&self.slopes, j) * r;
        let around = Reduced::new(r * (x.abs() + a)).paired(rise, rise * (r * r));
        around.plus(R::lookup(&self.values, j)).keeping(x)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, _: Care) -> R {
        p.flip(reduced.kept.sign())
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        cases(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, SATURATED)
    }
}
