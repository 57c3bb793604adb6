//! Reading the name of a function or a back end.

use crate::{Backend, BinaryFunction, Function};
use core::{fmt, str::FromStr};
use progmath_list::{Operation, same_name};

impl FromStr for Backend {
    type Err = UnknownName;

    /// Ignores case, `-` and `_`.
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let found = Self::ALL.iter().find(|backend| same_name(backend.name(), text));
        found.copied().ok_or(UnknownName::Backend)
    }
}

impl FromStr for Function {
    type Err = UnknownName;

    /// Takes the name here or in C, with or without the suffix `f`. Ignores case, `-` and `_`.
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let named = Operation::named(text);
        let is_named = |f: &&Self| Some(f.operation()) == named;
        Self::ALL.iter().find(is_named).copied().ok_or(UnknownName::Function)
    }
}

impl FromStr for BinaryFunction {
    type Err = UnknownName;

    /// Reads names as [`Function`] does.
    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let named = Operation::named(text);
        let is_named = |f: &&Self| Some(f.operation()) == named;
        Self::ALL.iter().find(is_named).copied().ok_or(UnknownName::BinaryFunction)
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
    /// It names no [`BinaryFunction`].
    BinaryFunction,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function => {
                f.write_str("unknown function; the functions are")?;
                Function::ALL.iter().try_for_each(|name| write!(f, " {name}"))
            }
            Self::BinaryFunction => {
                f.write_str("unknown function; the functions of two arguments are")?;
                BinaryFunction::ALL.iter().try_for_each(|name| write!(f, " {name}"))
            }
            Self::Backend => {
                f.write_str("unknown back end; the back ends are")?;
                Backend::ALL.iter().try_for_each(|name| write!(f, " {name}"))
            }
        }
    }
}

impl core::error::Error for UnknownName {}
