//! The interface of a reduction, and the one evaluator that the library and the generator share.

use crate::{Settled, Split};
use progmath_polyeval::{Bits, F32, Isa, Mask, Polynomial, Real};

/// How accurate a reduction must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Care {
    /// For the short cut, whose result is kept only if far from a rounding boundary. The input is
    /// not [`unusual`](Reduction::unusual). In `f32` lanes it has at most 11 significant bits.
    Quick,
    /// As accurate as `f64` lanes allow, for any input that is not [settled](Reduction::settle).
    Full,
}

/// How `f(-x)` follows from `f(x)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    /// It does not.
    None,
    /// `f(-x) = f(x)`.
    Even,
    /// `f(-x) = -f(x)`.
    Odd,
}

/// A constant that a reduction holds.
#[derive(Clone, Copy, Debug)]
pub enum Constant<'a> {
    /// A lookup table.
    Table(&'a [f64]),
    /// One number in three parts.
    Split(Split),
}

/// A way to compute a function as `compensate(offset + weight · q(v))`, with `q` a polynomial.
///
/// Only [`Self::reduce`] is required. Mark the methods `#[inline(always)]`, or vector code is slow.
pub trait Reduction {
    /// The names of the family and its variant, as a coefficient file records them.
    const NAME: [&'static str; 2] = ["Custom", "Custom"];

    /// The size of the tables, if the family takes it as a parameter.
    const TABLE_SIZE: Option<usize> = None;

    /// A symmetry that the computation keeps bit for bit. A special input then serves both signs.
    const SYMMETRY: Symmetry = Symmetry::None;

    /// Maps `x` to the polynomial's argument and weight.
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R>;

    /// Maps `p = offset + weight · q(v)` to the result. It must be monotonic in `p`.
    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        let _ = (reduced, care);
        p
    }

    /// The inputs whose result is known without the polynomial. By default there are none.
    /// The answer must not depend on whether multiply-adds are fused.
    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::none(x)
    }

    /// The inputs that [`Care::Quick`] cannot take in `R`: by default, all. For any other input
    /// the result is zero or a normal `f32`, and needs no settling unless it is near a boundary.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        Mask::splat(x.isa(), true)
    }

    /// Shows each constant, under the name of its field.
    fn constants(&self, show: &mut dyn FnMut(&'static str, Constant<'_>)) {
        let _ = show;
    }

    /// Reduces, evaluates `q`, and compensates.
    #[inline(always)]
    fn approximate<R: Real>(&self, q: Polynomial<'_>, x: F32<R::Isa>, care: Care) -> R {
        let reduced = self.reduce::<R>(x, care);
        self.compensate(&reduced, reduced.evaluate(q, care), care)
    }
}

/// No reduction: the polynomial's argument is `x`, and its value is the result.
#[derive(Clone, Copy, Debug)]
pub struct Identity;

impl Reduction for Identity {
    const NAME: [&'static str; 2] = ["Identity", "Identity"];

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        Reduced::new(R::from_f32(x))
    }
}

/// A reduced input. It stands for `offset + weight · q(v)`, which is linear in the coefficients.
///
/// With a second weight, the coefficients alternate between two polynomials, and it stands for
/// `offset + weight · q₀(v) + second_weight · q₁(v)`.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Reduced<R> {
    /// The polynomial's argument.
    pub v: R,
    /// The factor of the polynomial.
    pub weight: R,
    /// The factor of the second polynomial, if there is one.
    pub second_weight: Option<R>,
    /// What is added, if anything.
    pub offset: Option<R>,
    /// A value for [`Reduction::compensate`].
    pub kept: R,
    shape: Shape<R>,
}

/// What is known of the weights, and lets a short cut take fewer steps one after another.
#[derive(Clone, Copy)]
enum Shape<R> {
    General,
    /// `weight` is `v`, so that `weight · v` and `v²` are one product.
    WeightIsV,
    /// As [`Reduced::around`] made it.
    Around {
        value: R,
        slope: R,
        r: R,
    },
}

impl<R: Real> Reduced<R> {
    /// `q(v)` alone.
    #[inline(always)]
    pub fn new(v: R) -> Self {
        Self {
            v,
            weight: v.constant(1.0),
            second_weight: None,
            offset: None,
            kept: v,
            shape: Shape::General,
        }
    }

    /// `f(a + r) = f(a) + f'(a)·r · q₀(r²) + f(a)·r² · q₁(r²)`, for any `f` with `f'' = ±f`.
    #[inline(always)]
    pub(crate) fn around(value: R, slope: R, r: R) -> Self {
        let square = r * r;
        let general = Self::new(square).paired(slope * r, value * square).plus(value);
        Self { shape: Shape::Around { value, slope, r }, ..general }
    }

