//! The last stage: a coefficient file as self-contained Rust or C.

mod syntax;

pub(crate) use syntax::{C, RUST, Syntax};

use crate::Error;
use crate::evaluator::recorder::{Trace, Type};
use crate::evaluator::{AnyReduction, Loaded};
use progmath_coeffile::Prefix;
use progmath_fpformat::{Format, Rounding};
use syntax::fill;

/// For each format, the recorded steps of its full path, and a function for each mode.
pub(crate) fn source(
    reduction: &dyn AnyReduction,
    loaded: &Loaded<'_>,
    syntax: &Syntax,
) -> Result<String, Error> {
    let mut text = fill(syntax.prelude, &[&loaded.file.function]);
    for prefix in &loaded.file.prefixes {
        let name = format!("{}_{}", loaded.file.function, prefix.format);
        let body = computation(&reduction.trace(loaded.constants(prefix.format)?), syntax);
        text += &fill(syntax.value_function, &[&name, &body]);
        text += &entry_points(&name, prefix, syntax);
    }
    Ok(text + syntax.postlude)
}

/// The tables, the steps that the output needs, and the result.
fn computation(trace: &Trace, syntax: &Syntax) -> String {
    let mut needed = vec![false; trace.steps.len()];
    needed[trace.output] = true;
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
    text + &fill(syntax.result, &variables(&[trace.output]))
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
