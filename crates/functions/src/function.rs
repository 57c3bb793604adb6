//! Choosing a function at run time.

use crate::routines::{ODD_ROUTINES, SliceRoutine};
use crate::{Float, Rounding};
use core::fmt;
use progmath_list::Operation;

/// Defines the enum of one section of the list. Its tables hold that section alone, so it links no other.
macro_rules! choice {
    (
        $(#[$doc:meta])* $choice:ident($first:ident $(, $second:ident)?),
        $([$name:ident $variant:ident $c:ident $x:tt -> $y:tt $method:ident $summary:literal $($rest:tt)*])*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $choice {
            $(#[doc = concat!($summary, ".")] $variant,)*
        }

        impl $choice {
            /// Every one.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its row of the list. It is no part of the public interface.
            #[doc(hidden)]
            pub const fn operation(self) -> Operation {
                match self { $(Self::$variant => Operation::$variant,)* }
            }

            /// Its name in this crate.
            pub const fn name(self) -> &'static str {
                self.operation().name()
            }

            /// Its name in C, without the suffix `f`. One that C lacks keeps its own.
            pub const fn c_name(self) -> &'static str {
                self.operation().c_name()
            }

            /// The result to nearest, ties to even.
            pub fn eval<T: Float>(self, $first: T $(, $second: T)?) -> T {
                self.rounded($first, $($second,)? Rounding::NearestEven)
            }

            /// The result in the given mode.
            pub fn rounded<T: Float>(self, $first: T, $($second: T,)? mode: Rounding) -> T {
                let routines = const { &[$(T::SCALAR_ROUTINES[Operation::$variant as usize]),*] };
                routines[self as usize]($first, last!($first $($second)?), mode).0
            }

            /// The 34-bit round-to-odd result. See [`odd`](crate::odd).
            #[inline]
            pub fn odd(self, $first: f32 $(, $second: f32)?) -> f64 {
                let routines = const { &[$(ODD_ROUTINES[Operation::$variant as usize]),*] };
                routines[self as usize]($first, last!($first $($second)?)).0
            }

            #[inline(always)]
            pub(crate) fn slices<T: Float>(self) -> SliceRoutine<T> {
                let routines = const { &[$(T::SLICE_ROUTINES[Operation::$variant as usize]),*] };
                routines[self as usize]
            }
        }

        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

macro_rules! last {
    ($only:ident) => {
        $only
    };
    ($first:ident $second:ident) => {
        $second
    };
}

macro_rules! define {
    (unary { $($unary:tt)* } two_results $two_results:tt binary { $($binary:tt)* }) => {
        choice! {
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
            Function(x), $($unary)*
        }
        choice! {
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
            BinaryFunction(a, b), $($binary)*
        }
    };
}
progmath_list::sections!(define,);
