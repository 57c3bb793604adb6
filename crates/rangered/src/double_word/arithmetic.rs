//! Error-free sums and products.

use progmath_polyeval::{F32, Isa, Mask, Real};

/// The unevaluated sum `high + low`. `low` is much the smaller, but may be many ulps of `high`.
#[derive(Clone, Copy)]
pub struct DoubleWord<I: Isa> {
    /// The leading word.
    pub high: F32<I>,
    /// The rest.
    pub low: F32<I>,
}

impl<I: Isa> DoubleWord<I> {
    /// `large + small` exactly (Fast2Sum), if `large` is a multiple of the ulp of `small`.
    #[inline(always)]
    pub fn fast_sum(large: F32<I>, small: F32<I>) -> Self {
        let high = large + small;
        Self { high, low: small - (high - large) }
    }

    /// `a + b` exactly, where either may be the larger. If one is negative, the other is not
    /// smaller in size.
    #[inline(always)]
    pub(crate) fn sum(a: F32<I>, b: F32<I>) -> Self {
        let (a_bits, b_bits) = (a.to_bits(), b.to_bits());
        let b_is_larger = Mask::new(a.isa(), a.isa().lt_i32(a_bits.raw(), b_bits.raw()));
        let large = F32::from_bits(b_is_larger.select(b_bits, a_bits));
        let (high, small) = (a + b, F32::from_bits(b_is_larger.select(a_bits, b_bits)));
        Self { high, low: small - (high - large) }
    }

    /// `a·b` exactly, unless the low word underflows.
    #[inline(always)]
    pub(crate) fn product(a: F32<I>, b: F32<I>) -> Self {
        let high = a * b;
        Self { high, low: a.mul_add(b, high.negated()) }
    }

    /// `large + a·b`, to half an ulp of the low word. `large` is zero, or at least twice the size of
    /// the product, so that taking the high word from it is exact (Sterbenz).
    #[inline(always)]
    pub(crate) fn fused_sum(large: F32<I>, a: F32<I>, b: F32<I>) -> Self {
        let high = a.mul_add(b, large);
        Self { high, low: a.mul_add(b, large - high) }
    }
}

/// `x·factor + addend`, for a constant factor.
#[inline(always)]
pub(crate) fn add_multiple<I: Isa>(addend: F32<I>, x: F32<I>, factor: f64) -> F32<I> {
    if factor == 0.0 { addend } else { x.mul_add(x.constant(factor), addend) }
}
