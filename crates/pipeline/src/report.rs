//! What a run found, in numbers and as points to plot.

use crate::automatic::{FastPath, Program};
use crate::evaluator::{AnyReduction, Loaded};
use crate::{Arithmetic, Error, Recipe, Survey};
use progmath_coeffile::piecewise::Parity;
use progmath_coeffile::{CoefficientFile, Shortcut};
use progmath_fpformat::Format;
use std::fmt;
use std::time::{Duration, Instant};

/// A polynomial, and how it was found. `Display` prints the report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The polynomial, with its recipe and its reduction's constants.
    pub file: CoefficientFile,
    /// The iterations of Clarkson's method, over every linear program of the search.
    pub iterations: usize,
    /// The rows violated at each iteration of the longest linear program behind this polynomial.
    pub violated_by_iteration: Vec<usize>,
    /// How many inputs it was checked on: all of them after a run, none after a search alone.
    pub checked: u64,
    /// The time taken.
    pub time: Duration,
    /// For each format of an automatic generator: at how many inputs of the domain the function is
    /// NaN, and the first.
    pub(crate) undefined: Vec<(u64, Option<f32>)>,
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.file.piecewise.is_empty() {
            self.write_polynomial(f)
        } else {
            self.write_piecewise(f)
        }?;
        writeln!(f, "  checked         {} inputs", self.checked)?;
        write!(f, "  time            {:.1} s", self.time.as_secs_f64())
    }
}

impl Generated {
    pub(crate) fn unchecked(file: CoefficientFile, start: Instant) -> Self {
        let (violated_by_iteration, undefined) = (Vec::new(), Vec::new());
        Self {
            file,
            iterations: 0,
            violated_by_iteration,
            checked: 0,
            time: start.elapsed(),
            undefined,
        }
    }

    fn write_piecewise(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: automatic", self.file.function)?;
        let mut bytes = 0;
        let formats = self.file.piecewise.iter().zip(&self.file.prefixes);
        for ((piecewise, prefix), &undefined) in formats.zip(&self.undefined) {
            let own_bytes = match piecewise.format.has_infinity() {
                true => Program::new(piecewise).map_or(0, |program| program.bytes()),
                false => piecewise.table.len() * prefix.modes.len(),
            };
            bytes += own_bytes;
            write!(f, "  {:<15} ", piecewise.format.to_string())?;
            match piecewise.pieces.len() {
                0 => write!(f, "a table of {} results", piecewise.table.len()),
                pieces => write!(f, "{pieces} piece(s)"),
            }?;
            write!(f, " in {own_bytes} bytes")?;
            if piecewise.parity != Parity::None {
                write!(f, "; {}", piecewise.parity.name())?;
            }
            match piecewise.folds.iter().map(|fold| fold.skipped()).sum::<u32>() {
                0 => writeln!(f),
                skipped => writeln!(f, "; {skipped} binades repeat others"),
            }?;
            if let Some(bytes) = Program::new(piecewise).ok().as_ref().and_then(FastPath::bytes) {
                writeln!(f, "  for its arrays  a table of {bytes} bytes more")?;
            }
            if let (count, Some(first)) = undefined {
                let result =
                    if piecewise.format.has_nan() { "NaN" } else { "-0, for want of a NaN" };
                writeln!(
                    f,
                    "  no value        at {count} input(s) of the domain, such as {first:?}: the result is {result}"
                )?;
            }
        }
        writeln!(f, "  bytes           {bytes}")
    }

    fn write_polynomial(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = &self.file;
        let used =
            |length: usize| file.powers.iter().filter(|&&power| (power as usize) < length).count();
        writeln!(f, "{}: {} piece(s)", file.function, file.pieces.len())?;
        for prefix in &file.prefixes {
            writeln!(f, "  {:<15} {} terms", prefix.format.to_string(), used(prefix.terms))?;
        }
        for path in file.used_fast_paths() {
            let of_format = |&(format, Shortcut { terms, guard_bits }): &(Format, Shortcut)| {
                format!("{format} {} terms, {guard_bits} guard bits", used(terms))
            };
            let formats: Vec<String> = path.formats.iter().map(of_format).collect();
            let code = path.lookup.map_or("any", |lookup| lookup.name());
            writeln!(f, "  fast path       for {code} code: {}", formats.join("; "))?;
        }
        writeln!(f, "  special inputs  {}", file.special_inputs.len())?;
        if !file.plateaus.is_empty() {
            writeln!(f, "  plateaus        {}", file.plateaus.len())?;
        }
        let (bytes, tables) = (file.polynomial_bytes(), file.reduction_bytes());
        writeln!(f, "  bytes           {bytes}, and {tables} for the reduction")?;
        let longest = self.violated_by_iteration.len();
        writeln!(f, "  iterations      {} in all, {longest} in its longest solve", self.iterations)
    }
}

/// One input's error and rounding interval, each as a signed distance from the true result,
/// relative to it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ErrorPoint {
    /// The polynomial's argument.
    pub v: f64,
    /// The error of the format's prefix.
    pub error: f64,
    /// The interval's ends, toward zero and away from it.
    pub room: [f64; 2],
}

/// The errors of a format's prefix on its `count` hardest inputs, special inputs left out.
pub(crate) fn errors(
    recipe: &Recipe,
    reduction: &dyn AnyReduction,
    loaded: &Loaded<'_>,
    survey: &Survey,
    format: Format,
    count: usize,
) -> Result<Vec<ErrorPoint>, Error> {
    let (constants, special_inputs) = (loaded.constants(format)?, &loaded.file.special_inputs);
    let cases =
        survey.cases.iter().filter(|(kept, _)| *kept == format).flat_map(|(_, cases)| cases);
    let computed = cases.filter(|case| {
        let special = special_inputs.iter().any(|(x, _)| x.to_bits() == reduction.key(case.input));
        !special && case.interval.low() < case.interval.high()
    });
    let points = computed.take(count).map(|case| {
        let (value, y) =
            (recipe.value_by_mpfr(case.input)?, reduction.value(constants, case.input));
        let [low, high] =
            [case.interval.low(), case.interval.high()].map(|end| (end - value) / value);
        let v = reduction.reduce(case.input, Arithmetic::Unfused).v.raw();
        Ok(ErrorPoint { v, error: (y - value) / value, room: [low.min(high), low.max(high)] })
    });
    points.collect()
}
