//! A function of a size, as a table of polynomials.
//!
//! Each piece has one of degree 9 in the distance `r` from its center, whose first three terms are added in
//! two words.

use crate::double_word::product_sum;
use crate::{Entry, Lanes};
use progmath_polyeval::Pairs;

/// The pairs of a piece: the two words of each of its first two coefficients, and then the other eight.
/// A table has all the first pairs, then all the second, and so on.
pub const PIECE_COLUMNS: usize = 6;

/// The most pieces. A table with fewer is padded, so that any index below this is within it.
const MOST_PIECES: usize = 128;

/// The layout of a table.
#[derive(Clone, Copy)]
pub struct Pieces {
    /// The pieces in a binade of `2 + x`.
    pub per_binade: usize,
    /// Those in all.
    pub count: usize,
}

impl Pieces {
    /// The pairs of the table.
    pub const fn length(self) -> usize {
        (PIECE_COLUMNS - 1) * self.count + MOST_PIECES
    }

    /// The polynomial of the piece that has `x`.
    #[inline(always)]
    pub(crate) fn at<L: Lanes, const LENGTH: usize>(
        self,
        x: L,
        table: &Pairs<LENGTH>,
    ) -> ([L; 2], L::Placement) {
        let Self { per_binade, count } = self;
        let Entry { number: center, index, placement } =
            x.nearest_center::<MOST_PIECES>(per_binade, count);
        let r = x - center;
        let square = r * r;
        let [c8, c9] = x.read::<MOST_PIECES, _>(index, table, 5 * count);
        let [c6, c7] = x.read::<MOST_PIECES, _>(index, table, 4 * count);
        let rest = c9.mul_add(r, c8).mul_add(square, c7.mul_add(r, c6));
        let [c4, c5] = x.read::<MOST_PIECES, _>(index, table, 3 * count);
        let rest = rest.mul_add(square, c5.mul_add(r, c4));
        let [c2, c3] = x.read::<MOST_PIECES, _>(index, table, 2 * count);
        let [c1, c1_low] = x.read::<MOST_PIECES, _>(index, table, count);
        let (slope, slope_low) = product_sum(c2, r, c1);
        let slope_low = rest.mul_add(r, c3).mul_add(square, slope_low + c1_low);
        let [c0, c0_low] = x.read::<MOST_PIECES, _>(index, table, 0);
        let (high, low) = product_sum(slope, r, c0);
        ([high, slope_low.mul_add(r, low + c0_low)], placement)
    }
}
