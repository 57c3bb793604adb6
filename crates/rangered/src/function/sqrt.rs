//! `√x`.
//!
//! It needs no polynomial, since IEEE 754 has the operation. To nearest, that is the result in `f32`. Otherwise the
//! root is taken in wider lanes and rounded again. That does no harm: from 1 to 4, both `x` and the square of a
//! rounding boundary are multiples of `2^-48`. So a root that is not on the boundary is four ulps of an `f64` or
//! more from it.

use crate::constants::family;
use crate::special_cases::{INFINITY, beyond_positive, not_positive_normal};
use crate::steps::Steps;
use crate::subnormal::at_least_normal;
use crate::subnormal::widen_subnormal;
use crate::variant::Sqrt;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

/// The square root of the lanes themselves. It is no part of the public interface.
#[derive(Clone, Copy, Debug)]
pub struct SquareRoot<V> {
    /// The function.
    pub variant: V,
}

family!(SquareRoot; ; );

impl Steps for SquareRoot<Sqrt> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        beyond_positive(x, x.to_bits(), INFINITY)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }

    /// The instruction is in `f32` lanes for every format.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        at_least_normal(x)
    }

    #[inline(always)]
    fn by_instruction<I: Isa>(&self, x: F32<I>) -> Option<F32<I>> {
        Some(x.sqrt())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        without_polynomial(R::from_f32(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        without_polynomial(widen_subnormal(x))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, _: R) -> R {
        reduced.kept.sqrt()
    }
}

/// A weight of zero tells the generator that the polynomial does not count.
#[inline(always)]
fn without_polynomial<R: Real>(x: R) -> Reduced<R> {
    Reduced::new(x).times(x.constant(0.0)).keeping(x)
}
