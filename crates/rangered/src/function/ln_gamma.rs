//! `ln |Γ(x)|`. The fast paths take the logarithm of [`Stirling`], whose polynomial gives `S`, and the full path takes
//! [`LogRecurrence`]. Scalar code takes [`TabledLogGamma`] first.

use crate::arithmetic::{by_width, leading_bits, normal_square, odd_sum, select};
use crate::constants::family;
use crate::family::gamma::{Shifted, Stirling, Terms, is_negative_integer, out_of_range, shifted};
use crate::family::half_turns::{COARSE, parity_and_rest, signed_rest};
use crate::family::inverse_hyperbolic::of_ratio;
use crate::family::pieces::Pieces;
use crate::family::series::{OddSeries, OddSeriesTable};
use crate::special_cases::{HALF, INFINITY, ONE, SIGN, TWO, magnitude, power_bits};
use crate::steps::Steps;
use crate::variant::LnGamma;
use crate::{Reduced, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

impl Steps for Stirling<LnGamma> {
    /// Below `2^121` the result is finite.
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        out_of_range(x, [power_bits(121), COARSE])
    }

    /// The error is absolute, so a result next to a zero of the function is left to the full path.
    #[inline(always)]
    fn has_cancelled<R: Real>(&self, y: R) -> Option<Mask<R::Isa>> {
        Some(magnitude(y.to_f32()).lt(power_bits(by_width::<R, _>(-10, -8))))
    }

    /// The steps that meet `x` are in `f64` lanes for every format.
    #[inline(always)]
    fn without_subnormals<R: Real>(&self, x: F32<R::Isa>) -> F32<R::Isa> {
        x
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let Terms { exponent, inverse, above, below } = self.terms::<R>(x);
        let offset = (exponent + self.ln_root.whole()) + self.ln::<R>(above, below.abs());
        Reduced::new(normal_square(inverse)).times(inverse).plus(offset).in_lanes()
    }
}

/// The fast path of ln_gamma in scalar code. It is no part of the public interface.
///
/// # Identity
/// For `a = |x|` from 1/2 to 128, [`Pieces`] give `ln Γ(a) / ((a - 1)(a - 2))`, which has no zero. By Euler's
/// reflection, `ln |Γ(-a)| = ln 2π - ln |2a·sin πa| - ln Γ(a)`, in which little cancels from `a = 16` up. Any other
/// input takes [`Stirling`].
#[derive(Clone, Copy, Debug)]
pub struct TabledLogGamma<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// As in [`Stirling`].
    pub ln_two: Split,
    /// As in [`Stirling`].
    pub ln_root: Split,
    /// As in [`Stirling`].
    pub series: OddSeriesTable,
    /// As in [`Pieces`].
    pub coefficients: Table<N>,
}

family!(TabledLogGamma<N>; series, coefficients; ln_two, ln_root);

impl<const N: usize> TabledLogGamma<LnGamma, N> {
    #[inline(always)]
    fn stirling(&self) -> Stirling<LnGamma> {
        // A logarithm reads neither table of the exponential.
        let (powers, exponential) = (Table::new(&[0.0], &[0.0]), Table::new(&[0.0; _], &[0.0; _]));
        let Self { variant, ln_two, ln_root, series, .. } = *self;
        Stirling { variant, ln_two, ln_root, series, powers, exponential }
    }

    #[inline(always)]
    fn by_pieces<R: Real>(&self, x: F32<R::Isa>) -> R {
        let (size, is_negative) = (R::from_f32(x.abs()), x.to_bits().lt(0));
        let pieces = Pieces { variant: (), coefficients: self.coefficients };
        let of_size = (size - 1.0) * (size - 2.0) * pieces.at(size);
        if !is_negative.any() {
            return of_size;
        }
        let sine = OddSeries::LONG_SINE.at(&self.series, parity_and_rest(size).1.abs());
        let [e, s] = of_ratio(size * sine, size.constant(1.0));
        let multiples =
            e.mul_add(e.constant(-self.ln_two.whole()), e.constant(2.0 * self.ln_root.whole()));
        select(
            is_negative,
            (multiples - of_size) - OddSeries::SHORT_LOGARITHM.at(&self.series, s),
            of_size,
        )
    }
}

