//! What gamma and ln_gamma share. Their fast paths take Stirling's series, which has no loop. Their full paths take the
//! recurrence `Γ(x + 1) = x·Γ(x)`, which has fewer roundings.

use crate::Split;
use crate::arithmetic::{by_width, is_narrow, rounder, select};
use crate::constants::family;
use crate::family::decay::Decay;
use crate::family::half_turns::{multiples, signed_rest};
use crate::family::inverse_hyperbolic::of_ratio;
use crate::family::series::{OddSeries, OddSeriesTable};
use crate::special_cases::{SAFELY_NORMAL, SIGN, magnitude};
use crate::subnormal::widen_subnormal;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, Table};

/// The fast paths of the gamma functions. It is no part of the public interface.
///
/// # Identity
/// Let `a = |x|` and `z = a + 9/2`. Then `Γ(a + 5) = √(2π)·e^(E + S)` for `E = z·(ln z - 1)`, where `S` is small and an
/// odd function of `1/z`. With `P = (a + 1)(a + 2)(a + 3)(a + 4)` and Euler's reflection,
///
/// - `Γ(x) = √(2π)·e^(E + S) / (a·P)` for a positive `x`, and
/// - `Γ(x) = √(2π)·e^(-E - S)·P / (2·sin πx)` for a negative one.
///
/// # Error
/// `E` is within `2^-47·z`, and the quotient within `2^-48` of itself. These steps are in `f64` lanes for the
/// small formats too, since `E` is too large for `f32` to hold its last bits. Only their polynomials are shorter.
#[derive(Clone, Copy, Debug)]
pub struct Stirling<V> {
    /// The function.
    pub variant: V,
    /// `ln 2`.
    pub ln_two: Split,
    /// `ln √(2π)`.
    pub ln_root: Split,
    /// It has the logarithm and the sine.
    pub series: OddSeriesTable,
    /// [`Decay::powers`].
    pub powers: Table<1>,
    /// [`Decay::series`].
    pub exponential: Table<32>,
}

family!(Stirling; series, powers, exponential; ln_two, ln_root);

/// `Γ(x) = √(2π)·e^(exponent + S(inverse))·above / below`.
pub(crate) struct Terms<I: Isa> {
    pub exponent: F64<I>,
    /// `1/z`, with the sign of `x`.
    pub inverse: F64<I>,
    pub above: F64<I>,
    pub below: F64<I>,
}

impl<V> Stirling<V> {
    /// `ln(above / below)`, for a result in the lanes `R`.
    #[inline(always)]
    pub(crate) fn ln<R: Real>(&self, above: F64<R::Isa>, below: F64<R::Isa>) -> F64<R::Isa> {
        let [e, s] = of_ratio(above, below);
        let series = by_width::<R, _>(OddSeries::LONG_LOGARITHM, OddSeries::NARROW_LOGARITHM);
        e.mul_add(e.constant(self.ln_two.whole()), series.at(&self.series, s))
    }

    /// `e^y`, for a result in the lanes `R`.
    #[inline(always)]
    pub(crate) fn exp<R: Real>(&self, y: F64<R::Isa>) -> F64<R::Isa> {
        let decay = Decay {
            variant: (),
            ln_two: self.ln_two,
            powers: self.powers,
            series: self.exponential,
        };
        if is_narrow::<R>() { decay.narrow_exp(y) } else { decay.fast_exp(y) }
    }

    /// For a result in the lanes `R`.
    #[inline(always)]
    pub(crate) fn terms<R: Real>(&self, x: F32<R::Isa>) -> Terms<R::Isa> {
        let (size, sign, is_negative) = (x.abs().widen(), x.widen().sign(), x.to_bits().lt(0));
        let (z, one) = (size + 4.5, size.constant(1.0));
        let outer = size.mul_add(size + 5.0, size.constant(4.0));
        let product = outer * (outer + 2.0);
        let (mut above, mut below) = (one, size * product);
        // Most callers have no negative input, and so never pay for the sine.
        if is_negative.any() {
            let series = by_width::<R, _>(OddSeries::LONG_SINE, OddSeries::NARROW_SINE);
            let sine = series.at(&self.series, signed_rest(x).widen());
            (above, below) =
                (select(is_negative, product, above), select(is_negative, sine, below));
        }
        let signed = z.flip(sign);
        Terms {
            exponent: signed.mul_add(self.ln::<R>(z, one), signed.negated()),
            inverse: one / signed,
            above,
            below,
        }
    }
}

/// The range test of a fast path that takes sizes below these two, of which the second is at most `2^22`. It
/// leaves the poles.
#[inline(always)]
pub(crate) fn out_of_range<I: Isa>(x: F32<I>, [positive_end, negative_end]: [u32; 2]) -> Mask<I> {
    // Any input that is not in the negative range counts as the integer 0, so no arithmetic can raise an exception on it.
    let (bits, rounder) = (x.to_bits(), rounder::<F32<I>>(0));
    let is_other = bits.outside(SIGN | SAFELY_NORMAL, SIGN | negative_end);
    let held = F32::from_bits(is_other.select(bits.with(0), magnitude(x))).fenced();
    let is_integer = magnitude((held + rounder) - rounder).matches(held.to_bits());
    bits.outside(SAFELY_NORMAL, positive_end) & is_integer
}

/// The integers from -0 down, and -∞.
#[inline(always)]
pub(crate) fn is_negative_integer<I: Isa>(x: F32<I>) -> Mask<I> {
    multiples(x, 0).0 & x.to_bits().lt(0)
}

/// `Γ(x)` is `Γ(base + rest)` times the product, or over it.
pub(crate) struct Shifted<R: Real> {
    /// `x` less the nearest integer, which is exact.
    pub rest: R,
    pub product: R,
    pub is_divisor: Mask<R::Isa>,
}

/// Takes `x` to within 1/2 of `base`, in at most `most` steps. Each rounds the product once.
#[inline(always)]
pub(crate) fn shifted<R: Real>(x: F32<R::Isa>, base: u32, most: u32) -> Shifted<R> {
    let rounder = x.constant(rounder::<F32<R::Isa>>(0));
    let nearest = (x + rounder).to_bits() - rounder.to_bits();
    let (is_divisor, rest) = (nearest.lt(base), widen_subnormal::<R>(x) - R::from_i32(nearest));
    let least = is_divisor.select(nearest, nearest.with(base));
    let count = is_divisor.select(nearest.with(base), nearest) - least;
    let (least, mut product) = (R::from_i32(least), rest.constant(1.0));
    for step in 0..most {
        let is_taken = count.gt(step);
        if !is_taken.any() {
            break;
        }
        product = product * select(is_taken, rest + (least + f64::from(step)), rest.constant(1.0));
    }
    Shifted { rest, product, is_divisor }
}
