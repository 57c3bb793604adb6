//! The logarithms in two words.

use crate::Split;
use crate::constants::Variant;
use crate::constants::family;
use crate::double_word::{Approximation, DoubleWord, DoubleWordReduction, add_multiple};
use crate::family::logarithm::Logarithm;
use crate::special_cases::{INFINITY, power_bits};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real, Table, U32};

/// The logarithms, from three tables of `N` entries.
///
/// # Identity
/// With `e`, `c` and `r` as in [`Logarithm`], `log x = (e·log 2 - log c) + r·log e + r²·q(r)`.
///
/// # Error
/// `c` has so few bits that `r` is exact in `f32`. The high words of `log 2` and `log c` are
/// multiples of `2^-16`, so their sum is exact too. What remains is the rounding of `r²·q(r)`,
/// and that of the low words.
#[derive(Clone, Copy, Debug)]
pub struct DoubleWordLogarithm<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// The logarithm of 2.
    pub log_of_two: Split,
    /// The logarithm of `e`.
    pub log_of_e: Split,
    /// `c`.
    pub inverses: Table<N>,
    /// `-log c`, rounded to a multiple of [`Self::GRID`].
    pub logs: Table<N>,
    /// The rest of it.
    pub low_logs: Table<N>,
}

family!(DoubleWordLogarithm<N>; inverses, logs, low_logs; log_of_two, log_of_e);

/// The reduction of one input.
pub(crate) struct Cell<I: Isa> {
    /// `e·N + j`, for the entry `j`.
    pub number: U32<I>,
    /// `e·log 2 - log c`.
    pub log: DoubleWord<I>,
    pub r: F32<I>,
}

impl<V, const N: usize> DoubleWordLogarithm<V, N> {
    /// Any logarithm that is a multiple of this is an `f32`.
    pub const GRID: f64 = 1.0 / 65536.0;

    /// The least `m` that takes entry `j`. For `j = N`, the end of the last cell.
    #[inline(always)]
    pub const fn cell_start(j: usize) -> f32 {
        let above = (j as u32) << (23 - Table::<N>::INDEX_BITS);
        f32::from_bits(Logarithm::<V, N>::LEAST_M + above)
    }

    #[inline(always)]
    pub(crate) fn cell<I: Isa>(&self, x: F32<I>) -> Cell<I> {
        const UNIT: f64 = 1.0 / (1 << 23) as f64;
        let above = x.to_bits() - Logarithm::<V, N>::LEAST_M;
        let (number, exponent) = (above >> (23 - Table::<N>::INDEX_BITS), above & (!0 << 23));
        let (e, m) = (F32::from_i32(exponent), F32::from_bits(x.to_bits() - exponent));
        let (high, low) = (F32::lookup(&self.logs, number), F32::lookup(&self.low_logs, number));
        let whole = self.log_of_two.whole();
        let on_grid = (whole / Self::GRID + 0.5) as u32 as f64 * Self::GRID;
        let high = add_multiple(high, e, on_grid * UNIT);
        let log = DoubleWord { high, low: add_multiple(low, e, (whole - on_grid) * UNIT) };
        Cell { number, log, r: m.mul_add(F32::lookup(&self.inverses, number), x.constant(-1.0)) }
    }

    /// `(e·log 2 - log c) + log(1 + r)`.
    #[inline(always)]
    pub(crate) fn combine<I: Isa>(
        &self,
        q: Polynomial<'_>,
        Cell { log, r, .. }: Cell<I>,
    ) -> Approximation<I> {
        let ([slope, slope_low], square) = (self.log_of_e.words(), r * r);
        let DoubleWord { high, low } = DoubleWord::fused_sum(log.high, r, r.constant(slope));
        let low = square.mul_add(q.horner(r), add_multiple(log.low, r, slope_low) + low);
        // The remainder is rounded to about 2^-23 of itself, and the rest to about 2^-35 of the
        // result. A bound of the second kind alone would have to cover the first at its worst.
        let error_scale = add_multiple(high.abs(), square, 4096.0);
        Approximation { sum: DoubleWord { high, low }, error_scale }
    }
}

/// The variants that are a logarithm of `x` itself.
pub trait OfInput: Variant {}

impl<V: OfInput, const N: usize> DoubleWordReduction for DoubleWordLogarithm<V, N> {
    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        x.to_bits().outside(power_bits(-126), INFINITY)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        self.combine(q, self.cell(x))
    }
}
