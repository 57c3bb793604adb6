//! The exponential with a fixed polynomial, for the functions that decay as one does.

use crate::arithmetic::{product_plus_rounder, rounder};
use crate::constants::family;
use crate::family::exponential::{Exponent, near_one, power_of_two};
use crate::{Reduced, Split};
use core::ops::Range;
use progmath_polyeval::{Polynomial, Real, Table};

/// A function built on an exponential and a second polynomial. It is no part of the public interface.
///
/// # Identity
/// The solver can choose only one polynomial, so the exponential has a fixed one. Write
/// `y = k·ln 2 + r`, where `k` is the nearest multiple of `1/N`. Then `e^y = 2^k·(1 + r·p(r))`.
///
/// # Error
/// The exponent `y` is exact. The full path subtracts `k·ln 2` in two steps (Cody–Waite), and its
/// exponential is within two ulps. That of a fast path is within `2^-36`, or `2^-21` in `f32` lanes,
/// which must have `N = 1`.
#[derive(Clone, Copy, Debug)]
pub struct Decay<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// `ln 2`.
    pub ln_two: Split,
    /// As in [`Exponential`](crate::Exponential).
    pub powers: Table<N>,
    /// The coefficients of `p` at each accuracy, in the places of [`Self::SERIES`].
    pub series: Table<32>,
}

family!(Decay<N>; powers, series; ln_two);

impl<V, const N: usize> Decay<V, N> {
    /// Where `p` is for the full path, for a fast path in `f64` lanes, and for one in `f32` lanes.
    pub const SERIES: [Range<usize>; 3] = match N {
        1 => [0..11, 11..19, 19..24],
        _ => [0..5, 5..8, 8..10],
    };

    /// `k·N` in the low bits, and `-k`.
    #[inline(always)]
    fn nearest_step<R: Real>(&self, y: R) -> (R::Bits, R) {
        let rounder = y.constant(rounder::<R>(Table::<N>::INDEX_BITS));
        let rounded =
            product_plus_rounder(y, y.constant(1.0 / self.ln_two.whole()), Table::<N>::INDEX_BITS);
        (rounded.to_bits(), rounder - rounded)
    }

    /// `k·N`, and `r` by Cody–Waite reduction.
    #[inline(always)]
    fn exponent_in_two_steps<R: Real>(&self, y: R) -> Exponent<R> {
        let ((steps, minus_k), [high, low]) = (self.nearest_step(y), self.ln_two.two::<R>());
        Exponent {
            steps,
            r: minus_k.mul_add(y.constant(low), minus_k.mul_add(y.constant(high), y)),
        }
    }

    #[inline(always)]
    fn polynomial(&self, places: Range<usize>) -> Polynomial<'static> {
        Polynomial::new(&self.series.entries()[places])
    }

    /// `2^k·near_one`, where `2^k` is a normal number of `R`.
    #[inline(always)]
    fn scaled<R: Real>(&self, near_one: R, steps: R::Bits) -> R {
        match N {
            1 => R::from_bits(near_one.to_bits() + (steps << R::FRACTION_BITS)),
            _ => near_one * power_of_two::<R, N>(&self.powers, steps),
        }
    }

    /// `e^y`, for a fast path in `f64` lanes.
    #[inline(always)]
    pub fn fast_exp<R: Real>(&self, y: R) -> R {
        let ((steps, minus_k), [_, places, _]) = (self.nearest_step(y), Self::SERIES);
        let r = minus_k.mul_add(y.constant(self.ln_two.whole()), y);
        let reduced = near_one(Exponent { steps, r }).in_two_chains();
        self.scaled(reduced.evaluate_fast(self.polynomial(places)), steps)
    }

    /// `e^y`, for a fast path in `f32` lanes.
    #[inline(always)]
    pub fn narrow_exp<R: Real>(&self, y: R) -> R {
        let (Exponent { steps, r }, [_, _, places]) = (self.exponent_in_two_steps(y), Self::SERIES);
        self.scaled(near_one(Exponent { steps, r }).evaluate_fast(self.polynomial(places)), steps)
    }

    /// `e^y`, for the full path.
    #[inline(always)]
    pub fn full_exp<R: Real>(&self, y: R) -> R {
        let (Exponent { steps, r }, [places, _, _]) = (self.exponent_in_two_steps(y), Self::SERIES);
        self.scaled(near_one(Exponent { steps, r }).evaluate_full(self.polynomial(places)), steps)
    }
}

/// `factor·decayed · t·q(t - 5/8)`, for `t = bend / (size + bend)`. `t` is within half an ulp.
#[inline(always)]
pub(crate) fn tail<R: Real>(size: R, bend: f64, factor: R, decayed: R) -> Reduced<R> {
    let t = size.constant(bend) / (size + bend);
    Reduced::new(t - 0.625).times(factor * t * decayed).in_two_chains()
}
