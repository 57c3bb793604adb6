//! What `atan2` and `atan2pi` share: their constants, the order of their paths, and their extreme ratios.

use super::boundary::{BOUNDARY_BITS, is_near, nearest_boundary};
use super::fixed_point::decide;
use super::lanes::{in_lanes, legs};
use super::{AccurateArctangent, ArctangentSeries, Estimate, Pair, TabledAngle};
use crate::Settled;
use crate::arithmetic::by_width;
use crate::special_cases::{INFINITY, ONE, SAFELY_NORMAL, magnitude, power_bits};
use crate::subnormal::normalized;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32};

/// The constants of an angle, in radians or in half turns.
pub struct Angle<const IN_HALF_TURNS: bool> {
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

impl<const IN_HALF_TURNS: bool> Angle<IN_HALF_TURNS> {
    /// The fast path.
    #[inline(always)]
    pub(crate) fn estimate_angle<R: Real>(&self, [y, x]: Pair<R::Isa>) -> Estimate<R> {
        if !R::Isa::IS_SCALAR {
            let series = by_width::<R, _>(&self.vector, &self.narrow);
            return Estimate {
                value: series.angle([y, x]),
                error: series.error,
                out_of_range: is_extreme([y, x]) & !is_along_an_axis([y, x]),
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

    /// The first try of the full path, for a pair from [`rescale`], and the lanes that it leaves.
    #[inline(always)]
    pub(crate) fn first_try<I: Isa>(&self, pair: Pair<I>) -> (F64<I>, Mask<I>) {
        let angle: F64<I> = self.full.angle(pair);
        (angle, is_near(angle, nearest_boundary(angle, BOUNDARY_BITS), self.full.error))
    }

    /// Its last.
    pub(crate) fn decide(&self, y: f32, x: f32) -> f64 {
        let (sign, size, scale) = self.accurate.angle(y, x);
        decide(size, scale, self.accurate.error).copysign(sign)
    }
}

/// NaN, and the angles that are exactly zero.
#[inline(always)]
pub(crate) fn zero_or_nan<I: Isa>([y, x]: Pair<I>) -> Settled<I> {
    let is_level = magnitude(y).is(0) | (x.to_bits().is(INFINITY) & magnitude(y).lt(INFINITY));
    Settled::none(x)
        .and_exactly(is_level & !x.to_bits().lt(0), y.sign())
        .and_nan(magnitude(y).gt(INFINITY) | magnitude(x).gt(INFINITY))
}

/// The exponent of `y` less that of `x`. It is beyond ±500 if just one is a zero or an infinity.
#[inline(always)]
pub(crate) fn gap<I: Isa>([y, x]: Pair<I>) -> U32<I> {
    // At the origin the angle is that of the x axis, so a zero `y` counts as the smaller.
    binade(y, -2000) - binade(x, -1000)
}

/// The widest [`gap`] that the approximations take.
pub(crate) const WIDEST_GAP: u32 = 60;

/// A pair that the approximations take, in place of any without NaN. Its angle is within `2^-59` of the true
/// one, and equal to it unless that is as near an axis.
#[inline(always)]
pub(crate) fn rescale<I: Isa>([y, x]: Pair<I>) -> Pair<I> {
    let (gap, least) = (gap([y, x]), WIDEST_GAP.wrapping_neg());
    let gap = gap.gt(WIDEST_GAP).select(gap.with(WIDEST_GAP), gap);
    let gap = gap.lt(least).select(gap.with(least), gap);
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

/// Where one argument is infinite, and the other so much smaller that their ratio is taken, which is zero.
#[inline(always)]
fn is_along_an_axis<I: Isa>([y, x]: Pair<I>) -> Mask<I> {
    let (a, b) = legs([x, y]);
    b.is(INFINITY) & a.lt(power_bits(127))
}

/// Where an argument is subnormal or not finite, both are tiny, or a sum or the angle may leave the
/// normal range.
#[inline(always)]
fn is_extreme<I: Isa>([y, x]: Pair<I>) -> Mask<I> {
    let (a, b) = legs([x, y]);
    let may_underflow = a.lt(power_bits(-126)) | (magnitude(x) - magnitude(y)).gt(120 << 23);
    b.outside(SAFELY_NORMAL, power_bits(127)) | (may_underflow & a.gt(0))
}
