//! Fast paths: an approximation that is cheap, and a rounding test that says when to trust it.
//!
//! Each kind is a file here that implements [`FastPath`].

pub mod double_word;
pub mod list;
pub mod polynomial;
pub mod wanted;

use crate::{Mode, Single, Target, Tested};
use progmath_polyeval::{F32, F64, Isa, Mask, U32, Vector};

/// The instruction sets that a fast path serves.
#[derive(Clone, Copy, Debug)]
pub enum InstructionSets {
    /// Those of one lane, which read a table of any size with one load.
    Scalar,
    /// Vectors that hold a table of 16 `f64` entries in registers.
    RegisterTables,
    /// Vectors that fuse, and whose widest lookup in one instruction has this many `f32` entries. The
    /// one lane of a Cortex-M counts as having 32.
    Permuting(usize),
    /// Those of more than one lane.
    Vectors,
    /// Every one.
    All,
}

impl InstructionSets {
    /// Whether `V` is among them.
    pub const fn include<V: Vector>(self) -> bool {
        match self {
            Self::Scalar => V::IS_SCALAR,
            Self::RegisterTables => V::HAS_REGISTER_TABLES,
            Self::Permuting(entries) => V::PERMUTED_ENTRIES == entries,
            Self::Vectors => !V::IS_SCALAR,
            Self::All => true,
        }
    }
}

/// A kind of fast path. A value holds its constants for one function and one format.
///
/// The generator runs these steps on every input, so what they accept is proved correct.
pub trait FastPath {
    /// What is computed before rounding. It serves every mode.
    type Approximation<I: Isa, T: Target>: Copy;

    /// The inputs outside its range, which must take the full path.
    fn out_of_range<I: Isa, T: Target>(&self, x: F32<I>) -> Mask<I>;

    /// For a first pass, which computes on every lane: inputs that give the same results in range, and on
    /// which next to no product is subnormal. A CPU may take over a hundred cycles for one that is.
    fn without_subnormals<I: Isa, T: Target>(&self, x: F32<I>) -> F32<I>;

    /// For a [quiet](crate::Quiet) call: the same inputs, if all are in range and none would raise an exception.
    fn admitted<I: Isa, T: Target>(&self, x: F32<I>) -> Option<F32<I>>;

    /// The result, if one instruction rounds it correctly for this format and mode. It then needs no test.
    #[inline(always)]
    fn by_instruction<I: Isa, T: Target>(&self, _: F32<I>, _: impl Mode) -> Option<U32<I>> {
        None
    }

    /// The approximation. A lane that is out of range gives anything.
    fn approximate<I: Isa, T: Target>(&self, x: F32<I>) -> Self::Approximation<I, T>;

    /// The rounding, and the rounding test.
    fn round<I: Isa, T: Target>(
        &self,
        y: Self::Approximation<I, T>,
        target: T,
        mode: impl Mode,
    ) -> Tested<I>;

    /// The same, to odd in 34 bits.
    fn round_to_odd<I: Isa>(&self, y: Self::Approximation<I, Single>) -> Tested<I, F64<I>>;
}
