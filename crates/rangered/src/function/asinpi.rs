//! `asin(x) / π`, by the identity of [`InverseCircular`]. The constants are in half turns, and the polynomial takes
//! the factor `1/π`. At ±1, `v` is 0 and the result is exact.

use crate::family::inverse_circular::{InverseCircular, asin_terms};
use crate::special_cases::{ONE, SQUARE_IS_NORMAL, least_size, magnitude};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::AsinPi;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for InverseCircular<AsinPi> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    /// A tiny input is no special case, since its result is near `x/π`.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::none(x).and_exactly(magnitude(x).is(0), x.to_bits()).and_nan(magnitude(x).gt(ONE))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>().max(SQUARE_IS_NORMAL), ONE + 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_sine(R::from_f32(x.abs()), asin_terms(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_sine(widen_subnormal(x.abs()), asin_terms(x))
    }
}
