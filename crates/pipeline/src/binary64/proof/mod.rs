//! The proof of a fast path's error bound, from the code that ships.
//!
//! The inputs are cut into cells. On each, the fast path and its enclosure run on symbolic lanes, where
//! a number is a polynomial in the input's place in the cell and in the rounding errors so far. Its
//! difference from the true function's series then bounds the error for every input of the cell.
//!
//! A checkpoint cuts a path into two stages, each with its own cells.

mod form;

mod value;

mod rounding;

mod series;

mod fine_table;

mod cell;

mod run;

mod symbolic;

mod truth;

mod search;

pub(super) use cell::piece;
pub(super) use run::{Place, Second};
pub use search::Derived;
pub(super) use truth::Truth;

use cell::{Cell, Reduction};
use form::{Form, exact, floor_log2, power_of_two};
use progmath_binary64::{Approximation, Claim, ErrorBounds, Function, Lanes};
use rug::{Float, Rational, float::Round};
use run::{Focus, Run};
use search::Search;
use series::{Series, Tolerance};
use symbolic::{Placed, Symbolic};
use value::Value;

/// What one stage of a fast path computes, and the exponents at which its proof starts a new cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub truth: Truth,
    pub breaks: &'static [i32],
    pub second: Second,
    /// Whether the function's fold leaves no negative input.
    pub takes_sizes: bool,
}

impl Stage {
    fn cells(self, reduction: Reduction) -> Vec<Cell> {
        let mut cells = reduction.cells(self.breaks);
        if let Second::Constant(_, least) = self.second {
            cells.retain(|cell| cell.exponents[1] >= least);
        }
        // In steps and in pieces, the offset is here the input itself.
        let origin = cells.iter_mut().find(|cell| (cell.index, cell.exponents) == (0, [0, 0]));
        if let Some(cell) = origin.filter(|_| self.takes_sizes) {
            cell.offsets[0] = 0.0;
        }
        cells
    }
}

/// One of a function's fast paths.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Path {
    Usual,
    OfScalars,
    Far,
}

impl Path {
    /// `None` if the function lacks it.
    pub fn run<F: Function, L: Lanes>(
        self,
        arguments: [L; 2],
        constants: &F::Constants,
    ) -> Option<Approximation<L>> {
        match self {
            Self::Usual => Some(F::approximate(arguments, constants)),
            Self::OfScalars => F::approximate_scalar(arguments, constants),
            Self::Far => F::approximate_far(arguments, constants),
        }
    }
}

/// What a fast path gives to the rounding test.
struct Outcome {
    high: Place,
    enclosure: [Place; 2],
    error_scale: Place,
    placement: Placed,
}

/// A fast path with its constants, in one arithmetic.
pub(super) struct Subject<'a> {
    code: Box<dyn Fn(&Run) -> Outcome + Sync + 'a>,
    tiny: Option<f64>,
    /// The bound that its rounding test uses.
    bound: f64,
    is_directed: bool,
}

type Bound = Result<f64, &'static str>;

fn require(holds: bool, fault: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(fault) }
}

fn rounded_up(bound: Rational) -> f64 {
    Float::with_val_round(53, bound, Round::Up).0.to_f64_round(Round::Up)
}

/// The true function, closely enough to judge an error of `allowed` in a result of this size.
fn truth_over(
    run: &Run,
    truth: Truth,
    cell: Cell,
    allowed: Rational,
    result: &Value,
) -> Result<Form, &'static str> {
    let mut values = run.values.borrow_mut();
    values.fault.map_or(Ok(()), Err)?;
    require(
        result.form.is_zero() || result.degree == truth.degree(),
        "the result is in another proportion",
    )?;
    let [absolute, size] =
        [allowed, result.sizes()[1].clone()].map(|it| floor_log2(&it.max(power_of_two(-250))));
    let tolerance =
        Tolerance { absolute: absolute - 8, bits: (size - absolute).clamp(50, 120) + 8 };
    let inputs = run.inputs().expect("the run has a cell");
    let form = truth.over(cell, inputs, &mut Series { values: &mut values, tolerance });
    values.fault.map_or(Ok(form), Err)
}

