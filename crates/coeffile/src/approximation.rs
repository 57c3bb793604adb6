//! The constants of a function of two arguments. This module is no part of the public interface.

use crate::ParseError;
use crate::text::{Record, block, words};
use progmath_fpformat::Hex;
use std::fmt;

/// One of a function's approximations.
#[derive(Clone, Debug, PartialEq)]
pub struct Approximation {
    /// The path that takes it: a field of the file's reduction.
    pub path: String,
    /// A type of `progmath_rangered::bivariate`.
    pub kind: String,
    /// A proved bound on its relative error.
    pub error: f64,
    /// The other fields of that type, by name.
    pub constants: Vec<(String, Constants)>,
}

/// A list of constants.
#[derive(Clone, Debug, PartialEq)]
pub enum Constants {
    /// Coefficients, lowest power first.
    Numbers(Vec<f64>),
    /// A table, whose length is a power of two.
    Entries(Vec<f64>),
    /// Coefficients in fixed point.
    Integers(Vec<u128>),
}

impl Approximation {
    pub(crate) fn read(record: &mut Record<'_>) -> Result<Self, ParseError> {
        let (path, kind, Hex(error)) = (record.name()?, record.name()?, record.labelled("error")?);
        record.require(0.0 < error && error < 1.0, "the error is not between 0 and 1")?;
        Ok(Self { path, kind, error, constants: Vec::new() })
    }

    pub(crate) fn read_constants(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        let name = record.name()?;
        let is_new = self.constants.iter().all(|(known, _)| *known != name);
        record.require(is_new, format!("`{name}` is listed twice"))?;
        let constants = match record.keyword {
            "numbers" => Constants::Numbers(record.block()?),
            "entries" => Constants::Entries(record.table()?),
            _ => Constants::Integers(record.counted("count")?),
        };
        self.constants.push((name, constants));
        Ok(())
    }

    /// Gives the number of records written.
    pub(crate) fn write(&self, f: &mut fmt::Formatter<'_>) -> Result<usize, fmt::Error> {
        writeln!(f, "\napproximation {} {} error {}", self.path, self.kind, Hex(self.error))?;
        for (name, constants) in &self.constants {
            match constants {
                Constants::Numbers(numbers) => block(f, &format!("numbers {name}"), numbers)?,
                Constants::Entries(entries) => block(f, &format!("entries {name}"), entries)?,
                Constants::Integers(integers) => {
                    writeln!(f, "integers {name} count {}", integers.len())?;
                    integers.chunks(2).try_for_each(|row| writeln!(f, "  {}", words(row, " ")))?;
                }
            }
        }
        Ok(1 + self.constants.len())
    }
}
