//! Choosing a function at run time.

use crate::backend::Selected;
use crate::map::map_in_mode;
use crate::{Backend, Float, Rounding, kernels};
use core::{fmt, str::FromStr};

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

            /// Its name in C, without the suffix `f`.
            pub const fn c_name(self) -> &'static str {
                match self { $(Self::$variant => $c,)* }
            }

            /// The result to nearest, ties to even.
            pub fn eval<T: Float>(self, x: T) -> T {
                match self { $(Self::$variant => crate::$name(x),)* }
            }

            /// The result in the given mode.
            pub fn rounded<T: Float>(self, x: T, mode: Rounding) -> T {
                match self { $(Self::$variant => crate::rounded::$name(x, mode),)* }
            }

            /// The 34-bit round-to-odd result. See [`odd`](crate::odd).
            #[inline]
            pub fn odd(self, x: f32) -> f64 {
                match self { $(Self::$variant => crate::odd::$name(x),)* }
            }

            #[track_caller]
            pub(crate) fn map<T: Float>(self, on: Selected, src: Option<&[T]>, dst: &mut [T], mode: Rounding) {
                match self {
                    $(Self::$variant => map_in_mode::<kernels::$name::Baked, T>(on, src, dst, mode),)*
                }
            }
        }
    };
}
functions!(define);

/// Compares names, ignoring case, `-` and `_`.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = u8> {
        text.bytes().filter(|b| !matches!(b, b'-' | b'_')).map(|b| b.to_ascii_lowercase())
    }
    letters(a).eq(letters(b))
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Function {
    type Err = UnknownName;

    /// Takes the name here or in C, with or without the suffix `f`. Ignores case, `-` and `_`.
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let stem = text.strip_suffix(['f', 'F']).unwrap_or(text);
        let is_named = |f: &&Self| same_name(f.name(), stem) || same_name(f.c_name(), stem);
        Self::ALL.iter().find(is_named).copied().ok_or(UnknownName::Function)
    }
}

/// The text names nothing of the kind asked for. The message lists the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnknownName {
    /// It names no [`Function`].
    Function,
    /// It names no [`Backend`].
    Backend,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function => {
                f.write_str("unknown function; the functions are")?;
                Function::ALL.iter().try_for_each(|name| write!(f, " {name}"))
            }
            Self::Backend => {
                f.write_str("unknown back end; the back ends are")?;
                Backend::ALL.iter().try_for_each(|name| write!(f, " {name}"))
            }
        }
    }
}

impl core::error::Error for UnknownName {}
