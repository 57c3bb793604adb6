//! `x^y`, for a positive `x`.
//!
//! # Identity
//! `x^y = e^t`, for `t = y·ln x`. An error of `t` is a relative error of the result, and `t` reaches 745. So
//! this logarithm is more exact than that of `ln`: it has the term `-r²/2` in two words, and degree 7.

use super::exponential::{Base, Exponential};
use super::logarithm::{Logarithm, Reduced, TAIL_UNIT};
use crate::accurate::{Ball, Input, Scaled};
use crate::double_word::{fast_two_sum, polynomial, product_sum};
use crate::{Approximation, Claim, Lanes};
use progmath_fpformat::pow2;

/// The constants of the two stages.
#[derive(Clone, Copy)]
pub struct Power {
    /// The first, but for its polynomial.
    pub logarithm: Logarithm<512>,
    /// `(ln(1 + r) - r + r²/2) / r³`.
    pub polynomial: [f64; 5],
    /// The second.
    pub exponential: Exponential<256, 1>,
}

impl Power {
    /// `y` is 0, or its size is from `2^-200` to `2^200`.
    #[inline(always)]
    pub(crate) fn approximate<L: Lanes>(&self, x: L, y: L) -> Approximation<L> {
        let Reduced { head, tail, r, placement, .. } =
            self.logarithm.reduce(&x.binade(self.logarithm.table));
        let (linear, linear_low) = fast_two_sum(head, r);
        let (high, low) = product_sum(r * -0.5, r, linear);
        let (square, low) = (r * r, tail.mul_add(r.constant(TAIL_UNIT), linear_low) + low);
        let low = (square * r).mul_add(polynomial(r, square, &self.polynomial), low);
        let [t, t_low] = y.two_product(high);
        let claim = Claim { low: [pow2(-41), 0.0], error: [1.75 * pow2(-71), 0.0] };
        let (t, t_low) = fast_two_sum(t, y.mul_add(low, t_low));
        let [t, t_low] = L::checkpoint([t, t_low], claim);

        let reduced =
            self.exponential.reduce(t, Some(t_low), Base::E, Exponential::<256, 1>::RANGE);
        let scale = t.abs() + 8.0;
        Approximation::new(reduced.words(), Some(scale), reduced.steps.placement).after(placement)
    }

    /// For a size of `y` below `2^63`, and one of `y·ln x` below 10,000.
    pub(crate) const fn enclose<const LIMBS: usize>(&self, x: Input, y: Input) -> Scaled<LIMBS> {
        let logarithm = self.logarithm.enclose(x).ball.mul(Ball::of_input(y, -4)).times(16);
        logarithm.exp(self.exponential.ln_2_digits)
    }
}
