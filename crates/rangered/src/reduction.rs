//! The interface of a range reduction.

use crate::{Care, Constant, Reduced, Settled};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

/// How `f(-x)` follows from `f(x)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    /// It does not.
    None,
    /// `f(-x) = f(x)`.
    Even,
    /// `f(-x) = -f(x)`.
    Odd,
}

/// A way to compute a function as `compensate(offset + weight · q(v))`, with `q` a polynomial.
///
/// Only [`Self::reduce`] is required. Mark the methods `#[inline(always)]`, or vector code is slow.
pub trait Reduction {
    /// The names of the family and its variant, as a coefficient file records them.
    const NAME: [&'static str; 2] = ["Custom", "Custom"];

    /// The size of the tables, if the family takes it as a parameter.
    const TABLE_SIZE: Option<usize> = None;

    /// A symmetry that the computation keeps bit for bit. A special input then serves both signs.
    const SYMMETRY: Symmetry = Symmetry::None;

    /// Maps `x` to the polynomial's argument and weight.
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R>;

    /// Maps `p = offset + weight · q(v)` to the result. It must be monotonic in `p`.
    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        let _ = (reduced, care);
        p
    }

    /// The special cases: inputs whose result is known without the polynomial. By default there
    /// are none. The answer must not depend on whether multiply-adds are fused.
    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::none(x)
    }

    /// Those of the special cases that everyday inputs meet, for a slice to decide quickly. It is no part of the
    /// public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn settle_everyday<I: Isa>(&self, x: F32<I>, _to_nearest: bool) -> Settled<I> {
        self.settle(x)
    }

    /// The inputs outside the range of a fast path in the lanes `R`: by default, all. For any other
    /// input the result is zero or a normal `f32`. A special case may be in range, provided that
    /// its approximation rounds correctly or fails the rounding test.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        Mask::splat(x.isa(), true)
    }

    /// [`Self::unusual`] for a fast path that only scalar code takes, where another way to test
    /// the range may be cheaper. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn out_of_range_for_one_lane<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.unusual::<R>(x)
    }

    /// Inputs on which a fast path in the lanes `R` multiplies no subnormal, and gives the same results in its
    /// range. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        x
    }

    /// Of the inputs in the range of a fast path, those at which it may divide by zero. It is no part of the public
    /// interface.
    #[doc(hidden)]
    #[inline(always)]
    fn may_be_pole<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        Mask::splat(x.isa(), false)
    }

    /// The results of a fast path that are so small that its error is no longer relative to them, if it has any. They
    /// fail its test. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn has_cancelled<R: Real>(&self, _: R) -> Option<Mask<R::Isa>> {
        None
    }

    /// For an input in the range of a fast path: the `f32` result as the lanes round it, if an operation of IEEE 754
    /// gives that. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn by_instruction<I: Isa>(&self, _: F32<I>) -> Option<F32<I>> {
        None
    }

    /// Shows each constant, under the name of its field.
    fn constants(&self, show: &mut dyn FnMut(&'static str, Constant<'_>)) {
        let _ = show;
    }

    /// Reduces, evaluates `q`, and compensates.
    #[inline(always)]
    fn approximate<R: Real>(&self, q: Polynomial<'_>, x: F32<R::Isa>, care: Care) -> R {
        let reduced = self.reduce::<R>(x, care);
        self.compensate(&reduced, reduced.evaluate(q, care), care)
    }

    /// [`Self::approximate`] for a fast path, which need not compile the steps of the full path. It is
    /// no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn approximate_on_fast_path<R: Real>(&self, q: Polynomial<'_>, x: F32<R::Isa>) -> R {
        self.approximate(q, x, Care::Quick)
    }

    /// The same for the full path. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn approximate_on_full_path<R: Real>(&self, q: Polynomial<'_>, x: F32<R::Isa>) -> R {
        self.approximate(q, x, Care::Full)
    }
}

/// A reduction whose fast path can serve a second function too, wherever it serves its own. It is no
/// part of the public interface.
#[doc(hidden)]
pub trait SharedReduction<Second: Reduction>: Reduction {
    /// The bits that the fast path of each gives for its polynomial.
    fn approximate_both<R: Real>(&self, q: [Polynomial<'_>; 2], x: F32<R::Isa>) -> [R; 2];
}

/// No reduction: the polynomial's argument is `x`, and its value is the result.
#[derive(Clone, Copy, Debug)]
pub struct Identity;

impl Reduction for Identity {
    const NAME: [&'static str; 2] = ["Identity", "Identity"];

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        Reduced::new(R::from_f32(x))
    }
}
