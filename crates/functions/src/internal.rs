//! What the bindings, the commands and the tests need, to treat every function alike.
//!
//! **This module is internal**, and may change in any release.

pub use crate::baked::binary64;
use crate::routines::ODD_ROUTINES;
pub use crate::routines::{OddRoutine, Routines, ScalarRoutine, SliceRoutine};
pub use progmath_kernel::{
    BakedBinary64, LEAST_FOR_TABLE, Nearest, Quiet, Selected, Stepwise, Values, try_register,
};
pub use progmath_list::Operation;

/// Called in a `const` block, it links no other function. For `f64`, ask [`Operation::has_f64`] first.
#[inline]
pub const fn scalar<T: Routines>(operation: Operation) -> ScalarRoutine<T> {
    T::SCALAR_ROUTINES[operation as usize]
}

/// Called in a `const` block, it links no other function.
#[inline]
pub const fn slices<T: Routines>(operation: Operation) -> SliceRoutine<T> {
    T::SLICE_ROUTINES[operation as usize]
}

/// Called in a `const` block, it links no other function.
#[inline]
pub const fn odd(operation: Operation) -> OddRoutine {
    ODD_ROUTINES[operation as usize]
}

/// What the fast path on `f64` gives in a build without FMA, if it decides the results. As for a routine,
/// a second argument may be ignored, and a single result is given twice.
#[inline]
pub fn unfused_fast_path(
    operation: Operation,
    arguments: [f64; 2],
    mode: crate::Rounding,
) -> Option<[f64; 2]> {
    use progmath_kernel::{Stepwise, Values};
    macro_rules! try_it {
        ([$name:ident $variant:ident $($rest:tt)*]) => {
            if operation == Operation::$variant {
                let (kernel, x) = (binary64::$name::Function, Values::from_ends(arguments.into()));
                let results =
                    Stepwise::<f64, _, _>::try_one(kernel, x, mode, progmath_polyeval::Unfused)?;
                return Some(Values::<f64, _>::ends(results).into());
            }
        };
    }
    progmath_list::each_f64_row!(try_it);
    None
}

/// The kernel of each function by its name, for the bindings that compile its fast path themselves.
pub mod kernels {
    pub use crate::baked::binary64 as f64;

    /// Those for `f32`.
    pub mod f32 {
        pub use crate::baked::*;
    }
}
