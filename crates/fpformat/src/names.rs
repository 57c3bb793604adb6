//! The names of formats.

use crate::{Format, FormatError};
use core::{fmt, str::FromStr};

/// The first name of each is the one that is printed.
const NAMES: [(Format, &[&str]); 10] = [
    (Format::F32, &["f32", "float", "float32", "binary32", "fp32"]),
    (Format::TF32, &["tf32", "tensorfloat32"]),
    (Format::BF16, &["bf16", "bfloat16"]),
    (Format::F16, &["f16", "half", "float16", "binary16", "fp16"]),
    (Format::E4M3FN, &["e4m3fn"]),
    (Format::E4M3FNUZ, &["e4m3fnuz"]),
    (Format::E5M2FNUZ, &["e5m2fnuz"]),
    (Format::E2M1FN, &["e2m1fn"]),
    (Format::E2M3FN, &["e2m3fn"]),
    (Format::E3M2FN, &["e3m2fn"]),
];

const MODULES: [&str; 3] = ["torch.", "ml_dtypes.", "jnp."];
const BEFORE_WIDTH: [&str; 3] = ["float", "fp", "f"];
const SATURATING: [&str; 4] = ["_sat", "-sat", "_saturating", "-saturating"];

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((_, names)) = NAMES.iter().find(|(format, _)| format == self) {
            return f.pad(names[0]);
        }
        match NAMES.iter().find(|(format, _)| format.saturating() == *self) {
            Some((_, names)) => f.write_str(names[0]),
            None => write!(f, "e{}m{}", self.exponent_bits(), self.precision() - 1),
        }?;
        f.write_str(if self.is_saturating() { SATURATING[0] } else { "" })
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Format({self})")
    }
}

impl FromStr for Format {
    type Err = FormatError;

    /// Takes `f32`, `tf32`, `bf16`, `f16` and their long names, `e4m3fn` and its like, and `eXmY`, in
    /// either case. A prefix such as `float8_` or `torch.float8_` may come first, and the suffix
    /// `_sat` makes the format [saturating](Format::saturating).
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = MODULES.iter().find_map(|module| after(module, text)).unwrap_or(text);
        match SATURATING.iter().find_map(|suffix| before(suffix, text)) {
            Some(text) => with_any_width(text).map(Self::saturating),
            None => with_any_width(text),
        }
    }
}

fn after<'a>(prefix: &str, text: &'a str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

fn before<'a>(suffix: &str, text: &'a str) -> Option<&'a str> {
    let (rest, end) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
    end.eq_ignore_ascii_case(suffix).then_some(rest)
}

/// A name, after a prefix that must give its width, or after none.
fn with_any_width(text: &str) -> Result<Format, FormatError> {
    let prefixed = || {
        let rest = BEFORE_WIDTH.iter().find_map(|prefix| after(prefix, text))?;
        let (width, name) = rest.split_at(rest.find(['e', 'E'])?);
        Some((width.strip_suffix(['_', '-']).unwrap_or(width).parse::<u32>().ok()?, name))
    };
    let Some((width, name)) = prefixed() else { return bare(text) };
    let format = bare(name)?;
    if format.total_bits() == width { Ok(format) } else { Err(FormatError::UnknownName) }
}

fn bare(text: &str) -> Result<Format, FormatError> {
    let is_text = |name: &&str| name.eq_ignore_ascii_case(text);
    if let Some((format, _)) = NAMES.iter().find(|(_, names)| names.iter().any(is_text)) {
        return Ok(*format);
    }
    let widths = || -> Option<(u16, u16)> {
        let (exponent, fraction) = text.strip_prefix(['e', 'E'])?.split_once(['m', 'M'])?;
        Some((exponent.parse().ok()?, fraction.parse().ok()?))
    };
    let (exponent, fraction) = widths().ok_or(FormatError::UnknownName)?;
    Format::new(1 + u32::from(exponent) + u32::from(fraction), exponent.into())
}
