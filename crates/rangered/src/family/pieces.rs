//! A table of polynomials, for a fast path in scalar code.

use crate::constants::family;
use progmath_polyeval::{Bits, Real, Table};

/// A function of a positive `t`, as one polynomial for each cell of eight binades. It is no part of the public interface.
///
/// # Identity
/// The leading bits of `t` pick the cell. The cells shrink with `t`, so a singularity at 0 costs no more terms near it.
/// The generator interpolates each polynomial at Chebyshev nodes. The solver's own is only a factor next to 1.
///
/// # Error
/// With four cells to a binade, 0 is nine radii from the middle of a cell, and each term gains about four bits.
/// No term is much greater than the sum, although the powers are those of `t` itself.
#[derive(Clone, Copy, Debug)]
pub struct Pieces<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// [`Self::TERMS`] for each cell, lowest power first. A cell's place is its number, modulo their count.
    pub coefficients: Table<N>,
}

family!(Pieces<N>; coefficients; );

impl<V, const N: usize> Pieces<V, N> {
    /// The terms of each polynomial.
    pub const TERMS: usize = 8;

    /// How many cells a binade has.
    pub const CELLS: usize = N / Self::TERMS / 8;

    /// The value at a `t` within the eight binades.
    #[inline(always)]
    pub(crate) fn at<R: Real>(&self, t: R) -> R {
        let cell = t.to_bits() >> (R::FRACTION_BITS - Self::CELLS.ilog2());
        let first = cell << Self::TERMS.ilog2();
        let mut sum = R::lookup(&self.coefficients, first | first.constant(Self::TERMS as u64 - 1));
        for power in (0..Self::TERMS as u64 - 1).rev() {
            sum = sum.mul_add(t, R::lookup(&self.coefficients, first | first.constant(power)));
        }
        sum
    }
}
