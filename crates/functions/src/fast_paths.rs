//! The scalar fast paths alone, for the C binding, which compiles them for a CPU with FMA.
//!
//! **This module is internal**, and may change in any release.

use crate::baked;
use progmath_kernel::fast_path_alone;
use progmath_polyeval::MulAdd;

macro_rules! unary {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {$(
        #[inline(always)]
        pub fn $name(with: impl MulAdd, x: f32) -> Option<f32> {
            fast_path_alone::<f32, _, 1, 1>(baked::$name::Function, x, with)
        }
    )*};
}
functions!(unary);

macro_rules! binary {
    ($($name:ident $arguments:tt $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[inline(always)]
        pub fn $name(with: impl MulAdd, a: f32, b: f32) -> Option<f32> {
            fast_path_alone::<f32, _, 2, 1>(baked::$name::Function, (a, b), with)
        }
    )*};
}
binary_functions!(binary);

#[inline(always)]
pub fn sin_cos(with: impl MulAdd, x: f32) -> Option<(f32, f32)> {
    fast_path_alone::<f32, _, 1, 2>(baked::SIN_COS, x, with)
}
