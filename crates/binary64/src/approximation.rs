//! What a function provides, and what its fast path gives to the rounding test.

use crate::{Folded, Lanes, QuietRange};
use progmath_fpformat::{Rounding, pow2};
use progmath_polyeval::{F64, U64, Wide};

/// The side of a number on which a result lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Side {
    Below,
    Above,
    TowardZero,
    AwayFromZero,
}

impl Side {
    /// Whether it is away from zero, for a number of this sign.
    #[inline(always)]
    pub const fn is_outward(self, negative: bool) -> bool {
        match self {
            Self::Below => negative,
            Self::Above => !negative,
            Self::TowardZero => false,
            Self::AwayFromZero => true,
        }
    }
}

/// For a function that is `x` to first order: the inputs whose result is nearer to `x` than half the way
/// to the next `f64`.
#[derive(Clone, Copy, Debug)]
pub struct Tiny {
    /// Their sizes are below this.
    pub limit: f64,
    /// The side of `x` on which the result lies.
    pub side: Side,
}

impl Tiny {
    /// The least size that a fast path takes in a directed arithmetic. From there on, the rounding error of a sum with
    /// 1 fits a word, whichever way the sum is rounded.
    pub const fn directed_limit(self) -> f64 {
        self.limit.max(pow2(-50))
    }

    /// The result differs from a small `x` by less than `x²`.
    pub(crate) const fn of_second_order(side: Side) -> Self {
        Self { limit: pow2(-54), side }
    }

    /// The result differs from a small `x` by less than `|x|³`.
    pub(crate) const fn of_third_order(side: Side) -> Self {
        Self { limit: pow2(-27), side }
    }
}

/// A function on `f64`. One that has a single argument is given it twice. Mark the methods
/// `#[inline(always)]`, but for [`Self::finish`].
pub trait Function {
    /// What its coefficient file holds.
    type Constants: 'static;

    /// The inputs about which the fast path is not asked.
    const TINY_INPUTS: Option<Tiny> = None;

    /// For each argument, the values on which the fast path raises no exception but inexact.
    const QUIET: [QuietRange; 2] = [QuietRange::EMPTY; 2];

    /// Whether the usual path takes the scalars that their own path leaves.
    const SCALAR_PATH_IS_PARTIAL: bool = false;

    /// Whether [`Self::reduce_far`] takes any input.
    const IS_PERIODIC: bool = false;

    /// Whether [`Self::is_boundary`] holds anywhere.
    const FINDS_BOUNDARIES: bool = false;

    /// The arguments of the fast path, by the function's symmetries.
    #[inline(always)]
    fn fold<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
        Folded::unchanged(arguments)
    }

    /// The result as the lanes round it, if an operation of IEEE 754 gives that, and the comparison that holds where
    /// it does not serve. To nearest, it takes the place of the fast path.
    #[inline(always)]
    fn by_instruction<W: Wide>(_: F64<W>) -> Option<(F64<W>, U64<W>)> {
        None
    }

    /// The fast path.
    fn approximate<L: Lanes>(arguments: [L; 2], constants: &Self::Constants) -> Approximation<L>;

    /// The arguments of [`Self::approximate_scalar`].
    #[inline(always)]
    fn fold_scalar<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
        Self::fold(arguments)
    }

    /// A fast path that scalars take instead, if there is one. A branch, or a read from a table, costs them
    /// far less than it costs a vector. The bounds hold for every path.
    #[inline(always)]
    fn approximate_scalar<L: Lanes>(_: [L; 2], _: &Self::Constants) -> Option<Approximation<L>> {
        None
    }

    /// For a periodic function and a finite input that is too large for the fast path: two words for
    /// [`Self::approximate_far`], of which its checkpoint's claim holds.
    #[inline(always)]
    fn reduce_far(_: f64, _: &Self::Constants) -> Option<[f64; 2]> {
        None
    }

    /// The fast path for such words. If there is none, the first word is exact, and the usual path takes it.
    #[inline(always)]
    fn approximate_far<L: Lanes>(_: [L; 2], _: &Self::Constants) -> Option<Approximation<L>> {
        None
    }

    /// A comparison that holds only where the result is an `f64` or a tie between two. It is asked where the
    /// fast path took the folded arguments. `candidate` is the nearest such number, in two words, before
    /// `power` multiplies it.
    #[inline(always)]
    fn is_boundary<W: Wide>(
        folded: [F64<W>; 2],
        _candidate: [F64<W>; 2],
        _power: F64<W>,
    ) -> U64<W> {
        U64::splat(folded[0].isa(), 0)
    }

    /// The correctly rounded result for any arguments, and so for those that the fast path has left.
    fn finish(
        arguments: [f64; 2],
        mode: Rounding,
        constants: &Self::Constants,
        bounds: ErrorBounds,
    ) -> f64;
}

/// The proved bounds on the error of a fast path, in units of [`Approximation::error_scale`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ErrorBounds {
    /// With a fused multiply-add.
    pub fused: f64,
    /// Without one.
    pub unfused: f64,
}

impl ErrorBounds {
    /// A directed rounding loses up to twice as much as one to nearest, and also spoils the rest of an exact sum.
    /// The bound of that arithmetic, and what a checkpoint claims in it, are so many times the fused ones.
    pub const DIRECTED_FACTOR: f64 = 4.0;

    /// The bound for the arithmetic of these lanes. A directed one is fused.
    #[inline(always)]
    pub const fn of<L: Lanes>(self) -> f64 {
        match (L::IS_DIRECTED, L::FUSES) {
            (true, _) => self.fused * Self::DIRECTED_FACTOR,
            (false, true) => self.fused,
            (false, false) => self.unfused,
        }
    }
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
    #[inline(always)]
    pub(crate) fn new(
        [high, low]: [L; 2],
        error_scale: Option<L>,
        placement: L::Placement,
    ) -> Self {
        Self { high, low, is_relative: false, error_scale, placement }
    }

    /// The same, as the second stage of a path whose first has this placement.
    #[inline(always)]
    pub(crate) fn after(self, first: L::Placement) -> Self {
        Self { placement: L::both(first, self.placement), ..self }
    }

    /// Two corrections to `high`, between which the true one lies.
    #[inline(always)]
    pub fn enclosure(&self, bounds: ErrorBounds) -> [L; 2] {
        let (bound, low) = (bounds.of::<L>(), self.low);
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

/// The least size that a fast path takes next to a zero, if its function has no [`Tiny`] inputs.
pub(crate) const LEAST_SIZE: f64 = pow2(-100);

/// The same scale for a slope at the zero that is no `f64`. The product with that has an error of first order.
#[inline(always)]
pub(crate) fn scale_with_slope<L: Lanes>(high: L, greatest: f64) -> L {
    let size = high.abs();
    (size * (size + if L::FUSES { pow2(-40) } else { pow2(-23) })).at_most(greatest)
}
