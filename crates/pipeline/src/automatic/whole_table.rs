//! The formats without infinities. Their overflows and zeros are not those of a word's rounding, and
//! they have at most 256 inputs. So every result is listed, and each mode gets a table of encodings.

use super::goal::Goal;
use crate::Error;
use progmath_coeffile::piecewise::{Parity, Piecewise};
use progmath_fpformat::{OddFormat, Rounding};

/// The results of a format, by encoding.
pub(crate) struct WholeTable<'a>(&'a Piecewise);

fn stored(piecewise: &Piecewise) -> OddFormat {
    Piecewise::stored_format(piecewise.format).odd()
}

pub(super) fn tabulate(goal: &Goal<'_>) -> Result<Piecewise, Error> {
    let (format, folds, pieces) = (goal.target.format, Vec::new(), Vec::new());
    let empty = Piecewise { format, parity: Parity::None, folds, pieces, table: Vec::new() };
    let values = goal.values(0..1 << format.total_bits())?;
    Ok(Piecewise {
        table: values.iter().map(|&y| stored(&empty).encode(y) as u32).collect(),
        ..empty
    })
}

impl<'a> WholeTable<'a> {
    /// There is none if the format has infinities.
    pub fn new(piecewise: &'a Piecewise) -> Result<Option<Self>, Error> {
        piecewise.validate().map_err(Error::Mismatch)?;
        Ok((!piecewise.format.has_infinity()).then_some(Self(piecewise)))
    }

    /// A value that rounds as the result for this encoding does.
    pub fn value(&self, encoding: u32) -> f64 {
        stored(self.0).decode(self.0.table[encoding as usize].into())
    }

    /// The encoding of each result.
    pub fn rounded(&self, mode: Rounding) -> Vec<u32> {
        let encodings = 0..self.0.table.len() as u32;
        encodings.map(|encoding| self.0.format.encode(self.value(encoding), mode)).collect()
    }
}
