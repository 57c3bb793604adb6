//! The proof of a fast path's error bound, from the code that ships.
//!
//! The inputs are cut into cells. On each, the fast path and its enclosure run on symbolic lanes, where
//! a number is a polynomial in the input's place in the cell and in the rounding errors so far. Its
//! difference from the true function's series then bounds the error for every input of the cell.

mod form;

mod rounding;

mod fine_table;

mod cell;

mod symbolic;

mod truth;

pub(super) use truth::Truth;

use cell::{Cell, Reduction};
use form::{exact, power_of_two};
use progmath_binary64::{ErrorBounds, Function};
use rayon::prelude::*;
use rounding::Value;
use rug::{Float, Rational, float::Round};
use symbolic::{IsScaled, Run};

/// What a fast path gives to the rounding test, over a cell.
struct Outcome {
    high: Value,
    enclosure: [Value; 2],
    error_scale: Value,
    is_scaled: IsScaled,
}

/// A fast path with its constants, in one arithmetic.
pub(super) struct Subject<'a> {
    code: Box<dyn Fn(&Run) -> Outcome + Sync + 'a>,
    skips_tiny_inputs: bool,
    truth: Truth,
    /// The bound that its rounding test uses.
    bound: f64,
}

/// What was shown of every input that a fast path takes.
#[derive(Clone, Copy, Debug)]
pub struct Derived {
    /// The error is at most this many times its scale.
    pub bound: f64,
    /// The cells that were examined.
    pub cells: usize,
}

/// A cell, and its bound or why it has none.
#[derive(Clone, Copy)]
struct Examined {
    cell: Cell,
    bound: Result<f64, &'static str>,
    /// The splits in a row that have gained little.
    stalls: u32,
}

impl Examined {
    fn size(&self) -> f64 {
        self.bound.unwrap_or(f64::INFINITY)
    }
}

/// A split is worth its time if it divides a bound by this.
const GAIN: f64 = 1.08;

const MOST_CELLS: usize = 100_000;

impl<'a> Subject<'a> {
    /// `None` if scalars have no path of their own.
    pub fn new<F: Function<Constants: Sync>, const FUSES: bool>(
        constants: &'a F::Constants,
        bounds: ErrorBounds,
        truth: Truth,
        is_for_scalars: bool,
    ) -> Option<Self> {
        let outcome = move |run: &Run| {
            let x = run.input::<FUSES>();
            let y = if is_for_scalars {
                F::approximate_scalar(x, constants)?
            } else {
                F::approximate(x, constants)
            };
            let value = |lanes: symbolic::Symbolic<'_, FUSES>| run.value(lanes.place);
            Some(Outcome {
                high: value(y.high),
                enclosure: y.enclosure(bounds).map(value),
                error_scale: y
                    .error_scale
                    .filter(|_| !y.is_relative)
                    .map_or(Value::constant(1.0), value),
                is_scaled: y.placement,
            })
        };
        outcome(&Run::new(None))?;
        let code = move |run: &Run| outcome(run).expect("the code cannot branch on its input");
        let bound = if FUSES { bounds.fused } else { bounds.unfused };
        Some(Self {
            code: Box::new(code),
            skips_tiny_inputs: F::TINY_INPUTS.is_some(),
            truth,
            bound,
        })
    }

    /// A bound `B` on the error over a cell, such that the enclosure is strict if `B` is below the test's
    /// bound. It also shows all else that the rounding test needs.
    fn examine(&self, reduction: Reduction, cell: Cell) -> Result<f64, &'static str> {
        let run = Run::new(Some((reduction, cell)));
        let Outcome { high, enclosure: [least, greatest], error_scale, is_scaled } =
            (self.code)(&run);
        let require = |holds: bool, fault| if holds { Ok(()) } else { Err(fault) };
        require(self.truth.suits(reduction, is_scaled), "the reduction is not the function's")?;

        let [least_scale, _] = error_scale.range;
        let tolerance = (least_scale.clone() * exact(self.bound)).max(power_of_two(-250)) >> 12;
        let mut values = run.values.borrow_mut();
        let truth = self.truth.over(&run.inputs, &mut values, &tolerance);
        values.fault.map_or(Ok(()), Err)?;
        if [&truth, &high.form, &least.form, &greatest.form].iter().all(|form| form.is_zero()) {
            return Ok(0.0);
        }
        require(least_scale > 0, "the scale of the error may be zero")?;