impl<const N: usize> Steps for TabledLogGamma<LnGamma, N> {
    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        self.stirling().out_of_range::<R>(x)
    }

    #[inline(always)]
    fn has_cancelled<R: Real>(&self, y: R) -> Option<Mask<R::Isa>> {
        self.stirling().has_cancelled(y)
    }

    /// The pieces give the polynomial no weight.
    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let (bits, end) = (x.to_bits(), power_bits(7));
        let is_far = bits.outside(HALF, end) & bits.outside(SIGN | power_bits(4), SIGN | end);
        let zero = R::from_f32(x).constant(0.0);
        let (mut inverse, mut offset) = (zero, zero);
        if (!is_far).any() {
            offset = self.by_pieces(x);
        }
        if is_far.any() {
            let far = self.stirling().reduce_fast::<R>(x);
            inverse = select(is_far, far.weight, zero);
            offset = select(is_far, far.offset.unwrap_or(zero), offset);
        }
        Reduced::new(normal_square(inverse)).times(inverse).plus(offset)
    }
}

/// The full path of ln_gamma. It is no part of the public interface.
///
/// # Identity
/// Up to `|x| = 12`, write `x = n + r`, where `n` is the nearest integer. The polynomial gives
/// `ln Γ(2 + r) = r·q(r)`, to which the logarithm of a product is added, or from which it is taken. Next to 1 and
/// 2 both are proportional to `r`.
///
/// Beyond that, `ln Γ(a) = ln √(2π) + T` for `a = |x|`, where `T = a·(ln a - 1) - (ln a)/2 + remainder`. For a negative
/// `x` the result is `ln √(2π) - T - ln |2a·sin πx|`.
///
/// # Error
/// The leading part of the result is exact, and is added last. Next to a zero on the negative axis the error is about
/// `2^-53`, and not relative. That is enough there, since no `f32` is very near one.
#[derive(Clone, Copy, Debug)]
pub struct LogRecurrence<V> {
    /// The function.
    pub variant: V,
    /// `ln 2`.
    pub ln_two: Split,
    /// `ln √(2π)`.
    pub ln_root: Split,
    /// It has the logarithm, the sine and the remainder.
    pub series: OddSeriesTable,
}

family!(LogRecurrence; series; ln_two, ln_root);

/// The greatest size for the recurrence.
const NEAR: u32 = 12;

impl LogRecurrence<LnGamma> {
    /// `ln y`, as an exact multiple of the leading part of `ln 2`, and the rest.
    #[inline(always)]
    fn ln<R: Real>(&self, y: R) -> [R; 2] {
        let ([e, s], [high, low]) = (of_ratio(y, y.constant(1.0)), self.ln_two.two::<R>());
        [e * high, e.mul_add(e.constant(low), OddSeries::FULL_LOGARITHM.at(&self.series, s))]
    }

    /// `T`, as an exact product and the rest.
    #[inline(always)]
    fn stirling<R: Real>(&self, size: R) -> [R; 2] {
        let [high, low] = self.ln(size);
        let short = leading_bits(high - 1.0, 29);
        let remainder = OddSeries::STIRLING_REMAINDER.at(&self.series, size.constant(1.0) / size);
        let small = (high + low).mul_add(size.constant(-0.5), remainder);
        [size * short, size.mul_add(((high - 1.0) - short) + low, small)]
    }
}

impl Steps for LogRecurrence<LnGamma> {
    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let bits = x.to_bits();
        Settled::none(x)
            .and_exactly(bits.is(ONE) | bits.is(TWO), bits.with(0))
            .and_exactly(
                is_negative_integer(x) | bits.is(0) | bits.is(INFINITY),
                bits.with(INFINITY),
            )
            .and_nan(magnitude(x).gt(INFINITY))
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let is_far = magnitude(x).gt((NEAR as f32).to_bits());
        // At 2 the recurrence takes no step, and the polynomial has no weight.
        let near = F32::from_bits(is_far.select(x.sign().with(TWO), x.to_bits()));
        let Shifted::<R> { rest, mut product, mut is_divisor } = shifted(near, 2, NEAR + 2);
        let is_reflected = is_far & x.to_bits().lt(0);
        if is_reflected.any() {
            let sine = OddSeries::LONG_SINE.at(&self.series, signed_rest(R::from_f32(x)));
            product = select(is_reflected, R::from_f32(x) * sine, product);
            is_divisor = is_divisor | is_reflected;
        }
        let sign = R::extend(is_divisor.then(SIGN)) << (R::WIDTH - 32);
        let [high, low] = self.ln(product.abs());
        let (mut high, mut low) = (high.flip(sign), low.flip(sign));
        if is_far.any() {
            let [leading, trailing] = self.stirling(R::from_f32(x.abs()));
            let others = trailing.flip(sign) + (high + (low + self.ln_root.whole()));
            (high, low) = (select(is_far, leading.flip(sign), high), select(is_far, others, low));
        }
        Reduced::new(rest).times(rest).plus(low).keeping(high)
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        odd_sum(reduced.kept, p)
    }
}
