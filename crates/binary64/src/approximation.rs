//! What a function provides, and what its fast path gives to the rounding test.

use crate::Lanes;
use progmath_fpformat::{Rounding, pow2};

/// An input below this size is tiny. See [`Function::TINY_INPUTS`].
pub const TINY: f64 = pow2(-54);

/// The side of a number on which a result lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Side {
    Below,
    Above,
}

/// A function on `f64`.
pub trait Function {
    /// What its coefficient file holds.
    type Constants: 'static;

    /// For a function that is `x` to first order: the side of a tiny `x` on which the result lies,
    /// nearer than half the way to the next `f64`. Then the fast path is not asked about tiny inputs.
    const TINY_INPUTS: Option<Side> = None;

    /// The fast path. Mark it `#[inline(always)]`.
    fn approximate<L: Lanes>(x: L, constants: &Self::Constants) -> Approximation<L>;

    /// A fast path that scalars take instead, if there is one. A read from a table costs them far less than
    /// it costs a vector. The bounds hold for both paths.
    #[inline(always)]
    fn approximate_scalar<L: Lanes>(_: L, _: &Self::Constants) -> Option<Approximation<L>> {
        None
    }

    /// The correctly rounded result for any input, and so for one that the fast path has left.
    fn finish(x: f64, mode: Rounding, constants: &Self::Constants, bounds: ErrorBounds) -> f64;
}

/// The proved bounds on the error of a fast path, in units of [`Approximation::error_scale`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ErrorBounds {
    /// With a fused multiply-add.
    pub fused: f64,
    /// Without one.
    pub unfused: f64,
}

/// The result is nearly `high + low`, times the placement's power of two.
#[derive(Clone, Copy)]
pub struct Approximation<L: Lanes> {
    /// The leading word.
    pub high: L,
    /// A far smaller correction, though it may exceed the last place of `high`.
    pub low: L,
    /// Whether `low` is still to be multiplied by `high`. Then there is no scale.
    pub is_relative: bool,
    /// What the error is proportional to. `None` stands for 1.
    pub error_scale: Option<L>,
    /// From the reduction.
    pub placement: L::Placement,
}

impl<L: Lanes> Approximation<L> {
    /// Two corrections to `high`, between which the true one lies.
    #[inline(always)]
    pub fn enclosure(&self, bounds: ErrorBounds) -> [L; 2] {
        let (bound, low) = (if L::FUSES { bounds.fused } else { bounds.unfused }, self.low);
        match self.error_scale {
            _ if self.is_relative => [
                self.high.mul_add(low, low.constant(-bound)),
                self.high.mul_add(low, low.constant(bound)),
            ],
            None => [low - bound, low + bound],
            Some(scale) => {
                [scale.mul_add(low.constant(-bound), low), scale.mul_add(low.constant(bound), low)]
            }
        }
    }
}

/// The scale of an error that is of second order next to a zero of the function, and constant elsewhere.
///
/// If `high` has a product in it that is split, it also has an error of first order, though a small one.
#[inline(always)]
pub(crate) fn second_order_scale<L: Lanes>(high: L, has_product: bool, greatest: f64) -> L {
    let square = high * high;
    let scale = if has_product && !L::FUSES { square + high.abs() * pow2(-24) } else { square };
    scale.at_most(greatest)
}
