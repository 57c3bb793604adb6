//! erfc, gelu and softplus: the functions that decay as an exponential does.

use crate::arithmetic::rounder;
use crate::exponential::power;
use crate::logistic::gate_cases;
use crate::reduction::describe;
use crate::special_cases::{
    INFINITY, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, SIGN, TWO, by_sign, magnitude, power_bits,
};
use crate::variant::{Erfc, Gelu, Softplus};
use crate::{Care, Reduced, Reduction, Settled, Split};
use core::ops::Range;
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real, Table};

/// A function built on an exponential and a second polynomial. It is no part of the public interface.
///
/// # Identity
/// The solver can choose only one polynomial, so the exponential has a fixed one. Write
/// `y = k·ln 2 + r`, where `k` is the nearest multiple of `1/N`. Then `e^y = 2^k·(1 + r·p(r))`.
///
/// The tail `erfc a` is `e^(-a²)` times a factor that falls off as `1/a`. With `t = 3 / (a + 3)` that
/// factor is `t·q(t - 5/8)`, and `erfc(-a) = 2 - erfc a`. The normal distribution's tail `Φ(-a)` is the
/// same on a scale of `√2`, and `gelu x = max(x, 0) - |x|·Φ(-|x|)`.
///
/// With `E = e^-|x|`, `softplus x = max(x, 0) + ln(1 + E)`, and the polynomial gives
/// `ln(1 + E) = s·q(s²)` for `s = E / (E + 2)`.
///
/// # Error
/// The exponent `y` is exact. The full path subtracts `k·ln 2` in two steps (Cody–Waite), and its
/// exponential is within two ulps. That of a fast path is within `2^-36`, or `2^-21` in `f32` lanes,
/// which must have `N = 1`. `t` is within half an ulp.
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

impl<V, const N: usize> Decay<V, N> {
    /// Where `p` is for the full path, for a fast path in `f64` lanes, and for one in `f32` lanes.
    pub const SERIES: [Range<usize>; 3] = match N {
        1 => [0..11, 11..19, 19..24],
        _ => [0..5, 5..8, 8..10],
    };

    /// `e^y`, where `2^k` is a normal number of `R`.
    #[inline(always)]
    fn exp<R: Real>(&self, y: R, care: Care) -> R {
        let rounder = y.constant(rounder::<R>(Table::<N>::INDEX_BITS));
        let rounded = y.mul_add(y.constant(1.0 / self.ln_two.whole()), rounder);
        let minus_k = rounder - rounded;
        let r = if care == Care::Quick && R::WIDTH == 64 {
            minus_k.mul_add(y.constant(self.ln_two.whole()), y)
        } else {
            let [high, low] = self.ln_two.two::<R>();
            minus_k.mul_add(y.constant(low), minus_k.mul_add(y.constant(high), y))
        };
        let [full, wide, narrow] = Self::SERIES;
        let places = match (care, R::WIDTH) {
            (Care::Full, _) => full,
            (Care::Quick, 64) => wide,
            (Care::Quick, _) => narrow,
        };
        let near_one = Reduced::new(r).times(r).plus(r.constant(1.0)).in_two_chains();
        let near_one = near_one.evaluate(Polynomial::new(&self.series.entries()[places]), care);
        match N {
            1 => R::from_bits(near_one.to_bits() + (rounded.to_bits() << R::FRACTION_BITS)),
            _ => near_one * power::<R, N>(&self.powers, rounded.to_bits()),
        }
    }

    /// `factor·e^y · t·q(t - 5/8)`, for `t = bend / (size + bend)`.
    #[inline(always)]
    fn tail<R: Real>(&self, size: R, bend: f64, y: R, factor: R, care: Care) -> Reduced<R> {
        let t = size.constant(bend) / (size + bend);
        Reduced::new(t - 0.625).times(factor * t * self.exp(y, care)).in_two_chains()
    }
}

impl<const N: usize> Reduction for Decay<Erfc, N> {
    describe!(Decay Erfc N, None; powers, series; ln_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        let (one, size) = (x.constant(1.0), x.abs());
        let sign = one.flip(x.sign());
        self.tail(size, 3.0, size * size.negated(), sign, care).plus(one - sign)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        // |erfc x - 1| < 1.13·|x| < 2^-25, half an ulp below 1.
        let tiny = magnitude(x).lt(power_bits(-26));
        // erfc 10.125 < 2^-151, under half the least f32. erfc 4 < 2^-25, half an ulp below 2.
        let huge = bits.gt(10.125f32.to_bits()) | (bits ^ SIGN).gt(4f32.to_bits());
        Settled::new(tiny, bits.with(ONE), by_sign(x, INSIDE, OUTSIDE))
            .and(huge, by_sign(x, 0, TWO), by_sign(x, OUTSIDE, INSIDE))
            .with_limits(x)
    }

    /// `erfc 9.1875` is just above `2^-126`.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(9.1875f32.to_bits())
    }
}

impl<const N: usize> Reduction for Decay<Gelu, N> {
    describe!(Decay Gelu N, None; powers, series; ln_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        let size = x.abs();
        // The polynomial takes the minus sign. 4.25 is near 3·√2.
        self.tail(size, 4.25, x * (x * -0.5), size, care).plus(x.max(x.constant(0.0)))
    }

    /// `Φ(-5.625) < 2^-26`, and `14.5·Φ(-14.5) < 2^-151`.
    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        gate_cases(x, 5.625f32.to_bits(), 14.5f32.to_bits())
    }

    /// `13.125·Φ(-13.125)` is just above `2^-126`.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, 13.125f32.to_bits())
    }
}

impl<const N: usize> Reduction for Decay<Softplus, N> {
    describe!(Decay Softplus N, None; powers, series; ln_two);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let x = R::from_f32(x);
        let decayed = self.exp(x.abs().negated(), care);
        let s = decayed / (decayed + 2.0);
        // In f32 lanes the square alone may be subnormal, which is slow on some CPUs.
        let square = if R::WIDTH == 32 { s.mul_add(s, s.constant(pow2(-60))) } else { s * s };
        Reduced::new(square).times(s).plus(x.max(x.constant(0.0))).in_two_chains()
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let ([nearest, side], bits) = (self.ln_two.bracket(), x.to_bits());
        // The result is within |x| of ln 2, which is over 2^-29 from every f32 and every midpoint.
        let tiny = magnitude(x).lt(power_bits(-29));
        // It is above x by less than e^-x, and e^-16 is under half an ulp of 16. It is also below
        // e^x, and e^-105 is under half the least f32.
        let huge = bits.gt(16f32.to_bits()) | (bits ^ SIGN).gt(105f32.to_bits());
        Settled::new(tiny, bits.with(nearest), bits.with(side))
            .and(
                huge,
                bits.lt(0).select(bits.with(0), bits),
                magnitude(x).lt(INFINITY).then(OUTSIDE),
            )
            .and_nan(magnitude(x).gt(INFINITY))
    }

    /// `e^-86.5 / 2` is just above `2^-126`.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(86.5f32.to_bits())
    }
}
