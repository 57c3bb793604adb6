//! What the proof knows of floating-point arithmetic. No step is assumed to be exact.

use super::form::{Form, PLACE, Symbol, ceil_log2, exact, floor_log2, power_of_two};
use rug::{Float, Rational};

/// The exponent of the least normal `f64`.
const LEAST_NORMAL: i32 = -1022;

/// A number in every run of the code on the inputs of a cell.
#[derive(Clone, Debug)]
pub(super) struct Value {
    /// It equals this, for one choice of the symbols that is shared by all the values of a run.
    pub form: Form,
    /// It lies between these. For a product they are often closer than the form shows.
    pub range: [Rational; 2],
    /// It is a multiple of `2^grain`.
    grain: i32,
    /// It has at most this many significant bits.
    bits: u32,
}

impl Value {
    /// The grain of zero.
    const COARSEST: i32 = 1 << 20;

    pub fn constant(value: f64) -> Self {
        let number = exact(value);
        let (form, range) = (Form::constant(number.clone()), [number.clone(), number.clone()]);
        let Some(zeros) = number.numer().find_one(0) else {
            return Self { form, range, grain: Self::COARSEST, bits: 0 };
        };
        let grain = zeros as i32 + 1 - number.denom().significant_bits() as i32;
        Self { form, range, grain, bits: number.numer().significant_bits() - zeros }
    }

    /// Any `f64` that the form can equal and that is a multiple of `2^grain`.
    pub fn float(form: Form, grain: i32) -> Self {
        Self { range: form.range(), form, grain, bits: 53 }.narrowed()
    }

    /// The same `f64`, with what each of its bounds shows of the others.
    fn narrowed(self) -> Self {
        let Self { form, range, mut grain, bits } = self.within_its_form();
        let [least, greatest] = sizes(&range);
        if greatest.is_zero() {
            return Self::constant(0.0);
        } else if !least.is_zero() {
            grain = grain.max(floor_log2(&least) + 1 - bits as i32);
        }
        let spanned = (ceil_log2(&greatest) - grain).max(1) as u32;
        Self { form, range, grain: grain.max(-1074), bits: bits.min(spanned) }
    }

    fn within_its_form(self) -> Self {
        let ([low, high], [least, greatest]) = (self.range, self.form.range());
        Self { range: [low.max(least), high.min(greatest)], ..self }
    }

    pub fn grain(&self) -> i32 {
        self.grain
    }

    /// Two numbers between which its size lies.
    pub fn sizes(&self) -> [Rational; 2] {
        sizes(&self.range)
    }

    /// Whether it is neither zero nor subnormal, and if so the exponent of its least size.
    fn least_exponent(&self) -> Option<i32> {
        let [least, _] = self.sizes();
        (!least.is_zero()).then(|| floor_log2(&least)).filter(|&it| it >= LEAST_NORMAL)
    }

    /// The sum, not yet rounded.
    pub fn plus(&self, other: &Self) -> Self {
        let has_zero = self.form.is_zero() || other.form.is_zero();
        let bits = if has_zero { self.bits.max(other.bits) } else { u32::MAX };
        let range = [0, 1].map(|end| self.range[end].clone() + &other.range[end]);
        let (form, grain) = (&self.form + &other.form, self.grain.min(other.grain));
        Self { form, range, grain, bits }.within_its_form()
    }

    /// The product, not yet rounded.
    pub fn times(&self, other: &Self) -> Self {
        // A factor of one bit is a power of two.
        let bits = self.bits + other.bits - u32::from(self.bits.min(other.bits) == 1);
        let mut corners = [0, 1, 2, 3].map(|it| self.range[it / 2].clone() * &other.range[it % 2]);
        corners.sort();
        let [low, _, _, high] = corners;
        let (form, grain) =
            (&self.form * &other.form, (self.grain + other.grain).min(Self::COARSEST));
        Self { form, range: [low, high], grain, bits }.within_its_form()
    }

    pub fn negated(&self) -> Self {
        let [low, high] = self.range.clone();
        Self { form: &Form::default() - &self.form, range: [-high, -low], ..*self }
    }
}

fn sizes([low, high]: &[Rational; 2]) -> [Rational; 2] {
    let (below, above) = (-high.clone(), -low.clone());
    [low.clone().max(below).max(Rational::new()), high.clone().max(above)]
}

/// The values of one run.
pub(super) struct Values {
    pub all: Vec<Value>,
    last_symbol: Symbol,
    /// Why the run proves nothing, if so.
    pub fault: Option<&'static str>,
}

impl Values {
    pub fn new() -> Self {
        Self { all: Vec::new(), last_symbol: PLACE, fault: None }
    }

    pub fn new_symbol(&mut self) -> Symbol {
        self.last_symbol += 1;
        self.last_symbol
    }

    /// Any number from `low` to `high`, independent of all others.
    pub fn any_between(&mut self, low: &Rational, high: &Rational) -> Form {
        Form::spanning(self.new_symbol(), low, high)
    }

    /// Any number within `error` of the form. It has few terms, since far smaller ones join the error.
    pub fn near(&mut self, form: Form, error: Rational) -> Form {
        form.blurred(floor_log2(&error) - 12, error, self.new_symbol())
    }

