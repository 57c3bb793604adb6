//! Tables of all 65,536 results of a function on a 16-bit type, which long slices read where that is quicker.

use crate::Selected;
use progmath_fpformat::Rounding;

/// A shorter slice neither makes a table nor reads one.
pub const LEAST_FOR_TABLE: usize = 1024;

/// Computes the results for a slice, and tells whether the fast path left many. An input that is `None` is read from
/// the output.
pub type Compute<'a, T> = &'a dyn Fn(Option<&[T]>, &mut [T]) -> bool;

/// A call on a long slice.
pub struct LongCall<'a, T> {
    /// The back end. Each has its own tables.
    pub on: Selected,
    /// The mode.
    pub mode: Rounding,
    /// The inputs, unless they are in `dst`.
    pub src: Option<&'a [T]>,
    /// The results.
    pub dst: &'a mut [T],
    /// The way without a table.
    pub compute: Compute<'a, T>,
}

impl<T> LongCall<'_, T> {
    #[inline(always)]
    pub(crate) fn compute_all(self) {
        (self.compute)(self.src, self.dst);
    }
}
