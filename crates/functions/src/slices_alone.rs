//! Each function's slices in any mode, in place or not, for the bindings. Unlike
//! [`Backend::map`](crate::Backend::map), one of these links no other function.
//!
//! **This module is internal**, and may change in any release.

use crate::{Float, Rounding, baked};
use progmath_kernel::{Selected, map_in_mode};

macro_rules! unary {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {$(
        /// With no `src`, it works in place.
        #[inline(always)]
        pub fn $name<T: Float>(src: Option<&[T]>, dst: &mut [T], mode: Rounding) {
            map_in_mode(baked::$name::Function, Selected::best(), [src], [dst], mode);
        }
    )*};
}
functions!(unary);

macro_rules! binary {
    ($($name:ident $arguments:tt $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        /// With no `a`, it works in place.
        #[inline(always)]
        pub fn $name<T: Float>(a: Option<&[T]>, b: &[T], dst: &mut [T], mode: Rounding) {
            map_in_mode(baked::$name::Function, Selected::best(), [a, Some(b)], [dst], mode);
        }
    )*};
}
binary_functions!(binary);
