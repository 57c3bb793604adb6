//! `ln(1 + x)`.
//!
//! # Identity
//! Write `1 + x = 2^e·m`, and go on as for [`Logarithm`]. That sum may round, so it only picks the table's
//! entry `c`. With `w = c / 2^e`, the polynomial's argument is `r = x·w + (w - 1)`.

use crate::arithmetic::{at_least_zero, by_width};
use crate::double_word::{Approximation, DoubleWord, DoubleWordReduction, off_subnormals};
use crate::family::double_word_logarithm::{Cell, DoubleWordLogarithm};
use crate::family::logarithm::Logarithm;
use crate::special_cases::{
    INFINITY, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, SIGN, by_sign, magnitude, power_bits,
};
use crate::steps::Steps;
use crate::variant::Ln1p;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<const N: usize> Steps for Logarithm<Ln1p, N> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // ln(1 + x) = x·(1 - x/2 + …), within 2^-25 of x.
        let tiny = magnitude(x).lt(power_bits(-25));
        Settled::new(tiny | bits.is(INFINITY), bits, by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
            .and_nan((bits ^ SIGN).gt(ONE))
            .and_exactly(bits.is(SIGN | ONE), bits.with(SIGN | INFINITY))
    }

    /// Below `2^125`, `w` is a normal `f32` for any `c`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        let end = by_width::<R, _>(INFINITY, if N > 1 { power_bits(125) } else { INFINITY });
        // Rounded upward, the sum of 1 and the largest value would overflow.
        let end = end - u32::from(R::Isa::IS_DIRECTED);
        magnitude(x).outside(SAFELY_NORMAL, end) | (x.to_bits() ^ SIGN).gt(ONE - 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.whole_sum(self.parts_of_sum(x))
    }

    /// With no table, `w` may be below the range of `f32`. Then it counts only as the scale of `x`.
    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        if N > 1 {
            return self.reduce_fast(x);
        }
        let ([e, inverse, log], scale) = self.cell_of_sum::<R>(x);
        let (x, w) = (R::from_f32(x), inverse.to_bits() - scale);
        let r = R::from_bits(x.to_bits() - scale) + (R::from_bits(at_least_zero::<R>(w)) - 1.0);
        self.whole_sum([e, log, r])
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.trailing_sum(self.parts_of_sum(x))
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.add_leading_part(reduced, p)
    }
}

impl<const N: usize> Logarithm<Ln1p, N> {
    /// `e`, `c` and `-ln c`; and `e` in the place of an exponent field.
    #[inline(always)]
    fn cell_of_sum<R: Real>(&self, x: F32<R::Isa>) -> ([R; 3], R::Bits) {
        let above = (x + 1.0).to_bits() - Self::LEAST_M;
        (self.cell(above), R::extend(above.signed_shr(23)) << R::FRACTION_BITS)
    }

    /// `e`, `-ln c` and `r`.
    #[inline(always)]
    fn parts_of_sum<R: Real>(&self, x: F32<R::Isa>) -> [R; 3] {
        let ([e, inverse, log], scale) = self.cell_of_sum::<R>(x);
        let (x, w) = (R::from_f32(x), R::from_bits(inverse.to_bits() - scale));
        [e, log, x.mul_add(w, w - 1.0)]
    }
}

/// A fast path for `f32`, in two words.
impl<const N: usize> DoubleWordReduction for DoubleWordLogarithm<Ln1p, N> {
    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        // Below 2^-25 there are only special cases.
        magnitude(x).outside(power_bits(-25), INFINITY) | (x.to_bits() ^ SIGN).gt(ONE - 1)
    }

    /// With `1 + x = u + v` exactly, the result is `ln u + v/u`, to `2^-49`. That is too coarse only
    /// in the cell around 1, where `r` can be `x` itself.
    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        let DoubleWord { high: u, low: v } = DoubleWord::sum(x, x.constant(1.0));
        let Cell { number, log, r } = self.cell(u);
        let is_near_one = number.is(N as u32 / 2);
        let r = F32::from_bits(is_near_one.select(off_subnormals(x).to_bits(), r.to_bits()));
        // From 2^64 up the quotient does not count, and it could be a slow subnormal.
        let is_left_out = is_near_one | u.to_bits().gt(power_bits(64));
        let v = F32::from_bits(is_left_out.select(number.with(0), v.to_bits()));
        self.combine(q, Cell { number, log: DoubleWord { low: log.low + v / u, ..log }, r })
    }
}
