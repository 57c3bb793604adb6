//! The constants of each function, in a module of its name. Those of `f64` are under `binary64`.
//!
//! A module has the type `Function`, and a type for each of its fast paths. Coefficients are `const`,
//! so that they fold into the caller's code. Each table is an item of its own, so that a program
//! links only those that it reads.

pub use generated::*;

/// The functions on `f64`.
#[allow(missing_docs, reason = "each module is as the generated ones are")]
pub mod binary64 {
    pub use super::generated::binary64::*;

    /// It has the constants of `sin` and of `cos`.
    pub mod sin_cos {
        #[derive(Clone, Copy)]
        pub struct Function;

        impl progmath_kernel::OnBinary64<1, 2> for Function {
            type Arguments = f64;
            type Results = (f64, f64);
            type First = super::sin::Function;
            type Last = super::cos::Function;
        }
    }
}

/// What `build.rs` makes of the coefficient files.
#[allow(missing_docs, unused_imports, clippy::approx_constant, reason = "generated code")]
mod generated {
    use progmath_kernel::*;
    use progmath_polyeval::{Pairs, Polynomial, Table};
    use progmath_rangered::{bivariate::*, *};

    include!(concat!(env!("OUT_DIR"), "/baked.rs"));
}

/// It has no constants, and so no file.
#[allow(missing_docs, reason = "it is as the generated modules are")]
pub mod hypot {
    use progmath_rangered::Hypotenuse;

    #[derive(Clone, Copy)]
    pub struct Function;

    impl progmath_kernel::BakedBivariate for Function {
        type Family = Hypotenuse;
        const CONSTANTS: &'static Hypotenuse = &Hypotenuse;
    }
}

/// It has the constants of `sin` and of `cos`.
#[allow(missing_docs, reason = "it is as the generated modules are")]
pub mod sin_cos {
    use super::{cos, sin};

    #[derive(Clone, Copy)]
    pub struct Function;

    impl progmath_kernel::BakedPair for Function {
        type First = sin::Function;
        type Second = cos::Function;
        type FirstPath = sin::PathForAll;
        type SecondPath = cos::PathForAll;
        const FUNCTIONS: (sin::Function, cos::Function) = (sin::Function, cos::Function);
    }
}
