//! `acosh x`.
//!
//! # Identity
//! `acosh x = ln y` for `y = x + w` and `w = √(x² - 1)`. With no table, take `P = 2^e` near `y`. Then
//! `ln y = e·ln 2 + s·q(s²)` for `s = (y - P) / (y + P)`. Scalar code rounds `y`, and reads the tables of
//! [`Logarithm`].

use crate::family::inverse_hyperbolic::{HEADROOM, with_root, with_scaled_root};
use crate::family::logarithm::Logarithm;
use crate::special_cases::{INFINITY, ONE};
use crate::steps::Steps;
use crate::variant::Acosh;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl<const N: usize> Steps for Logarithm<Acosh, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, is_infinite) = (x.to_bits(), x.to_bits().is(INFINITY));
        Settled::new(is_infinite | bits.is(ONE), is_infinite.then(INFINITY), bits.with(0))
            .and_nan(bits.outside(ONE, INFINITY + 1))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        x.to_bits().outside(ONE, INFINITY)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [x, w] = with_root(R::from_f32(x), -1.0);
        match N {
            1 => self.whole_of_quotient(Self::quotient(x, w, 0)),
            _ => self.whole_sum(self.parts_of_rounded(x + w)),
        }
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [x, w] = with_scaled_root(R::from_f32(x), -1.0);
        self.whole_of_quotient(Self::quotient(x, w, HEADROOM))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [x, w] = with_root(R::from_f32(x), -1.0);
        match N {
            1 => self.trailing_of_quotient(Self::quotient(x, w, 0)),
            _ => self.trailing_sum(self.parts_of_rounded(x + w)),
        }
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p)
    }
}

impl<const N: usize> Logarithm<Acosh, N> {
    /// `e` and `s`. Near 1, both `x² - 1` and `x - P` are exact.
    #[inline(always)]
    fn quotient<R: Real>(x: R, w: R, headroom: i32) -> [R; 2] {
        let [e, power] = Self::nearest_power(x + w, headroom);
        [e, ((x - power) + w) / ((x + w) + power)]
    }
}