    /// Sets the weight.
    #[inline(always)]
    pub fn times(self, weight: R) -> Self {
        Self { weight, shape: Shape::General, ..self }
    }

    /// Sets the weight to `v`.
    #[inline(always)]
    pub fn times_v(self) -> Self {
        Self { weight: self.v, shape: Shape::WeightIsV, ..self }
    }

    /// Sets both weights.
    #[inline(always)]
    pub fn paired(self, weight: R, second_weight: R) -> Self {
        Self { second_weight: Some(second_weight), ..self.times(weight) }
    }

    /// Sets the offset.
    #[inline(always)]
    pub fn plus(self, offset: R) -> Self {
        let shape =
            if matches!(self.shape, Shape::WeightIsV) { self.shape } else { Shape::General };
        Self { offset: Some(offset), shape, ..self }
    }

    /// Sets the kept value.
    #[inline(always)]
    pub fn keeping(self, kept: R) -> Self {
        Self { kept, ..self }
    }

    /// The value for the polynomial `q`, before compensation.
    #[inline(always)]
    pub fn evaluate(&self, q: Polynomial<'_>, care: Care) -> R {
        let Some(second_weight) = self.second_weight else {
            if care == Care::Quick && matches!(self.shape, Shape::WeightIsV) && q.terms() == 4 {
                // Two steps shorter than Horner's rule, for one more product.
                let (v, square) = (self.v, self.v * self.v);
                let middle = q.coefficient(2, v).mul_add(v, q.coefficient(1, v));
                let leading = add_product(self.offset, v, q.coefficient(0, v));
                return square.mul_add(square.mul_add(q.coefficient(3, v), middle), leading);
            }
            return add_product(self.offset, self.weight, q.horner(self.v));
        };
        let (first, second) = q.deinterleave();
        if let (Care::Quick, Shape::Around { value, slope, r }) = (care, self.shape) {
            // The table's entries come last, so that reading them holds nothing up.
            let even = match second.terms() {
                0 => value,
                _ => value * second.horner(self.v).mul_add(self.v, r.constant(1.0)),
            };
            return slope.mul_add(r * first.horner(self.v), even);
        }
        let (first, second) = (first.horner(self.v), second.horner(self.v));
        match (care, self.offset) {
            // The two small products meet first, so that only one sum rounds at the result's size.
            (Care::Full, Some(offset)) => {
                offset + self.weight.mul_add(first, second_weight * second)
            }
            _ => self.weight.mul_add(first, add_product(self.offset, second_weight, second)),
        }
    }
}

#[inline(always)]
fn add_product<R: Real>(sum: Option<R>, a: R, b: R) -> R {
    match sum {
        Some(sum) => a.mul_add(b, sum),
        None => a * b,
    }
}

/// `large + small`, rounded toward zero and then to odd, as if it were inexact.
///
/// Rounded to nearest, the sum could land on a rounding boundary that the exact one only nears.
/// `large` is zero, or not smaller in magnitude. The result is never zero.
#[inline(always)]
pub(crate) fn odd_sum<R: Real>(large: R, small: R) -> R {
    let sum = large + small;
    let (bits, error) = (sum.to_bits(), small - (sum - large));
    R::from_bits((bits - ((bits ^ error.to_bits()) >> (R::WIDTH - 1))) | bits.constant(1))
}

/// The bits, read as signed, or 0 if they are negative.
#[inline(always)]
pub(crate) fn at_least_zero<R: Real>(bits: R::Bits) -> R::Bits {
    bits & ((bits >> (R::WIDTH - 1)) - bits.constant(1))
}

/// `1.5 · 2^k`, whose last place in `R` is `2^-fraction_bits`.
///
/// Adding it rounds a small number to that place, and leaves the count of places in the low bits.
#[inline(always)]
pub(crate) const fn rounder<R: Real>(fraction_bits: u32) -> f64 {
    (3u64 << (R::FRACTION_BITS - 1 - fraction_bits)) as f64
}

/// Declares the constants and `constants` in an implementation of [`Reduction`].
macro_rules! describe {
    ($family:ident $variant:ident $($size:ident)?, $symmetry:ident; $($table:ident),*; $($split:ident),*) => {
        const NAME: [&'static str; 2] = [stringify!($family), stringify!($variant)];
        $(const TABLE_SIZE: Option<usize> = Some($size);)?
        const SYMMETRY: $crate::Symmetry = $crate::Symmetry::$symmetry;

        fn constants(&self, _show: &mut dyn FnMut(&'static str, $crate::Constant<'_>)) {
            $(_show(stringify!($split), $crate::Constant::Split(self.$split));)*
            $(_show(stringify!($table), $crate::Constant::Table(self.$table.entries()));)*
        }
    };
}
pub(crate) use describe;
