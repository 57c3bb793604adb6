//! What the scalar and slice drivers ask of a function, whatever the width of its type.

use crate::block::Decided;
use crate::slices::Slices;
use crate::table::LongCall;
use crate::{Mode, Values};
use core::ops::Range;
use progmath_polyeval::{MulAdd, Wide};

/// A function from `IN` values of `T` to `OUT` of them. Mark the methods `#[inline(always)]`.
///
/// A *first pass* writes the results that a fast path decides, and sets a bit for each of those
/// elements. An element that is left keeps the input that is read from the
/// first output, if any is.
pub trait Stepwise<T: Copy, const IN: usize, const OUT: usize>: Copy {
    /// `T`, or `(T, T)`.
    type Arguments: Values<T, IN>;
    /// `T`, or `(T, T)`.
    type Results: Values<T, OUT>;
    /// The lanes that hold values of `T`.
    type Lanes<V: Wide>: Copy;
    /// What a step leaves to the next. The steps of a block come in order, from its start.
    type State: Default;

    /// Whether a scalar's fast path stays in `f32`, for a CPU on which `f64` is software.
    const PREFERS_SINGLE_FPU: bool = false;

    /// The results of one call, if a fast path decides them.
    fn try_one(
        self,
        x: Self::Arguments,
        mode: impl Mode,
        with: impl MulAdd,
    ) -> Option<Self::Results>;

    /// The results of one vector of calls, if a fast path decides them all.
    fn try_lanes<V: Wide>(
        self,
        x: [Self::Lanes<V>; IN],
        mode: impl Mode,
    ) -> Option<[Self::Lanes<V>; OUT]>;

    /// The same arguments, on their way from an inlined fast path to the call that finishes them.
    #[inline(always)]
    fn handed_over(x: Self::Arguments) -> Self::Arguments {
        x
    }

    /// The results of one call, for any arguments.
    fn finish_one<M: Mode>(self, x: Self::Arguments, mode: M) -> Self::Results;

    /// The first pass over the `2 * V::LANES` elements from `start`.
    fn step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, T, IN, OUT>,
        start: usize,
        mode: impl Mode,
        state: &mut Self::State,
        decided: Decided<'_>,
    );

    /// Whether [`Self::special_step`] decides anything.
    const HAS_SPECIAL_PASS: bool = false;

    /// Writes the special cases among the lanes that such a step has not decided, and adds their bits.
    #[inline(always)]
    fn special_step<V: Wide>(
        self,
        _: V,
        _: &mut Slices<'_, T, IN, OUT>,
        _start: usize,
        _: impl Mode,
        _: Decided<'_>,
    ) {
    }

    /// Whether the first vector of a step has its even elements, and not its first half.
    const INTERLEAVES: bool = false;

    /// Both of those over 1 to `V::LANES` elements. Each spare lane repeats the last of them.
    fn partial_step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, T, IN, OUT>,
        range: Range<usize>,
        mode: impl Mode,
    ) -> u16;

    /// Whether it is a function of one argument that may have tables of its results.
    const HAS_TABLES: bool = false;

    /// If so, this serves a long slice.
    #[inline(always)]
    fn with_tables(call: LongCall<'_, T>) {
        call.compute_all();
    }

    /// How many elements [`Self::finish_all`] takes at once. It is a power of two.
    fn lanes_to_finish<V: Wide>() -> usize;

    /// Writes the results for any inputs, of which there is a multiple of [`Self::lanes_to_finish`].
    fn finish_all<V: Wide, M: Mode>(self, isa: V, slices: &mut Slices<'_, T, IN, OUT>, mode: M);
}
