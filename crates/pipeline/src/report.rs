//! What a run found, in numbers and as points to plot.

use crate::check::prefix_of;
use crate::evaluator::Path;
use crate::{Arithmetic, Error, Generator, Survey};
use progmath_coeffile::{CoefficientFile, Prefix, Shortcut};
use progmath_fpformat::Format;
use progmath_polyeval::Polynomial;
use std::{fmt, time::Duration};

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
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = &self.file;
        let used =
            |length: usize| file.powers.iter().filter(|&&power| (power as usize) < length).count();
        writeln!(f, "{}: {} piece(s)", file.function, file.pieces.len())?;
        for prefix in &file.prefixes {
            write!(f, "  {:<15} {} terms", prefix.format.to_string(), used(prefix.terms))?;
            if let Some(cut) = prefix.shortcut {
                write!(
                    f,
                    " (short cut: {} terms, {} guard bits)",
                    used(cut.terms),
                    cut.guard_bits
                )?;
            }
            writeln!(f)?;
        }
        for cut in &file.tabled_shortcuts {
            let of_format = |prefix: &Prefix| {
                let Shortcut { terms, guard_bits } = cut.shortcut(prefix.format)?;
                Some(format!("{} {terms} terms, {guard_bits} guard bits", prefix.format))
            };
            let formats: Vec<String> = file.prefixes.iter().filter_map(of_format).collect();
            writeln!(f, "  {:<15} {}", format!("{} table", cut.lookup.name()), formats.join("; "))?;
        }
        writeln!(f, "  special inputs  {}", file.special_inputs.len())?;
        if !file.plateaus.is_empty() {
            writeln!(f, "  plateaus        {}", file.plateaus.len())?;
        }
        let (bytes, tables) = (file.polynomial_bytes(), file.reduction_bytes());
        writeln!(f, "  bytes           {bytes}, and {tables} for the reduction")?;
        let longest = self.violated_by_iteration.len();
        writeln!(
            f,
            "  iterations      {} in all, {longest} in its longest solve",
            self.iterations
        )?;
        writeln!(f, "  checked         {} inputs", self.checked)?;
        write!(f, "  time            {:.1} s", self.time.as_secs_f64())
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

impl Generator {
    /// The errors of a format's prefix on its `count` hardest inputs, special inputs left out.
    ///
    /// # Errors
    /// If the file was made with another reduction, or lacks the format.
    pub fn errors(
        &self,
        file: &CoefficientFile,
        survey: &Survey,
        format: Format,
        count: usize,
    ) -> Result<Vec<ErrorPoint>, Error> {
        self.require_match(file)?;
        let coefficients = file.pieces.concat();
        let q = Polynomial::piecewise(&coefficients, &file.breaks)
            .prefix(prefix_of(file, format)?.terms);
        let cases =
            survey.cases.iter().filter(|(kept, _)| *kept == format).flat_map(|(_, cases)| cases);
        let computed = cases.filter(|case| {
            let special =
                file.special_inputs.iter().any(|(x, _)| x.to_bits() == self.key(case.input));
            !special && case.interval.low() < case.interval.high()
        });
        let points = computed.take(count).map(|case| {
            let (value, mut y) = (self.recipe.oracle.value_by_mpfr(case.input), [0.0]);
            self.code.run(Path::Full, q, Arithmetic::Unfused, &[case.input], &mut y);
            let [low, high] =
                [case.interval.low(), case.interval.high()].map(|end| (end - value) / value);
            let v = self.code.reduce(case.input, Arithmetic::Unfused).v.raw();
            ErrorPoint { v, error: (y[0] - value) / value, room: [low.min(high), low.max(high)] }
        });
        Ok(points.collect())
    }
}
