//! One bound for code that is generic over `f64`, `f32` and the smaller types.
#![allow(unused_parens, reason = "one argument or result is written as a list of one")]

use crate::Float;
use progmath_list::each_f64_row;

mod sealed {
    pub trait Sealed {}

    impl<T: crate::Float> Sealed for T {}
    impl Sealed for f64 {}
}

/// The functions that have an `f64` form, as methods of `f64` and of each [`Float`], rounded to nearest. The
/// trait is sealed.
///
/// No method has the name of one in `std` or in `num_traits::Float`, so it goes beside either. They do have the
/// names of [`progmath::CorrectlyRounded`](crate::CorrectlyRounded), so import only one of the two.
///
/// ```
/// use progmath::generic::CorrectlyRounded;
///
/// fn log_sum_exp<T: num_traits::Float + CorrectlyRounded>(a: T, b: T) -> T {
///     a.max(b) + (-(a - b).abs()).exp_cr().ln_1p_cr()
/// }
/// assert_eq!(log_sum_exp(0f32, 0.0), std::f32::consts::LN_2);
/// assert_eq!(log_sum_exp(0f64, 0.0), std::f64::consts::LN_2);
/// ```
pub trait CorrectlyRounded: sealed::Sealed + Copy + Send + Sync + 'static {
    each_f64_row!(form (declared_method [] Self));
}

impl<T: Float> CorrectlyRounded for T {
    each_f64_row!(form (defined_method [crate] Self));
}

impl CorrectlyRounded for f64 {
    each_f64_row!(form (defined_method [crate::f64] Self));
}
