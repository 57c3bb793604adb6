//! sinh, cosh and tanh. [`Exponential`] gives their identities and the error of the reduction.

use crate::arithmetic::{at_least_zero, rounder};
use crate::exponential::Exponent;
use crate::reduction::describe;
use crate::special_cases::{INFINITY, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, magnitude, power_bits};
use crate::variant::{Cosh, Sinh, Tanh};
use crate::{Care, Exponential, Reduced, Reduction, Settled};
use progmath_polyeval::{Bits, F32, Isa, Mask, Real, Table};

/// Below this, `x²/2 < 2^-25`: each function is within half an ulp of its first term.
const TINY: u32 = power_bits(-12);

/// Below `e^|x| = 2^this`, sinh and cosh are finite in `f32`.
const FINITE_EXPONENT: f64 = 129.0;

/// From `e^|x| = 2^this`, sinh and cosh overflow.
const OVERFLOW_EXPONENT: f64 = 130.0;

impl<V, const N: usize> Exponential<V, N> {
    /// For `x = (k + r)·ln 2`: `sinh(k·ln 2)`, `cosh(k·ln 2)` and `r`.
    #[inline(always)]
    fn hyperbolic<R: Real>(&self, x: F32<R::Isa>, care: Care) -> [R; 3] {
        let Exponent { steps, r } = self.exponent(R::from_f32(x), care);
        let halving = steps.constant((N as u64).wrapping_neg());
        let (rising, falling) = (self.half::<R>(halving + steps), self.half::<R>(halving - steps));
        [rising - falling, rising + falling, r]
    }

    /// `2^(steps / N)`, or 0 below the range of `f32` lanes, where the other half drowns it.
    #[inline(always)]
    fn half<R: Real>(&self, steps: R::Bits) -> R {
        let power: R = self.power(steps);
        if R::WIDTH == 64 { power } else { R::from_bits(at_least_zero::<R>(power.to_bits())) }
    }
}

impl<const N: usize> Reduction for Exponential<Sinh, N> {
    describe!(Exponential Sinh N, Odd; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let [sinh, cosh, r] = self.hyperbolic(x, care);
        Reduced::around(sinh, cosh, r)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, huge) = (x.to_bits(), magnitude(x).gt(self.input_of(OVERFLOW_EXPONENT)));
        Settled::new(magnitude(x).lt(TINY), bits, bits.with(OUTSIDE))
            .and(huge, x.sign() | INFINITY, bits.with(INSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, self.input_of(Self::short_of::<R>(FINITE_EXPONENT)))
    }
}

impl<const N: usize> Reduction for Exponential<Cosh, N> {
    describe!(Exponential Cosh N, Even; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let [sinh, cosh, r] = self.hyperbolic(x, care);
        Reduced::around(cosh, sinh, r)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let (bits, huge) = (x.to_bits(), magnitude(x).gt(self.input_of(OVERFLOW_EXPONENT)));
        Settled::new(magnitude(x).lt(TINY), bits.with(ONE), bits.with(OUTSIDE))
            .and(huge, bits.with(INFINITY), bits.with(INSIDE))
            .with_limits(x)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(self.input_of(Self::short_of::<R>(FINITE_EXPONENT)))
    }
}

impl<const N: usize> Reduction for Exponential<Tanh, N> {
    describe!(Exponential Tanh N, Odd; powers; log2_base);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        self.minus_one(x.abs() + x.abs(), care).keeping(x)
    }

    /// `tanh |x| = m / (m + 2)`, with `m = e^(2|x|) - 1`.
    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, m: R, _: Care) -> R {
        m.flip(reduced.kept.sign()) / (m + 2.0)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        tanh_cases(x, self.input_of(14.0))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        // m is a finite f32.
        magnitude(x).outside(SAFELY_NORMAL, self.input_of(62.0))
    }
}

/// The special cases of tanh. Above the encoding `saturated`, `1 - tanh |x| < 2·e^(-2|x|) < 2^-27`,
/// which is within half an ulp below 1.
#[inline(always)]
fn tanh_cases<I: Isa>(x: F32<I>, saturated: u32) -> Settled<I> {
    let bits = x.to_bits();
    Settled::new(magnitude(x).lt(TINY), bits, bits.with(INSIDE))
        .and(magnitude(x).gt(saturated), x.sign() | ONE, bits.with(INSIDE))
        .with_limits(x)
}

/// tanh from a table of `N` values over `[0, 16)`, which suits scalar code. It is no part of the
/// public interface.
///
/// # Identity
/// Write `|x| = a + r`, where `a` is the nearest multiple of `16/N`. The table gives `T = tanh a`,
/// and the polynomial gives `Q = q(r²) = r / tanh r`. The addition formula is then
/// `tanh |x| = (T·Q + r) / (Q + T·r)`, whose two halves do not wait for each other.
///
/// # Error
/// `r` is exact, and `T` is within half an ulp.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct TabledTanh<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is `tanh(16·j/N)`.
    pub values: Table<N>,
}

impl<const N: usize> Reduction for TabledTanh<Tanh, N> {
    describe!(TabledTanh Tanh N, Odd; values; );

    /// Both `a` and `r` take the sign of `x`.
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let rounder = rounder::<F32<R::Isa>>(Table::<N>::INDEX_BITS - 4);
        let r = R::from_f32(x - ((x + rounder) - rounder));
        let entry = R::lookup(&self.values, R::extend((x.abs() + rounder).to_bits()));
        Reduced::new(r * r).keeping(entry.flip(R::from_f32(x).sign())).also_keeping(r)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        let (entry, r) = (reduced.kept, reduced.also_kept);
        let divisor = entry.mul_add(r, p);
        if care == Care::Quick {
            return entry.mul_add(p, r) / divisor;
        }
        // The same quotient with no pole, so that it is monotonic for any `p` that a fit tries.
        let positive = at_least_zero::<R>(divisor.to_bits()) | divisor.to_bits().constant(1);
        entry + r * (r.constant(1.0) - entry * entry) / R::from_bits(positive)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        tanh_cases(x, 10f32.to_bits())
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, (16.0 - 16.0 / N as f32).to_bits())
    }
}
