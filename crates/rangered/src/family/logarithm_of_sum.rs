//! The logarithms of `1 + x`.
//!
//! # Identity
//! Write `1 + x = 2^e·m`, and go on as for [`Logarithm`]. That sum may round, so it only picks the table's
//! entry `c`. With `w = c / 2^e`, the polynomial's argument is `r = x·w + (w - 1)`.

use crate::Settled;
use crate::arithmetic::{at_least_zero, by_width, is_narrow};
use crate::double_word::{Approximation, DoubleWord, add_multiple};
use crate::family::double_word_logarithm::{Cell, DoubleWordLogarithm};
use crate::family::logarithm::Logarithm;
use crate::special_cases::{INFINITY, ONE, SIGN, least_size, magnitude, power_bits};
use crate::subnormal::off_subnormals;
use crate::subnormal::widen_subnormal;
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

/// Adds the zeros, +∞, NaN, and the inputs from -1 down.
#[inline(always)]
pub(crate) fn with_domain_cases<I: Isa>(others: Settled<I>, x: F32<I>) -> Settled<I> {
    let bits = x.to_bits();
    others
        .and_exactly(magnitude(x).outside(1, INFINITY), bits)
        .and_nan((bits ^ SIGN).gt(ONE) | magnitude(x).gt(INFINITY))
        .and_exactly(bits.is(SIGN | ONE), bits.with(SIGN | INFINITY))
}

/// Where `x` is -1 or less, or its size is not from `least` to below `end`.
#[inline(always)]
pub(crate) fn outside<I: Isa>(x: F32<I>, least: u32, end: u32) -> Mask<I> {
    magnitude(x).outside(least, end) | (x.to_bits() ^ SIGN).gt(ONE - 1)
}

impl<V, const N: usize> Logarithm<V, N> {
    /// The range test of a fast path. Below `2^125`, `w` is a normal `f32` for any `c`.
    #[inline(always)]
    pub(crate) fn is_sum_out_of_range<R: Real>(x: F32<R::Isa>) -> Mask<R::Isa> {
        let end = by_width::<R, _>(INFINITY, if N > 1 { power_bits(125) } else { INFINITY });
        // Rounded upward, the sum of 1 and the largest value would overflow.
        outside(x, least_size::<R>(), end - u32::from(R::Isa::IS_DIRECTED))
    }

    /// `e`, `-log c` and `r`, for a normal `x`.
    #[inline(always)]
    pub(crate) fn parts_of_sum<R: Real>(&self, x: F32<R::Isa>) -> [R; 3] {
        self.parts_of_widened_sum(x, R::from_f32(x))
    }

    /// The same for an `x` that may be subnormal.
    #[inline(always)]
    pub(crate) fn parts_of_any_sum<R: Real>(&self, x: F32<R::Isa>) -> [R; 3] {
        self.parts_of_widened_sum(x, widen_subnormal(x))
    }

    #[inline(always)]
    fn parts_of_widened_sum<R: Real>(&self, x: F32<R::Isa>, widened: R) -> [R; 3] {
        let above = (x + 1.0).to_bits() - Self::LEAST_M;
        let [e, inverse, log] = self.cell::<R>(above);
        let scale = R::extend(above.signed_shr(23)) << R::FRACTION_BITS;
        let w = inverse.to_bits() - scale;
        if const { is_narrow::<R>() && N == 1 } {
            // With no table, `w` may be below the range of `f32`. Then it counts only as the scale of `x`.
            let less_one = R::from_bits(at_least_zero::<R>(w)) - 1.0;
            return [e, log, R::from_bits(widened.to_bits() - scale) + less_one];
        }
        [e, log, widened.mul_add(R::from_bits(w), R::from_bits(w) - 1.0)]
    }
}

impl<V, const N: usize> DoubleWordLogarithm<V, N> {
    /// With `1 + x = u + v` exactly, the result is `log u + log e·v/u`, to `2^-47`. That is too coarse only
    /// in the cell around 1, where `r` can be `x` itself.
    #[inline(always)]
    pub(crate) fn of_sum<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        let DoubleWord { high: u, low: v } = DoubleWord::sum(x, x.constant(1.0));
        let Cell { number, log, r } = self.cell(u);
        let is_near_one = number.is(N as u32 / 2);
        let r = F32::from_bits(is_near_one.select(off_subnormals(x).to_bits(), r.to_bits()));
        // From 2^64 up the quotient does not count, and it could be a slow subnormal.
        let is_left_out = is_near_one | u.to_bits().gt(power_bits(64));
        let v = F32::from_bits(is_left_out.select(number.with(0), v.to_bits()));
        let low = add_multiple(log.low, v / u, self.log_of_e.words()[0]);
        self.combine(q, Cell { number, log: DoubleWord { low, ..log }, r })
    }
}
