//! `atan x`, in radians, by the identity of [`arctangent`].

use crate::family::arctangent;
use crate::family::inverse_circular::{CLEARANCE_OF_HALF_PI, InverseCircular};
use crate::special_cases::{INFINITY, INSIDE, SQUARE_IS_NEGLIGIBLE, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::Atan;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for InverseCircular<Atan> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let ([nearest, side], bits) = (self.half_pi.bracket(), x.to_bits());
        // π/2 - atan |x| is below 1/|x|.
        let huge = magnitude(x).gt(power_bits(CLEARANCE_OF_HALF_PI));
        Settled::new(magnitude(x).lt(SQUARE_IS_NEGLIGIBLE), bits, magnitude(x).gt(0).then(INSIDE))
            .and(huge, x.sign() | nearest, bits.with(side))
            .and_nan(magnitude(x).gt(INFINITY))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        arctangent::out_of_range::<R>(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_tangent(x, R::from_f32(x))
    }
}
