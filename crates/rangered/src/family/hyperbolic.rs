//! What sinh and cosh share: their values at a step of the table of [`Exponential`].

use crate::arithmetic::at_least_zero;
use crate::family::exponential::{Exponent, Exponential};
use progmath_polyeval::Bits;
use progmath_polyeval::Real;

/// Below `e^|x| = 2^this`, sinh and cosh are finite in `f32`.
pub(crate) const FINITE_EXPONENT: f64 = 129.0;

/// From `e^|x| = 2^this`, sinh and cosh overflow.
pub(crate) const OVERFLOW_EXPONENT: f64 = 130.0;

impl<V, const N: usize> Exponential<V, N> {
    /// `e^a / 2` and `e^-a / 2`, for `a = k·ln 2`.
    #[inline(always)]
    fn halves<R: Real>(&self, steps: R::Bits) -> [R; 2] {
        let halving = steps.constant((N as u64).wrapping_neg());
        [self.power(halving + steps), self.power(halving - steps)]
    }

    /// For `x = (k + r)·ln 2`: `sinh(k·ln 2)`, `cosh(k·ln 2)` and `r`.
    #[inline(always)]
    pub(crate) fn hyperbolic<R: Real>(&self, Exponent { steps, r }: Exponent<R>) -> [R; 3] {
        let [rising, falling] = self.halves::<R>(steps);
        [rising - falling, rising + falling, r]
    }

    /// The same in `f32` lanes. A half that is below their range becomes 0, since the other drowns it.
    #[inline(always)]
    pub(crate) fn narrow_hyperbolic<R: Real>(&self, Exponent { steps, r }: Exponent<R>) -> [R; 3] {
        let [rising, falling] = self.halves::<R>(steps);
        let rising = R::from_bits(at_least_zero::<R>(rising.to_bits()));
        let falling = R::from_bits(at_least_zero::<R>(falling.to_bits()));
        [rising - falling, rising + falling, r]
    }
}
