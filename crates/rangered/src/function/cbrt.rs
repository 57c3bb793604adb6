//! `∛x`.
//!
//! # Identity
//! [`Root`] finds a `y` near `|x|^(-1/3)`, with the small residual `h = |x|·y³ - 1`. Then `∛x = w·(1 + h)^(-2/3)`
//! for `w = x·y²`, and the polynomial gives that power as `1 + h·q(h)`. Scalar code takes [`TabledRoot`] first.

use crate::arithmetic::{odd_sum, rounder};
use crate::family::root::{Root, TabledRoot, newton};
use crate::special_cases::{INFINITY, magnitude, not_positive_normal};
use crate::steps::Steps;
use crate::subnormal::at_least_normal;
use crate::subnormal::{normalized, widen_subnormal};
use crate::variant::Cbrt;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real, U32};

impl Steps for Root<Cbrt> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (is_cube, root) = self.perfect_cubes(x);
        let ends = self.everyday_cases(x, false);
        ends.and_exactly(is_cube & !ends.mask, root | x.sign())
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _: bool) -> Settled<I> {
        Settled::none(x)
            .and_exactly(magnitude(x).outside(1, INFINITY), x.to_bits())
            .and_nan(magnitude(x).gt(INFINITY))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x.abs())
    }

    /// The first steps are in `f32` lanes for every format.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        at_least_normal(x.abs()).flip(x.sign())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let reduced = correction(R::from_f32(x), self.fast_inverse_root(x.abs(), 3));
        reduced.plus(reduced.kept)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let y = self.short_inverse_root(x.abs(), 3);
        correction(widen_subnormal(x), y)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        odd_sum(reduced.kept, p)
    }
}

/// `w·h·q(h)`. It keeps `w`.
#[inline(always)]
fn correction<R: Real>(x: R, y: R) -> Reduced<R> {
    // In this order no product leaves the range of f32.
    let w = x * y * y;
    let h = w.abs().mul_add(y, y.constant(-1.0));
    Reduced::new(h).times(w * h).keeping(w)
}

impl Root<Cbrt> {
    /// The lanes of perfect cubes, and their roots. Such a root has at most 8 significant bits.
    #[inline(always)]
    fn perfect_cubes<I: Isa>(&self, x: F32<I>) -> (Mask<I>, U32<I>) {
        // Scale to [1/2, 8) by 2^(-3k), with the integer k in the low bits of a sum.
        let (bits, rounder) = (normalized(magnitude(x)), rounder::<F32<I>>(0));
        let exponent = F32::from_i32(bits.signed_shr(23) - 127);
        let scale = (exponent * (1.0 / 3.0) + rounder).to_bits() << 23;
        let scaled = F32::from_bits(bits - scale - scale - scale);
        let y = newton(scaled, newton(scaled, self.guess(scaled.to_bits(), 3), 3), 3);
        let root = F32::from_bits(((scaled * y * y).to_bits() + (1 << 15)) & (!0 << 16));
        ((root * root * root).to_bits().matches(scaled.to_bits()), root.to_bits() + scale)
    }
}

/// The fast path of scalar code.
impl<const N: usize> Steps for TabledRoot<Cbrt, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x.abs())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.around_entries(x, Some(R::from_f32(x).sign()))
    }
}
