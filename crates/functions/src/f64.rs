//! The functions on `f64`, rounded to nearest.
//!
//! They are correctly rounded for every input, as those on `f32` are, and have the same forms.
//!
//! ```
//! use progmath::Rounding;
//!
//! assert_eq!(progmath::f64::exp(1.0), std::f64::consts::E);
//! assert_eq!(progmath::f64::rounded::exp2(-1075.0, Rounding::NearestAway), 5e-324);
//!
//! let mut values = [1.0, 1e22, 0.0];
//! progmath::f64::slice::in_place::log10(&mut values);
//! assert_eq!(values, [0.0, 22.0, f64::NEG_INFINITY]);
//! ```
//!
//! A fast path, whose error is proved, decides nearly every input. The rest are computed with 128, 256
//! or 512 bits, until the rounding is certain. If 512 bits did not decide it, the call would panic, and not
//! guess.
#![allow(unused_parens, reason = "one argument or result is written as a list of one")]

use crate::baked::binary64 as baked;
use crate::{Rounding, dispatch};
use progmath_kernel::Nearest;
use progmath_list::each_f64_row;

each_f64_row!(form (nearest [] f64));

/// The functions in any rounding mode.
pub mod rounded {
    use super::*;

    each_f64_row!(form (rounded [] f64));
}

/// The functions over slices, on the [best](crate::Backend::best) vector code for this CPU.
///
/// An element's result does not depend on its place or its neighbours.
pub mod slice {
    use super::*;

    each_f64_row!(form (slice [] f64));

    /// The functions over a slice, replacing each element.
    pub mod in_place {
        use super::*;

        each_f64_row!(form (in_place [] f64));
    }

    /// The functions over slices, in any rounding mode.
    pub mod rounded {
        use super::*;

        each_f64_row!(form (rounded_slice [] f64));
    }
}
