//! `∛x` and `1/√x`.

use crate::arithmetic::{odd_sum, rounder};
use crate::reduction::describe;
use crate::special_cases::{INFINITY, ONE, SIGN, magnitude, not_positive_normal};
use crate::subnormal::normalized;
use crate::variant::{Cbrt, Rsqrt};
use crate::{Care, Reduced, Reduction, Settled, Split, widen_subnormal};
use progmath_polyeval::{Bits, F32, Isa, Mask, Real, Table, U32};

/// The roots, with no table and no division. It is no part of the public interface.
///
/// # Identity
/// An encoding is nearly the logarithm of its value, so dividing it by `-n` gives a first guess at
/// `x^(-1/n)`. One Newton step makes that `y`, with a small residual `h = x·yⁿ - 1`. Then
/// `1/√x = y·(1 + h)^(-1/2)` and `∛x = x·y²·(1 + h)^(-2/3)`, and the polynomial gives that power of
/// `1 + h` as `1 + h·q(h)`.
///
/// # Error
/// Any `y` will do, so its own error does not count. The full path cuts it to 9 bits, which makes
/// `h` and `x·y²` exact, and rounds the last sum to odd. On a fast path `h` is within `2^-52`, or
/// `2^-23` in `f32` lanes.
#[derive(Clone, Copy, Debug)]
pub struct Root<V> {
    /// The function.
    pub variant: V,
    /// The greatest `log2(1 + m) - m` for `m` from 0 to 1: the most by which an encoding, read as a
    /// number of binades, falls short of the logarithm.
    pub bulge: Split,
}

impl<V> Root<V> {
    /// The encoding of the first guess at 1, whose error is centred.
    #[inline(always)]
    const fn origin(&self, n: u32) -> f64 {
        (ONE as f64 - self.bulge.whole() * (1 << 22) as f64) * (n + 1) as f64 / n as f64
    }

    /// The first guess at `x^(-1/n)`, from the [`normalized`] encoding of a positive `x`.
    #[inline(always)]
    pub(crate) fn guess<I: Isa>(&self, bits: U32<I>, n: u32) -> F32<I> {
        if n == 2 {
            return F32::from_bits(bits.with(self.origin(n) as u32) - bits.signed_shr(1));
        }
        // Lanes divide only as floats. Adding 2^23 leaves the quotient, less its last byte, in the low bits.
        let (encoding, origin) = (F32::from_i32(bits), self.origin(n) / 256.0 + 8_388_608.0);
        let sum = encoding
            .mul_add(encoding.constant(-1.0 / f64::from(256 * n)), encoding.constant(origin));
        F32::from_bits(sum.to_bits() << 8)
    }

    /// `w` and `h`, with the result `w·(1 + h·q(h))`. For `n = 2`, `x` is positive.
    #[inline(always)]
    fn of_degree<R: Real>(&self, x: F32<R::Isa>, n: u32, care: Care) -> Reduced<R> {
        let size = if n == 2 { x } else { x.abs() };
        let (x, y) = match care {
            // The step is in f32, which has twice the lanes to a register.
            Care::Quick => {
                (R::from_f32(x), R::from_f32(newton(size, self.guess(size.to_bits(), n), n)))
            }
            Care::Full => {
                let guess = R::from_f32(self.guess(normalized(size.to_bits()), n));
                let y = newton(widen_subnormal::<R>(size), guess, n).to_bits();
                (widen_subnormal(x), R::from_bits(y & y.constant(!0 << (R::FRACTION_BITS - 8))))
            }
        };
        // In this order no product leaves the range of f32.
        let w = if n == 2 { y } else { x * y * y };
        let h = if n == 2 { x * y } else { w.abs() }.mul_add(y, y.constant(-1.0));
        let reduced = Reduced::new(h).times(w * h).keeping(w);
        if care == Care::Quick { reduced.plus(w) } else { reduced }
    }

    /// The lanes of perfect cubes, and their roots. Such a root has at most 8 significant bits.
    #[inline(always)]
    fn perfect_cubes<I: Isa>(&self, x: F32<I>) -> (Mask<I>, U32<I>) {
        // Scale to [1/2, 8) by 2^(-3k), with the integer k in the low bits of a sum.
        let (bits, rounder) = (normalized(magnitude(x)), rounder::<F32<I>>(0));
        let exponent = F32::from_i32(bits.signed_shr(23) - 127);
        let scale = (exponent * (1.0 / 3.0) + rounder).to_bits() << 23;
        let scaled = F32::from_bits(bits - scale - scale - scale);
        let y = newton(scaled, newton(scaled, self.guess(scaled.to_bits(), 3), 3), 3);
        let root = F32::from_bits(((scaled * y * y).to_bits() + (1 << 15)) & (!0 << 16));
        ((root * root * root).to_bits().matches(scaled.to_bits()), root.to_bits() + scale)
    }
}

