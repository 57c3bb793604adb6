//! The list as data.

use crate::spelling::is_spelling_of;
use crate::{Facts, Kind, Spread::*};
use core::fmt;

struct Row {
    name: &'static str,
    c_name: &'static str,
    arguments: &'static [&'static str],
    results: &'static [&'static str],
    summary: &'static str,
    facts: Facts,
}

macro_rules! define {
    ($([
        $name:ident $variant:ident $c:ident ($($x:ident),*) -> ($($y:ident),*)
        $method:ident $summary:literal $example:tt => $result:tt
        $kind:ident { $($field:ident: $value:expr),* }
        $(f64 $wide_example:tt => $wide_result:tt $wide:expr)?
    ])*) => {
        /// A function of any number of arguments and results.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Operation {
            $(#[doc = concat!($summary, ".")] $variant,)*
        }

        impl Operation {
            /// Every one, in the order of the list. An operation's number is its place here.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];
        }

        #[allow(clippy::needless_update, reason = "a row may give every field")]
        const ROWS: &[Row] = &[$(Row {
            name: stringify!($name),
            c_name: stringify!($c),
            arguments: &[$(stringify!($x)),*],
            results: &[$(stringify!($y)),*],
            summary: $summary,
            facts: Facts { kind: Kind::$kind, $($field: $value,)* $(wide_in_f64: Some($wide),)? ..Facts::USUAL },
        }),*];
    };
}
crate::all_rows!(define);

impl Operation {
    /// How many there are.
    pub const COUNT: usize = Self::ALL.len();

    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied()
    }

    /// The one with this name in Rust or in C, with or without the suffix `f`. It ignores case, `-`
    /// and `_`.
    pub const fn named(text: &str) -> Option<Self> {
        let mut index = 0;
        while index < Self::COUNT {
            if is_spelling_of(text, ROWS[index].name) || is_spelling_of(text, ROWS[index].c_name) {
                return Some(Self::ALL[index]);
            }
            index += 1;
        }
        None
    }

    /// Its name in Rust.
    pub const fn name(self) -> &'static str {
        ROWS[self as usize].name
    }

    /// Its name in C, without the suffix `f`. One that C lacks keeps its own.
    pub const fn c_name(self) -> &'static str {
        ROWS[self as usize].c_name
    }

    /// The names of its arguments, in C's order.
    pub const fn arguments(self) -> &'static [&'static str] {
        ROWS[self as usize].arguments
    }

    /// The names of the slices that take its results.
    pub const fn results(self) -> &'static [&'static str] {
        ROWS[self as usize].results
    }

    /// Whether it has one argument and one result.
    pub const fn is_unary(self) -> bool {
        self.arguments().len() == 1 && self.results().len() == 1
    }

    /// Whether it has an `f64` form.
    pub const fn has_f64(self) -> bool {
        self.facts().wide_in_f64.is_some()
    }

    /// What it computes, with formulas between backticks.
    pub const fn summary(self) -> &'static str {
        ROWS[self as usize].summary
    }

    /// The rest of its row.
    pub const fn facts(self) -> &'static Facts {
        &ROWS[self as usize].facts
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
