//! `x/2·(1 + tanh u)`, for `u = √(2/π)·(x + 0.044715·x³)`.
//!
//! # Identity
//! That is `x / (1 + 2^z)` for `z = -2u·log2 e`, in which nothing cancels in the negative tail. From there on it is
//! computed as silu is.
//!
//! # Error
//! `z` reaches 160, so rounding it would cost 7 bits. A fast path in `f64` lanes can spare them. The others cut `z/x`
//! short, so that its product with `x` is exact, and add the rest after the nearest step is taken off.

use crate::arithmetic::{by_width, leading_bits};
use crate::constants::family;
use crate::family::exponential::{Exponent, Exponential};
use crate::family::logistic::{gate_cases, over_one_plus_power, times_sigmoid};
use crate::special_cases::{least_size, magnitude};
use crate::steps::Steps;
use crate::variant::GeluTanh;
use crate::{Reduced, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// The logistic function of a cubic. It is no part of the public interface.
#[derive(Clone, Copy, Debug)]
pub struct CubicLogistic<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// The coefficient of `x` in `-z`.
    pub linear: Split,
    /// That of `x³`.
    pub cubic: Split,
    /// As in [`Exponential`].
    pub powers: Table<N>,
}

family!(CubicLogistic<N>; powers; linear, cubic);

impl<const N: usize> CubicLogistic<GeluTanh, N> {
    #[inline(always)]
    fn exponential(&self) -> Exponential<(), N> {
        Exponential { variant: (), log2_base: Split([1.0, 0.0, 0.0]), powers: self.powers }
    }

    /// `-z/x`, rounded.
    #[inline(always)]
    fn slope<R: Real>(&self, square: R) -> R {
        square.mul_add(square.constant(self.cubic.whole()), square.constant(self.linear.whole()))
    }

    /// `k` and `r` for `z`, with only small terms rounded.
    #[inline(always)]
    fn exponent_in_two_steps<R: Real>(&self, x: R) -> Exponent<R> {
        // The bits of an input, and of a factor whose product with one is exact.
        let [input_bits, factor_bits] = by_width::<R, _>([24, 29], [11, 13]);
        let ([linear, linear_low], [cubic, cubic_low]) =
            (self.linear.two::<R>(), self.cubic.two::<R>());
        let square = x * x;
        let (slope, square_high) =
            (leading_bits(self.slope(square), factor_bits), leading_bits(square, input_bits));
        let cancelled = square_high.mul_add(x.constant(cubic), x.constant(linear) - slope);
        let small = square.mul_add(x.constant(cubic_low), x.constant(linear_low));
        let slope_low = (square - square_high).mul_add(x.constant(cubic), small) + cancelled;
        let Exponent { steps, r } = self.exponential().exact_exponent(x.negated() * slope);
        Exponent { steps, r: x.negated().mul_add(slope_low, r) }
    }
}

impl<const N: usize> Steps for CubicLogistic<GeluTanh, N> {
    /// At 5.25, `2^z < 2^-26`. At -11, `|x|·2^-z < 2^-151`.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        gate_cases(x, 5.25f32.to_bits(), 11f32.to_bits())
    }

    /// Below 9.875, `|z| < 122`. So `2^z` and the result are normal numbers of `f32`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), 9.875f32.to_bits())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let (x, exponential) = (R::from_f32(x), self.exponential());
        let z = x.negated() * self.slope(x * x);
        exponential.fast_logistic(exponential.exact_exponent(z)).also_keeping(x)
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let x = R::from_f32(x);
        self.exponential().fast_logistic(self.exponent_in_two_steps(x)).also_keeping(x)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        over_one_plus_power(reduced.also_kept, reduced, p)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let widened = R::from_f32(x);
        self.exponential()
            .full_logistic_from(x, self.exponent_in_two_steps(widened))
            .also_keeping(widened)
    }

    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        times_sigmoid(reduced.also_kept, reduced, p)
    }
}
