//! What the proof knows of floating-point arithmetic. No step is assumed to be exact, but for the
//! classical theorems of [`Values::with_rest`].

use super::form::{Form, PLACE, Symbol, ceil_log2, exact, floor_log2, next_symbol, power_of_two};
use super::value::Value;
use rug::{Float, Rational, float::Round};
use std::rc::Rc;

/// The values of one run.
pub(super) struct Values {
    pub all: Vec<Rc<Value>>,
    last_symbol: Symbol,
    /// Whether each operation may round either way.
    pub is_directed: bool,
    /// Why the run proves nothing, if so.
    pub fault: Option<&'static str>,
}

impl Values {
    pub fn new() -> Self {
        Self { all: Vec::new(), last_symbol: PLACE, is_directed: false, fault: None }
    }

    /// Notes a fault, unless there is an earlier one. What it gives stands for nothing.
    pub fn fail(&mut self, fault: &'static str) -> Value {
        self.fault.get_or_insert(fault);
        Value::constant(0.0)
    }

    /// Any number from `low` to `high`, independent of all others.
    pub fn any_between(&mut self, low: &Rational, high: &Rational) -> Form {
        self.last_symbol = next_symbol(self.last_symbol);
        Form::spanning(self.last_symbol, low, high)
    }

    /// Any number of at most this size.
    pub fn any_within(&mut self, size: &Rational) -> Form {
        self.any_between(&-size.clone(), size)
    }

    /// Any number within `error` of the form. It has few terms, since far smaller ones join the error.
    pub fn near(&mut self, form: Form, error: Rational) -> Form {
        let last_place = floor_log2(&error) - 9;
        let (form, lost) = form.truncated(last_place);
        &form + &self.any_within(&(((error + lost) >> last_place).ceil() << last_place))
    }

    /// The sum, not yet rounded.
    pub fn sum(&mut self, a: &Value, b: &Value) -> Value {
        a.plus(b).unwrap_or_else(|| self.fail("the terms of a sum are not in proportion"))
    }

    /// The result of an operation, which rounds to nearest or is directed, and may flush a subnormal to zero.
    pub fn round(&mut self, value: Value) -> Value {
        let ([_, greatest], least_exponent) = (value.true_sizes(), value.least_exponent());
        if greatest.is_zero() {
            return Value::constant(0.0);
        } else if greatest > exact(f64::MAX) >> value.reach() {
            return self.fail("a step may overflow");
        }
        // Rounding is monotonic, so the result lies between what the ends round to.
        let outward = if self.is_directed { [Round::Down, Round::Up] } else { [Round::Nearest; 2] };
        let ends =
            [0, 1].map(|end| Float::with_val_round(53, &value.range[end], outward[end]).0.to_f64());
        let keeps_its_ends = least_exponent.is_some() && value.degree == 0;
        // A number is its own rounding if it has at most 53 bits, or equals an earlier result.
        let fits = value.bits <= 53 || ceil_log2(&greatest) <= value.grain + 53;
        let is_earlier = |it: &Rc<Value>| it.degree == value.degree && it.form == value.form;
        let is_exact = fits || self.all.iter().any(is_earlier);
        if is_exact && (least_exponent.is_some() || value.grain >= value.least_normal()) {
            return Value { bits: value.bits.min(53), ..value }.narrowed();
        } else if keeps_its_ends && ends[0] == ends[1] {
            return Value::constant(ends[0]);
        }
        let half_of_last_place = match (is_exact, value.degree) {
            (true, _) => Rational::new(),
            (false, 0) => power_of_two(ceil_log2(&greatest) - 54),
            (false, _) => value.sizes()[1].clone() >> 53,
        };
        let error = (half_of_last_place << i32::from(self.is_directed))
            .max(power_of_two(value.least_normal()));
        let Value { form, range: [low, high], degree, grain, .. } = value;
        // No rounding changes a sign.
        let least = if low >= 0 { (low - &error).max(Rational::new()) } else { low - &error };
        let range = if keeps_its_ends { ends.map(exact) } else { [least, high + &error] };
        let grain = least_exponent.map_or(grain, |least| grain.max(least - 52));
        Value { form: self.near(form, error), range, degree, grain, bits: 53 }.narrowed()
    }