impl<'a> Subject<'a> {
    /// `None` if the function has no such path.
    pub fn new<F: Function<Constants: Sync>, const FUSES: bool, const IS_DIRECTED: bool>(
        constants: &'a F::Constants,
        bounds: ErrorBounds,
        path: Path,
    ) -> Option<Self> {
        let outcome = move |run: &Run| {
            let arguments =
                [0, 1].map(|it| Symbolic::<FUSES, IS_DIRECTED> { run, place: Place::Argument(it) });
            let y = path.run::<F, _>(arguments, constants)?;
            let scale = y.error_scale.filter(|_| !y.is_relative);
            Some(Outcome {
                high: y.high.place,
                enclosure: y.enclosure(bounds).map(|it| it.place),
                error_scale: scale.map_or(Place::Constant(1.0), |it| it.place),
                placement: y.placement,
            })
        };
        outcome(&Run::new(None))?;
        let code = move |run: &Run| outcome(run).expect("the code cannot branch on its input");
        Some(Self {
            code: Box::new(code),
            tiny: F::TINY_INPUTS.map(|it| if IS_DIRECTED { it.directed_limit() } else { it.limit }),
            bound: bounds.of::<Symbolic<'_, FUSES, IS_DIRECTED>>(),
            is_directed: IS_DIRECTED,
        })
    }

    /// The bound that its rounding test uses.
    pub fn allowed(&self) -> f64 {
        self.bound
    }

    /// How much of what the checkpoint claims the first stage uses up over a cell.
    fn examine_claim(&self, focus: Focus, truth: Truth, claim: Claim, cell: Cell) -> Bound {
        let run = Run::new(Some((focus, cell)));
        (self.code)(&run);
        let [high, low] =
            run.handed_over.take().expect("it has a checkpoint").map(|it| run.value(it));
        let [low_limit, error_limit] = [claim.low, claim.error].map(|[share, constant]| {
            high.sizes()[0].clone() * exact(share)
                + exact(if truth.degree() == 0 { constant } else { 0.0 })
        });
        let sum = run.values.borrow_mut().sum(&high, &low);
        let error = &sum.form - &truth_over(&run, truth, cell, error_limit.clone(), &sum)?;
        if error.is_zero() && low.form.is_zero() {
            return Ok(0.0);
        }
        require(low_limit > 0 && error_limit > 0, "the claim may allow nothing")?;
        Ok(rounded_up((error.tight_size() / error_limit).max(low.sizes()[1].clone() / low_limit)))
    }

    /// A bound `B` on the error over a cell, such that the enclosure is strict if `B` is below the test's
    /// bound. It also shows all else that the rounding test needs.
    fn examine(&self, focus: Focus, truth: Truth, cell: Cell) -> Bound {
        let run = Run::new(Some((focus, cell)));
        let Outcome { high, enclosure, error_scale, placement } = (self.code)(&run);
        if placement.leaves_all {
            return Ok(0.0);
        }
        let [high, least, greatest, error_scale] =
            [high, enclosure[0], enclosure[1], error_scale].map(|it| run.value(it));
        let [below, above, width] =
            [[&*high, &least], [&high, &greatest], [&greatest, &least.negated()]]
                .map(|[a, b]| run.values.borrow_mut().sum(a, b));
        let (least_scale, [smallest, _]) = (error_scale.range[0].clone(), high.sizes());
        run.values.borrow().fault.map_or(Ok(()), Err)?;
        let is_zero = [&high, &least, &greatest].iter().all(|it| it.form.is_zero());
        if !is_zero {
            require(
                least_scale > 0 && error_scale.degree == high.degree,
                "the scale of the error may be zero",
            )?;
        }
        // The test of a directed arithmetic only compares what the two ends round to, and needs neither of these.
        if !is_zero && !self.is_directed {
            let are_small =
                [&least, &greatest].iter().all(|it| it.sizes()[1] <= smallest.clone() >> 2);
            require(are_small, "the low word may exceed a quarter of the high one")?;
            require(
                width.sizes()[1] <= smallest.clone() >> 55 && smallest >= power_of_two(-900),
                "the enclosure is too wide",
            )?;
        }
        let truth = truth_over(&run, truth, cell, least_scale.clone() * exact(self.bound), &high)?;
        if is_zero {
            return require(truth.is_zero(), "a zero is not exact").map(|()| 0.0);
        }

        // Beyond these exponents, the result is rounded and scaled with integers.
        let [first, last] = if placement.is_scaled { cell.exponents } else { [0, 0] };
        let (first, last) = (first.max(-1022 + i32::from(cell.index == 0)), last.min(1023));
        let is_normal = |[least, greatest]: [Rational; 2]| {
            least > power_of_two(-1022 - first) && greatest < exact(f64::MAX) >> last
        };
        require(
            [&below, &above].iter().all(|end| is_normal(end.true_sizes())),
            "the result may not be normal",
        )?;

        // Each end is the margin away from the true value, but for the error.
        let margin = error_scale.form.times(&exact(self.bound));
        let errors = [&(&below.form + &margin) - &truth, &(&above.form - &margin) - &truth];
        Ok(rounded_up(errors[0].tight_size().max(errors[1].tight_size()) / least_scale))
    }

