//! The tiers: the formats for which a baked function has constants.

/// 0 for `f32`, 1 for tensorfloat32 and 2 for bfloat16. It is a type, so that the element types of
/// one tier share their code.
pub trait Tier {
    const INDEX: usize;
}

pub struct TierAt<const INDEX: usize>;

impl<const INDEX: usize> Tier for TierAt<INDEX> {
    const INDEX: usize = INDEX;
}
