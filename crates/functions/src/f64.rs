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
use crate::one_exponent::powers;
use crate::{Rounding, dispatch};
use progmath_kernel::Nearest;
use progmath_list::each_f64_row;

each_f64_row!(form (nearest [] f64));

/// The functions in any rounding mode.
pub mod rounded {
    use super::*;

    each_f64_row!(form (rounded [] f64));
}

/// The functions as `const fn`, rounded to nearest. [`constant`](crate::constant) says what they cost.
///
/// ```
/// const HALF_LIFE: f64 = progmath::f64::constant::ln(2.0);
/// assert_eq!(HALF_LIFE, std::f64::consts::LN_2);
/// ```
pub mod constant {
    use super::*;

    each_f64_row!(form (constant [] f64));
}

/// The functions over slices, on the [best](crate::Backend::best) vector code for this CPU.
///
/// An element's result does not depend on its place or its neighbours.
pub mod slice {
    use super::*;

    each_f64_row!(form (slice [] f64));

    /// `x^y` for each element of `x` and one exponent, rounded to nearest.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    ///
    /// ```
    /// let mut powers = [0.0; 2];
    /// progmath::f64::slice::powf_scalar(&[3.0, 1024.0], 0.1, &mut powers);
    /// assert_eq!(powers, [1.1161231740339044, 2.0]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn powf_scalar(x: &[f64], y: f64, dst: &mut [f64]) {
        powers(baked::powf::Function, Some(x), y, dst, Nearest);
    }

    /// The functions over a slice, replacing each element.
    pub mod in_place {
        use super::*;

        each_f64_row!(form (in_place [] f64));

        /// `x^y` for each element of `x` and one exponent, in place, rounded to nearest.
        ///
        /// ```
        /// let mut values = [4.0, 9.0];
        /// progmath::f64::slice::in_place::powf_scalar(&mut values, 1.5);
        /// assert_eq!(values, [8.0, 27.0]);
        /// ```
        #[inline]
        pub fn powf_scalar(x: &mut [f64], y: f64) {
            powers(baked::powf::Function, None, y, x, Nearest);
        }
    }

    /// The functions over slices, in any rounding mode.
    pub mod rounded {
        use super::*;

        each_f64_row!(form (rounded_slice [] f64));

        /// `x^y` for each element of `x` and one exponent, rounded in `mode`.
        ///
        /// # Panics
        /// If the lengths differ. Nothing is written.
        ///
        /// ```
        /// let mut squares = [0.0; 2];
        /// progmath::f64::slice::rounded::powf_scalar(&[3.0, 94906267.0], 2.0, &mut squares, progmath::Rounding::Up);
        /// assert_eq!(squares, [9.0, 9007199515875290.0]);
        /// ```
        #[inline]
        #[track_caller]
        pub fn powf_scalar(x: &[f64], y: f64, dst: &mut [f64], mode: Rounding) {
            powers(baked::powf::Function, Some(x), y, dst, mode);
        }
    }
}
