//! The functions on `f32` as `const fn`, rounded to nearest. They give the bits that a call at run time does.
//!
//! Each function that has an `f64` form is here, and [`f64::constant`](crate::f64::constant) has that form.
//!
//! ```
//! const FADE: [f32; 256] = {
//!     let (mut table, mut i) = ([0.0; 256], 0);
//!     while i < 256 {
//!         table[i] = progmath::constant::exp(i as f32 / -32.0);
//!         i += 1;
//!     }
//!     table
//! };
//! assert_eq!(FADE[100], progmath::exp(-3.125));
//! ```
//!
//! The compiler refuses a constant that takes it too many steps. A table of 256 results of any one function is
//! within that limit. For a longer one, join several constants, or allow the lint `long_running_const_eval`.
//!
//! These forms have no fast path, so at run time they take about a hundred times as long as the others.
#![allow(unused_parens, reason = "one argument or result is written as a list of one")]

use crate::{Format, Rounding};

/// The exact value. Unlike a cast, it takes no subnormal for zero in any state of the CPU.
#[inline]
const fn widened(x: f32) -> f64 {
    Format::F32.decode(x.to_bits())
}

/// The nearest `f32` to a result, from the nearest `f64`, unless that is a tie. Each tie is an `f64`, so any other
/// `f64` is on the same side of it as the result is.
#[inline]
const fn narrowed(nearest: f64) -> Option<f32> {
    // A tie has at most 25 bits. One with fewer is rare enough to be taken for a tie too.
    if nearest.to_bits() << 36 == 0 && nearest.is_finite() { None } else { Some(encoded(nearest)) }
}

/// The same from the two directed roundings. The odd one of two neighbours is no tie.
#[inline]
const fn narrowed_between(down: f64, up: f64) -> f32 {
    encoded(if down.to_bits() % 2 == 1 { down } else { up })
}

#[inline]
const fn encoded(y: f64) -> f32 {
    f32::from_bits(Format::F32.encode(y, Rounding::NearestEven))
}

progmath_list::each_f64_row!(form (constant [] f32));
