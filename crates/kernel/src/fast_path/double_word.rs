//! The fast path for `f32` that stays in `f32` lanes, with a sum of two words.

use super::FastPath;
use crate::{Mode, Single, Target, Tested};
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, F64, Isa, Mask, Polynomial, Real};
use progmath_rangered::double_word::{Approximation, DoubleWord, DoubleWordReduction};

/// A reduction in two words, and Ziv's test on them. It serves only `f32`, in lanes that fuse.
pub struct DoubleWordPath<'a, K> {
    /// The range reduction.
    pub reduction: &'a K,
    /// The polynomial of the remainder.
    pub q: Polynomial<'a>,
    /// The error bound is `2^(guard_bits - 52)` times the reduction's error scale.
    pub guard_bits: u32,
}

impl<K: DoubleWordReduction> FastPath for DoubleWordPath<'_, K> {
    /// With the input.
    type Approximation<I: Isa, T: Target> = (F32<I>, Approximation<I>);

    #[inline(always)]
    fn out_of_range<I: Isa, T: Target>(&self, x: F32<I>) -> Mask<I> {
        self.reduction.out_of_range(x)
    }

    #[inline(always)]
    fn without_subnormals<I: Isa, T: Target>(&self, x: F32<I>) -> F32<I> {
        self.reduction.without_subnormals(x)
    }

    #[inline(always)]
    fn admitted<I: Isa, T: Target>(&self, x: F32<I>) -> Option<F32<I>> {
        if self.reduction.out_of_quiet_range(x).any() { None } else { Some(x.fenced()) }
    }

    #[inline(always)]
    fn approximate<I: Isa, T: Target>(&self, x: F32<I>) -> (F32<I>, Approximation<I>) {
        (x, self.reduction.approximate(self.q, x))
    }

    #[inline(always)]
    fn round<I: Isa, T: Target>(
        &self,
        (x, Approximation { sum, error_scale }): (F32<I>, Approximation<I>),
        _: T,
        mode: impl Mode,
    ) -> Tested<I> {
        let bound = pow2(self.guard_bits as i32 - 52);
        if mode.is_nearest() {
            // Rounding is monotonic: if both ends of the bound round alike, so does all between.
            let one_end = sum.high + error_scale.mul_add(x.constant(bound), sum.low);
            let other_end = sum.high + error_scale.mul_add(x.constant(-bound), sum.low);
            let failed = !one_end.to_bits().matches(other_end.to_bits());
            return Tested { result: self.reduction.finish(x, one_end).to_bits(), failed };
        }
        // The boundary is the nearest f32 itself, and the low word says on which side of it we are.
        let DoubleWord { high, low } = DoubleWord::fast_sum(sum.high, sum.low);
        let error_scale = if K::IS_POSITIVE { error_scale } else { error_scale.abs() };
        let (error, distance) = ((error_scale * bound).to_bits(), low.abs().to_bits());
        let passed = Mask::new(x.isa(), x.isa().lt_i32(error.raw(), distance.raw()));
        let signed = if K::IS_POSITIVE { error.with(0) } else { high.to_bits() };
        let nearest = self.reduction.finish(x, high).to_bits();
        let truncated = nearest + (signed ^ low.to_bits()).signed_shr(31);
        Tested { result: truncated + mode.bias(signed, 1), failed: !passed }
    }

    /// Two words are too few bits for this, and no caller asks it of them.
    #[inline(always)]
    fn round_to_odd<I: Isa>(&self, (x, _): Self::Approximation<I, Single>) -> Tested<I, F64<I>> {
        Tested { result: x.widen(), failed: Mask::splat(x.isa(), true) }
    }
}
