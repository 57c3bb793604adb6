//! A reduced input, and the evaluation of the polynomial at it.

use progmath_polyeval::{Polynomial, Real};

/// From this many terms up, a polynomial gains from being evaluated in two chains.
const LONG: usize = 7;

/// Which path a reduction serves, and so how accurate it must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Care {
    /// A fast path, whose result is kept only if it passes a rounding test. The input is not
    /// [out of its range](crate::Reduction::unusual). In `f32` lanes it has at most 11 significant bits.
    Quick,
    /// The full path: as accurate as `f64` lanes allow, for any input that is no
    /// [special case](crate::Reduction::settle).
    Full,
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
    /// A value for [`Reduction::compensate`](crate::Reduction::compensate).
    pub kept: R,
    /// A second such value.
    pub(crate) also_kept: R,
    shape: Shape<R>,
    /// Whether a fast path evaluates the even and the odd terms side by side.
    in_two_chains: bool,
}

/// What is known of the weights, and lets a fast path shorten its chain of dependent steps.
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
            also_kept: v,
            shape: Shape::General,
            in_two_chains: false,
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

    /// Sets the second kept value.
    #[inline(always)]
    pub(crate) fn also_keeping(self, also_kept: R) -> Self {
        Self { also_kept, ..self }
    }

    /// Lets a fast path write a long polynomial as `even(v²) + v·odd(v²)`. That halves the chain of
    /// dependent steps, for one more product.
    #[inline(always)]
    pub(crate) fn in_two_chains(self) -> Self {
        Self { in_two_chains: true, ..self }
    }

    /// The same argument, weight and offset, rounded to the lanes `To`.
    #[inline(always)]
    pub(crate) fn in_lanes<To: Real<Isa = R::Isa>>(self) -> Reduced<To> {
        let reduced =
            Reduced::new(To::from_f64(self.v.to_f64())).times(To::from_f64(self.weight.to_f64()));
        let reduced = Reduced { in_two_chains: self.in_two_chains, ..reduced };
        match self.offset {
            Some(offset) => reduced.plus(To::from_f64(offset.to_f64())),
            None => reduced,
        }
    }

    /// The value for the polynomial `q`, before compensation.
    #[inline(always)]
    pub fn evaluate(&self, q: Polynomial<'_>, care: Care) -> R {
        match care {
            Care::Quick => self.evaluate_fast(q),
            Care::Full => self.evaluate_full(q),
        }
    }

    /// The value, by the shortest chain of dependent steps.
    #[inline(always)]
    pub(crate) fn evaluate_fast(&self, q: Polynomial<'_>) -> R {
        let Some(second_weight) = self.second_weight else {
            if matches!(self.shape, Shape::WeightIsV) && q.terms() == 4 {
                // Two steps shorter than Horner's rule, for one more product.
                let (v, square) = (self.v, self.v * self.v);
                let middle = q.coefficient(2, v).mul_add(v, q.coefficient(1, v));
                let leading = add_product(self.offset, v, q.coefficient(0, v));
                return square.mul_add(square.mul_add(q.coefficient(3, v), middle), leading);
            }
            if self.in_two_chains && q.terms() >= LONG {
                let ((even, odd), square) = (q.deinterleave(), self.v * self.v);
                let value = odd.horner(square).mul_add(self.v, even.horner(square));
                return add_product(self.offset, self.weight, value);
            }
            return add_product(self.offset, self.weight, q.horner(self.v));
        };
        let (even, odd) = q.deinterleave();
        let (first, second) = (even.horner(self.v), odd.horner(self.v));
        let Shape::Around { value, slope, r } = self.shape else {
            return self.weight.mul_add(first, add_product(self.offset, second_weight, second));
        };
        // The table's entries come last, so that reading them holds nothing up.
        let of_value = match odd.terms() {
            0 => value,
            _ => value * second.mul_add(self.v, r.constant(1.0)),
        };
        slope.mul_add(r * first, of_value)
    }

    /// The value, with the fewest roundings at the size of the result.
    #[inline(always)]
    pub(crate) fn evaluate_full(&self, q: Polynomial<'_>) -> R {
        let Some(second_weight) = self.second_weight else {
            return add_product(self.offset, self.weight, q.horner(self.v));
        };
        let (even, odd) = q.deinterleave();
        let (first, second) = (even.horner(self.v), odd.horner(self.v));
        // The two small products meet first.
        let products = self.weight.mul_add(first, second_weight * second);
        match self.offset {
            Some(offset) => offset + products,
            None => products,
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
