//! The constants of a function on `f64`. This module is no part of the public interface.

use crate::ParseError;
use crate::text::{Record, block, words};
use progmath_fpformat::Hex;
use std::fmt;

/// In a name, it joins a field that is itself a family to one of that family's fields.
pub const NESTING: &str = "__";

/// The fields of a family of `progmath-binary64`, and what was proved of its fast path with them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Binary64 {
    /// The bound on the error with a fused multiply-add.
    pub fused_error: f64,
    /// The bound without one.
    pub unfused_error: f64,
    /// The fields, by name.
    pub constants: Vec<(String, Constant)>,
}

/// The value of a field.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// One number.
    Number(f64),
    /// The words of a longer number, or coefficients with the lowest power first.
    Words(Vec<f64>),
    /// A table.
    Pairs(Vec<[f64; 2]>),
    /// A number in base `2^64`, from its integer part down.
    Digits(Vec<u64>),
}

impl Binary64 {
    pub(crate) fn read(record: &mut Record<'_>) -> Result<Self, ParseError> {
        let (Hex(fused_error), Hex(unfused_error)) =
            (record.labelled("fused-error")?, record.labelled("unfused-error")?);
        let are_bounds =
            [fused_error, unfused_error].iter().all(|&error| 0.0 < error && error < 1.0);
        record.require(are_bounds, "an error is not between 0 and 1")?;
        Ok(Self { fused_error, unfused_error, constants: Vec::new() })
    }

    pub(crate) fn read_constant(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        let name = record.name()?;
        record.require(self.constant(&name).is_none(), format!("`{name}` is listed twice"))?;
        let constant = match record.keyword {
            "number" => Constant::Number(record.finite()?),
            "words" => Constant::Words(record.block()?),
            "pairs" => {
                let numbers = record.block()?;
                record.require(
                    !numbers.is_empty() && numbers.len() % 2 == 0,
                    "a pair has two numbers",
                )?;
                Constant::Pairs(numbers.as_chunks().0.to_vec())
            }
            _ => Constant::Digits(record.counted("count")?),
        };
        self.constants.push((name, constant));
        Ok(())
    }

    /// The field of this name.
    pub fn constant(&self, name: &str) -> Option<&Constant> {
        self.constants.iter().find(|(known, _)| known == name).map(|(_, constant)| constant)
    }

    /// Gives the number of records written.
    pub(crate) fn write(&self, f: &mut fmt::Formatter<'_>) -> Result<usize, fmt::Error> {
        let (fused, unfused) = (Hex(self.fused_error), Hex(self.unfused_error));
        writeln!(f, "binary64 fused-error {fused} unfused-error {unfused}")?;
        for (name, constant) in &self.constants {
            match constant {
                Constant::Number(number) => writeln!(f, "number {name} {}", Hex(*number))?,
                Constant::Words(numbers) => block(f, &format!("words {name}"), numbers)?,
                Constant::Pairs(pairs) => block(f, &format!("pairs {name}"), pairs.as_flattened())?,
                Constant::Digits(digits) => {
                    writeln!(f, "digits {name} count {}", digits.len())?;
                    digits.chunks(4).try_for_each(|row| writeln!(f, "  {}", words(row, " ")))?;
                }
            }
        }
        Ok(1 + self.constants.len())
    }
}
