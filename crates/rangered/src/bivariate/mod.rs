//! What the functions of two arguments are built from. It is no part of the public interface.
//!
//! No sweep can visit 2^64 pairs, so each approximation here has a proved bound on its error. A
//! function's file says which steps are exact, and `pipeline/src/bivariate` adds up the others.
//! The bounds hold whether or not a multiply-add is fused.

pub(crate) mod angle;
mod arctangent_approximations;
pub(crate) mod boundary;
pub(crate) mod exact_power;
pub(crate) mod fixed_point;
pub(crate) mod lanes;
mod power_approximations;

pub use arctangent_approximations::{AccurateArctangent, ArctangentSeries, TabledAngle};
pub use boundary::guard_bits;
pub use fixed_point::FRACTION_BITS;
pub use power_approximations::{AccuratePower, LEAST_SIGNIFICAND, PowerSeries, TabledPower};

use crate::Settled;
use crate::special_cases::{magnitude, power_bits};
use progmath_polyeval::{F32, F64, Isa, Mask, Real, Vector};

/// The two arguments, in C's order.
pub type Pair<I> = [F32<I>; 2];

/// What a fast path computes.
#[derive(Clone, Copy)]
pub struct Estimate<R: Real> {
    /// It is zero or in the normal range of `f32`.
    pub value: R,
    /// A bound on its relative error.
    pub error: f64,
    /// The lanes of which neither is true.
    pub out_of_range: Mask<R::Isa>,
}

/// A function of two arguments. A value holds its constants.
pub trait Bivariate {
    /// Whether a result can be a rounding boundary, special cases aside.
    const HAS_EXACT_CASES: bool = true;

    /// The fast path. In `f32` lanes, the arguments have at most 11 significant bits.
    fn estimate<R: Real>(&self, pair: Pair<R::Isa>) -> Estimate<R>;

    /// The same, if it can be had for every lane with no exception but inexact. By default that is where both sizes
    /// are moderate, so that no square, sum or ratio of them leaves the normal range.
    #[inline(always)]
    fn quiet_estimate<R: Real>(&self, [a, b]: Pair<R::Isa>) -> Option<Estimate<R>> {
        let (least, end) = (power_bits(-60), power_bits(60));
        if (magnitude(a).outside(least, end) | magnitude(b).outside(least, end)).any() {
            return None;
        }
        Some(self.estimate([a.fenced(), b.fenced()]))
    }

    /// Those of `lanes` whose result is known to be the boundary nearest the estimate, and that
    /// boundary. The estimate is in range there. This only spares them the full path.
    #[inline(always)]
    fn exact<R: Real>(
        &self,
        _: Pair<R::Isa>,
        estimate: R,
        _lanes: Mask<R::Isa>,
    ) -> (Mask<R::Isa>, R) {
        (Mask::splat(estimate.to_f32().isa(), false), estimate)
    }

    /// The special cases that a few comparisons decide. The caller has hidden from the optimizer
    /// that the encodings are those of floats.
    fn special_cases<I: Isa>(&self, pair: Pair<I>) -> Settled<I>;

    /// Those that a slice looks for in its first pass. It may leave out any that the fast path decides in that mode.
    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, pair: Pair<I>, _to_nearest: bool) -> Settled<I> {
        self.special_cases(pair)
    }

    /// The full path: for each lane that is not `settled`, a value that rounds as the true one does.
    /// It may decide more lanes, and gives `None` only if it leaves none.
    fn evaluate<V: Vector>(&self, pair: Pair<V>, settled: &mut Settled<V>) -> Option<F64<V>>;
}
