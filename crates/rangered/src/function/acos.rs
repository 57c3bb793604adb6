//! `acos x`, in radians.
//!
//! # Identity
//! `acos x = π/2 - asin x`, with the arcsine as [`InverseCircular`] writes it.

use crate::family::inverse_circular::{CLEARANCE_OF_HALF_PI, InverseCircular, acos_terms};
use crate::special_cases::{ONE, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::Acos;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for InverseCircular<Acos> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let ([nearest, side], bits) = (self.half_pi.bracket(), x.to_bits());
        let tiny = magnitude(x).lt(power_bits(-CLEARANCE_OF_HALF_PI));
        Settled::new(tiny, bits.with(nearest), bits.with(side))
            .and_exactly(bits.is(ONE), bits.with(0))
            .and_nan(magnitude(x).gt(ONE))
    }

    /// Where `x²` underflows, `π/2` drowns the polynomial's part.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(ONE)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_sine(R::from_f32(x.abs()), acos_terms(x))
    }
}
