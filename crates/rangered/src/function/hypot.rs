//! `hypot(x, y) = √(x² + y²)`. It needs no constants, and exact arithmetic decides every pair.

use crate::Settled;
use crate::arithmetic::by_width;
use crate::bivariate::boundary::{BOUNDARY_BITS, boundary_bits, nearest_boundary};
use crate::bivariate::lanes::{is_zero, legs, top_word};
use crate::bivariate::{Bivariate, Estimate, Pair};
use crate::special_cases::{INFINITY, INSIDE, OUTSIDE, SAFELY_NORMAL, power_bits};
use crate::subnormal::widen_subnormal;
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, Vector};

/// The length of the vector `(x, y)`.
pub struct Hypotenuse;

impl Bivariate for Hypotenuse {
    /// The squares are exact. With `u` half an ulp of 1, the sum costs `u/2` and the root `u`. The
    /// range keeps an argument or a square that is flushed to zero from costing more than `u`.
    #[inline(always)]
    fn estimate<R: Real>(&self, [x, y]: Pair<R::Isa>) -> Estimate<R> {
        let (x, y) = (R::from_f32(x), R::from_f32(y));
        let value = x.mul_add(x, y * y).sqrt();
        let least = by_width::<R, _>(SAFELY_NORMAL, power_bits(-50));
        Estimate {
            value,
            error: 3.0 * pow2(-1 - R::FRACTION_BITS as i32),
            out_of_range: value.to_f32().to_bits().outside(least, INFINITY),
        }
    }

    /// The difference from the longer leg's square is exact, as in [`Self::evaluate`], so asking of
    /// both legs saves finding it. A tiny square, or a difference from one, may have been
    /// flushed to zero.
    #[inline(always)]
    fn exact<R: Real>(
        &self,
        [x, y]: Pair<R::Isa>,
        estimate: R,
        lanes: Mask<R::Isa>,
    ) -> (Mask<R::Isa>, R) {
        let boundary = nearest_boundary(estimate, boundary_bits::<R>());
        let (x, y) = (R::from_f32(x), R::from_f32(y));
        let (whole, x, y) = (boundary * boundary, x * x, y * y);
        let residual = ((whole - x) - y).abs() + ((whole - y) - x).abs();
        (lanes & is_zero(residual) & !top_word(x.min(y)).lt(SAFELY_NORMAL), boundary)
    }

    /// A leg below 2^-13 of the other adds less than 2^-27 of it, which passes no boundary.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, pair: Pair<I>) -> Settled<I> {
        let (short, long) = legs(pair);
        let is_negligible = short.is(0) | (long - short).gt(13 << 23);
        Settled::new(is_negligible, long, (!short.is(0)).then(OUTSIDE))
            .and_nan(long.gt(INFINITY))
            .and_exactly(short.is(INFINITY) | long.is(INFINITY), long.with(INFINITY))
    }

    #[inline(always)]
    fn evaluate<V: Vector>(&self, pair: Pair<V>, _: &mut Settled<V>) -> Option<F64<V>> {
        let (short, long) = legs(pair);
        let short: F64<V> = widen_subnormal(F32::from_bits(short));
        let long: F64<V> = widen_subnormal(F32::from_bits(long));
        // 1. The true value is less than one boundary away from this one.
        let boundary = nearest_boundary(long.mul_add(long, short * short).sqrt(), BOUNDARY_BITS);
        // 2. `long` is a multiple of the boundary's ulp, so the difference of their squares has at
        //    most 50 bits, and is exact. The one rounding after it keeps the sign, and a zero.
        let residual = (long * long - boundary * boundary) + short * short;
        // 3. Step one ulp of an f64 towards the true value. `side + 1` is never negative.
        let high = residual.to_bits().high_words();
        let side = high.lt(0).select(high.with(INSIDE), high.gt(0).then(OUTSIDE));
        Some(F64::from_bits(boundary.to_bits() + F64::extend(side + 1) - 1))
    }
}