    /// The result of an operation, which rounds to nearest and may flush a subnormal to zero.
    pub fn round(&mut self, value: Value) -> Value {
        let ([_, greatest], least_exponent) = (value.sizes(), value.least_exponent());
        if greatest.is_zero() {
            return Value::constant(0.0);
        } else if ceil_log2(&greatest) > 1023 {
            self.fault = Some("a step may overflow");
            return Value::constant(0.0);
        }
        let Value { form, range, grain, bits } = value;
        // Rounding is monotonic, so the result lies between what the ends round to.
        let ends = range.each_ref().map(|end| Float::with_val(53, end).to_f64());
        if least_exponent.is_some() && ends[0] == ends[1] {
            return Value::constant(ends[0]);
        }
        // A number is its own rounding if it has at most 53 bits, or equals an earlier result.
        let fits = bits <= 53 || ceil_log2(&greatest) <= grain + 53;
        let is_exact = fits || self.all.iter().any(|earlier| earlier.form == form);
        if is_exact && (least_exponent.is_some() || grain >= LEAST_NORMAL) {
            return Value { form, range, grain, bits: bits.min(53) }.narrowed();
        }
        let half_of_last_place = if is_exact { i32::MIN } else { ceil_log2(&greatest) - 54 };
        let error = power_of_two(half_of_last_place.max(LEAST_NORMAL));
        let ([low, high], form) = (range, self.near(form, error.clone()));
        match least_exponent {
            Some(least) => {
                Value { form, range: ends.map(exact), grain: grain.max(least - 52), bits: 53 }
            }
            None => Value { form, range: [low - &error, high + &error], grain, bits: 53 },
        }
        .narrowed()
    }

    /// The value, cut toward zero to this many significant bits.
    pub fn leading_bits(&mut self, value: &Value, bits: u32) -> Value {
        if value.bits <= bits {
            return value.clone();
        }
        let cut = |end| Float::with_val_round(bits, end, rug::float::Round::Zero).0;
        let [low, high] = value.range.each_ref().map(cut);
        if value.least_exponent().is_some() && low == high {
            return Value::constant(low.to_f64());
        }
        // A subnormal loses more bits, but is itself within the second bound.
        let lost = power_of_two((ceil_log2(&value.sizes()[1]) - bits as i32).max(LEAST_NORMAL));
        let form = &value.form + &self.any_between(&-lost.clone(), &lost);
        let last_place =
            value.least_exponent().map_or(value.grain, |least| least + 1 - bits as i32);
        Value { range: form.range(), form, grain: value.grain.max(last_place), bits }.narrowed()
    }

    /// Any `f64` in a range that is a multiple of `2^grain`.
    fn any_float(&mut self, [low, high]: [Rational; 2], grain: i32) -> Value {
        Value::float(self.any_between(&low, &high), grain)
    }

    pub fn abs(&mut self, value: &Value) -> Value {
        match &value.range {
            [low, _] if *low >= 0 => value.clone(),
            [_, high] if *high <= 0 => value.negated(),
            _ => self.any_float(value.sizes(), value.grain),
        }
    }

    pub fn at_most(&mut self, value: &Value, limit: f64) -> Value {
        let ([low, high], limit) = (&value.range, Value::constant(limit));
        if *high <= limit.range[0] {
            value.clone()
        } else if *low >= limit.range[0] {
            limit
        } else {
            self.any_float([low.clone(), limit.form.middle()], value.grain.min(limit.grain))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use progmath_fpformat::pow2;

    /// The bound on what `(a - (a + b)) + b` misses of the sum's rounding error.
    fn error_of_fast_two_sum(a: [f64; 2], b: [f64; 2]) -> f64 {
        let mut values = Values::new();
        let [a, b] = [a, b]
            .map(|[low, high]| Value::float(values.any_between(&exact(low), &exact(high)), -1074));
        let sum = values.round(a.plus(&b));
        let difference = values.round(a.plus(&sum.negated()));
        let rest = values.round(difference.plus(&b));
        sum.plus(&rest).plus(&a.plus(&b).negated()).sizes()[1].to_f64()
    }

    #[test]
    fn a_sum_is_exact_only_with_its_terms_in_order() {
        let (large, small) = ([1.25, 1.5], [pow2(-9), pow2(-8)]);
        assert_eq!(error_of_fast_two_sum(large, small), 0.0);
        assert!(error_of_fast_two_sum(small, large) >= pow2(-53));
    }

    #[test]
    fn a_subnormal_may_be_flushed_and_a_short_product_is_exact() {
        let mut values = Values::new();
        let subnormal =
            values.round(Value::constant(pow2(-1000)).times(&Value::constant(pow2(-30))));
        assert!(subnormal.sizes()[0].is_zero());

        let x = Value::float(values.any_between(&exact(-1.0), &exact(-0.001)), -1074);
        for (bits, is_exact) in [(26, true), (27, false)] {
            let short = values.leading_bits(&x, bits);
            let square = short.times(&short);
            assert_eq!(values.round(square.clone()).form == square.form, is_exact);
        }
    }
}
