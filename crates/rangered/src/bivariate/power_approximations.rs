//! `x^y = 2^(y · log2 x)` for a positive `x`, at each accuracy.
//!
//! With `x = 2^e · m` and `m` near 1, `log2 x = e + log2 m` loses at most one bit to cancellation. So the
//! logarithm has a small relative error, and the exponent `t = y · log2 x` has the same. The power's
//! relative error is `ln 2` times the absolute error of `t`, which is why each bound holds only up to a
//! limit on `|t|`.

use super::fixed_point::{FRACTION_BITS, divide, horner, multiply};
use super::lanes::in_two_chains;
use crate::arithmetic::{plus_rounder, rounder};
use crate::special_cases::magnitude;
use crate::subnormal::normalized;
use progmath_polyeval::{F32, F64, Isa, Real, Scalar, Table, U32, Unfused};

/// The encoding of the least `m`, near `√½`. It puts 1 in the middle of one of 64 equal runs of encodings.
pub const LEAST_SIGNIFICAND: u32 = 0x3f35_0000;

/// `e` and `m`, from an encoding whose exponent field may be below 1.
#[inline(always)]
fn split<I: Isa>(x: U32<I>) -> (F64<I>, F64<I>) {
    let e = (x - LEAST_SIGNIFICAND).signed_shr(23);
    (F64::from_i32(e), F32::from_bits(x - (e << 23)).widen())
}

/// Polynomials with no table, for vectors.
pub struct PowerSeries {
    /// A bound on the relative error of the power.
    pub error: f64,
    /// `log2(m) / s` in powers of `s²`, for `s = (m - 1) / (m + 1)`.
    pub log2: &'static [f64],
    /// `2^r` for `|r| ≤ 1/2`.
    pub exp2: &'static [f64],
}

impl PowerSeries {
    /// The logarithm of the number with this encoding. `m - 1` and `m + 1` are exact.
    #[inline(always)]
    pub fn log2<I: Isa>(&self, x: U32<I>) -> F64<I> {
        let (e, m) = split(x);
        let s = (m - 1.0) / (m + 1.0);
        s.mul_add(in_two_chains(self.log2, s * s), e)
    }

    /// `2^t = 2^k · 2^r`, for the nearest integer `k`. Both `r` and the scaling are exact.
    #[inline(always)]
    pub fn exp2<I: Isa>(&self, t: F64<I>) -> F64<I> {
        let k = plus_rounder(t, 0);
        let r = t - (k - rounder::<F64<I>>(0));
        F64::from_bits(in_two_chains(self.exp2, r).to_bits() + (k.to_bits() << 52))
    }
}

/// Shorter polynomials after a table each, for scalar code.
pub struct TabledPower {
    /// A bound on the relative error of the power.
    pub error: f64,
    /// For each run of `m`, an `f32` value `c` near `1/m`. It is 1 for the run around 1.
    pub reciprocals: Table<64>,
    /// `-log2 c`.
    pub logarithms: Table<64>,
    /// `2^(j/64)`, less `j` sixty-fourths of a binade in its encoding.
    pub powers: Table<64>,
    /// `log2(1 + r) / r`.
    pub log2: &'static [f64],
    /// `2^r` for `|r| ≤ 1/128`.
    pub exp2: &'static [f64],
}

impl TabledPower {
    /// The bits of an index.
    pub const INDEX_BITS: u32 = Table::<64>::INDEX_BITS;

    /// `log2 m = -log2 c + log2(1 + r)`, where `r = m · c - 1` is exact.
    #[inline(always)]
    pub fn log2<I: Isa>(&self, x: U32<I>) -> F64<I> {
        let ((e, m), run) = (split(x), (x - LEAST_SIGNIFICAND) >> (23 - Self::INDEX_BITS));
        let r = m.mul_add(F64::lookup(&self.reciprocals, F64::extend(run)), m.constant(-1.0));
        r.mul_add(in_two_chains(self.log2, r), e + F64::lookup(&self.logarithms, F64::extend(run)))
    }

    /// `2^t = 2^(k/64) · 2^r`, for the nearest multiple `k/64`. `r` is exact.
    #[inline(always)]
    pub fn exp2<I: Isa>(&self, t: F64<I>) -> F64<I> {
        let k = plus_rounder(t, Self::INDEX_BITS);
        let r = t - (k - rounder::<F64<I>>(Self::INDEX_BITS));
        let entry = F64::lookup(&self.powers, k.to_bits()).to_bits();
        F64::from_bits(entry + (k.to_bits() << (52 - Self::INDEX_BITS)))
            * in_two_chains(self.exp2, r)
    }
}

/// Taylor series in fixed point.
pub struct AccuratePower {
    /// A bound on the relative error of the power.
    pub error: f64,
    /// As in [`PowerSeries`].
    pub log2: &'static [u128],
    /// `2^r` for `0 ≤ r < 1`.
    pub exp2: &'static [u128],
}

impl AccuratePower {
    /// The scale of `t`. It leaves room for `y · e`, which is at most about twice as large.
    pub const EXPONENT_FRACTION_BITS: u32 = 118;

    /// `|x|^y` as an integer and its scale, for `2^-30 < |t| < 250`.
    pub fn power(&self, x: f32, y: f32) -> (u128, i32) {
        const BITS: u32 = AccuratePower::EXPONENT_FRACTION_BITS;
        let (e, m) = split(normalized(magnitude(F32::new(Scalar(Unfused), x))));
        let (e, m, y) = (e.raw(), m.raw(), f64::from(y));
        // 1. t = y·e + (y·s) · log2(m)/s. Both products with `y` are exact in f64. Dividing after
        //    the second keeps a large `y` from magnifying the error of `s`.
        let s = divide(m - 1.0, m + 1.0, FRACTION_BITS);
        let (whole, part) = (y * e, y * (m - 1.0));
        let of_significand =
            multiply(divide(part, m + 1.0, BITS), horner(self.log2, multiply(s, s)));
        let signed =
            |size: u128, sign: f64| if sign < 0.0 { -(size as i128) } else { size as i128 };
        let t = signed(divide(whole, 1.0, BITS), whole) + signed(of_significand, part);
        // 2. 2^t = 2^⌊t⌋ · 2^r.
        let r = (t as u128 % (1 << BITS)) << (FRACTION_BITS - BITS);
        (horner(self.exp2, r), (t >> BITS) as i32 - FRACTION_BITS as i32)
    }
}
