//! The functions of every number of arguments and results, as one list.

use progmath::{BinaryFunction, Function};

/// Anything that a binding exports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// One argument and one result.
    Unary(Function),
    /// One argument and two results.
    SinCos,
    /// Two arguments and one result.
    Binary(BinaryFunction),
}

macro_rules! unary_summaries {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
        /// In the order of `Function`.
        const UNARY_SUMMARIES: &[&str] = &[$($doc),*];
    };
}
functions!(unary_summaries);

macro_rules! binary_rows {
    ($($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {
        /// The summary and the names of the arguments, in the order of `BinaryFunction`.
        const BINARY_ROWS: &[(&str, [&str; 2])] = &[$(($doc, [stringify!($a), stringify!($b)])),*];
    };
}
binary_functions!(binary_rows);

impl Operation {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        let binary = BinaryFunction::ALL.iter().copied().map(Self::Binary);
        Function::ALL.iter().copied().map(Self::Unary).chain([Self::SinCos]).chain(binary)
    }

    /// Its name in C, without the suffix `f`.
    pub fn c_name(self) -> &'static str {
        match self {
            Self::Unary(function) => function.c_name(),
            Self::SinCos => "sincos",
            Self::Binary(function) => function.c_name(),
        }
    }

    /// What it computes, with formulas between backticks.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Unary(function) => UNARY_SUMMARIES[function as usize],
            Self::SinCos => "The sine and the cosine of `x` radians",
            Self::Binary(function) => BINARY_ROWS[function as usize].0,
        }
    }

    /// The names of its arguments, as the summary has them.
    pub fn arguments(self) -> &'static [&'static str] {
        match self {
            Self::Binary(function) => &BINARY_ROWS[function as usize].1,
            _ => &["x"],
        }
    }

    /// How many results it has.
    pub fn results(self) -> usize {
        if self == Self::SinCos { 2 } else { 1 }
    }

    /// Its result number `result`, rounded to odd in 34 bits. With one argument, it ignores `b`.
    pub fn odd(self, result: usize, [a, b]: [f32; 2]) -> f64 {
        match self {
            Self::Unary(function) => function.odd(a),
            Self::SinCos => [Function::Sin, Function::Cos][result].odd(a),
            Self::Binary(function) => function.odd(a, b),
        }
    }
}
