//! The inverse of `erf`.
//!
//! # Identity
//! Let `w = -ln(1 - x²)`, which is below 16. Both next to 0 and next to ±1, the size of the result is nearly `√w`, and
//! `erfinv x = ±√w·q(v)` for `v = w / (w + 10) - 5/16`. The quotient moves the singularities at `w = ±2πi` away
//! from the range, which saves a third of the terms.
//!
//! # Error
//! With `P = 2^e` near `1 - x²`, the logarithm is `e·ln 2 + s·p(s²)`, for `s = ((1 - P) - x²) / ((1 + P) - x²)`. The
//! numerator is exact, so a small `w` loses nothing, and `w` is within three ulps on the full path.

use crate::arithmetic::normal_square;
use crate::constants::family;
use crate::family::inverse_hyperbolic::power_near_ratio;
use crate::family::pieces::Pieces;
use crate::family::series::{OddSeries, OddSeriesTable};
use crate::special_cases::{INFINITY, ONE, SAFELY_NORMAL, least_size, magnitude};
use crate::steps::Steps;
use crate::subnormal::widen_subnormal;
use crate::variant::ErfInv;
use crate::{Reduced, Settled, Split, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real};

/// The constants of erfinv. It is no part of the public interface.
#[derive(Clone, Copy, Debug)]
pub struct InverseErrorFunction<V> {
    /// The function.
    pub variant: V,
    /// `ln 2`.
    pub ln_two: Split,
    /// It has `p`.
    pub series: OddSeriesTable,
}

family!(InverseErrorFunction; series; ln_two);

impl InverseErrorFunction<ErfInv> {
    /// `±√w·q(v)`.
    #[inline(always)]
    fn reduce_with<R: Real>(&self, logarithm: OddSeries, x: R) -> Reduced<R> {
        let (square, one) = (x * x, x.constant(1.0));
        let [e, power] = power_near_ratio(one - square, one);
        let minus_s = (square - (one - power)) / ((one + power) - square);
        let of_s = logarithm.with_square(&self.series, minus_s, normal_square(minus_s));
        let w = e.mul_add(e.constant(-self.ln_two.whole()), of_s);
        Reduced::new(w / (w + 10.0) - 0.3125).times(w.sqrt().flip(x.sign())).in_two_chains()
    }
}

impl Steps for InverseErrorFunction<ErfInv> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    /// A tiny input is no special case, since its result is near `x·√π/2`.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::none(x)
            .and_exactly(magnitude(x).is(0), x.to_bits())
            .and_exactly(magnitude(x).is(ONE), x.sign() | INFINITY)
            .and_nan(magnitude(x).gt(ONE))
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), ONE)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.reduce_with(OddSeries::SHORT_LOGARITHM, R::from_f32(x))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.reduce_with(OddSeries::NARROW_LOGARITHM, R::from_f32(x))
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.reduce_with(OddSeries::FULL_LOGARITHM, widen_subnormal(x))
    }
}

/// The fast path of scalar code. The pieces give `erfinv(x) / x`, from a `1 - |x|` of at least `2^-8`.
impl<const N: usize> Steps for Pieces<ErfInv, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, (1.0f32 - 1.0 / 256.0).to_bits())
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        // Starting just below 1 keeps a tiny input within the last binade.
        let x = R::from_f32(x);
        let t = x.constant(1f64.next_down()) - x.abs();
        Reduced::new(t).times(self.at(t) * x)
    }
}
