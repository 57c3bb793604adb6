//! The generated constants of each function, as `build.rs` bakes them.
//!
//! Coefficients are `const`, so that they fold into the caller's code. Each table is a `static` of
//! its own, so that a program links only those that it reads.

use progmath_polyeval::Polynomial;
use progmath_rangered::Reduction;

/// An input that the polynomial misses, with its result as in `Bracket`.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct SpecialInput {
    pub input: u32,
    pub nearest: u32,
    pub side: i8,
}

/// See `progmath_coeffile::Shortcut`.
#[derive(Clone, Copy)]
pub struct Shortcut {
    pub terms: usize,
    pub guard_bits: u32,
}

/// How much of the polynomial a format evaluates.
#[derive(Clone, Copy)]
pub struct Tier {
    pub terms: usize,
    pub shortcut: Option<Shortcut>,
}

/// An index into [`Kernel::TIERS`], as a type, so that formats with one tier share their code.
pub trait TierIndex {
    const INDEX: usize;
}

pub struct At<const INDEX: usize>;

impl<const INDEX: usize> TierIndex for At<INDEX> {
    const INDEX: usize = INDEX;
}

/// One function's constants.
pub trait Kernel {
    type Reduction: Reduction + 'static;
    const REDUCTION: &'static Self::Reduction;
    const POLYNOMIAL: Polynomial<'static>;
    const SPECIAL_INPUTS: &'static [SpecialInput];
    /// For `f32`, tensorfloat32 and bfloat16.
    const TIERS: [Tier; 3];

    type ScalarReduction: Reduction + 'static;
    const SCALAR_REDUCTION: &'static Self::ScalarReduction;
    /// For each tier, the polynomial and the guard bits of a short cut for scalar code.
    const SCALAR_SHORTCUTS: [Option<(Polynomial<'static>, u32)>; 3];

    type RegisterReduction: Reduction + 'static;
    const REGISTER_REDUCTION: &'static Self::RegisterReduction;
    /// The same for vectors that hold a table in registers.
    const REGISTER_SHORTCUTS: [Option<(Polynomial<'static>, u32)>; 3];
}

#[allow(clippy::approx_constant, reason = "generated code")]
mod tables {
    use progmath_polyeval::Table;
    include!(concat!(env!("OUT_DIR"), "/shared-tables.rs"));
}

macro_rules! modules {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {$(
        #[allow(unused_imports, clippy::approx_constant, reason = "generated code")]
        pub mod $name {
            use super::{Kernel, Shortcut, SpecialInput, Tier, tables};
            use progmath_polyeval::{Polynomial, Table};
            use progmath_rangered::*;

            pub struct Baked;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
functions!(modules);
