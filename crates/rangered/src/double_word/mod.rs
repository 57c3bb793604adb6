//! Reductions that compute an `f32` function in `f32` lanes, as the sum of two words.
//!
//! Most write the result as a table's entry, plus a linear term, plus a small remainder. The first
//! two are added with no error. Only the remainder, a polynomial, is rounded, and it is so small
//! that the sum keeps about ten bits more than an `f32` has. All of them need a fused multiply-add.

mod arithmetic;

pub use arithmetic::DoubleWord;
pub(crate) use arithmetic::add_multiple;

use crate::constants::Family;
use progmath_polyeval::{F32, Isa, Mask, Polynomial};

/// A result before rounding.
#[derive(Clone, Copy)]
pub struct Approximation<I: Isa> {
    /// Its value, but for [`DoubleWordReduction::finish`].
    pub sum: DoubleWord<I>,
    /// The size of the error is at most a fixed multiple of the size of this. The generator finds the multiple.
    pub error_scale: F32<I>,
}

/// A way to compute a function in two words, with a polynomial `q` for the remainder.
pub trait DoubleWordReduction: Family {
    /// Whether every result is above zero, which spares a directed mode the test of its sign.
    const IS_POSITIVE: bool = false;

    /// The inputs that it cannot take. For any other the result is zero or a normal `f32`.
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I>;

    /// Those and perhaps more, from a test that raises no exception for any input.
    #[inline(always)]
    fn out_of_quiet_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.out_of_range(x)
    }

    /// See [`Reduction::without_subnormals`](crate::Reduction::without_subnormals).
    #[inline(always)]
    fn without_subnormals<I: Isa>(&self, x: F32<I>) -> F32<I> {
        x
    }

    /// The approximation.
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I>;

    /// Gives the rounded sum its power of two, which is exact. Whatever this computes
    /// again from `x`, the optimizer shares with [`Self::approximate`].
    #[inline(always)]
    fn finish<I: Isa>(&self, x: F32<I>, rounded: F32<I>) -> F32<I> {
        let _ = x;
        rounded
    }
}
