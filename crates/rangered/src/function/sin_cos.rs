//! `sin x` and `cos x` together.
//!
//! The steps are those of `sin` and of `cos`, but `x/π = k + r` is found once. So each value has the bits
//! that its own function gives, and the same special cases and rounding test hold for it.

use crate::Care;
use crate::arithmetic::is_narrow;
use crate::family::radians::{Radians, Turns};
use crate::reduction::SharedReduction;
use crate::variant::{Cos, Sin};
use progmath_polyeval::{F32, Polynomial, Real};

/// The cosine's range includes the sine's.
impl SharedReduction<Radians<Cos>> for Radians<Sin> {
    #[inline(always)]
    fn approximate_both<R: Real>(&self, q: [Polynomial<'_>; 2], x: F32<R::Isa>) -> [R; 2] {
        self.fast_sin_cos(q, x)
    }
}

impl<V> Radians<V> {
    #[inline(always)]
    fn fast_sin_cos<R: Real>(&self, q: [Polynomial<'_>; 2], x: F32<R::Isa>) -> [R; 2] {
        let turns = if const { is_narrow::<R>() } {
            Turns::<R>::narrow(self.inverse_pi, x, 0)
        } else {
            Turns::fast(self.inverse_pi, x, 0)
        };
        [turns.sine().evaluate_fast(q[0]), turns.cosine().evaluate_fast(q[1])]
    }

    #[inline(always)]
    fn full_sin_cos<R: Real>(&self, q: [Polynomial<'_>; 2], x: F32<R::Isa>) -> [R; 2] {
        let turns = self.full_turns::<R>(x);
        [turns.sine().evaluate_full(q[0]), turns.cosine().evaluate_full(q[1])]
    }

    /// What [`Reduction::approximate`](crate::Reduction::approximate) gives for sin and for cos, from one
    /// reduction.
    #[inline(always)]
    pub fn sin_cos<R: Real>(&self, q: [Polynomial<'_>; 2], x: F32<R::Isa>, care: Care) -> [R; 2] {
        match care {
            Care::Quick => self.fast_sin_cos(q, x),
            Care::Full => self.full_sin_cos(q, x),
        }
    }
}
