//! What the roots share: a first guess from the encoding, and the tables of scalar code.

use crate::arithmetic::leading_bits;
use crate::constants::family;
use crate::special_cases::ONE;
use crate::subnormal::{normalized, widen_subnormal};
use crate::{Reduced, Split};
use progmath_polyeval::{F32, Isa, Real, Table, U32};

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

family!(Root; ; bulge);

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

    /// `y` for a fast path. The step is in `f32`, which has twice the lanes to a register.
    #[inline(always)]
    pub(crate) fn fast_inverse_root<R: Real>(&self, size: F32<R::Isa>, n: u32) -> R {
        R::from_f32(newton(size, self.guess(size.to_bits(), n), n))
    }

    /// `y` for the full path, cut to 9 bits. `size` may be subnormal.
    #[inline(always)]
    pub(crate) fn short_inverse_root<R: Real>(&self, size: F32<R::Isa>, n: u32) -> R {
        let guess = R::from_f32(self.guess(normalized(size.to_bits()), n));
        leading_bits(newton(widen_subnormal::<R>(size), guess, n), 9)
    }
}

/// A better guess at `x^(-1/n)` than `y`.
#[inline(always)]
pub(crate) fn newton<R: Real>(x: R, y: R, n: u32) -> R {
    let h = (x * y).mul_add(if n == 2 { y } else { y * y }, y.constant(-1.0));
    h.mul_add(y * (-1.0 / f64::from(n)), y)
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

family!(TabledRoot<N>; inverses, roots, scales; );

impl<V, const N: usize> TabledRoot<V, N> {
    /// The product of the entries, times `1 + r·q(r)`. It takes `sign`, if there is one.
    #[inline(always)]
    pub(crate) fn around_entries<R: Real>(
        &self,
        x: F32<R::Isa>,
        sign: Option<R::Bits>,
    ) -> Reduced<R> {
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
