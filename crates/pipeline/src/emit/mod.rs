//! A coefficient file as self-contained Rust or C.

mod syntax;
pub(crate) mod trace;

use crate::{Error, Generator};
use progmath_coeffile::{CoefficientFile, Prefix};
use progmath_fpformat::{Format, Rounding};
use progmath_polyeval::Polynomial;
use progmath_rangered::Symmetry;
use syntax::{C, RUST, Syntax, fill};
use trace::{Trace, Type};

impl Generator {
    /// A Rust module that needs only `core`.
    ///
    /// It has a function for each format and mode, such as `name_bf16` (to nearest, ties to even)
    /// and `name_bf16_toward_zero`. They take and give encodings, in the smallest of `u8`, `u16`
    /// and `u32` that holds them; those for `f32` take and give `f32`.
    ///
    /// # Errors
    /// If the file was made with another reduction.
    pub fn rust_source(&self, file: &CoefficientFile) -> Result<String, Error> {
        self.source(file, &RUST)
    }

    /// The functions of [`Self::rust_source`] as a C99 header, all `static inline`.
    ///
    /// It stays right when the compiler may fuse multiply-adds, but not under `-ffast-math`.
    ///
    /// # Errors
    /// If the file was made with another reduction.
    pub fn c_source(&self, file: &CoefficientFile) -> Result<String, Error> {
        self.source(file, &C)
    }

    fn source(&self, file: &CoefficientFile, syntax: &Syntax) -> Result<String, Error> {
        self.require_match(file)?;
        let coefficients = file.pieces.concat();
        let mut text = fill(syntax.prelude, &[&file.function]);
        for prefix in &file.prefixes {
            let q = Polynomial::piecewise(&coefficients, &file.breaks).prefix(prefix.terms);
            let name = format!("{}_{}", file.function, prefix.format);
            let body =
                self.listed_results(file, syntax) + &computation(&self.code.trace(q), syntax);
            text += &fill(syntax.value_function, &[&name, &body]);
            text += &entry_points(&name, prefix, syntax);
        }
        Ok(text + syntax.postlude)
    }

    /// Early returns for inputs outside the domain, special inputs and plateaus.
    fn listed_results(&self, file: &CoefficientFile, syntax: &Syntax) -> String {
        let [low, high] = file.domain.map(|end| format!("{:#x}", end.to_bits()));
        let mut text = fill(syntax.domain, &[&low, &high]);
        let mut list = |ends: [f32; 2], result: f64| {
            let [a, b] = ends.map(f32::to_bits);
            let words = [a.min(b).into(), a.abs_diff(b).into(), result.to_bits()]
                .map(|w: u64| format!("{w:#x}"));
            text += &fill(syntax.run, &[&words[0], &words[1], &words[2]]);
        };
        for &(input, result) in &file.special_inputs {
            list([input; 2], result);
            match self.code.symmetry() {
                Symmetry::None => {}
                Symmetry::Even => list([-input; 2], result),
                Symmetry::Odd => list([-input; 2], -result),
            }
        }
        file.plateaus.iter().for_each(|&(ends, result)| list(ends, result));
        text
    }
}

/// The tables, the steps that an output needs, and the result.
fn computation(trace: &Trace, syntax: &Syntax) -> String {
    let mut needed = vec![false; trace.steps.len()];
    trace.outputs.iter().for_each(|&output| needed[output] = true);
    for (index, step) in trace.steps.iter().enumerate().rev() {
        if needed[index] {
            step.operands.iter().for_each(|&operand| needed[operand] = true);
        }
    }
    let type_name = |of: Type| syntax.types[of as usize];
    let variables =
        |values: &[usize]| values.iter().map(|value| format!("t{value}")).collect::<Vec<_>>();
    let mut text = String::new();
    for (index, (words, entries)) in trace.tables.iter().enumerate() {
        let row = |row: &[u64]| {
            row.iter().fold("\n       ".to_owned(), |line, entry| format!("{line} {entry:#x},"))
        };
        let rows: String = entries.chunks(4).map(row).collect();
        text += &fill(
            syntax.table,
            &[&index.to_string(), type_name(*words), &entries.len().to_string(), &rows],
        );
    }
    for (index, step) in trace.steps.iter().enumerate().filter(|(index, _)| needed[*index]) {
        let expression = fill((syntax.expression)(step), &variables(&step.operands));
        text += &fill(syntax.statement, &[&index.to_string(), type_name(step.result), &expression]);
    }
    text + &fill(syntax.result, &variables(&trace.outputs))
}

fn entry_points(name: &str, prefix: &Prefix, syntax: &Syntax) -> String {
    let format = prefix.format;
    let width = format.total_bits().next_power_of_two().max(8).to_string();
    let shape = format!("{}, {}", format.exponent_bits(), format.precision() - 1);
    let template = if format == Format::F32 { syntax.float_entry } else { syntax.encoded_entry };
    let entry = |&mode: &Rounding| {
        let suffix = if mode == Rounding::NearestEven {
            String::new()
        } else {
            format!("_{mode}").replace('-', "_")
        };
        fill(template, &[name, &suffix, &width, &shape, &(mode as u8).to_string(), mode.name()])
    };
    prefix.modes.iter().map(entry).collect()
}
