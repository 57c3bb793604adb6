//! The linear programs of one piece.
//!
//! They are stated for the change from the current coefficients, in units of about 2^-28 of each
//! interval's width. Then rows in `f64` lose nothing that matters.
//!
//! The tolerances here steer the search, and prove nothing: a poor one could cost a term or a
//! special input, but the check runs every input whatever they are.

use super::constraint::Constraint;
use crate::Error;
use clarkson::{Options, Outcome, Problem, Sampling};
use progmath_fpformat::pow2;
use std::ops::ControlFlow;

/// A row's unit, as a part of its interval's width. An interval of `f32` in all modes is half an
/// ulp of `f32` wide, or 2^28 ulps of `f64`, so there the unit is one ulp of `f64`.
pub(crate) const UNIT: f64 = pow2(-28);

/// The most that rounding errors move a value, relative to it. Horner's rule on `n` terms that do
/// not cancel errs by at most about `2n · 2^-53`, and this is that bound for 16 terms.
const ROUNDING_ERROR: f64 = pow2(-48);

/// The first step by which an end moves inward is `2^this` of the value: at most a quarter of an
/// ulp, so as to give up little room. Each further step is twice the last.
const FIRST_STEP_EXPONENT: i32 = -55;

/// After this many doublings a step is `2^-25` of the value, which is a whole interval of `f32`.
const MAX_DOUBLINGS: i32 = 30;

/// A width or a bound beyond this counts as infinite. Every `f32` is below 1e39, so only the
/// interval of an overflow, which reaches to 1e308, comes near it.
const UNBOUNDED: f64 = 1e200;

/// The least unit. A factor of up to 1e58, far above any `f32`, stays finite when divided by it.
const LEAST_UNIT: f64 = 1e-250;

/// The largest factor of a column counts as at least this, so that a column of zeros has a scale.
const LEAST_COLUMN: f64 = 1e-200;

/// An exact or unbounded interval has no width, and takes this part of its size for one. That only
/// scales the row. It lies between the relative widths of `f32` (2^-25) and the small formats.
const NOMINAL_WIDTH: f64 = pow2(-20);

/// The fused and the unfused row of an input are the same if their factors agree to this part.
/// Rounding moves a factor by about 2^-52 of itself, and more where the reduction cancels; a
/// reduction that picks another cell moves it by about itself. This lies well between the two.
const SAME_FACTOR: f64 = pow2(-20);

/// The row of an exact result is widened by this many units. That is far below an ulp, and lets two
/// such rows agree although each was rounded.
const EXACT_SLACK: f64 = pow2(-40);

/// That row takes this share of the margin. It is not zero, so a low enough margin satisfies every
/// row. Times the largest margin, 2^27 units, it is still far below [`EXACT_SLACK`].
const EXACT_SHARE: f64 = pow2(-80);

/// A constraint, with its ends moved inward to allow for rounding errors.
#[derive(Clone, Copy)]
pub(crate) struct Tightened {
    pub constraint: Constraint,
    /// How far the lower and the upper end have moved.
    inward: [f64; 2],
    times: i32,
}

impl Tightened {
    pub fn new(constraint: Constraint) -> Self {
        let (low, high) = (constraint.interval.low(), constraint.interval.high());
        // The last operation rounds, so half an ulp beyond each end is still inside.
        let inward =
            if low == high { [0.0; 2] } else { [low.next_down() - low, high - high.next_up()] };
        Self { constraint, inward: inward.map(|gap| gap / 2.0), times: 0 }
    }

    /// The bounds on the change of the value, from that of `coefficients`.
    fn room(&self, coefficients: &[f64]) -> [f64; 2] {
        let (value, interval) = (self.constraint.value(coefficients), self.constraint.interval);
        [
            value.up_to(interval.low()) + self.inward[0],
            value.up_to(interval.high()) - self.inward[1],
        ]
    }

    /// Moves the nearer end just past the value of `coefficients`, which floating point got wrong.
    /// Does nothing, and says so, if the value is outside by more than rounding explains.
    pub fn tighten(&mut self, coefficients: &[f64]) -> bool {
        let [below, above] = self.room(coefficients);
        let size =
            self.constraint.value(coefficients).up_to(0.0).abs().max(self.constraint.offset.abs());
        let step = size * pow2(FIRST_STEP_EXPONENT + self.times.min(MAX_DOUBLINGS));
        let (end, gap) = if -below < above { (0, -below) } else { (1, above) };
        let by_rounding = gap > -size * ROUNDING_ERROR;
        if by_rounding {
            self.inward[end] += gap.max(0.0) + step;
            self.times += 1;
        }
        by_rounding
    }

    /// The row for the coefficients numbered in `free`, of which `prefix` holds those in use.
    pub fn row(&self, input: f32, prefix: &[f64], free: &[u32]) -> MarginRow {
        let Constraint { interval, weight, .. } = self.constraint;
        let (width, size) =
            (interval.high() - interval.low(), interval.low().abs().min(interval.high().abs()));
        let bounded = width > 0.0 && width < UNBOUNDED;
        let unit = (UNIT * if bounded { width } else { size.max(weight.abs()) * NOMINAL_WIDTH })
            .max(LEAST_UNIT);
        let factor = |&index: &u32| {
            if (index as usize) < prefix.len() { self.constraint.basis(index) / unit } else { 0.0 }
        };
        let [low, high] = self.room(prefix).map(|end| end / unit);
        MarginRow {
            input,
            factors: free.iter().map(factor).collect(),
            low: if low > -UNBOUNDED { low } else { f64::NEG_INFINITY },
            high: if high < UNBOUNDED { high } else { f64::INFINITY },
            has_margin: width > 0.0,
        }
    }
}

