//! Reductions that compute an `f32` function in `f32` lanes, as the sum of two words.
//!
//! **This module is internal**, and may change in any release.
//!
//! Most write the result as a table's entry, plus a linear term, plus a small remainder. The first
//! two are added with no error. Only the remainder, a polynomial, is rounded, and it is so small
//! that the sum keeps about ten bits more than an `f32` has. All of them need a fused multiply-add.

mod arithmetic;
mod exponential;
mod logarithm;
mod logistic;
mod root;

pub use arithmetic::DoubleWord;
pub use exponential::DoubleWordExponential;
pub use logarithm::DoubleWordLogarithm;

use crate::Constant;
use progmath_polyeval::{F32, Isa, Mask, Polynomial};

/// A result before rounding.
#[derive(Clone, Copy)]
pub struct Approximation<I: Isa> {
    /// Its value, but for [`DoubleWordReduction::finish`].
    pub sum: DoubleWord<I>,
    /// The size of the error is at most a fixed multiple of this. The generator finds the multiple.
    pub error_scale: F32<I>,
}

/// A way to compute a function in two words, with a polynomial `q` for the remainder.
pub trait DoubleWordReduction {
    /// The names of the family and its variant, as a coefficient file records them.
    const NAME: [&'static str; 2];
    /// The size of the tables, if there are any.
    const TABLE_SIZE: Option<usize>;
    /// Whether every result is above zero, which spares a directed mode the test of its sign.
    const IS_POSITIVE: bool = false;

    /// Shows each constant, under the name of its field.
    fn constants(&self, show: &mut dyn FnMut(&'static str, Constant<'_>));

    /// The inputs that it cannot take. For any other the result is zero or a normal `f32`.
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I>;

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

/// Declares the names and `constants` in an implementation of [`DoubleWordReduction`].
macro_rules! describe {
    ($family:ident, $variant:expr, $size:expr; $($table:ident),*; $($split:ident),*) => {
        const NAME: [&'static str; 2] = [stringify!($family), $variant];
        const TABLE_SIZE: Option<usize> = $size;

        fn constants(&self, show: &mut dyn FnMut(&'static str, $crate::Constant<'_>)) {
            $(show(stringify!($split), $crate::Constant::Split(self.$split));)*
            $(show(stringify!($table), $crate::Constant::Table(self.$table.entries()));)*
        }
    };
}
use describe;
