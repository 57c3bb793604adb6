//! One attempt at a fast path: the range test, the approximation, and the rounding test.

use super::FastPath;
use crate::hint::rarely;
use crate::{Mode, Single, Target, Tested};
use progmath_polyeval::{F32, F64, Isa, U32};

/// The form of result that a caller wants from whichever fast path serves it.
pub trait Wanted<I: Isa>: Copy {
    /// The format, for which the approximation is made.
    type Target: Target;
    /// The result.
    type Rounded;

    /// The rounding of `path` that gives it.
    fn round<P: FastPath>(
        self,
        path: &P,
        y: P::Approximation<I, Self::Target>,
    ) -> Tested<I, Self::Rounded>;

    /// The correct results, if every lane is in the range of `path` and passes its test.
    #[inline(always)]
    fn attempt(self, path: &impl FastPath, x: F32<I>) -> Option<Self::Rounded> {
        if path.out_of_range::<I, Self::Target>(x).any() {
            rarely();
            return None;
        }
        let Tested { result, failed } = self.round(path, path.approximate::<I, Self::Target>(x));
        if failed.any() {
            rarely();
            return None;
        }
        Some(result)
    }
}

/// A format and a mode.
impl<I: Isa, T: Target, M: Mode> Wanted<I> for (T, M) {
    type Target = T;
    type Rounded = U32<I>;

    #[inline(always)]
    fn round<P: FastPath>(self, path: &P, y: P::Approximation<I, T>) -> Tested<I> {
        path.round::<I, T>(y, self.0, self.1)
    }
}

/// The result rounded to odd in 34 bits.
#[derive(Clone, Copy)]
pub(crate) struct Odd;

impl<I: Isa> Wanted<I> for Odd {
    type Target = Single;
    type Rounded = F64<I>;

    #[inline(always)]
    fn round<P: FastPath>(self, path: &P, y: P::Approximation<I, Single>) -> Tested<I, F64<I>> {
        path.round_to_odd(y)
    }
}
