//! A table of fine steps, by what holds of all its entries. So a cell need not choose one of them.

use super::form::{Form, exact};
use super::rounding::Values;
use super::value::Value;
use crate::constants::real;
use rug::float::Round;

/// Bounds on the pairs `(T, τ)` of a table with `M` entries for each of `N` steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct FineTable {
    pub entries: usize,
    /// The least and the greatest `T`, and then `τ`.
    ranges: [[f64; 2]; 2],
    /// Each `T`, and each `τ`, is a multiple of this power of two.
    grains: [i32; 2],
    /// At least the size of each `δ`, where `2^(i/NM) = T·e^(τ + δ)`.
    error: f64,
}

/// Any one entry of such a table.
#[derive(Clone)]
pub(super) struct FineEntry {
    /// `i`.
    pub index: Form,
    /// `T` and `τ`.
    pub pair: [Value; 2],
    /// `τ + δ - ln 2^(i/NM)`, which is `-ln T`.
    pub minus_ln_power: Form,
}

impl FineEntry {
    /// That of a reduction which has no fine steps.
    pub fn none() -> Self {
        let pair = [1.0, 0.0].map(Value::constant);
        Self { index: Form::default(), pair, minus_ln_power: Form::default() }
    }
}

impl FineTable {
    pub fn new(pairs: &[[f64; 2]], steps: usize) -> Self {
        let column = |word: usize| pairs.iter().map(move |pair| pair[word]);
        let range =
            |word| [column(word).fold(f64::MAX, f64::min), column(word).fold(f64::MIN, f64::max)];
        let grain = |word| column(word).map(|it| Value::constant(it).grain).min().unwrap_or(0);
        let ln_step = real(2.0).ln() / (steps * pairs.len().max(1)) as u32;
        let error = |(i, &[power, tau]): (usize, &[f64; 2])| {
            (ln_step.clone() * i as u32 - real(power).ln() - tau).abs().to_f64_round(Round::Up)
        };
        // In the total order a NaN, which a negative `T` gives, is the greatest size. From 1 on, no proof holds.
        let error =
            pairs.iter().enumerate().map(error).map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0);
        Self {
            entries: pairs.len(),
            ranges: [0, 1].map(range),
            grains: [0, 1].map(grain),
            error: error.min(1.0),
        }
    }

    pub fn any_entry(&self, steps: usize, values: &mut Values) -> FineEntry {
        let mut between = |[low, high]: [f64; 2]| values.any_between(&exact(low), &exact(high));
        let index = between([0.0, self.entries as f64 - 1.0]);
        let pair = [0, 1].map(|word| Value::float(between(self.ranges[word]), self.grains[word]));
        let ln_step = real(2.0).ln() / (steps * self.entries) as u32;
        let of_index = index.times(&ln_step.to_rational().expect("it is finite"));
        let minus_ln_power = &(&pair[1].form + &between([-self.error, self.error])) - &of_index;
        FineEntry { index, pair, minus_ln_power }
    }
}
