//! `Γ(x)`. The fast paths take [`Stirling`], whose polynomial gives `√(2π)·e^S`, and the full path takes
//! [`Recurrence`].

use crate::arithmetic::select;
use crate::constants::family;
use crate::family::gamma::{Shifted, Stirling, Terms, is_negative_integer, out_of_range, shifted};
use crate::family::half_turns::beyond_even;
use crate::special_cases::{INFINITY, INSIDE, ONE, OUTSIDE, SIGN, by_sign, magnitude, power_bits};
use crate::steps::Steps;
use crate::subnormal::normalized;
use crate::variant::Gamma;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for Stirling<Gamma> {
    /// From -34 to 35, the result is a normal `f32`.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        out_of_range(x, [35f32, 34.0].map(f32::to_bits))
    }

    /// The steps that meet `x` are in `f64` lanes for every format.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        x
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let Terms { exponent, inverse, above, below } = self.terms::<R>(x);
        Reduced::new(inverse)
            .times(self.exp::<R>(exponent) * (above / below))
            .in_two_chains()
            .in_lanes()
    }
}

/// The full path of gamma. It is no part of the public interface.
///
/// # Identity
/// Write `x = n + r`, where `n` is the nearest integer. The polynomial gives `1 / Γ(1 + r) = 1 + r·q(r)`, which has no
/// pole. `Γ(x)` is `Γ(1 + r)` times or over a product of at most 43 factors. At an integer `r` is 0, and the
/// factorial is exact wherever it is a rounding boundary.
#[derive(Clone, Copy, Debug)]
pub struct Recurrence<V> {
    /// The function.
    pub variant: V,
}

family!(Recurrence; ; );

/// The encoding of `2^-128`. Up to that size, the result rounds as an overflow does.
const OVERFLOW: u32 = 1 << 21;

/// Below minus this, the result is under `1 / (42!·2^-18) < 2^-151` in size.
const UNDERFLOW: u32 = 42;

impl Steps for Recurrence<Gamma> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, size) = (x.to_bits(), normalized(magnitude(x)));
        // Next to 0 the result is `1/x - 0.58`. At a power of two that is beside an `f32`, by less than an `f64`
        // may show.
        let is_tiny_power = (size << 9).is(0) & size.lt(power_bits(-26));
        let overflows = magnitude(x).lt(OVERFLOW + 1) | bits.gt(36f32.to_bits());
        // Below zero the result has the sign of `sin πx`.
        let underflows = (bits ^ SIGN).gt((UNDERFLOW as f32).to_bits());
        Settled::new(
            is_tiny_power,
            (bits.with(2 * ONE) - size) | x.sign(),
            by_sign(x, INSIDE, OUTSIDE),
        )
        .and(overflows, x.sign() | INFINITY, bits.with(INSIDE))
        .and(underflows, beyond_even(x).sign() ^ SIGN, bits.with(OUTSIDE))
        .with_limits(x)
        .and_nan(is_negative_integer(x) & magnitude(x).gt(0))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let Shifted::<R> { rest, product, is_divisor } = shifted(x, 1, UNDERFLOW + 1);
        let one = rest.constant(1.0);
        let (above, below) = (select(is_divisor, one, product), select(is_divisor, product, one));
        Reduced::new(rest).times(below * rest).plus(below).keeping(above)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        reduced.kept / p
    }
}
