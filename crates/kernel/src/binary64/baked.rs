//! What the build gives the kernel of a function on `f64`.

use progmath_binary64::{ErrorBounds, Function};

/// A function on `f64` whose coefficient file has been made into constants.
pub trait BakedBinary64: Copy {
    /// Its code.
    type Steps: Function;
    /// They are `const`, so that they fold into the caller's code.
    const CONSTANTS: &'static <Self::Steps as Function>::Constants;
    /// What the generator proved of the fast path with those constants.
    const ERROR_BOUNDS: ErrorBounds;
}
