//! Evaluation of a polynomial, or of its first terms.

use crate::{Bits, Real};

/// A polynomial `c0 + c1·v + c2·v² + …` of one or more pieces, borrowed from its coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Polynomial<'a> {
    coefficients: &'a [f64],
    splits: &'a [f64],
    /// The distance from one piece's coefficients to the next one's.
    piece_len: usize,
    /// Term `i` has coefficient number `first + i * step` of its piece.
    first: usize,
    step: usize,
    terms: usize,
}

impl<'a> Polynomial<'a> {
    /// One piece, lowest power first.
    #[inline(always)]
    pub const fn new(coefficients: &'a [f64]) -> Self {
        Self::piecewise(coefficients, &[])
    }

    /// Pieces of equal length, one after another. Piece `i + 1` serves from `splits[i]` up.
    ///
    /// # Panics
    /// If the coefficients do not divide into `splits.len() + 1` pieces.
    #[inline(always)]
    pub const fn piecewise(coefficients: &'a [f64], splits: &'a [f64]) -> Self {
        let terms = coefficients.len() / (splits.len() + 1);
        assert!(terms * (splits.len() + 1) == coefficients.len(), "pieces of unequal length");
        Self { coefficients, splits, piece_len: terms, first: 0, step: 1, terms }
    }

    /// The number of terms.
    #[inline(always)]
    pub const fn terms(self) -> usize {
        self.terms
    }

    /// The first `terms` terms, or all if there are fewer.
    #[inline(always)]
    pub const fn prefix(self, terms: usize) -> Self {
        Self { terms: if terms < self.terms { terms } else { self.terms }, ..self }
    }

    /// The two polynomials with the coefficients `c0, c2, …` and `c1, c3, …`.
    #[inline(always)]
    pub const fn deinterleave(self) -> (Self, Self) {
        let step = 2 * self.step;
        (
            Self { step, terms: self.terms.div_ceil(2), ..self },
            Self { step, terms: self.terms / 2, first: self.first + self.step, ..self },
        )
    }

    /// The value by Horner's rule.
    #[inline(always)]
    pub fn horner<R: Real>(self, v: R) -> R {
        let Some(mut term) = self.terms.checked_sub(1) else { return v.constant(0.0) };
        let mut sum = self.coefficient(term, v);
        while term > 0 {
            term -= 1;
            sum = sum.mul_add(v, self.coefficient(term, v));
        }
        sum
    }

    /// The coefficient of `v^term`, from the piece that serves each lane.
    ///
    /// # Panics
    /// If there is no such term.
    #[inline(always)]
    pub fn coefficient<R: Real>(self, term: usize, v: R) -> R {
        assert!(term < self.terms, "no such term");
        let index = self.first + term * self.step;
        let mut chosen = v.constant(self.coefficients[index]).to_bits();
        let mut piece = 0;
        while piece < self.splits.len() {
            // All ones where `v - split` has no sign bit.
            let reached =
                ((v - self.splits[piece]).to_bits() >> (R::WIDTH - 1)) - chosen.constant(1);
            piece += 1;
            let next = v.constant(self.coefficients[index + piece * self.piece_len]).to_bits();
            chosen = chosen ^ ((chosen ^ next) & reached);
        }
        R::from_bits(chosen)
    }
}
