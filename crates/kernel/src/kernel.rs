//! A function on the types of 32 bits or fewer.

use crate::{Element, History, Mode, ResultTables};
use progmath_polyeval::{F32, Mask, U32, Vector};

/// `N` values as a call passes them: one bare, and two as a pair. Unlike an array, those travel in
/// floating-point registers.
pub trait Values<T, const N: usize>: Copy {
    /// From the same values in order.
    fn from_array(values: [T; N]) -> Self;
    /// To the same values in order.
    fn to_array(self) -> [T; N];
    /// From the first value and the last, which are the same if there is one.
    fn from_ends(ends: (T, T)) -> Self;
    /// To the first value and the last.
    fn ends(self) -> (T, T);
}

impl<T: Copy> Values<T, 1> for T {
    #[inline(always)]
    fn from_array([value]: [T; 1]) -> T {
        value
    }
    #[inline(always)]
    fn to_array(self) -> [T; 1] {
        [self]
    }
    #[inline(always)]
    fn from_ends((first, _): (T, T)) -> T {
        first
    }
    #[inline(always)]
    fn ends(self) -> (T, T) {
        (self, self)
    }
}

impl<T: Copy> Values<T, 2> for (T, T) {
    #[inline(always)]
    fn from_array([first, second]: [T; 2]) -> Self {
        (first, second)
    }
    #[inline(always)]
    fn to_array(self) -> [T; 2] {
        [self.0, self.1]
    }
    #[inline(always)]
    fn from_ends(ends: (T, T)) -> Self {
        ends
    }
    #[inline(always)]
    fn ends(self) -> (T, T) {
        self
    }
}

/// A function from `IN` lanes of inputs to `OUT` lanes of correctly rounded results.
///
/// A result is the encoding of an `f32`, for `T` to store. Mark the methods `#[inline(always)]`.
pub trait Kernel<const IN: usize, const OUT: usize>: Copy {
    /// `T`, or `(T, T)`.
    type Inputs<T: Element>: Values<T, IN>;
    /// `T`, or `(T, T)`.
    type Outputs<T: Element>: Values<T, OUT>;

    /// Whether `f32` has a fast path that stays in `f32` lanes.
    const HAS_DOUBLE_WORD_PATH: bool = false;

    /// Where it keeps the tables of its results, if it does.
    #[inline(always)]
    fn tables() -> Option<&'static ResultTables> {
        None
    }

    /// For one value or one register: whether a fast path decides every result. If so, it fills `results`.
    ///
    /// An `Option` of an array would be packed into one integer, which slows scalar code.
    fn fast_path<T: Element, V: Vector>(
        self,
        x: [F32<V>; IN],
        mode: impl Mode,
        results: &mut [U32<V>; OUT],
    ) -> bool;

    /// For vectors: fills `results`, and gives the lanes that it has decided.
    fn first_pass<T: Element, V: Vector>(
        self,
        x: [F32<V>; IN],
        mode: impl Mode,
        history: &mut History,
        results: &mut [U32<V>; OUT],
    ) -> Mask<V>;

    /// Whether [`Self::special_pass`] decides anything.
    const HAS_SPECIAL_PASS: bool = false;

    /// For vectors: gives lanes that are special cases, and fills `results` for those.
    #[inline(always)]
    fn special_pass<T: Element, V: Vector>(
        self,
        x: [F32<V>; IN],
        _: impl Mode,
        _results: &mut [U32<V>; OUT],
    ) -> Mask<V> {
        Mask::splat(x[0].isa(), false)
    }

    /// The results for any inputs. The bulk of its code is out of line.
    fn full_path<T: Element, V: Vector, M: Mode>(self, x: [F32<V>; IN], mode: M) -> [U32<V>; OUT];
}
