//! `atan2(y, x) / π`. It takes the steps of `atan2`, with every constant in half turns.

use crate::Settled;
use crate::bivariate::angle::{Angle, WIDEST_GAP, gap, rescale, zero_or_nan};
use crate::bivariate::boundary::decide_each;
use crate::bivariate::{Bivariate, Estimate, Pair};
use crate::special_cases::{HALF, INSIDE, ONE, OUTSIDE, by_sign, magnitude};
use progmath_polyeval::{F64, Isa, Real, Vector};

/// The constants of `atan2pi`.
pub type HalfTurnArctangent = Angle<true>;

/// From this [`gap`] on, the angle is within `2^-26/π` of an axis, which is less than half an ulp of 1/2.
const BESIDE_AN_AXIS: u32 = 27;

/// Beyond this one, the point is on an axis.
const ON_AN_AXIS: u32 = 500;

impl Bivariate for HalfTurnArctangent {
    /// The tangent of a rational number of half turns is rational only if it is 0 or ±1 (Niven), and those are
    /// special cases.
    const HAS_EXACT_CASES: bool = false;

    #[inline(always)]
    fn estimate<R: Real>(&self, pair: Pair<R::Isa>) -> Estimate<R> {
        self.estimate_angle(pair)
    }

    /// The axes, the diagonals, and the points beside an axis whose angle is not zero.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, pair @ [y, x]: Pair<I>) -> Settled<I> {
        let (gap, sign) = (gap(pair), y.sign());
        let is_off_the_axes = !gap.outside(ON_AN_AXIS.wrapping_neg(), ON_AN_AXIS);
        let is_leftward = gap.lt(1u32.wrapping_sub(BESIDE_AN_AXIS)) & x.to_bits().lt(0);
        let is_diagonal = magnitude(y).matches(magnitude(x)) & gap.is(0);
        let Settled { mask, result } = zero_or_nan(pair);
        let side = is_off_the_axes.select(by_sign(x, INSIDE, OUTSIDE), gap.with(0));
        Settled::new(gap.gt(BESIDE_AN_AXIS - 1), sign | HALF, side)
            .and(is_leftward, sign | ONE, is_off_the_axes.then(INSIDE))
            .and_exactly(is_diagonal, sign | by_sign(x, 0.25f32.to_bits(), 0.75f32.to_bits()))
            .and_exactly(mask, result.nearest)
    }

    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, pair: Pair<I>, to_nearest: bool) -> Settled<I> {
        if to_nearest { zero_or_nan(pair) } else { self.special_cases(pair) }
    }

    #[inline(always)]
    fn evaluate<V: Vector>(&self, pair: Pair<V>, settled: &mut Settled<V>) -> Option<F64<V>> {
        let rescaled = rescale(pair);
        let (angle, is_near) = self.first_try(rescaled);
        let angle =
            decide_each(rescaled, angle, is_near & !settled.mask, &|y, x| self.decide(y, x));
        // A tiny angle is proportional to the ratio, but for an error that the bounds allow for. So it gives back the
        // binades that the ratio gained.
        let gap = gap(pair);
        let gained = gap.with(WIDEST_GAP.wrapping_neg()) - gap;
        let gained = (gained.lt(0) | settled.mask).select(gained.with(0), gained);
        Some(F64::from_bits(angle.to_bits() - (F64::extend(gained) << 52)))
    }
}
