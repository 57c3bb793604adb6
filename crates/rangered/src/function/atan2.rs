//! `atan2(y, x)`, in radians.

use crate::Settled;
use crate::arithmetic::select;
use crate::bivariate::angle::{Angle, rescale, zero_or_nan};
use crate::bivariate::boundary::decide_each;
use crate::bivariate::{Bivariate, Estimate, Pair};
use crate::special_cases::{magnitude, power_bits};
use crate::subnormal::widen_subnormal;
use progmath_polyeval::{F64, Isa, Real, Vector};

/// The constants of `atan2`.
pub type Arctangent = Angle<false>;

impl Bivariate for Arctangent {
    /// An angle that is not zero is transcendental.
    const HAS_EXACT_CASES: bool = false;

    #[inline(always)]
    fn estimate<R: Real>(&self, pair: Pair<R::Isa>) -> Estimate<R> {
        self.estimate_angle(pair)
    }

    #[inline(always)]
    fn special_cases<I: Isa>(&self, pair: Pair<I>) -> Settled<I> {
        zero_or_nan(pair)
    }

    #[inline(always)]
    fn evaluate<V: Vector>(&self, pair: Pair<V>, settled: &mut Settled<V>) -> Option<F64<V>> {
        // 1. A longer polynomial, and a rounding test.
        let [y, x] = rescale(pair);
        let (mut angle, is_near) = self.first_try([y, x]);
        let mut undecided = is_near & !settled.mask;
        // 2. For a ratio q below 2^-25, the angle is inside q by less than 2^-51 of it. A quotient of
        //    two f32 values is a boundary, or else 2^-49 of itself from each. So the odd f64 just
        //    inside q rounds as the angle does.
        let is_tiny = magnitude(y).lt(power_bits(-25)) & !x.to_bits().lt(0);
        if is_tiny.any() {
            let ratio = widen_subnormal::<F64<V>>(pair[0]) / widen_subnormal::<F64<V>>(pair[1]);
            angle = select(is_tiny, F64::from_bits((ratio.to_bits() - 1) | 1), angle);
            undecided = undecided & !is_tiny;
        }
        // 3. The angle is transcendental, so it is never on a boundary.
        Some(decide_each([y, x], angle, undecided, &|y, x| self.decide(y, x)))
    }
}
