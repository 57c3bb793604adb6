//! Every public form of every function: each module calls its form for each row of the list.
#![allow(unused_parens, reason = "one argument or result is written as a list of one")]

use crate::one_exponent::powers;
use crate::{Float, Rounding, baked, dispatch};
use progmath_kernel::{Nearest, Values};
use progmath_list::each_row;

each_row!(form (nearest [T: Float] T));

/// The functions as methods, rounded to nearest. The suffix keeps them apart from std's.
///
/// ```
/// use progmath::CorrectlyRounded;
///
/// assert_eq!(10.0f32.exp2_cr().log2_cr(), 10.0);
/// assert_eq!(0.0f32.sin_cos_cr(), (0.0, 1.0));
/// assert_eq!(3.0f32.hypot_cr(4.0).powf_cr(2.0).atan2_cr(0.0), std::f32::consts::FRAC_PI_2);
/// ```
pub trait CorrectlyRounded: Float {
    each_row!(form (method [] Self));
}

impl<T: Float> CorrectlyRounded for T {}

/// The functions in any rounding mode.
pub mod rounded {
    use super::*;

    each_row!(form (rounded [T: Float] T));
}

/// The results rounded to odd in 34 bits: the exponent of `f32`, and 26 bits of precision.
///
/// [`Format::round`](crate::Format::round) turns one into the correctly rounded result in
/// any format and mode. A finite result stays finite here, and a nonzero one nonzero.
///
/// ```
/// use progmath::{Format, Rounding};
///
/// assert_eq!(Format::E4M3FN.round(progmath::odd::exp(6.0), Rounding::NearestEven), 416.0);
/// ```
pub mod odd {
    use super::*;

    each_row!(form (odd [] f32));
}

/// The functions over slices, on the [best](crate::Backend::best) vector code for this CPU.
///
/// An element's result does not depend on its place or its neighbours.
///
/// With `std`, a function of one argument allocates a table of its results for `bf16` or `f16`, once slices of 1,024
/// elements or more have brought it 65,536 in one mode. That takes 128.5 KiB, which is never freed. No call waits for
/// another, a shorter slice never allocates, and nothing else in this crate does.
pub mod slice {
    use super::*;

    each_row!(form (slice [T: Float] T));

    /// `x^y` for each element of `x` and one exponent, rounded to nearest.
    ///
    /// The exponents 2, 3, 0.5 and -1 cost little more than the arithmetic that they stand for.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is written.
    ///
    /// ```
    /// let mut linear = [0.0f32; 3];
    /// progmath::slice::powf_scalar(&[0.0, 0.5, 1.0], 2.2, &mut linear);
    /// assert_eq!(linear, [0.0, 0.21763763, 1.0]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn powf_scalar<T: Float>(x: &[T], y: T, dst: &mut [T]) {
        powers(baked::powf::Function, Some(x), y, dst, Nearest);
    }

    /// The functions over a slice, replacing each element.
    pub mod in_place {
        use super::*;

        each_row!(form (in_place [T: Float] T));

        /// `x^y` for each element of `x` and one exponent, in place, rounded to nearest.
        ///
        /// ```
        /// let mut values = [4.0f32, 9.0];
        /// progmath::slice::in_place::powf_scalar(&mut values, 1.5);
        /// assert_eq!(values, [8.0, 27.0]);
        /// ```
        #[inline]
        pub fn powf_scalar<T: Float>(x: &mut [T], y: T) {
            powers(baked::powf::Function, None, y, x, Nearest);
        }
    }

    /// The functions over slices, in any rounding mode.
    pub mod rounded {
        use super::*;

        each_row!(form (rounded_slice [T: Float] T));

        /// `x^y` for each element of `x` and one exponent, rounded in `mode`.
        ///
        /// # Panics
        /// If the lengths differ. Nothing is written.
        ///
        /// ```
        /// let mut squares = [0.0f32; 2];
        /// progmath::slice::rounded::powf_scalar(&[3.0, 4097.0], 2.0, &mut squares, progmath::Rounding::Up);
        /// assert_eq!(squares, [9.0, 16785410.0]);
        /// ```
        #[inline]
        #[track_caller]
        pub fn powf_scalar<T: Float>(x: &[T], y: T, dst: &mut [T], mode: Rounding) {
            powers(baked::powf::Function, Some(x), y, dst, mode);
        }
    }
}