    /// The sum or the product of two operands, rounded, and the rest. Knuth's 2Sum and Dekker's sum and product give
    /// that exactly, unless one of their steps is subnormal. Then it is tiny beside an operand, or beside 1.
    ///
    /// In a directed arithmetic, the rest of an inexact sum is within `2^-52` of the last place of that sum (Boldo,
    /// Graillat and Muller). That of a product comes from a fused multiply-add, and is still exact.
    pub fn with_rest(
        &mut self,
        unrounded: Value,
        operands: [&Value; 2],
        is_product: bool,
    ) -> [Value; 2] {
        let rounded = self.round(unrounded.clone());
        let mut rest = self.sum(&unrounded, &rounded.negated());
        if self.is_directed && !is_product && !rest.form.is_zero() {
            // An exact rest is a multiple of the sum's grain, and so is one that is rounded.
            let form = &rest.form + &self.any_within(&(unrounded.sizes()[1].clone() >> 104));
            rest = Value { grain: rest.grain, ..Value::real(form, unrounded.degree) };
        }
        // Dekker's product splits a factor by way of `2^27` times it, and its parts may be a little larger.
        let values = [operands[0], operands[1], &unrounded];
        let room =
            |it: &Value| exact(f64::MAX.next_down()) >> (it.reach() + 28 * i32::from(is_product));
        if values.iter().any(|it| it.true_sizes()[1] > room(it)) {
            self.fail("a step may overflow");
        }
        if values.iter().any(|it| it.grain < it.least_normal()) && !unrounded.form.is_zero() {
            let reach = if is_product {
                operands[0].reach() + operands[1].reach()
            } else {
                unrounded.reach()
            };
            let sizes = operands.iter().map(|it| it.sizes()[1].clone());
            let error = (sizes.sum::<Rational>() + 1) >> (890 - reach);
            rest = Value::real(&rest.form + &self.any_within(&error), unrounded.degree);
        }
        [rounded, Value { bits: 53, ..rest }.narrowed()]
    }

    /// The value, cut toward zero to this many significant bits.
    pub fn leading_bits(&mut self, value: &Value, bits: u32) -> Value {
        if value.bits <= bits {
            return value.clone();
        }
        let cut = |end| Float::with_val_round(bits, end, Round::Zero).0;
        let [low, high] = value.range.each_ref().map(cut);
        if value.least_exponent().is_some() && value.degree == 0 && low == high {
            return Value::constant(low.to_f64());
        }
        // A subnormal loses more bits, but is itself within the second bound.
        let exponent = ceil_log2(&value.sizes()[1]) + i32::from(value.degree != 0) - bits as i32;
        let form =
            &value.form + &self.any_within(&power_of_two(exponent.max(value.least_normal())));
        let last_place =
            value.least_exponent().map_or(value.grain, |least| least + 1 - bits as i32);
        // The cut keeps the sign, and never adds to the size.
        let mut range = form.range();
        range[0] = range[0].clone().max(value.range[0].clone().min(Rational::new()));
        range[1] = range[1].clone().min(value.range[1].clone().max(Rational::new()));
        Value { form, range, degree: value.degree, grain: value.grain.max(last_place), bits }
            .narrowed()
    }

    /// The value, moved into a range whose ends are `f64`.
    pub fn clamp(&mut self, value: &Value, limits: [f64; 2]) -> Value {
        let [least, greatest] = limits.map(exact);
        let [low, high] = value.range.clone().map(|end| end.clamp(&least, &greatest));
        if value.degree != 0 {
            self.fail("a number of any size is compared with a constant")
        } else if value.range[0] == low && value.range[1] == high {
            value.clone()
        } else if low == high {
            Value::constant(low.to_f64())
        } else {
            let grain =
                limits.map(|it| Value::constant(it).grain).into_iter().fold(value.grain, i32::min);
            Value::float(self.any_between(&low, &high), grain)
        }
    }

    pub fn abs(&mut self, value: &Value) -> Value {
        match &value.range {
            _ if value.degree != 0 => self.fail("a number of either sign is made positive"),
            [low, _] if *low >= 0 => value.clone(),
            [_, high] if *high <= 0 => value.negated(),
            _ => Value::float(self.any_between(&Rational::new(), &value.sizes()[1]), value.grain),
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
        let sum = values.round(a.plus(&b).unwrap());
        let difference = values.round(a.plus(&sum.negated()).unwrap());
        let rest = values.round(difference.plus(&b).unwrap());
        (&(&sum.form + &rest.form) - &(&a.form + &b.form)).size().to_f64()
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
