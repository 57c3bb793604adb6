//! Attempts at a fast path: the range test, the approximation, and the rounding test.

use super::FastPath;
use super::list::Attempt;
use crate::hint::rarely;
use crate::{Mode, Single, Target, Tested};
use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32, Vector};

/// The form of result that a caller wants from whichever fast path serves it.
pub trait Wanted<I: Isa>: Copy {
    /// The format, for which the approximation is made.
    type Target: Target;
    /// The result.
    type Rounded;

    /// [`Mode::IS_QUIET`].
    const IS_QUIET: bool = false;

    /// What `path` gives for inputs in its range.
    fn tested<P: FastPath>(self, path: &P, x: F32<I>) -> Tested<I, Self::Rounded>;
}

/// The correct results, if every lane is in range and passes the test. It stops at the first no.
pub(crate) struct AllLanes<W>(pub W);

impl<V: Vector, W: Wanted<V>> Attempt<V> for AllLanes<W> {
    type Output = Option<W::Rounded>;

    #[inline(always)]
    fn on<P: FastPath>(self, path: &P, x: F32<V>) -> Option<W::Rounded> {
        let admitted = if const { W::IS_QUIET } {
            path.admitted::<V, W::Target>(x)
        } else if path.out_of_range::<V, W::Target>(x).any() {
            None
        } else {
            Some(x)
        };
        let Some(x) = admitted else {
            rarely();
            return None;
        };
        let Tested { result, failed } = self.0.tested(path, x);
        if failed.any() {
            rarely();
            return None;
        }
        Some(result)
    }

    #[inline(always)]
    fn unserved(self, _: F32<V>) -> Option<W::Rounded> {
        None
    }
}

/// The result in each lane, where a lane that is out of range fails too.
pub(crate) struct EachLane<T, M>(pub T, pub M);

impl<V: Vector, T: Target, M: Mode> Attempt<V> for EachLane<T, M> {
    type Output = Tested<V>;

    #[inline(always)]
    fn on<P: FastPath>(self, path: &P, x: F32<V>) -> Tested<V> {
        let Self(target, mode) = self;
        let out_of_range = path.out_of_range::<V, T>(x).kept_inverted();
        let x = if T::HAS_TINY_VALUES { path.without_subnormals::<V, T>(x) } else { x };
        let Tested { result, failed } = (target, mode).tested(path, x);
        Tested { result, failed: failed | out_of_range }
    }

    #[inline(always)]
    fn unserved(self, x: F32<V>) -> Tested<V> {
        Tested { result: x.to_bits(), failed: Mask::splat(x.isa(), true) }
    }
}

/// A format and a mode.
impl<I: Isa, T: Target, M: Mode> Wanted<I> for (T, M) {
    type Target = T;
    type Rounded = U32<I>;

    const IS_QUIET: bool = M::IS_QUIET;

    #[inline(always)]
    fn tested<P: FastPath>(self, path: &P, x: F32<I>) -> Tested<I> {
        match path.by_instruction::<I, T>(x, self.1) {
            Some(result) => Tested::passed(result),
            None => path.round::<I, T>(path.approximate::<I, T>(x), self.0, self.1),
        }
    }
}

/// The result rounded to odd in 34 bits.
#[derive(Clone, Copy)]
pub(crate) struct Odd;

impl<I: Isa> Wanted<I> for Odd {
    type Target = Single;
    type Rounded = F64<I>;

    #[inline(always)]
    fn tested<P: FastPath>(self, path: &P, x: F32<I>) -> Tested<I, F64<I>> {
        path.round_to_odd(path.approximate::<I, Single>(x))
    }
}
