//! `atan(x) / π`, by the identity of [`arctangent`]. The constants are in half turns, and the polynomial takes
//! the factor `1/π`. At ±1, `t` is 0 and the result is exact.

use crate::family::arctangent;
use crate::family::inverse_circular::InverseCircular;
use crate::special_cases::{HALF, INSIDE, magnitude, power_bits};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::AtanPi;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for InverseCircular<AtanPi> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    /// A tiny input is no special case, since its result is near `x/π`. A huge one is within `1/πx` of ±1/2.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::new(magnitude(x).gt(power_bits(26)), x.sign() | HALF, bits.with(INSIDE))
            .and_exactly(magnitude(x).is(0), bits)
            .with_limits(x)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        arctangent::out_of_range::<R>(x)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_tangent(x, R::from_f32(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_tangent(x, widen_subnormal(x))
    }
}
