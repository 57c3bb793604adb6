//! The tables of inverses and their logarithms, on which the logarithms are built.

use crate::arithmetic::{odd_sum, rounder};
use crate::constants::family;
use crate::special_cases::{INFINITY, ONE, POWERS_OF_TEN, SIGN, beyond_positive};
use crate::{Reduced, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table, U32};

/// The logarithms, from two tables of `N` entries.
///
/// # Identity
/// Write `x = 2^e·m`, with `m` from about 3/4 to 3/2. The leading bits of `m` pick `c ≈ 1/m` from a
/// table, and `r = m·c - 1` is then at most `1/2N + 2^-11` in size. So
/// `log x = e·log 2 - log c + log(1 + r)`, and the polynomial gives `log(1 + r) = r·q(r)`. The cell
/// around 1 has `c = 1`, so nothing cancels where the result is small.
///
/// With `N = 1` nothing is looked up, which suits vectors. Then `c = 1`, `m` runs from about `1/√2`
/// to `√2`, and `log(1 + r) = s·q(s²)` with `s = r / (2 + r)`, which is below 0.172 in size.
///
/// # Error
/// `r` is exact, because `c` has few bits, and `s` is within half an ulp. So is the entry for
/// `-log c`. The full path splits `log 2` (Cody–Waite) so that the leading part of `e·log 2` is
/// exact, and adds that part last. A fast path rounds the product. For `ln(1 + x)`, the sum `1 + x`
/// is never formed: `r` is within half an ulp, and an absolute `2^-53` more for `x` above `2^23`.
#[derive(Clone, Copy, Debug)]
pub struct Logarithm<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// The logarithm of 2.
    pub log_of_two: Split,
    /// Entry `j` is near the inverse of [`Self::centre`]`(j)`. It has at most 29 significant bits,
    /// and at most 13 for products to be exact in `f32` lanes too.
    pub inverses: Table<N>,
    /// Entry `j` is `-log(inverses[j])`.
    pub logs: Table<N>,
}

family!(Logarithm<N>; inverses, logs; log_of_two);

impl<V, const N: usize> Logarithm<V, N> {
    /// The encoding of the least `m`.
    pub(crate) const LEAST_M: u32 = match N {
        1 => (181.0f32 / 256.0).to_bits(),
        _ => ONE - ((N as u32 + 1) << (22 - Table::<N>::INDEX_BITS)),
    };

    /// The middle of the values of `m` that take entry `j`. Entry `N/2` has 1.
    pub const fn centre(j: usize) -> f64 {
        let above = (2 * j as u32 + 1) << (22 - Table::<N>::INDEX_BITS);
        if N == 1 { 1.0 } else { f32::from_bits(Self::LEAST_M + above) as f64 }
    }

    /// `e`, `c` and `-log c`, for the input whose encoding is `LEAST_M + above`.
    #[inline(always)]
    pub(crate) fn cell<R: Real>(&self, above: U32<R::Isa>) -> [R; 3] {
        let j = R::extend(above >> (23 - Table::<N>::INDEX_BITS));
        let e = R::from_i32(above.signed_shr(23));
        if N == 1 {
            // A product with 1 and a sum with -0 change nothing, and compile to nothing.
            return [e, e.constant(1.0), e.constant(-0.0)];
        }
        [e, R::lookup(&self.inverses, j), R::lookup(&self.logs, j)]
    }

    /// `e`, `-log c` and `r`, from the encoding of a normal input, or a [`normalized`] one.
    ///
    /// [`normalized`]: crate::subnormal::normalized
    #[inline(always)]
    pub(crate) fn parts<R: Real>(&self, bits: U32<R::Isa>) -> [R; 3] {
        let above = bits - Self::LEAST_M;
        let [e, inverse, log] = self.cell::<R>(above);
        if N == 1 {
            // This is exact in f32 too, which has twice the lanes to a register.
            let m = F32::from_bits((above & 0x7f_ffff) + Self::LEAST_M);
            return [e, log, R::from_f32(m - 1.0)];
        }
        // A shift widens m sooner than a conversion does.
        let least = e.constant(f32::from_bits(Self::LEAST_M).into()).to_bits();
        let m = R::from_bits((R::extend(above & 0x7f_ffff) << (R::FRACTION_BITS - 23)) + least);
        [e, log, m.mul_add(inverse, log.constant(-1.0))]
    }

    /// `log(1 + r)`.
    #[inline(always)]
    pub(crate) fn of_one_plus<R: Real>(r: R) -> Reduced<R> {
        if N > 1 {
            return Reduced::new(r).times_v();
        }
        let s = r / (r + 2.0);
        Reduced::new(s * s).times(s)
    }

    /// For a fast path: `(e·log 2 - log c) + log(1 + r)`.
    #[inline(always)]
    pub(crate) fn whole_sum<R: Real>(&self, parts: [R; 3]) -> Reduced<R> {
        Self::sum(parts, self.log_of_two.whole())
    }

    /// For the full path: the same without the leading part of `e·log 2`, which is left to
    /// [`Self::add_leading_part`].
    #[inline(always)]
    pub(crate) fn trailing_sum<R: Real>(&self, parts: [R; 3]) -> Reduced<R> {
        Self::sum(parts, self.log_of_two.two::<R>()[1])
    }

    #[inline(always)]
    fn sum<R: Real>([e, log, r]: [R; 3], log_of_two: f64) -> Reduced<R> {
        Self::of_one_plus(r).plus(e.mul_add(e.constant(log_of_two), log)).keeping(e)
    }

    /// For the base 10: the lanes that are a power of ten, and there the encoding of its exponent.
    #[inline(always)]
    pub(crate) fn power_of_ten<I: Isa>(&self, x: F32<I>) -> (Mask<I>, U32<I>) {
        // If x = 10^k has the exponent e, then k - 0.31 < e·log10 2 ≤ k, which rounds to k.
        let (e, rounder) = (F32::from_i32((x.to_bits() >> 23) - 127), rounder::<F32<I>>(0));
        let rounded = e.mul_add(e.constant(self.log_of_two.whole()), e.constant(rounder));
        let power = F32::lookup(&POWERS_OF_TEN, rounded.to_bits());
        (power.to_bits().matches(x.to_bits()), (rounded - rounder).to_bits())
    }

    /// The product is exact. The sum is rounded to odd, so that it cannot land on a rounding boundary.
    #[inline(always)]
    pub(crate) fn add_leading_part<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        odd_sum(reduced.kept * self.log_of_two.two::<R>()[0], p)
    }
}

/// Zeros, +∞, negative inputs and NaN.
#[inline(always)]
pub(crate) fn domain_ends<I: Isa>(x: F32<I>) -> Settled<I> {
    beyond_positive(x, x.to_bits().with(SIGN | INFINITY), INFINITY)
}

/// Those, and 1.
#[inline(always)]
pub(crate) fn domain_cases<I: Isa>(x: F32<I>) -> Settled<I> {
    domain_ends(x).and_exactly(x.to_bits().is(ONE), x.to_bits().with(0))
}
