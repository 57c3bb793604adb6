//! `ln x`, `log2 x`, `log10 x` and `ln(1 + x)`.

use crate::arithmetic::{at_least_zero, odd_sum, rounder};
use crate::reduction::describe;
use crate::special_cases::{
    INFINITY, INSIDE, ONE, OUTSIDE, POWERS_OF_TEN, SAFELY_NORMAL, SIGN, by_sign, magnitude,
    not_positive_normal, power_bits,
};
use crate::subnormal::normalized;
use crate::variant::{Ln, Ln1p, Log2, Log10};
use crate::{Care, Reduced, Reduction, Settled, Split};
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
    fn cell<R: Real>(&self, above: U32<R::Isa>) -> [R; 3] {
        let j = R::extend(above >> (23 - Table::<N>::INDEX_BITS));
        let e = R::from_i32(above.signed_shr(23));
        if N == 1 {
            // A product with 1 and a sum with -0 change nothing, and compile to nothing.
            return [e, e.constant(1.0), e.constant(-0.0)];
        }
        [e, R::lookup(&self.inverses, j), R::lookup(&self.logs, j)]
    }

    /// `e`, `-log c` and `r`.
    #[inline(always)]
    fn parts<R: Real>(&self, x: F32<R::Isa>, care: Care) -> [R; 3] {
        let bits = if care == Care::Full { normalized(x.to_bits()) } else { x.to_bits() };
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
    fn near_one<R: Real>(r: R) -> Reduced<R> {
        if N > 1 {
            return Reduced::new(r).times_v();
        }
        let s = r / (r + 2.0);
        Reduced::new(s * s).times(s)
    }

    /// Adds `e·log 2 - log c`.
    #[inline(always)]
    pub(crate) fn combine<R: Real>(&self, [e, log, r]: [R; 3], care: Care) -> Reduced<R> {
        Self::near_one(r).plus(e.mul_add(e.constant(self.early_part::<R>(care)), log)).keeping(e)
    }

    /// The part of `log 2` that goes into the offset. The full path leaves the leading part, whose
    /// product with `e` is exact, to [`Self::finish`].
    #[inline(always)]
    pub(crate) fn early_part<R: Real>(&self, care: Care) -> f64 {
        match care {
            Care::Quick => self.log_of_two.whole(),
            Care::Full => self.log_of_two.two::<R>()[1],
        }
    }

    /// The last sum is rounded to odd, so that it cannot land on a rounding boundary.
    #[inline(always)]
    pub(crate) fn finish<R: Real>(&self, e: R, p: R, care: Care) -> R {
        match care {
            Care::Quick => p,
            Care::Full => odd_sum(e * self.log_of_two.two::<R>()[0], p),
        }
    }
}

/// Zeros, 1, +∞, negative inputs and NaN.
#[inline(always)]
fn domain_cases<I: Isa>(x: F32<I>) -> Settled<I> {
    let bits = x.to_bits();
    Settled::new(bits.is(INFINITY) | bits.is(ONE), bits.is(INFINITY).then(INFINITY), bits.with(0))
        .and_nan(bits.outside(0, INFINITY + 1))
        .and_exactly(magnitude(x).is(0), bits.with(SIGN | INFINITY))
}

impl<const N: usize> Reduction for Logarithm<Log2, N> {
    describe!(Logarithm Log2 N, None; inverses, logs; log_of_two);

    /// At a power of two, `r` and `log c` are 0 and the result is exact.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let [e, log, r] = self.parts::<R>(x, care);
        Self::near_one(r).plus(if care == Care::Quick { e + log } else { log }).keeping(e)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        if care == Care::Quick { p } else { reduced.kept + p }
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        domain_cases(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }
}

impl<const N: usize> Reduction for Logarithm<Ln, N> {
    describe!(Logarithm Ln N, None; inverses, logs; log_of_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.combine(self.parts(x, care), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        domain_cases(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }
}

impl<const N: usize> Reduction for Logarithm<Log10, N> {
    describe!(Logarithm Log10 N, None; inverses, logs; log_of_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.combine(self.parts(x, care), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // If x = 10^k has the exponent e, then k - 0.31 < e·log10 2 ≤ k, which rounds to k.
        let (e, rounder) = (F32::from_i32((x.to_bits() >> 23) - 127), rounder::<F32<I>>(0));
        let rounded = e.mul_add(e.constant(self.log_of_two.whole()), e.constant(rounder));
        let exact = F32::lookup(&POWERS_OF_TEN, rounded.to_bits()).to_bits().matches(x.to_bits());
        domain_cases(x).and_exactly(exact, (rounded - rounder).to_bits())
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }
}

impl<const N: usize> Reduction for Logarithm<Ln1p, N> {
    describe!(Logarithm Ln1p N, None; inverses, logs; log_of_two);

    /// `1 + x` may round, so it only picks the cell. With `w = c / 2^e`, `r = x·w + (w - 1)`.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let above = (x + 1.0).to_bits() - Self::LEAST_M;
        let [e, inverse, log] = self.cell::<R>(above);
        let scale = R::extend(above.signed_shr(23)) << R::FRACTION_BITS;
        let (x, w) = (R::from_f32(x), inverse.to_bits() - scale);
        let r = if R::WIDTH == 32 && N == 1 {
            // w may be below the range of f32. Then it counts only as the scale of x.
            R::from_bits(x.to_bits() - scale) + (R::from_bits(at_least_zero::<R>(w)) - 1.0)
        } else {
            x.mul_add(R::from_bits(w), R::from_bits(w) - 1.0)
        };
        self.combine([e, log, r], care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // ln(1 + x) = x·(1 - x/2 + …), within 2^-25 of x.
        let tiny = magnitude(x).lt(power_bits(-25));
        Settled::new(tiny | bits.is(INFINITY), bits, by_sign(x, INSIDE, OUTSIDE))
            .with_limits(x)
            .and_nan((bits ^ SIGN).gt(ONE))
            .and_exactly(bits.is(SIGN | ONE), bits.with(SIGN | INFINITY))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        // Below 2^125, w is a normal f32 for any c.
        let end = if R::WIDTH == 32 && N > 1 { power_bits(125) } else { INFINITY };
        magnitude(x).outside(SAFELY_NORMAL, end) | (x.to_bits() ^ SIGN).gt(ONE - 1)
    }
}
