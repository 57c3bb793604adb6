//! The fast path of a cheap reduction and a short polynomial, in lanes with bits to spare.

use super::{FastPath, InstructionSets};
use crate::rounding_test::round_to_odd;
use crate::{Mode, Target, Tested};
use progmath_polyeval::{F32, F64, Isa, Mask, Polynomial, Real, U32};
use progmath_rangered::Reduction;

/// `compensate(offset + weight · q(v))`, in `f64` lanes for `f32` and in `f32` lanes for the small
/// formats. The spare bits, 29 or at least 13, go to the rounding test.
pub struct PolynomialPath<'a, K> {
    /// The range reduction.
    pub reduction: &'a K,
    /// The terms to evaluate.
    pub q: Polynomial<'a>,
    /// The test fails within `2^guard_bits` ulps of a rounding boundary.
    pub guard_bits: u32,
    /// The code that takes this path. It decides the cheapest way to test the range.
    pub instruction_sets: InstructionSets,
}

impl<K: Reduction> PolynomialPath<'_, K> {
    /// The same outcome, but that a lane also fails where `y` has cancelled.
    #[inline(always)]
    fn unless_cancelled<R: Real, Rounded>(
        &self,
        y: R,
        tested: Tested<R::Isa, Rounded>,
    ) -> Tested<R::Isa, Rounded> {
        match self.reduction.has_cancelled(y) {
            Some(cancelled) => Tested { failed: tested.failed | cancelled, ..tested },
            None => tested,
        }
    }
}

impl<K: Reduction> FastPath for PolynomialPath<'_, K> {
    type Approximation<I: Isa, T: Target> = T::Lanes<I>;

    #[inline(always)]
    fn out_of_range<I: Isa, T: Target>(&self, x: F32<I>) -> Mask<I> {
        match self.instruction_sets {
            InstructionSets::Scalar => self.reduction.out_of_range_for_one_lane::<T::Lanes<I>>(x),
            _ => self.reduction.unusual::<T::Lanes<I>>(x),
        }
    }

    #[inline(always)]
    fn without_subnormals<I: Isa, T: Target>(&self, x: F32<I>) -> F32<I> {
        self.reduction.without_subnormals::<T::Lanes<I>>(x)
    }

    #[inline(always)]
    fn admitted<I: Isa, T: Target>(&self, x: F32<I>) -> Option<F32<I>> {
        if self.out_of_range::<I, T>(x).any() || self.reduction.may_be_pole(x.fenced()).any() {
            return None;
        }
        // A second fence keeps the approximation behind the second test.
        Some(x.fenced().fenced())
    }

    #[inline(always)]
    fn by_instruction<I: Isa, T: Target>(&self, x: F32<I>, mode: impl Mode) -> Option<U32<I>> {
        let is_single = <T::Lanes<I>>::WIDTH == 64;
        if is_single && mode.is_nearest() {
            Some(self.reduction.by_instruction(x)?.to_bits())
        } else {
            None
        }
    }

    #[inline(always)]
    fn approximate<I: Isa, T: Target>(&self, x: F32<I>) -> T::Lanes<I> {
        self.reduction.approximate_on_fast_path(self.q, x)
    }

    #[inline(always)]
    fn round<I: Isa, T: Target>(&self, y: T::Lanes<I>, target: T, mode: impl Mode) -> Tested<I> {
        self.unless_cancelled(y, target.round(y, self.guard_bits, mode))
    }

    #[inline(always)]
    fn round_to_odd<I: Isa>(&self, y: F64<I>) -> Tested<I, F64<I>> {
        self.unless_cancelled(y, round_to_odd(y, self.guard_bits))
    }
}