/// A better guess at `x^(-1/n)` than `y`.
#[inline(always)]
pub(crate) fn newton<R: Real>(x: R, y: R, n: u32) -> R {
    let h = (x * y).mul_add(if n == 2 { y } else { y * y }, y.constant(-1.0));
    h.mul_add(y * (-1.0 / f64::from(n)), y)
}

#[inline(always)]
fn finish<R: Real>(reduced: &Reduced<R>, p: R, care: Care) -> R {
    if care == Care::Quick { p } else { odd_sum(reduced.kept, p) }
}

impl Reduction for Root<Cbrt> {
    describe!(Root Cbrt, Odd; ; bulge);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.of_degree(x, 3, care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        finish(reduced, p, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (is_cube, root) = self.perfect_cubes(x);
        Settled::new(is_cube, root | x.sign(), root.with(0))
            .and_exactly(magnitude(x).outside(1, INFINITY), x.to_bits())
            .and_nan(magnitude(x).gt(INFINITY))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x.abs())
    }
}

impl Reduction for Root<Rsqrt> {
    describe!(Root Rsqrt, None; ; bulge);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.of_degree(x, 2, care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        finish(reduced, p, care)
    }

    /// Only a power of four has an exact result.
    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, binades) = (x.to_bits(), normalized(x.to_bits()) - ONE);
        Settled::new((binades << 8).is(0), bits.with(ONE) - binades.signed_shr(1), bits.with(0))
            .and_exactly(bits.is(INFINITY), bits.with(0))
            .and_nan(bits.outside(0, INFINITY + 1))
            .and_exactly(magnitude(x).is(0), (bits & SIGN) | INFINITY)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }
}

/// The roots from three tables, for a fast path in scalar code. It is no part of the public interface.
///
/// # Identity
/// Write `|x| = 2^e·m`, with `m` from 1 to 2. The leading bits of `m` pick `c ≈ 1/m` from a table of `N`,
/// and `r = m·c - 1` is about `1/2N` at most. For the power `p`, the other tables give `2^(p·e)` and
/// `c^-p`, and the polynomial gives `(1 + r)^p = 1 + r·q(r)`.
///
/// # Error
/// `r` is exact, because `c` has 12 bits. The product of the two entries is within two ulps.
#[derive(Clone, Copy, Debug)]
pub struct TabledRoot<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// `c`.
    pub inverses: Table<N>,
    /// `c^-p`.
    pub roots: Table<N>,
    /// `2^(p·e)`, by the exponent field.
    pub scales: Table<256>,
}

impl<V, const N: usize> TabledRoot<V, N> {
    /// The product of the entries, times `1 + r·q(r)`. It takes `sign`, if there is one.
    #[inline(always)]
    fn around_entries<R: Real>(&self, x: F32<R::Isa>, sign: Option<R::Bits>) -> Reduced<R> {
        let (bits, one) = (x.to_bits(), R::from_f32(x).constant(1.0));
        let j = R::extend(bits >> (23 - Table::<N>::INDEX_BITS));
        let m =
            R::from_bits(R::extend(bits & 0x7f_ffff) << (R::FRACTION_BITS - 23) | one.to_bits());
        let r = m.mul_add(R::lookup(&self.inverses, j), one.constant(-1.0));
        let size = R::lookup(&self.roots, j) * R::lookup(&self.scales, R::extend(bits >> 23));
        let root = match sign {
            Some(sign) => size.flip(sign),
            None => size,
        };
        Reduced::new(r).times(root * r).plus(root)
    }
}

impl<const N: usize> Reduction for TabledRoot<Cbrt, N> {
    describe!(TabledRoot Cbrt N, Odd; inverses, roots, scales; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        self.around_entries(x, Some(R::from_f32(x).sign()))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x.abs())
    }
}

impl<const N: usize> Reduction for TabledRoot<Rsqrt, N> {
    describe!(TabledRoot Rsqrt N, None; inverses, roots, scales; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        self.around_entries(x, None)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        not_positive_normal(x)
    }
}
