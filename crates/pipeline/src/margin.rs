//! The linear programs of one piece.
//!
//! They are stated for the change from the current coefficients, in units of about 2^-28 of each
//! interval's width. Then rows in `f64` lose nothing that matters.

use crate::{Constraint, Error};
use clarkson::{Options, Outcome, Problem, Sampling};
use progmath_fpformat::pow2;
use std::ops::ControlFlow;

/// A row's unit, as a part of its interval's width. For `f32` it is about a last place of `f64`.
pub(crate) const UNIT: f64 = pow2(-28);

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
        // The last operation rounds, so half a place beyond each end is still inside.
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
        let step = size * pow2(-55 + self.times.min(30));
        let (end, gap) = if -below < above { (0, -below) } else { (1, above) };
        let by_rounding = gap > -size * pow2(-48);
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
        let bounded = width > 0.0 && width < 1e200;
        let unit =
            (UNIT * if bounded { width } else { size.max(weight.abs()) * pow2(-20) }).max(1e-250);
        let factor = |&index: &u32| {
            if (index as usize) < prefix.len() { self.constraint.basis(index) / unit } else { 0.0 }
        };
        let [low, high] = self.room(prefix).map(|end| end / unit);
        MarginRow {
            input,
            factors: free.iter().map(factor).collect(),
            low: if low > -1e200 { low } else { f64::NEG_INFINITY },
            high: if high < 1e200 { high } else { f64::INFINITY },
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
        let close = |(a, b): (&f64, &f64)| (a - b).abs() <= a.abs() * pow2(-20);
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
            let largest = rows.iter().map(|row| row.factors[column].abs()).fold(1e-200, f64::max);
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
        lp.constrain(&numbers, ..=0.5 / UNIT)?;
        for row in &self.rows {
            numbers[..self.scales.len()].copy_from_slice(&row.factors);
            // An exact row takes a sliver of the margin, so that there is always an optimum.
            let share = if row.has_margin { 1.0 } else { pow2(-80) };
            let slack = if row.has_margin { 0.0 } else { pow2(-40) };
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
