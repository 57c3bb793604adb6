//! A function's list of fast paths, as a type, so that a call compiles only the one that it takes.

use super::wanted::Wanted;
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

/// `(First, (Second, … ()))`, where each entry is a [`BakedFastPath`].
pub trait FastPathList {
    /// Attempts the first entry that serves the tier and the instruction set.
    fn attempt<OfTier: Tier, V: Vector, W: Wanted<V>>(x: F32<V>, wanted: W) -> Option<W::Rounded>;
}

impl FastPathList for () {
    #[inline(always)]
    fn attempt<OfTier: Tier, V: Vector, W: Wanted<V>>(_: F32<V>, _: W) -> Option<W::Rounded> {
        None
    }
}

impl<First: BakedFastPath, Rest: FastPathList> FastPathList for (First, Rest) {
    #[inline(always)]
    fn attempt<OfTier: Tier, V: Vector, W: Wanted<V>>(x: F32<V>, wanted: W) -> Option<W::Rounded> {
        if const { First::INSTRUCTION_SETS.include::<V>() && First::BY_TIER[OfTier::INDEX].is_some() }
        {
            wanted.attempt(const { First::BY_TIER[OfTier::INDEX].as_ref() }?, x)
        } else {
            Rest::attempt::<OfTier, V, W>(x, wanted)
        }
    }
}
