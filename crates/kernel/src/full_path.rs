//! The full path, which is right for every input and needs no rounding test.

use crate::hint::{opaque, rarely};
use crate::listed::outside;
use crate::{Listed, round};
use progmath_polyeval::{F32, F64, Isa, Mask, Polynomial, Real};
use progmath_rangered::{Bracket, Reduction, Settled, widen_subnormal};

/// All that computes one function for one format.
pub struct FullPath<'a, K> {
    /// The range reduction, which also knows the special cases.
    pub reduction: &'a K,
    /// The format's prefix of the polynomial.
    pub q: Polynomial<'a>,
    /// The results that replace the polynomial's.
    pub listed: Listed<'a>,
    /// The least and the greatest input, unless every one is served. Any other gives NaN.
    pub domain: Option<[f32; 2]>,
}

/// A result before its final rounding.
#[derive(Clone, Copy)]
pub struct Unrounded<I: Isa> {
    /// The lanes that are special cases, and their results.
    pub special_cases: Settled<I>,
    /// For the other lanes, if there are any, a value that rounds as the true one does.
    pub computed: Option<F64<I>>,
}

impl<K: Reduction> FullPath<'_, K> {
    /// Whether the reduction needs no plateau and no limit to the domain.
    pub(crate) const fn covers_every_input(&self) -> bool {
        self.listed.plateaus.is_empty() && self.domain.is_none()
    }

    /// The special cases, and the lanes whose result is listed. That overrides a special case.
    #[inline(always)]
    fn special_and_listed<I: Isa>(&self, x: F32<I>) -> (Settled<I>, Mask<I>) {
        let mut special_cases = self.reduction.settle(opaque(x));
        let listed = self.listed.holds(x, K::SYMMETRY);
        if !self.listed.is_empty() {
            special_cases.mask = special_cases.mask & !listed;
        }
        if let Some([low, high]) = self.domain {
            // An end at either zero takes in both.
            special_cases = special_cases.and_nan(outside(x, [-(0.0 - low), high + 0.0]));
        }
        (special_cases, listed)
    }

    /// The result for each lane.
    #[inline(always)]
    pub fn evaluate<I: Isa>(&self, x: F32<I>) -> Unrounded<I> {
        // 1. Special cases: NaN, overflow, underflow, tiny inputs and exact results.
        let (special_cases, listed) = self.special_and_listed(x);
        if !(!special_cases.mask).any() {
            return Unrounded { special_cases, computed: None };
        }
        // 2. Reduce, evaluate and compensate. The generator chose the coefficients so that the
        //    value lands in the rounding interval of the true one, rounding errors included.
        let mut y = self.reduction.approximate_on_full_path(self.q, x);
        // 3. The few inputs for which it does not.
        if !self.listed.is_empty() && listed.any() {
            rarely();
            y = self.listed.replace(x, K::SYMMETRY, y);
        }
        Unrounded { special_cases, computed: Some(y) }
    }
}

impl<I: Isa> Unrounded<I> {
    /// An `f64` that rounds as the true result does.
    #[inline(always)]
    pub fn value(self) -> F64<I> {
        let Settled { mask, result: Bracket { nearest, side } } = self.special_cases;
        if let Some(y) = self.computed
            && !mask.any()
        {
            return y;
        }
        // The nearest f32, moved by `side` ulps of an f64. `side + 1` is never negative.
        let nearest = widen_subnormal::<F64<I>>(F32::from_bits(nearest));
        let special = nearest.to_bits() + F64::extend(side + 1) - 1;
        let Some(y) = self.computed else { return F64::from_bits(special) };
        // Zero where the mask holds, and all ones elsewhere.
        let is_computed = F64::extend(mask.then(1)) - 1;
        F64::from_bits(special ^ ((special ^ y.to_bits()) & is_computed))
    }

    /// The nearest `f32`, and the side. What was computed must be finite.
    #[inline(always)]
    pub(crate) fn bracket(self, ties_away: bool) -> Bracket<I> {
        let Settled { mask, result } = self.special_cases;
        let Some(y) = self.computed else { return result };
        let computed = round::bracket(y, ties_away);
        Bracket {
            nearest: mask.select(result.nearest, computed.nearest),
            side: mask.select(result.side, computed.side),
        }
    }
}
