//! The roots `x^(1/k)`, for a `k` of 3 or -2.
//!
//! # Identity
//! With `x = 2^(k·q + s)·m`, the root is `2^q` times that of `v = 2^s·m`. Two polynomials, in `s` and in `m`,
//! give that to about 17 bits. Cut to so few, it is a `z` whose power is exact. With the small
//! `ρ = 1 - z^k/v` or `1 - v·z^-k`, the root of `v` is then `z·(1 - ρ)^(-1/|k|)`.

use crate::double_word::{horner, polynomial, residual};
use crate::{Approximation, Lanes};
use progmath_polyeval::{F64, Real, U64, Wide};

/// The constants of one root.
#[derive(Clone, Copy)]
pub struct Root {
    /// `2^(s/k)`, at the integers `s`.
    pub of_exponent: [f64; 3],
    /// `m^(1/k)`, from 1 to 2.
    pub of_significand: [f64; 7],
    /// `((1 - ρ)^(-1/|k|) - 1) / ρ`.
    pub correction: [f64; 4],
}

/// `sqrt` and `hypot` take the square root of their lanes, and need no constants.
#[derive(Clone, Copy)]
pub struct SquareRoot {}

impl Root {
    #[inline(always)]
    pub(crate) fn approximate<L: Lanes>(&self, x: L, degree: i32) -> Approximation<L> {
        let ([m, s], placement) = x.split_for_root(degree);
        let of_significand = polynomial(m, m * m, &self.of_significand);
        let (guess, excess);
        if degree == 3 {
            // `2^s` is `1 + s/2 + s²/2` at 0, 1 and 2.
            let v = m * horner(s, &[1.0, 0.5, 0.5]);
            guess = (of_significand * horner(s, &self.of_exponent)).leading_bits(17);
            excess = (guess * guess).negated().mul_add(guess, v) * (m.constant(1.0) / v);
        } else {
            let of_exponent = horner(s, &[self.of_exponent[0], self.of_exponent[1]]);
            guess = (of_significand * of_exponent).leading_bits(26);
            excess = residual(m.constant(1.0), m * (s + 1.0), guess * guess);
        }
        let low = excess * polynomial(excess, excess * excess, &self.correction);
        Approximation { high: guess, low, is_relative: true, error_scale: None, placement }
    }
}

/// The comparison that two normal numbers differ by a power of two.
#[inline(always)]
pub(crate) fn has_same_significand<W: Wide>(a: F64<W>, b: F64<W>) -> U64<W> {
    ((a.to_bits() ^ b.to_bits()) << 12).is_zero()
}
