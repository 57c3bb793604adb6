//! The names and types of one format's functions.

use super::rust::ALLOW;
use super::syntax::{Keys, Syntax};
use progmath_fpformat::{Format, Rounding};

/// Whether its functions take and give `f32`, and not encodings.
pub(super) fn is_float(format: Format) -> bool {
    format.saturating() == Format::F32.saturating()
}

/// `name`, such as `swish_bf16`, and the type of an `element`.
pub(super) fn of_format(function: &str, format: Format, syntax: &Syntax) -> Keys {
    let encoding = syntax.unsigned(format.total_bits());
    Keys::default()
        .with("name", format!("{function}_{format}"))
        .with("allow", ALLOW)
        .with("element", if is_float(format) { syntax.float } else { &encoding })
}

/// Adds the `mode` and its `entry`, such as `swish_bf16_toward_zero`.
pub(super) fn of_mode(of_format: &Keys, mode: Rounding) -> Keys {
    let suffix = if mode == Rounding::NearestEven { String::new() } else { format!("_{mode}") };
    let entry = of_format.fill("${name}") + &suffix.replace('-', "_");
    of_format.clone().with("mode", mode).with("entry", entry)
}