    /// The one reduction of a stage, and the path's claim, if it has a checkpoint.
    fn outline(
        &self,
        stage: Stage,
        is_last: bool,
    ) -> Result<(Reduction, Option<Claim>), &'static str> {
        let run = Run::new(None);
        let Outcome { placement, .. } = (self.code)(&run);
        run.values.borrow().fault.map_or(Ok(()), Err)?;
        let outline = run.outline.take();
        require(
            outline.claims.len() <= 1 && (is_last || outline.claims.len() == 1),
            "the stages are not the function's",
        )?;
        let claim = outline.claims.first().copied();
        let is_after = is_last && claim.is_some();
        let own: Vec<_> = outline.reductions.iter().filter(|it| it.1 == is_after).collect();
        let [&(reduction, _, operands)] = own[..] else {
            return Err("a stage must call exactly one reduction");
        };
        require(
            placement.reductions + 1 == 1 << outline.reductions.len(),
            "the result ignores what a reduction leaves",
        )?;
        let input = if is_after { Place::Word(0) } else { Place::Argument(0) };
        let is_scaled = stage.truth.is_scaled(reduction, operands, input);
        require(
            is_scaled == Some(is_last && placement.is_scaled),
            "the reduction is not the function's",
        )?;
        Ok((reduction, claim))
    }

    /// Shows the claim of the first of two stages, and gives the number of cells.
    ///
    /// # Errors
    /// A cell that has no bound, and why.
    pub fn show_claim(&self, stage: Stage) -> Result<usize, String> {
        let (reduction, claim) = self.outline(stage, false)?;
        let (focus, claim) = (
            Focus { reduction, after: None, second: stage.second, is_directed: self.is_directed },
            claim.expect("it has one"),
        );
        let bound = &|cell| self.examine_claim(focus, stage.truth, claim, cell);
        let Derived { bound, cells } =
            Search { reduction, tiny: None, bound }.derive(stage.cells(reduction), 1.0)?;
        if bound < 1.0 {
            Ok(cells)
        } else {
            Err(format!("the first stage needs {bound:.2} times what it claims"))
        }
    }

    /// The greatest bound of the last stage, or any that is below `enough`. It may assume a claim only if
    /// that `is_shown`.
    ///
    /// # Errors
    /// A cell that has no bound, and why.
    pub fn derive(&self, stage: Stage, is_shown: bool, enough: f64) -> Result<Derived, String> {
        let (reduction, after) = self.outline(stage, true)?;
        require(after.is_some() == is_shown, "the stages are not the function's")?;
        let focus = Focus { reduction, after, second: stage.second, is_directed: self.is_directed };
        let bound = &|cell| self.examine(focus, stage.truth, cell);
        Search { reduction, tiny: self.tiny.filter(|_| !is_shown), bound }
            .derive(stage.cells(reduction), enough)
    }
}
