//! A coefficient file in the form that the evaluator takes.

use crate::Error;
use progmath_coeffile::CoefficientFile;
use progmath_fpformat::Format;
use progmath_kernel::{Listed, SpecialInput};
use progmath_polyeval::Polynomial;

/// All of a full path but its reduction.
#[derive(Clone, Copy)]
pub(crate) struct Constants<'a> {
    pub q: Polynomial<'a>,
    pub listed: Listed<'a>,
    pub domain: Option<[f32; 2]>,
}

impl<'a> Constants<'a> {
    /// A polynomial with no listed result, on every input.
    pub fn bare(q: Polynomial<'a>) -> Self {
        Self { q, listed: Listed::default(), domain: None }
    }
}

pub(crate) struct Loaded<'a> {
    pub file: &'a CoefficientFile,
    coefficients: Vec<f64>,
    special_inputs: Vec<SpecialInput>,
}

impl<'a> Loaded<'a> {
    pub fn new(file: &'a CoefficientFile) -> Result<Self, Error> {
        if file.pieces.len() != file.breaks.len() + 1
            || file.pieces.iter().any(|piece| piece.len() != file.pieces[0].len())
        {
            return Err(Error::Mismatch("its pieces are uneven"));
        }
        // A file that was read has 34-bit results already; one edited in memory may not.
        let special = |&(x, y): &(f32, f64)| SpecialInput::new(x, Format::F32.odd().round(y));
        let special_inputs = file.special_inputs.iter().map(special).collect();
        Ok(Self { file, coefficients: file.pieces.concat(), special_inputs })
    }

    pub fn constants(&self, format: Format) -> Result<Constants<'_>, Error> {
        let prefix = self.file.prefix(format);
        let terms = prefix.ok_or(Error::Mismatch("it lacks one of the formats"))?.terms;
        Ok(Constants {
            q: Polynomial::piecewise(&self.coefficients, &self.file.breaks).prefix(terms),
            listed: Listed { special_inputs: &self.special_inputs, plateaus: &self.file.plateaus },
            domain: Some(self.file.domain),
        })
    }
}
