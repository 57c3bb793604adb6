//! The steps of a built-in function, each under its own name, and the [`Reduction`] that they make.

use crate::arithmetic::is_narrow;
use crate::constants::Family;
use crate::subnormal::off_subnormals;
use crate::{Care, Constant, Reduced, Reduction, Settled, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

/// A function as `compensate(offset + weight · q(v))`, where `reduce` gives all but the polynomial `q`.
///
/// There are three ways through it. A step that is left out is the same as the fast one.
///
/// | path | lanes `R` | steps |
/// |---|---|---|
/// | fast, for `f32` | `f64` | `reduce_fast`, `compensate_fast` |
/// | fast, for inputs of up to 11 bits | `f32` | `reduce_narrow`, `compensate_fast` |
/// | full, for any input that is no special case | `f64` | `reduce_full`, `compensate_full` |
pub trait Steps: Family {
    /// See [`Reduction::SYMMETRY`].
    const SYMMETRY: Symmetry = Symmetry::None;

    /// See [`Reduction::settle`]. A reduction that serves only a fast path needs none.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::none(x)
    }

    /// See [`Reduction::settle_everyday`]. It may leave out the exact results that take many steps to find.
    #[inline(always)]
    fn everyday_cases<I: Isa>(&self, x: F32<I>, _to_nearest: bool) -> Settled<I> {
        self.special_cases(x)
    }

    /// The inputs that a fast path in the lanes `R` cannot take. See [`Reduction::unusual`]. A reduction that
    /// serves only the full path needs no test, and gives its steps as the fast ones.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        Mask::splat(x.isa(), true)
    }

    /// The same test, as it is cheapest in scalar code.
    #[inline(always)]
    fn out_of_range_in_scalar_code<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.out_of_range::<R>(x)
    }

    /// See [`Reduction::without_subnormals`]. In `f64` lanes no `f32` is subnormal. In `f32` lanes this moves the inputs
    /// below `2^-35`, so those must be out of range, or have the result of zero.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        if const { is_narrow::<R>() } { off_subnormals(x) } else { x }
    }

    /// See [`Reduction::may_be_pole`].
    #[inline(always)]
    fn may_be_pole<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        Mask::splat(x.isa(), false)
    }

    /// See [`Reduction::has_cancelled`].
    #[inline(always)]
    fn has_cancelled<R: Real>(&self, _: R) -> Option<Mask<R::Isa>> {
        None
    }

    /// See [`Reduction::by_instruction`].
    #[inline(always)]
    fn by_instruction<I: Isa>(&self, _: F32<I>) -> Option<F32<I>> {
        None
    }

    /// The polynomial's argument and weight, on a fast path in `f64` lanes.
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R>;

    /// The same in `f32` lanes.
    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.reduce_fast(x)
    }

    /// The result of a fast path, from `p = offset + weight · q(v)`.
    #[inline(always)]
    fn compensate_fast<R: Real>(&self, _: &Reduced<R>, p: R) -> R {
        p
    }

    /// The polynomial's argument and weight, on the full path.
    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.reduce_fast(x)
    }

    /// The result of the full path. It is monotonic in `p`.
    #[inline(always)]
    fn compensate_full<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        self.compensate_fast(reduced, p)
    }
}

/// The `const` spares the compiler the step that is not taken.
#[inline(always)]
fn reduce_for_lanes<R: Real>(steps: &impl Steps, x: F32<R::Isa>) -> Reduced<R> {
    if const { is_narrow::<R>() } { steps.reduce_narrow(x) } else { steps.reduce_fast(x) }
}

#[diagnostic::do_not_recommend]
impl<K: Steps> Reduction for K {
    const NAME: [&'static str; 2] = <K as Family>::NAME;
    const TABLE_SIZE: Option<usize> = <K as Family>::TABLE_SIZE;
    const SYMMETRY: Symmetry = <K as Steps>::SYMMETRY;

    fn constants(&self, show: &mut dyn FnMut(&'static str, Constant<'_>)) {
        Family::constants(self, show);
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        self.special_cases(x)
    }

    #[inline(always)]
    fn settle_everyday<I: Isa>(&self, x: F32<I>, to_nearest: bool) -> Settled<I> {
        self.everyday_cases(x, to_nearest)
    }

    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        Steps::without_subnormals::<R>(self, x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.out_of_range::<R>(x)
    }

    #[inline(always)]
    fn out_of_range_for_one_lane<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.out_of_range_in_scalar_code::<R>(x)
    }

    #[inline(always)]
    fn may_be_pole<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        Steps::may_be_pole(self, x)
    }

    #[inline(always)]
    fn has_cancelled<R: Real>(&self, y: R) -> Option<Mask<R::Isa>> {
        Steps::has_cancelled(self, y)
    }

    #[inline(always)]
    fn by_instruction<I: Isa>(&self, x: F32<I>) -> Option<F32<I>> {
        Steps::by_instruction(self, x)
    }

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        match care {
            Care::Quick => reduce_for_lanes(self, x),
            Care::Full => self.reduce_full(x),
        }
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        match care {
            Care::Quick => self.compensate_fast(reduced, p),
            Care::Full => self.compensate_full(reduced, p),
        }
    }

    #[inline(always)]
    fn approximate_on_fast_path<R: Real>(&self, q: Polynomial<'_>, x: F32<R::Isa>) -> R {
        let reduced = reduce_for_lanes(self, x);
        self.compensate_fast(&reduced, reduced.evaluate_fast(q))
    }

    #[inline(always)]
    fn approximate_on_full_path<R: Real>(&self, q: Polynomial<'_>, x: F32<R::Isa>) -> R {
        let reduced = self.reduce_full(x);
        self.compensate_full(&reduced, reduced.evaluate_full(q))
    }
}