/// `low + margin ≤ factors · change ≤ high - margin`.
pub(crate) struct MarginRow {
    pub input: f32,
    factors: Vec<f64>,
    low: f64,
    high: f64,
    /// An exact result leaves no room for a margin.
    has_margin: bool,
}

impl MarginRow {
    /// Takes in the bounds of the same input's row for the other arithmetic, if the two differ only
    /// by rounding. Were they kept apart, giving up either alone would seem to gain nothing.
    pub fn absorb(&mut self, twin: Self) -> Option<Self> {
        let close = |(a, b): (&f64, &f64)| (a - b).abs() <= a.abs() * SAME_FACTOR;
        if !self.factors.iter().zip(&twin.factors).all(close) {
            return Some(twin);
        }
        (self.low, self.high) = (self.low.max(twin.low), self.high.min(twin.high));
        None
    }

    pub fn is_finite(&self) -> bool {
        self.factors.iter().all(|a| a.is_finite())
            && self.low < f64::INFINITY
            && self.high > f64::NEG_INFINITY
    }
}

/// The change that leaves the widest margin.
pub(crate) struct Widest {
    pub change: Vec<f64>,
    /// In [`UNIT`]s; negative if the rows conflict.
    pub margin: f64,
    /// The inputs that hold the margin down.
    pub binding: Vec<f32>,
    pub violated_by_iteration: Vec<usize>,
}

pub(crate) struct Rows {
    rows: Vec<MarginRow>,
    /// Each variable is scaled by a power of two, so that its largest factor is about 1.
    scales: Vec<f64>,
    seed: u64,
}

impl Rows {
    pub fn new(mut rows: Vec<MarginRow>, variables: usize, seed: u64) -> Self {
        let scale = |column: usize| {
            let largest =
                rows.iter().map(|row| row.factors[column].abs()).fold(LEAST_COLUMN, f64::max);
            1.0 / f64::from_bits(largest.to_bits() >> 52 << 52)
        };
        let scales: Vec<f64> = (0..variables).map(scale).collect();
        for row in &mut rows {
            row.factors.iter_mut().zip(&scales).for_each(|(factor, scale)| *factor *= scale);
        }
        Self { rows, scales, seed }
    }

    pub fn widest(&self, iterations: &mut usize) -> Result<Widest, Error> {
        let mut numbers = [vec![0.0; self.scales.len()], vec![1.0]].concat();
        let mut lp = Problem::maximize(&numbers)?;
        // No margin can be more than half a width.
        lp.constrain(&numbers, ..=0.5 / UNIT)?;
        for row in &self.rows {
            numbers[..self.scales.len()].copy_from_slice(&row.factors);
            let share = if row.has_margin { 1.0 } else { EXACT_SHARE };
            let slack = if row.has_margin { 0.0 } else { EXACT_SLACK };
            numbers[self.scales.len()] = -share;
            lp.constrain(&numbers, row.low - slack..)?;
            numbers[self.scales.len()] = share;
            lp.constrain(&numbers, ..=row.high + slack)?;
        }
        let options = Options::default().seed(self.seed).sampling(Sampling::Weighted);
        let mut violated_by_iteration = Vec::new();
        let outcome = lp.solve_observed(&options, |progress| {
            violated_by_iteration.push(progress.violated);
            ControlFlow::Continue(())
        })?;
        *iterations += violated_by_iteration.len();
        let Outcome::Optimal(best) = outcome else {
            unreachable!("the margin has a cap, and a low enough one satisfies every row");
        };
        let binding = best.multipliers().iter().filter(|m| m.row > 0 && m.value != 0u32);
        Ok(Widest {
            change: best.x().iter().zip(&self.scales).map(|(x, scale)| x * scale).collect(),
            margin: best.objective(),
            binding: binding.map(|m| self.rows[(m.row - 1) / 2].input).collect(),
            violated_by_iteration,
        })
    }

    /// At most `budget` inputs without which the rows agree.
    pub fn inputs_to_give_up(
        &self,
        budget: usize,
        iterations: &mut usize,
    ) -> Result<Option<Vec<f32>>, Error> {
        let mut lp = Problem::maximize(&vec![0.0; self.scales.len()])?;
        for row in &self.rows {
            lp.constrain(&row.factors, row.low..=row.high)?;
        }
        let options = Options::default().seed(self.seed).give_up(budget).backtracks(0);
        let outcome = lp.solve_observed(&options, |_| {
            *iterations += 1;
            ControlFlow::Continue(())
        })?;
        let Outcome::Optimal(found) = outcome else { return Ok(None) };
        Ok(Some(found.given_up().iter().map(|&row| self.rows[row].input).collect()))
    }
}
