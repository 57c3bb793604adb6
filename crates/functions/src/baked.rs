//! The generated constants of each function, as `build.rs` bakes them.
//!
//! A function's module has the type `Function`, and a type for each of its fast paths.
//! Coefficients are `const`, so that they fold into the caller's code. Each table is a `static` of
//! its own, so that a program links only those that it reads.

use progmath_kernel::SinCos;

#[allow(clippy::approx_constant, reason = "generated code")]
mod tables {
    use progmath_polyeval::Table;
    include!(concat!(env!("OUT_DIR"), "/shared-tables.rs"));
}

macro_rules! modules {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {$(
        #[allow(unused_imports, clippy::approx_constant, reason = "generated code")]
        pub mod $name {
            use super::tables;
            use progmath_kernel::*;
            use progmath_polyeval::{Polynomial, Table};
            use progmath_rangered::{double_word::*, *};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
functions!(modules);

macro_rules! binary_modules {
    ($($name:ident)*) => {$(
        #[allow(unused_imports, clippy::approx_constant, reason = "generated code")]
        pub mod $name {
            use super::tables;
            use progmath_kernel::BakedBivariate;
            use progmath_polyeval::Table;
            use progmath_rangered::bivariate::*;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
binary_modules!(powf atan2);

/// It has no constants, and so no file.
pub mod hypot {
    use progmath_rangered::bivariate::Hypotenuse;

    #[derive(Clone, Copy)]
    pub struct Function;

    impl progmath_kernel::BakedBivariate for Function {
        type Family = Hypotenuse;
        const CONSTANTS: &'static Hypotenuse = &Hypotenuse;
    }
}

pub const SIN_COS: SinCos<sin::Function, sin::PathForAll, cos::Function, cos::PathForAll> =
    SinCos((sin::Function, sin::PathForAll), (cos::Function, cos::PathForAll));
