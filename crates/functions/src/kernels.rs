//! The generated constants of each function, as `build.rs` bakes them.
//!
//! They are `const`, not `static`, so that they fold into the caller's code, and so that a program
//! links only those of the functions it calls.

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

/// One function's constants.
pub trait Kernel {
    type Reduction: Reduction + 'static;
    const REDUCTION: &'static Self::Reduction;
    const POLYNOMIAL: Polynomial<'static>;
    const SPECIAL_INPUTS: &'static [SpecialInput];
    /// For `f32`, tensorfloat32 and bfloat16.
    const TIERS: [Tier; 3];
}

macro_rules! modules {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {$(
        #[allow(unused_imports, clippy::approx_constant, reason = "generated code")]
        pub mod $name {
            use super::{Kernel, Shortcut, SpecialInput, Tier};
            use progmath_polyeval::{Polynomial, Table};
            use progmath_rangered::*;

            pub struct Baked;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
functions!(modules);
