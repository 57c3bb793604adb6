//! `b^x` in two words.

use crate::Split;
use crate::arithmetic::rounder;
use crate::constants::Variant;
use crate::constants::family;
use crate::double_word::{Approximation, DoubleWord, DoubleWordReduction, add_multiple};
use crate::special_cases::SIGN;
use crate::subnormal::off_subnormals;
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real, Table, U32};

/// `b^x`, from two tables of `N` entries.
///
/// # Identity
/// Let `k` be the multiple of `1/N` nearest to `x·log2 b`, with the fraction `j/N`. The tables
/// write `2^(j/N) = T·b^δ`, where `T` is an `f32` and `δ` is tiny. With `r = x - k·log_b 2 + δ`,
/// `b^x = 2^⌊k⌋·(T + D·r + D·r²·q(r))`, where `D = T·ln b`.
///
/// # Error
/// `r` is in two words, and the first is exact (Cody–Waite). Each `T` is chosen so that `D` is very
/// nearly an `f32` too (Gal's accurate tables). What remains is the rounding of `r²·q(r)`, which is
/// below `2^-13.9` for 32 entries and `2^-9.9` for 8. The error is absolute, before scaling.
#[derive(Clone, Copy, Debug)]
pub struct DoubleWordExponential<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// `log_b 2`.
    pub log_of_two: Split,
    /// `ln b`.
    pub ln_base: Split,
    /// `T`.
    pub powers: Table<N>,
    /// `δ`.
    pub offsets: Table<N>,
}

family!(DoubleWordExponential<N>; powers, offsets; log_of_two, ln_base);

/// `x = k·log_b 2 + r`, but for the low word of `log_b 2`.
pub(crate) struct Exponent<I: Isa> {
    /// `k·N`, in the low bits.
    steps: U32<I>,
    pub k: F32<I>,
    r: F32<I>,
}

impl<I: Isa> Exponent<I> {
    /// `x` is not subnormal.
    #[inline(always)]
    pub fn new<const N: usize>(x: F32<I>, log_of_two: Split) -> Self {
        let (rounder, factor) =
            (rounder::<F32<I>>(Table::<N>::INDEX_BITS), 1.0 / log_of_two.whole());
        let rounded = add_multiple(x.constant(rounder), x, factor);
        let k = rounded - rounder;
        Self { steps: rounded.to_bits(), k, r: add_multiple(x, k, -log_of_two.words()[0]) }
    }

    /// `⌊k⌋`, in the place of an exponent field.
    #[inline(always)]
    pub fn binades<const N: usize>(&self) -> U32<I> {
        self.steps >> Table::<N>::INDEX_BITS << 23
    }

    /// Where `k` is not strictly between two integers, or is NaN.
    #[inline(always)]
    pub fn is_outside<const N: usize>(&self, low: i32, high: i32) -> Mask<I> {
        let zero = (rounder::<F32<I>>(Table::<N>::INDEX_BITS) as f32).to_bits();
        let steps_of = |k: i32| zero.wrapping_add_signed(k * N as i32);
        self.steps.outside(steps_of(low) + 1, steps_of(high))
    }
}

impl<V, const N: usize> DoubleWordExponential<V, N> {
    /// Where `x` may be within a step of so many halvings or doublings, or beyond them. [`Exponent::new`] would
    /// overflow for the largest inputs, so this compares encodings.
    #[inline(always)]
    pub(crate) fn is_beyond<I: Isa>(&self, x: F32<I>, [halvings, doublings]: [f64; 2]) -> Mask<I> {
        let input_of = |binades: f64| {
            (((binades - 1.0 / N as f64) * self.log_of_two.whole()) as f32).to_bits()
        };
        x.to_bits().gt(input_of(doublings)) | (x.to_bits() ^ SIGN).gt(input_of(halvings))
    }

    #[inline(always)]
    fn exponent<I: Isa>(&self, x: F32<I>) -> Exponent<I> {
        Exponent::new::<N>(off_subnormals(x), self.log_of_two)
    }

    /// `b^x / 2^⌊k⌋`.
    #[inline(always)]
    pub(crate) fn unscaled<I: Isa>(
        &self,
        q: Polynomial<'_>,
        Exponent { steps, k, r: r_high }: Exponent<I>,
    ) -> DoubleWord<I> {
        let (power, offset) = (F32::lookup(&self.powers, steps), F32::lookup(&self.offsets, steps));
        let r_low = add_multiple(offset, k, -self.log_of_two.words()[1]);
        let (r, slope) = (r_high + r_low, power * self.ln_base.whole());
        let DoubleWord { high, low } = DoubleWord::fused_sum(power, slope, r_high);
        let low = slope.mul_add((r * r).mul_add(q.horner(r), r_low), low);
        DoubleWord { high, low }
    }
}

/// The variants that are `b^x`.
pub trait Power: Variant {}

impl<V: Power, const N: usize> DoubleWordReduction for DoubleWordExponential<V, N> {
    const IS_POSITIVE: bool = true;

    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.exponent(x).is_outside::<N>(-126, 128)
    }

    #[inline(always)]
    fn out_of_quiet_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.is_beyond(x, [126.0, 128.0])
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        Approximation { sum: self.unscaled(q, self.exponent(x)), error_scale: x.constant(1.0) }
    }

    #[inline(always)]
    fn finish<I: Isa>(&self, x: F32<I>, rounded: F32<I>) -> F32<I> {
        let exponent = self.exponent(x);
        match x.isa().scale_f32(
            rounded.raw(),
            exponent.k.raw(),
            self.out_of_range(x).kept_inverted().raw(),
        ) {
            Some(scaled) => F32::new(x.isa(), scaled),
            None => F32::from_bits(rounded.to_bits() + exponent.binades::<N>()),
        }
    }
}