        let ([smallest, _], ends) = (high.sizes(), [high.plus(&least), high.plus(&greatest)]);
        let are_small = [&least, &greatest].iter().all(|it| it.sizes()[1] <= smallest.clone() >> 2);
        require(are_small, "the low word may exceed a quarter of the high one")?;
        let is_narrow = greatest.plus(&least.negated()).sizes()[1] <= smallest.clone() >> 56;
        require(is_narrow && smallest >= power_of_two(-900), "the enclosure is too wide")?;
        // Beyond these exponents, the result is rounded and scaled with integers.
        let [first, last] = if is_scaled.0 { cell.exponents } else { [0, 0] };
        let (first, last) = (first.max(-1022 + i32::from(cell.index == 0)), last.min(1023));
        let is_normal = |[least, greatest]: [Rational; 2]| {
            least > power_of_two(-1022 - first) && greatest < exact(f64::MAX) >> last
        };
        require(ends.iter().all(|end| is_normal(end.sizes())), "the result may not be normal")?;

        // Each end is the margin away from the true value, but for the error.
        let margin = error_scale.form.times(&exact(self.bound));
        let errors = [&(&ends[0].form + &margin) - &truth, &(&ends[1].form - &margin) - &truth];
        let bound = errors[0].tight_size().max(errors[1].tight_size()) / least_scale;
        Ok(Float::with_val_round(53, bound, Round::Up).0.to_f64_round(Round::Up))
    }

    /// Smaller cells with the same inputs: the better of the two ways to split, or both if neither helps.
    fn refine(&self, reduction: Reduction, parent: &Examined) -> Option<Vec<Examined>> {
        let examine = |cell| {
            let child = Examined { cell, bound: self.examine(reduction, cell), stalls: 0 };
            let gains = child.size() * GAIN < parent.size();
            Examined { stalls: if gains { 0 } else { parent.stalls + 1 }, ..child }
        };
        if parent.stalls >= if parent.bound.is_ok() { 3 } else { 8 } {
            return None;
        }
        let ways = [parent.cell.split_exponents(), parent.cell.split_offsets()];
        let ways: Vec<[Examined; 2]> =
            ways.into_iter().flatten().map(|it| it.map(examine)).collect();
        let worst = |way: &&[Examined; 2]| way[0].size().max(way[1].size());
        let best = ways.iter().min_by(|a, b| worst(a).total_cmp(&worst(b)))?;
        if ways.len() == 1 || best.iter().all(|child| child.stalls == 0) {
            return Some(best.to_vec());
        }
        let quarters = ways[0].iter().filter_map(|half| half.cell.split_offsets()).flatten();
        Some(quarters.map(examine).collect())
    }

    /// The greatest bound over all cells, after splitting the worst for as long as that helps.
    /// `breaks` is as in [`Reduction::cells`].
    ///
    /// # Errors
    /// A cell that has no bound, and why.
    pub fn derive(&self, breaks: &[i32]) -> Result<Derived, String> {
        let probe = Run::new(None);
        (self.code)(&probe);
        let [reduction] = probe.called.take()[..] else {
            return Err("the code must call exactly one reduction".to_owned());
        };
        let cells = reduction.cells(breaks, self.skips_tiny_inputs).into_par_iter();
        let examine = |cell| Examined { cell, bound: self.examine(reduction, cell), stalls: 0 };
        let mut open: Vec<Examined> = cells.map(examine).collect();
        // The worst bound that splitting does not lower. No cell near or below it needs more work.
        let (mut floor, mut cells) = (0.0f64, open.len());
        loop {
            open.sort_by(|a, b| a.size().total_cmp(&b.size()).then(a.stalls.cmp(&b.stalls)));
            let above = open.iter().rev().take(8).take_while(|it| it.size() > floor * GAIN).count();
            if above == 0 {
                return Ok(Derived {
                    bound: open.last().map_or(floor, |it| floor.max(it.size())),
                    cells,
                });
            }
            if cells > MOST_CELLS {
                return Err(format!("{MOST_CELLS} cells do not settle the bound"));
            }
            let worst = open.split_off(open.len() - above);
            let refined: Vec<_> = worst.par_iter().map(|it| self.refine(reduction, it)).collect();
            for (parent, children) in worst.iter().zip(refined) {
                match (children, parent.bound) {
                    (Some(children), _) => {
                        cells += children.len();
                        open.extend(children);
                    }
                    (None, Ok(bound)) => floor = floor.max(bound),
                    (None, Err(fault)) => return Err(format!("{fault}, in {:?}", parent.cell)),
                }
            }
        }
    }
}
