//! Choosing a function at run time.

use crate::{Float, Rounding, api, baked};
use core::fmt;
use progmath_kernel::{Selected, map_in_mode};

macro_rules! define {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
        /// One of the functions, to choose at run time. Evaluating one links them all.
        ///
        /// ```
        /// use progmath::{Function, Rounding};
        ///
        /// let function: Function = "LOGF".parse()?;
        /// assert_eq!((function, function.name(), function.c_name()), (Function::Ln, "ln", "log"));
        /// assert_eq!(function.eval(1.0f32), 0.0);
        /// assert_eq!(function.rounded(2.0f32, Rounding::Up), progmath::ln(2.0f32));
        /// assert_eq!(function.odd(2.0), progmath::odd::ln(2.0));
        /// # Ok::<(), progmath::UnknownName>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Function {
            $(#[doc = concat!($doc, ".")] $variant,)*
        }

        impl Function {
            /// Every function.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its name in this crate.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name),)* }
            }

            /// Its name in C, without the suffix `f`. One that C lacks keeps its own.
            pub const fn c_name(self) -> &'static str {
                match self { $(Self::$variant => $c,)* }
            }

            /// The result to nearest, ties to even.
            pub fn eval<T: Float>(self, x: T) -> T {
                match self { $(Self::$variant => api::$name(x),)* }
            }

            /// The result in the given mode.
            pub fn rounded<T: Float>(self, x: T, mode: Rounding) -> T {
                match self { $(Self::$variant => api::rounded::$name(x, mode),)* }
            }

            /// The 34-bit round-to-odd result. See [`odd`](crate::odd).
            #[inline]
            pub fn odd(self, x: f32) -> f64 {
                match self { $(Self::$variant => api::odd::$name(x),)* }
            }

            #[track_caller]
            pub(crate) fn map<T: Float>(self, on: Selected, src: Option<&[T]>, dst: &mut [T], mode: Rounding) {
                match self {
                    $(Self::$variant => map_in_mode(baked::$name::Function, on, [src], [dst], mode),)*
                }
            }
        }
    };
}
functions!(define);

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
