//! `acos(x) / π = 1/2 - asin(x) / π`, by the identity of [`InverseCircular`]. The constants are in half turns, and
//! the polynomial takes the factor `1/π`. At -1, `v` is 0 and the result is exact.

use crate::family::inverse_circular::{InverseCircular, acos_terms};
use crate::special_cases::{HALF, INSIDE, ONE, OUTSIDE, by_sign, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::AcosPi;
use crate::{Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for InverseCircular<AcosPi> {
    /// For a tiny input, `|x|/π` is less than `2^-26`, which is half an ulp below 1/2.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::new(magnitude(x).lt(power_bits(-26)), bits.with(HALF), by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
            .and_exactly(bits.is(ONE), bits.with(0))
            .and_nan(magnitude(x).gt(ONE))
    }

    /// Where `x²` underflows, 1/2 drowns the polynomial's part.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(ONE)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_sine(R::from_f32(x.abs()), acos_terms(x))
    }
}
