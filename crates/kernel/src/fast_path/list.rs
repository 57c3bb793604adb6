//! A function's list of fast paths, as a type, so that a call compiles only the one that it takes.

use super::{FastPath, InstructionSets};
use crate::tier::Tier;
use progmath_polyeval::{F32, Vector};

/// One entry of the list: a fast path as constants, with what it serves.
pub trait BakedFastPath {
    /// Its kind.
    type Path: FastPath + 'static;
    /// The instruction sets that it serves.
    const INSTRUCTION_SETS: InstructionSets;
    /// Its constants for each tier that it serves: `f32`, tensorfloat32 and bfloat16.
    const BY_TIER: &'static [Option<Self::Path>; 3];
}

/// What a caller does with the fast path that serves it, which may be of any kind.
pub trait Attempt<V: Vector> {
    /// The outcome.
    type Output;
    /// Runs the path on `x`.
    fn on<P: FastPath>(self, path: &P, x: F32<V>) -> Self::Output;
    /// The outcome if no path serves.
    fn unserved(self, x: F32<V>) -> Self::Output;
}

/// `(First, (Second, … ()))`, where each entry is a [`BakedFastPath`].
pub trait FastPathList {
    /// Whether an entry is a double-word path, which serves `f32`.
    const HAS_DOUBLE_WORD_PATH: bool = false;

    /// Attempts the first entry that serves the tier and the instruction set.
    fn attempt<OfTier: Tier, V: Vector, A: Attempt<V>>(x: F32<V>, attempt: A) -> A::Output;
}

impl FastPathList for () {
    #[inline(always)]
    fn attempt<OfTier: Tier, V: Vector, A: Attempt<V>>(x: F32<V>, attempt: A) -> A::Output {
        attempt.unserved(x)
    }
}

impl<First: BakedFastPath, Rest: FastPathList> FastPathList for (First, Rest) {
    const HAS_DOUBLE_WORD_PATH: bool =
        matches!(First::INSTRUCTION_SETS, InstructionSets::Permuting(32))
            || Rest::HAS_DOUBLE_WORD_PATH;

    #[inline(always)]
    fn attempt<OfTier: Tier, V: Vector, A: Attempt<V>>(x: F32<V>, attempt: A) -> A::Output {
        if const { First::INSTRUCTION_SETS.include::<V>() && First::BY_TIER[OfTier::INDEX].is_some() }
        {
            match const { &First::BY_TIER[OfTier::INDEX] } {
                Some(path) => attempt.on(path, x),
                None => attempt.unserved(x),
            }
        } else {
            Rest::attempt::<OfTier, V, A>(x, attempt)
        }
    }
}
