//! `asinh x`.
//!
//! # Identity
//! `asinh |x| = ln y` for `y = |x| + w` and `w = √(x² + 1)`. With no table, take `P = 2^e` near `y`. Then
//! `ln y = e·ln 2 + s·q(s²)` for `s = (y - P) / (y + P)`. Scalar code rounds `y`, and reads the tables of
//! [`Logarithm`].

use crate::family::inverse_hyperbolic::{HEADROOM, with_root, with_scaled_root};
use crate::family::logarithm::Logarithm;
use crate::special_cases::{INFINITY, INSIDE, SQUARE_IS_NEGLIGIBLE, magnitude};
use crate::steps::Steps;
use crate::variant::Asinh;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Logarithm<Asinh, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::new(magnitude(x).outside(SQUARE_IS_NEGLIGIBLE, INFINITY), bits, bits.with(INSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SQUARE_IS_NEGLIGIBLE, INFINITY)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let [size, w] = with_root(x.abs(), 1.0);
        match N {
            1 => self.whole_of_quotient(Self::quotient(size, w, 0)),
            _ => self.whole_sum(self.parts_of_rounded(size + w)),
        }
        .also_keeping(x)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let [size, w] = with_scaled_root(x.abs(), 1.0);
        self.whole_of_quotient(Self::quotient(size, w, HEADROOM)).also_keeping(x)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        // A product keeps a scalar in its register, where flipping a bit would not.
        let sign = reduced.also_kept.sign();
        if R::Isa::IS_SCALAR { p * p.constant(1.0).flip(sign) } else { p.flip(sign) }
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let [size, w] = with_root(x.abs(), 1.0);
        match N {
            1 => self.trailing_of_quotient(Self::quotient(size, w, 0)),
            _ => self.trailing_sum(self.parts_of_rounded(size + w)),
        }
        .also_keeping(x)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p).flip(reduced.also_kept.sign())
    }
}

impl<const N: usize> Logarithm<Asinh, N> {
    /// `e` and `s`. If `P` is 1, then `s` is also `|x| / (w + 1)`, in which nothing cancels.
    #[inline(always)]
    fn quotient<R: Real>(size: R, w: R, headroom: i32) -> [R; 2] {
        let [e, power] = Self::nearest_power(size + w, headroom);
        let is_scaled = e.min(e.constant(1.0));
        [e, is_scaled.mul_add(w - power, size) / is_scaled.mul_add(size, w + power)]
    }
}
