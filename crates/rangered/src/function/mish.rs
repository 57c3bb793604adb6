//! `x·tanh(ln(1 + e^x))`.
//!
//! # Identity
//! [`Exponential`] gives `E = e^x`. With `n = E·(E + 2)`, the gate is `n / (n + 2)`.
//!
//! Near 0 the result is `3x/5 + 8x²/25`. The first term is often exactly a rounding boundary, and the second may be too
//! small for an `f64` to show. So from -1 up, the full path finds `m = E - 1` and `d = m·(m + 4)`. The gate is then
//! `3/5 + 2/5·d / (d + 5)`, and the last sum is rounded to odd.

use crate::arithmetic::odd_sum;
use crate::family::exponential::{Exponent, Exponential};
use crate::family::logistic::{FAST_EXPONENT, with_gate_ends};
use crate::special_cases::{ONE, SIGN, least_size, magnitude};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::Mish;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

/// From here up, the gate is within `2/E² < 2^-26` of 1.
const OPEN: f32 = 9.5;

impl<const N: usize> Steps for Exponential<Mish, N> {
    /// Below `e^x = 2^-158`, `|x|·e^x` is under half the least `f32`.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let zero = Settled::none(x).and_exactly(magnitude(x).is(0), x.to_bits());
        with_gate_ends(zero, x, OPEN.to_bits(), self.input_of(158.0))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), self.input_of(FAST_EXPONENT))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.fast_logistic(self.exponent_in_one_step(x)).also_keeping(x)
    }

    /// `E²` must not overflow.
    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        let held = x.min(x.constant(OPEN.into()));
        self.fast_logistic(self.exponent_in_two_steps(held)).also_keeping(x)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        let power = p * reduced.kept;
        let n = power * (power + 2.0);
        reduced.also_kept * n / (n + 2.0)
    }

    /// `E - base`, where the base is 1 from `x = -1` up, and 0 below.
    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let base = R::from_f32(F32::from_bits((!(x.to_bits() ^ SIGN).gt(ONE)).then(ONE)));
        let x = widen_subnormal::<R>(x);
        let Exponent { steps, r } = self.exponent_in_two_steps(x);
        let power: R = self.power(steps);
        Reduced::new(r).times(power * r).plus(power - base).keeping(x).also_keeping(base)
    }

    /// With the base 0, `d` is `n`.
    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        let (x, base) = (reduced.kept, reduced.also_kept);
        // No input takes `p` this low. It keeps the result monotonic wherever the generator searches.
        let p = p.max(base * -0.75);
        let (d, three) = (p * (p + (base + base + 2.0)), base * 3.0);
        let rest = x * (x.constant(5.0) - three) * d / ((d + (three + 2.0)) * 5.0);
        odd_sum(x * three / 5.0, rest)
    }
}
