//! `log x = e·log 2 - log c + log(1 + r)`, where `x = 2^e·m`, `c ≈ 1/m` comes from a table, and
//! `r = m·c - 1` is exact. Then `log(1 + r) = r·q(r)`.
//!
//! `m` runs from about 3/4 to 3/2, and the cell around 1 has `c = 1`, so nothing cancels near 1.

use crate::reduction::{describe, rounder};
use crate::settled::{
    INFINITY, INSIDE, ONE, OUTSIDE, POWERS_OF_TEN, SAFELY_NORMAL, SIGN, by_sign, magnitude,
    power_bits,
};
use crate::variant::{Ln, Ln1p, Log2, Log10};
use crate::{Care, Reduced, Reduction, Settled, Split};
use progmath_polyeval::{Bits, F32, Isa, Mask, Real, Table};

/// The logarithms, from two tables of `N` entries.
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

/// The encoding of `x`, moved so that its exponent field gives `e` and the next bits give `j`.
#[derive(Clone, Copy)]
struct Shifted<R: Real>(R::Bits);

impl<R: Real> Shifted<R> {
    const FRACTION: u64 = (1 << R::FRACTION_BITS) - 1;
    const BIAS: u64 = (1 << (R::WIDTH - R::FRACTION_BITS - 2)) - 1;
    const ONE: u64 = Self::BIAS << R::FRACTION_BITS;

    /// `e`, read through the last places of `2^FRACTION_BITS`.
    #[inline(always)]
    fn exponent(self) -> R {
        let carrier = (Self::BIAS + u64::from(R::FRACTION_BITS)) << R::FRACTION_BITS;
        R::from_bits((self.0 >> R::FRACTION_BITS) | self.0.constant(carrier))
            - ((1 << R::FRACTION_BITS) + Self::BIAS) as f64
    }
}

impl<V, const N: usize> Logarithm<V, N> {
    /// The middle of the values of `m` that take entry `j`. Entry `N/2` has 1.
    pub const fn centre(j: usize) -> f64 {
        let cell = 1 << (52 - Table::<N>::INDEX_BITS);
        f64::from_bits(1f64.to_bits() + j as u64 * cell - N as u64 / 2 * cell)
    }

    /// The distance in encodings from the least `m` up to 1.
    #[inline(always)]
    const fn shift<R: Real>() -> u64 {
        (N as u64 + 1) << (R::FRACTION_BITS - Table::<N>::INDEX_BITS - 1)
    }

    /// The shifted encoding, `c` and `-log c`.
    #[inline(always)]
    fn cell<R: Real>(&self, x: R) -> (Shifted<R>, R, R) {
        let shifted = x.to_bits() + x.to_bits().constant(Self::shift::<R>());
        let j = shifted >> (R::FRACTION_BITS - Table::<N>::INDEX_BITS);
        (Shifted(shifted), R::lookup(&self.inverses, j), R::lookup(&self.logs, j))
    }

    /// `e`, `-log c` and `r`.
    #[inline(always)]
    fn parts<R: Real>(&self, x: F32<R::Isa>) -> [R; 3] {
        let (shifted, inverse, log) = self.cell(R::from_f32(x));
        let (bits, least_m) = (shifted.0, Shifted::<R>::ONE - Self::shift::<R>());
        let m = (bits & bits.constant(Shifted::<R>::FRACTION)) + bits.constant(least_m);
        [shifted.exponent(), log, R::from_bits(m).mul_add(inverse, log.constant(-1.0))]
    }

    /// With full care, the exact leading part of `e·log 2` waits for [`Self::finish`].
    #[inline(always)]
    fn combine<R: Real>(&self, [e, log, r]: [R; 3], care: Care) -> Reduced<R> {
        let factor = match care {
            Care::Quick => self.log_of_two.whole(),
            Care::Full => self.log_of_two.two::<R>()[1],
        };
        Reduced::new(r).times(r).plus(e.mul_add(e.constant(factor), log)).keeping(e)
    }

    #[inline(always)]
    fn finish<R: Real>(&self, e: R, p: R, care: Care) -> R {
        match care {
            Care::Quick => p,
            Care::Full => e.mul_add(e.constant(self.log_of_two.two::<R>()[0]), p),
        }
    }
}

/// Zeros, +∞, negative inputs and NaN.
#[inline(always)]
fn settle_domain<I: Isa>(x: F32<I>) -> Settled<I> {
    let bits = x.to_bits();
    Settled::new(bits.is(INFINITY), bits, bits.with(0))
        .and_nan(bits.outside(0, INFINITY + 1))
        .and_exactly(magnitude(x).is(0), bits.with(SIGN | INFINITY))
}

#[inline(always)]
fn not_positive_normal<I: Isa>(x: F32<I>) -> Mask<I> {
    x.to_bits().outside(power_bits(-126), INFINITY)
}

impl<const N: usize> Reduction for Logarithm<Log2, N> {
    describe!(Logarithm Log2 N, None; inverses, logs; log_of_two);

    /// At a power of two, `r` and `log c` are 0 and the result is exact.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let [e, log, r] = self.parts::<R>(x);
        Reduced::new(r).times(r).plus(if care == Care::Quick { e + log } else { log }).keeping(e)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        if care == Care::Quick { p } else { reduced.kept + p }
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_domain(x)
    }

    #[inline(always)]
    fn unusual<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        not_positive_normal(x)
    }
}

impl<const N: usize> Reduction for Logarithm<Ln, N> {
    describe!(Logarithm Ln N, None; inverses, logs; log_of_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.combine(self.parts(x), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_domain(x)
    }

    #[inline(always)]
    fn unusual<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        not_positive_normal(x)
    }
}

impl<const N: usize> Reduction for Logarithm<Log10, N> {
    describe!(Logarithm Log10 N, None; inverses, logs; log_of_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.combine(self.parts(x), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        self.finish(reduced.kept, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        // If x = 10^k has the exponent e, then k - 0.31 < e·log10 2 ≤ k, which rounds to k.
        let (e, rounder) = (Shifted::<F32<I>>(x.to_bits()).exponent(), rounder::<F32<I>>(0));
        let rounded = e.mul_add(e.constant(self.log_of_two.whole()), e.constant(rounder));
        let exact = F32::lookup(&POWERS_OF_TEN, rounded.to_bits()).to_bits().matches(x.to_bits());
        settle_domain(x).and_exactly(exact, (rounded - rounder).to_bits())
    }

    #[inline(always)]
    fn unusual<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        not_positive_normal(x)
    }
}

impl<const N: usize> Reduction for Logarithm<Ln1p, N> {
    describe!(Logarithm Ln1p N, None; inverses, logs; log_of_two);

    /// `1 + x` may round, so it only picks the cell. With `w = c / 2^e`, `r = x·w + (w - 1)`.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        let (shifted, inverse, log) = self.cell(x + 1.0);
        let bits = shifted.0;
        let scale = bits.constant(Shifted::<R>::ONE) - (bits & bits.constant(!Shifted::<R>::FRACTION));
        let w = R::from_bits(inverse.to_bits() + scale);
        self.combine([shifted.exponent(), log, x.mul_add(w, w - 1.0)], care)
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
    fn unusual<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        // Below 2^125, w is a normal f32.
        magnitude(x).outside(SAFELY_NORMAL, power_bits(125)) | (x.to_bits() ^ SIGN).gt(ONE - 1)
    }
}
