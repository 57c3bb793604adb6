//! What atan and atanpi share.
//!
//! # Identity
//! Turn the point `(1, x)` back by the nearest multiple `s·π/4`, with `s` from -2 to 2. That angle is the
//! direction of `(c, s)` for `c = 2 - |s|`. So `atan x = s·π/4 + atan t`, where `t = (c·x - s) / (c + s·x)` is
//! below 0.415 in size, and the polynomial gives `atan t = t·q(t²)`. Scalar code takes
//! [`TabledArctangent`] first.
//!
//! # Error
//! The two halves of `t` are exact. `t` and the multiple of `π` are each within half an ulp.

use crate::arithmetic::by_width;
use crate::constants::{Variant, family};
use crate::family::inverse_circular::InverseCircular;
use crate::special_cases::{
    INFINITY, ONE, SQUARE_IS_NORMAL, TWO, least_size, magnitude, power_bits,
};
use crate::steps::Steps;
use crate::{Reduced, Symmetry};
use progmath_polyeval::{F32, Mask, Real, Table};

/// The range test of a fast path with no table. In `f32` lanes, `t²` is normal.
#[inline(always)]
pub(crate) fn out_of_range<R: Real>(x: F32<R::Isa>) -> Mask<R::Isa> {
    magnitude(x).outside(least_size::<R>(), by_width::<R, _>(INFINITY, power_bits(62)))
}

impl<V> InverseCircular<V> {
    /// `s·π/4 + t·q(t²)`. `widened` is `x` in the lanes `R`.
    #[inline(always)]
    pub(crate) fn of_tangent<R: Real>(&self, x: F32<R::Isa>, widened: R) -> Reduced<R> {
        // These are near tan π/8 and tan 3π/8, where the nearest multiple changes.
        let [first, second] = [53.0f32 / 128.0, 309.0 / 128.0].map(f32::to_bits);
        let size = magnitude(x).gt(first).then(ONE) + magnitude(x).gt(second).then(TWO - ONE);
        let s = R::from_f32(F32::from_bits(size | x.sign()));
        let (x, c) = (widened, s.constant(2.0) - s.abs());
        let t = c.mul_add(x, s.negated()) / s.mul_add(x, c);
        Reduced::new(t * t).times(t).plus(s * (self.half_pi.whole() / 2.0)).in_two_chains()
    }
}

/// The arctangent from two tables of `N` entries, for a fast path in scalar code. It is no part of the public
/// interface.
///
/// # Identity
/// The leading bits of `|x|`, held between `2^-8` and `2^8`, pick a nearby `b`. Then
/// `atan |x| = atan b + atan t` for `t = (|x| - b) / (1 + b·|x|)`, which is at most `4/N` in size, and the
/// polynomial gives `atan t = t·q(t²)`. The first cell has `b = 0`, so nothing cancels there.
///
/// # Error
/// `t` is within two ulps, and the entry for `atan b` within half an ulp.
#[derive(Clone, Copy, Debug)]
pub struct TabledArctangent<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is [`Self::centre`]`(j)`.
    pub centres: Table<N>,
    /// Their arctangents.
    pub angles: Table<N>,
}

family!(TabledArctangent<N>; centres, angles; );

impl<V, const N: usize> TabledArctangent<V, N> {
    /// The encodings of the 16 binades that the cells cover.
    const COVERED: [u32; 2] = [power_bits(-8), power_bits(8) - 1];
    /// The bits of an encoding below its cell's number.
    const WITHIN_CELL: u32 = 23 + 4 - Table::<N>::INDEX_BITS;

    /// `b`, for the cell whose number is `j` modulo `N`.
    pub const fn centre(j: usize) -> f64 {
        let first = Self::COVERED[0] >> Self::WITHIN_CELL;
        let number = first + (j as u32).wrapping_sub(first) % N as u32;
        let middle = f32::from_bits((2 * number + 1) << (Self::WITHIN_CELL - 1));
        if number == first { 0.0 } else { middle as f64 }
    }
}

impl<V: Variant, const N: usize> Steps for TabledArctangent<V, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    /// In `f32` lanes, `b·|x|` is finite.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SQUARE_IS_NORMAL, power_bits(119))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let [least, greatest] = Self::COVERED.map(|bits| f64::from(f32::from_bits(bits)));
        let held = x.abs().max(x.constant(least)).min(x.constant(greatest));
        let (j, size) = (R::extend(held.to_bits() >> Self::WITHIN_CELL), R::from_f32(x.abs()));
        let b = R::lookup(&self.centres, j);
        let t = (size - b) / b.mul_add(size, b.constant(1.0));
        Reduced::new(t * t).times(t).plus(R::lookup(&self.angles, j)).keeping(R::from_f32(x))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        p.flip(reduced.kept.sign())
    }
}
