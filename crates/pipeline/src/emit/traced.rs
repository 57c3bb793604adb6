//! A reduction and its polynomial as straight-line code.

use super::names;
use super::syntax::{Keys, Syntax, Traced, entries};
use crate::evaluator::recorder::Trace;
use progmath_coeffile::Prefix;
use progmath_fpformat::Rounding;

/// The recorded steps of one format's full path, and a scalar function for each mode.
pub(super) fn scalars(keys: &Keys, mut trace: Trace, prefix: &Prefix, syntax: &Syntax) -> String {
    let (format, traced) = (prefix.format, &syntax.traced);
    if format.is_saturating() {
        trace = trace.clamped(format.max_finite());
    }
    let shape = format!("{}, {}", format.exponent_bits(), format.precision() - 1);
    let entry = |&mode: &Rounding| {
        let keys = names::of_mode(keys, mode).with("shape", &shape).with("mode_number", mode as u8);
        keys.fill(traced.entries[usize::from(names::is_float(format))])
    };
    let value = keys.clone().with("body", computation(&trace, traced)).fill(traced.value_function);
    value + &prefix.modes.iter().map(entry).collect::<String>()
}

/// The tables, the steps that the output needs, and the result.
fn computation(trace: &Trace, syntax: &Traced) -> String {
    let mut needed = vec![false; trace.steps.len()];
    needed[trace.output] = true;
    for (index, step) in trace.steps.iter().enumerate().rev() {
        if needed[index] {
            step.operands.iter().for_each(|&operand| needed[operand] = true);
        }
    }
    let numbered = |number: usize| Keys::default().with("number", number);
    let mut text = String::new();
    for (index, (words, values)) in trace.tables.iter().enumerate() {
        let keys = numbered(index)
            .with("type", syntax.types[*words as usize])
            .with("length", values.len());
        text += &keys.with("entries", entries(values, 4, "        ")).fill(syntax.table);
    }
    for (index, step) in trace.steps.iter().enumerate().filter(|(index, _)| needed[*index]) {
        let mut expression = (syntax.expression)(step).to_owned();
        for (place, operand) in step.operands.iter().enumerate() {
            expression = expression.replace(&format!("${place}"), &format!("t{operand}"));
        }
        let keys = numbered(index).with("type", syntax.types[step.result as usize]);
        text += &keys.with("expression", expression).fill(syntax.statement);
    }
    text + &numbered(trace.output).fill(syntax.result)
}
