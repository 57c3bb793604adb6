//! The names and types of one format's functions.

use super::rust::ALLOW;
use super::syntax::{Keys, Syntax};
use progmath_coeffile::Prefix;
use progmath_fpformat::{Format, Rounding};

/// Whether its functions take and give `f32`, and not encodings.
pub(super) fn is_float(format: Format) -> bool {
    format.saturating() == Format::F32.saturating()
}

/// The name of a scalar function, such as `swish_bf16_toward_zero`, from its `stem`.
fn entry(stem: &str, mode: Rounding) -> String {
    let suffix = if mode == Rounding::NearestEven { String::new() } else { format!("_{mode}") };
    stem.to_owned() + &suffix.replace('-', "_")
}

/// The scalar functions of a format.
pub(super) fn entries(function: &str, prefix: &Prefix) -> impl Iterator<Item = String> {
    let stem = format!("{function}_{}", prefix.format);
    prefix.modes.iter().map(move |&mode| entry(&stem, mode))
}

/// The `stem`, such as `swish_bf16`, and the type of an `element`. The `name` starts each table and
/// helper. It tells the modes too, so that source for other modes can stand beside this.
pub(super) fn of_format(function: &str, prefix: &Prefix, syntax: &Syntax) -> Keys {
    let (format, stem) = (prefix.format, format!("{function}_{}", prefix.format));
    let (encoding, all) = (syntax.unsigned(format.total_bits()), prefix.modes == Rounding::ALL);
    let numbers: String = prefix.modes.iter().map(|&mode| (mode as u8).to_string()).collect();
    Keys::default()
        .with("name", if all { stem.clone() } else { format!("{stem}_modes{numbers}") })
        .with("stem", stem)
        .with("allow", ALLOW)
        .with("element", if is_float(format) { syntax.float } else { &encoding })
}

/// Adds the `mode` and its `entry`.
pub(super) fn of_mode(of_format: &Keys, mode: Rounding) -> Keys {
    of_format.clone().with("mode", mode).with("entry", entry(&of_format.fill("${stem}"), mode))
}
