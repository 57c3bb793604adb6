//! The tables of polynomials that some scalar fast paths read.

use super::odd_series::stirling;
use crate::chebyshev::interpolate_around;
use crate::constants::{PRECISION, real, table};
use progmath_fpformat::pow2;
use progmath_rangered::variant::{ErfInv, LnGamma};
use progmath_rangered::{Pieces, Stirling, TabledLogGamma};
use rug::{Float, float::Constant};

/// Four cells to a binade.
const N: usize = 256;

/// `f` on the eight binades from `2^least` up.
fn pieces<V>(variant: V, least: i32, f: impl Fn(&Float) -> Float) -> Pieces<V, N> {
    let (terms, below_cell) = (Pieces::<V, N>::TERMS, 52 - Pieces::<V, N>::CELLS.ilog2());
    let (mut entries, first) = ([0.0; N], pow2(least).to_bits() >> below_cell);
    for cell in first..first + (N / terms) as u64 {
        let [start, end] = [cell, cell + 1].map(|cell| f64::from_bits(cell << below_cell));
        let found = interpolate_around(&f, start.midpoint(end), &real((end - start) / 2.0), terms);
        entries[cell as usize * terms % N..][..terms].copy_from_slice(&found);
    }
    Pieces { variant, coefficients: table(entries) }
}

pub(super) fn erfinv() -> Pieces<ErfInv, N> {
    let inverse_slope = Float::with_val(PRECISION, Constant::Pi).sqrt() / 2u32;
    pieces(ErfInv, -8, |t| {
        let x = 1u32 - t.clone();
        // erf is concave, so Newton's steps rise to the root. These many leave far less error than an f64 shows.
        let step =
            |y: Float, _| (&x - y.clone().erf()) * y.clone().square().exp() * &inverse_slope + y;
        (0..20).fold(real(0.0), step) / &x
    })
}

pub(super) fn ln_gamma() -> TabledLogGamma<LnGamma, N> {
    let quotient = |x: &Float| x.clone().ln_gamma() / (x.clone() - 1u32) / (x.clone() - 2u32);
    let Stirling { variant, ln_two, ln_root, series, .. } = stirling(LnGamma);
    TabledLogGamma {
        variant,
        ln_two,
        ln_root,
        series,
        coefficients: pieces((), -1, quotient).coefficients,
    }
}
