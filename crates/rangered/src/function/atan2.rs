//! `atan2(y, x)`: its special cases, its extreme ratios, and the order of its paths.

use crate::Settled;
use crate::arithmetic::by_width;
use crate::bivariate::boundary::{
    BOUNDARY_BITS, decide_each, is_near, nearest_boundary, select_wide,
};
use crate::bivariate::fixed_point::decide;
use crate::bivariate::lanes::{in_lanes, legs};
use crate::bivariate::{
    AccurateArctangent, ArctangentSeries, Bivariate, Estimate, Pair, TabledAngle,
};
use crate::special_cases::{INFINITY, ONE, SAFELY_NORMAL, magnitude, power_bits};
use crate::subnormal::normalized;
use crate::subnormal::widen_subnormal;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32, Vector};

/// The constants of `atan2`.
pub struct Arctangent {
    /// The fast path of scalar code.
    pub scalar: TabledAngle,
    /// The fast path of vectors, for `f32`.
    pub vector: ArctangentSeries,
    /// The same for the small formats, in `f32` lanes.
    pub narrow: ArctangentSeries,
    /// The first try of the full path.
    pub full: ArctangentSeries,
    /// Its last.
    pub accurate: AccurateArctangent,
}

impl Arctangent {
    fn decide(&self, y: f32, x: f32) -> f64 {
        let (sign, size, scale) = self.accurate.angle(y, x);
        decide(size, scale, self.accurate.error).copysign(sign)
    }
}

/// A pair that the approximations take, in place of any without NaN. Its angle is within `2^-59` of the true
/// one, and equal to it unless that is as near an axis.
#[inline(always)]
fn rescale<I: Isa>([y, x]: Pair<I>) -> Pair<I> {
    // At the origin the angle is that of the x axis, so a zero `y` counts as the smaller.
    let gap = binade(y, -2000) - binade(x, -1000);
    let gap = gap.gt(60).select(gap.with(60), gap);
    let gap = gap.lt(-60i32 as u32).select(gap.with(-60i32 as u32), gap);
    [F32::from_bits(in_first_binade(y) + (gap << 23)), F32::from_bits(in_first_binade(x))]
}

/// The exponent field, which goes below 1 for a subnormal, and is far off for zero and infinity.
#[inline(always)]
fn binade<I: Isa>(x: F32<I>, of_zero: i32) -> U32<I> {
    let (size, field) = (magnitude(x), normalized(magnitude(x)).signed_shr(23));
    size.is(0).select(size.with(of_zero as u32), size.is(INFINITY).select(size.with(1000), field))
}

#[inline(always)]
fn in_first_binade<I: Isa>(x: F32<I>) -> U32<I> {
    (normalized(magnitude(x)) & ((1 << 23) - 1)) | x.sign() | ONE
}

/// Where an argument is subnormal or not finite, both are tiny, or a sum or the angle may leave the
/// normal range.
#[inline(always)]
fn is_extreme<I: Isa>([y, x]: Pair<I>) -> Mask<I> {
    let (a, b) = legs([x, y]);
    let may_underflow = a.lt(power_bits(-126)) | (magnitude(x) - magnitude(y)).gt(120 << 23);
    b.outside(SAFELY_NORMAL, power_bits(127)) | (may_underflow & a.gt(0))
}

impl Bivariate for Arctangent {
    /// An angle that is not zero is transcendental.
    const HAS_EXACT_CASES: bool = false;

    #[inline(always)]
    fn estimate<R: Real>(&self, [y, x]: Pair<R::Isa>) -> Estimate<R> {
        if !R::Isa::IS_SCALAR {
            let series = by_width::<R, _>(&self.vector, &self.narrow);
            return Estimate {
                value: series.angle([y, x]),
                error: series.error,
                out_of_range: is_extreme([y, x]),
            };
        }
        // A coarser test comes first, which zeros fail too.
        let is_far_from_one =
            |value: F32<R::Isa>| magnitude(value).outside(power_bits(-60), power_bits(60));
        let mut out_of_range = Mask::splat(x.isa(), false);
        if is_far_from_one(x).any() || is_far_from_one(y).any() {
            out_of_range = is_extreme([y, x]);
        }
        Estimate {
            value: R::from_f64(self.scalar.angle([y, x])),
            error: in_lanes::<R>(self.scalar.error),
            out_of_range,
        }
    }

    /// NaN, and the angles that are exactly zero.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, [y, x]: Pair<I>) -> Settled<I> {
        let is_level = magnitude(y).is(0) | (x.to_bits().is(INFINITY) & magnitude(y).lt(INFINITY));
        Settled::none(x)
            .and_exactly(is_level & !x.to_bits().lt(0), y.sign())
            .and_nan(magnitude(y).gt(INFINITY) | magnitude(x).gt(INFINITY))
    }

    #[inline(always)]
    fn evaluate<V: Vector>(&self, pair: Pair<V>, settled: &mut Settled<V>) -> Option<F64<V>> {
        // 1. A longer polynomial, and a rounding test.
        let [y, x] = rescale(pair);
        let mut angle: F64<V> = self.full.angle([y, x]);
        let mut undecided =
            is_near(angle, nearest_boundary(angle, BOUNDARY_BITS), self.full.error) & !settled.mask;
        // 2. For a ratio q below 2^-25, the angle is inside q by less than 2^-51 of it. A quotient of
        //    two f32 values is a boundary, or else 2^-49 of itself from each. So the odd f64 just
        //    inside q rounds as the angle does.
        let is_tiny = magnitude(y).lt(power_bits(-25)) & !x.to_bits().lt(0);
        if is_tiny.any() {
            let ratio = widen_subnormal::<F64<V>>(pair[0]) / widen_subnormal::<F64<V>>(pair[1]);
            angle = select_wide(is_tiny, F64::from_bits((ratio.to_bits() - 1) | 1), angle);
            undecided = undecided & !is_tiny;
        }
        // 3. The angle is transcendental, so it is never on a boundary.
        Some(decide_each([y, x], angle, undecided, &|y, x| self.decide(y, x)))
    }
}
