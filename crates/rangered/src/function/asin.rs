//! `asin x`, in radians.
//!
//! # Identity
//! Up to `|x| = 1/2`, the polynomial gives `asin |x| = √v·q(v)` for `v = x²`. Beyond it,
//! `asin |x| = π/2 - 2·asin √v` for `v = (1 - |x|)/2`. [`InverseCircular`] has the errors.

use crate::family::inverse_circular::{InverseCircular, asin_terms};
use crate::special_cases::{
    ONE, OUTSIDE, SQUARE_IS_NEGLIGIBLE, SQUARE_IS_NORMAL, least_size, magnitude,
};
use crate::steps::Steps;
use crate::variant::Asin;
use crate::{Reduced, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

impl Steps for InverseCircular<Asin> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::new(
            magnitude(x).lt(SQUARE_IS_NEGLIGIBLE),
            x.to_bits(),
            magnitude(x).gt(0).then(OUTSIDE),
        )
        .and_nan(magnitude(x).gt(ONE))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>().max(SQUARE_IS_NORMAL), ONE + 1)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.of_sine(R::from_f32(x.abs()), asin_terms(x))
    }
}
