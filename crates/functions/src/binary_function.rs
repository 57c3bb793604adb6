//! Choosing a function of two arguments at run time.

use crate::{Float, Rounding, api, baked};
use core::fmt;
use progmath_kernel::{Selected, map_in_mode};

macro_rules! define {
    ($($name:ident $arguments:tt $variant:ident $method:ident $c:literal $doc:literal $a:literal, $b:literal => $result:literal,)*) => {
        /// One of the functions of two arguments, to choose at run time. Evaluating one links them
        /// all. The arguments are in C's order.
        ///
        /// ```
        /// use progmath::{BinaryFunction, Rounding};
        ///
        /// let function: BinaryFunction = "pow".parse()?;
        /// assert_eq!((function, function.name(), function.c_name()), (BinaryFunction::Powf, "powf", "pow"));
        /// assert_eq!(function.eval(4097.0f32, 2.0), 16785408.0);
        /// assert_eq!(function.rounded(4097.0f32, 2.0, Rounding::NearestAway), 16785410.0);
        /// assert_eq!(function.odd(4097.0, 2.0), 16785409.0);
        /// # Ok::<(), progmath::UnknownName>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum BinaryFunction {
            $(#[doc = concat!($doc, ".")] $variant,)*
        }

        impl BinaryFunction {
            /// Every function of two arguments.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its name in this crate.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name),)* }
            }

            /// Its name in C, without the suffix `f`.
            pub const fn c_name(self) -> &'static str {
                match self { $(Self::$variant => $c,)* }
            }

            /// The result to nearest, ties to even.
            pub fn eval<T: Float>(self, a: T, b: T) -> T {
                match self { $(Self::$variant => api::$name(a, b),)* }
            }

            /// The result in the given mode.
            pub fn rounded<T: Float>(self, a: T, b: T, mode: Rounding) -> T {
                match self { $(Self::$variant => api::rounded::$name(a, b, mode),)* }
            }

            /// The 34-bit round-to-odd result. See [`odd`](crate::odd).
            #[inline]
            pub fn odd(self, a: f32, b: f32) -> f64 {
                match self { $(Self::$variant => api::odd::$name(a, b),)* }
            }

            #[track_caller]
            pub(crate) fn map<T: Float>(self, on: Selected, src: [Option<&[T]>; 2], dst: &mut [T], mode: Rounding) {
                match self {
                    $(Self::$variant => map_in_mode(baked::$name::Function, on, src, [dst], mode),)*
                }
            }
        }
    };
}
binary_functions!(define);

impl fmt::Display for BinaryFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
