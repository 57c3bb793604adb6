//! What the proof knows of a number in the code, for all the inputs of a cell.

use super::form::{Form, ceil_log2, exact, floor_log2};
use rug::Rational;

/// A number in every run of the code on the inputs of a cell.
///
/// Some fast paths have an argument `μ` of almost any size, and each number in them is proportional to a power
/// of it. Scaling by a power of two commutes with rounding, so the proof takes the size of `μ` from 1 to 2.
#[derive(Clone, Debug)]
pub(super) struct Value {
    /// It equals this times `μ^degree`, for one choice of the symbols that is shared by all the values of a run.
    pub form: Form,
    /// The form's value lies between these. For a product they are often closer than the form shows.
    pub range: [Rational; 2],
    pub degree: i32,
    /// It is a multiple of `2^grain`.
    pub grain: i32,
    /// It has at most this many significant bits.
    pub bits: u32,
}

/// The true size of `μ` is well within `2^±this`.
const REACH: i32 = 210;

impl Value {
    /// The grain of zero.
    const COARSEST: i32 = 1 << 20;

    pub fn constant(value: f64) -> Self {
        let number = exact(value);
        let (form, range) = (Form::constant(number.clone()), [number.clone(), number.clone()]);
        let Some(zeros) = number.numer().find_one(0) else {
            return Self { form, range, degree: 0, grain: Self::COARSEST, bits: 0 };
        };
        let grain = zeros as i32 + 1 - number.denom().significant_bits() as i32;
        Self { form, range, degree: 0, grain, bits: number.numer().significant_bits() - zeros }
    }

    /// Any `f64` that the form can equal and that is a multiple of `2^grain`.
    pub fn float(form: Form, grain: i32) -> Self {
        Self { range: form.range(), form, degree: 0, grain, bits: 53 }.narrowed()
    }

    /// Any `f64` that the form times `μ` can equal.
    pub fn proportional(form: Form) -> Self {
        Self { bits: 53, ..Self::real(form, 1) }.narrowed()
    }

    /// A number of any length.
    pub fn real(form: Form, degree: i32) -> Self {
        Self { range: form.range(), form, degree, grain: -Self::COARSEST, bits: u32::MAX }
    }

    /// The same `f64`, with what each of its bounds shows of the others.
    pub fn narrowed(self) -> Self {
        let mut value = self.within_its_form();
        let [least, greatest] = value.true_sizes();
        if greatest.is_zero() {
            return Self::constant(0.0);
        } else if value.degree == 0 && least == greatest && least == least.to_f64() {
            return Self::constant(value.range[0].to_f64());
        } else if !least.is_zero() {
            value.grain = value.grain.max(floor_log2(&least) + 1 - value.bits as i32);
        }
        value.bits = value.bits.min((ceil_log2(&greatest) - value.grain).max(1) as u32);
        Self { grain: value.grain.max(-1074 - value.reach()), ..value }
    }

    fn within_its_form(self) -> Self {
        let ([low, high], [least, greatest]) = (self.range, self.form.range());
        Self { range: [low.max(least), high.min(greatest)], ..self }
    }

    /// By how much its true exponent may differ from the one here.
    pub fn reach(&self) -> i32 {
        REACH * self.degree.abs()
    }

    /// From this exponent on, it is surely a normal number.
    pub fn least_normal(&self) -> i32 {
        self.reach() - 1022
    }

    /// Two numbers between which the size of the form lies.
    pub fn sizes(&self) -> [Rational; 2] {
        let [low, high] = &self.range;
        let (below, above) = (-high.clone(), -low.clone());
        [low.clone().max(below).max(Rational::new()), high.clone().max(above)]
    }

    /// The same, with the power of `μ`.
    pub fn true_sizes(&self) -> [Rational; 2] {
        let [least, greatest] = self.sizes();
        [least << self.degree.min(0), greatest << self.degree.max(0)]
    }

    /// Whether it is neither zero nor subnormal, and if so the exponent of its least size.
    pub fn least_exponent(&self) -> Option<i32> {
        let [least, _] = self.true_sizes();
        (!least.is_zero()).then(|| floor_log2(&least)).filter(|&it| it >= self.least_normal())
    }

    /// The sum, not yet rounded, unless the degrees differ.
    pub fn plus(&self, other: &Self) -> Option<Self> {
        if self.form.is_zero() || other.form.is_zero() {
            return Some(if self.form.is_zero() { other } else { self }.clone());
        }
        let range = [0, 1].map(|end| self.range[end].clone() + &other.range[end]);
        let (form, grain) = (&self.form + &other.form, self.grain.min(other.grain));
        let sum = Self { form, range, degree: self.degree, grain, bits: u32::MAX };
        (self.degree == other.degree).then(|| sum.within_its_form())
    }

    /// The product, not yet rounded.
    pub fn times(&self, other: &Self) -> Self {
        // A factor of one bit is a power of two.
        let bits = self.bits.saturating_add(other.bits) - u32::from(self.bits.min(other.bits) == 1);
        let mut corners = [0, 1, 2, 3].map(|it| self.range[it / 2].clone() * &other.range[it % 2]);
        corners.sort();
        let ([low, _, _, high], degree) = (corners, self.degree + other.degree);
        let (form, grain) =
            (&self.form * &other.form, (self.grain + other.grain).min(Self::COARSEST));
        Self { form, range: [low, high], degree, grain, bits }.within_its_form()
    }

    pub fn negated(&self) -> Self {
        let [low, high] = self.range.clone();
        Self { form: self.form.negated(), range: [-high, -low], ..*self }
    }
}
