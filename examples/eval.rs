//! Prints correctly rounded results.

use anyhow::{Context, Result, ensure};
use clap::Parser;
use progmath::{Format, Rounding, internal};
use progmath_fpformat::Hex;
use progmath_oracle::{parse_nearest_f64, parse_number};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use support::{AnyFormat, AnyFunction, rows};

/// Prints correctly rounded results: a line for each value or pair, with the result in decimal, as a hex
/// float, and as its encoding.
#[derive(Parser)]
struct Arguments {
    /// The function, such as exp, ln or powf. C's names, such as logf, work too.
    function: AnyFunction,
    /// Decimals, hex floats, inf or nan. Each is rounded once, to nearest, to the format.
    /// powf(x, y), atan2(y, x), atan2pi(y, x) and hypot(x, y) take them in pairs, in that order.
    ///
    /// With none, they are read from standard input, one value or one pair a line. Spaces, a tab, a comma
    /// or a semicolon part a pair. Quotes, brackets, a trailing separator and # comments are allowed.
    values: Vec<String>,
    /// f64, f32, tf32, bf16, f16, e4m3fn, e5m2, e4m3fnuz, e5m2fnuz, e2m1fn, e2m3fn, e3m2fn, or eXmY for an
    /// IEEE-style format of X exponent and Y fraction bits.
    #[arg(long, default_value = "f32")]
    format: AnyFormat,
    /// Round every overflow to the largest finite value, as the suffix _sat on a format does.
    #[arg(long, visible_alias = "saturate")]
    saturating: bool,
    /// nearest-even, nearest-away, toward-zero, up or down.
    #[arg(long, default_value = "nearest-even")]
    mode: Rounding,
}

fn argument(text: &str, format: Format) -> Result<f32> {
    // An infinity is a value of some saturating formats, though nothing rounds to it.
    let typed = parse_number(text)?;
    let is_value = typed.is_infinite() && format.has_infinity();
    Ok(if is_value { typed } else { format.round(typed, Rounding::NearestEven) } as f32)
}

impl Arguments {
    fn print_in_f64(&self, texts: &[&str], out: &mut impl Write) -> Result<()> {
        let function = self.function.in_f64()?;
        let x = texts.iter().map(|text| parse_nearest_f64(text)).collect::<Result<Vec<_>, _>>()?;
        let (y, _) = internal::scalar(function)(x[0], x[x.len() - 1], self.mode);
        let arguments = x.iter().map(|it| format!("{it:?}")).collect::<Vec<_>>().join(", ");
        Ok(writeln!(out, "{function}({arguments}) = {y:?}  {}  {:#018x}", Hex(y), y.to_bits())?)
    }

    /// `texts` has one number for each argument.
    fn print(&self, texts: &[&str], out: &mut impl Write) -> Result<()> {
        let AnyFormat::UpTo32Bits(format) = self.format else {
            return self.print_in_f64(texts, out);
        };
        let (mode, a) = (self.mode, argument(texts[0], format)?);
        let (call, odd) = match self.function {
            AnyFunction::Unary(function) => (format!("{function}({a:?})"), function.odd(a)),
            AnyFunction::Binary(function) => {
                let b = argument(texts[1], format)?;
                (format!("{function}({a:?}, {b:?})"), function.odd(a, b))
            }
        };
        let (y, width) = (format.round(odd, mode), 2 + format.total_bits().div_ceil(4) as usize);
        let encoding = match y.is_nan() && !format.has_nan() {
            true => "none".to_owned(),
            false => format!("{:#0width$x}", format.encode(y, mode)),
        };
        Ok(writeln!(out, "{call} = {:?}  {}  {encoding}", y as f32, Hex(y))?)
    }

    /// The values on the command line. A word may hold one, or a pair.
    fn print_given(&self, width: usize, out: &mut impl Write) -> Result<()> {
        let (mut texts, mut in_a_word) = (Vec::new(), None);
        for word in &self.values {
            let fields =
                rows::fields(word, width == 2).with_context(|| format!("`{}`", word.trim()))?;
            let found = fields.len();
            ensure!(
                (1..=width).contains(&found),
                "`{}`: expected {width} value(s), found {found}",
                word.trim()
            );
            // Beside single values, `1,5` may as well be one and a half.
            ensure!(
                *in_a_word.get_or_insert(found) == found,
                "the values are ambiguous: give every pair as one word, or every one as two, with decimal points"
            );
            texts.extend(fields);
        }
        ensure!(
            texts.len().is_multiple_of(width),
            "the function takes pairs, but the last value has no partner"
        );
        texts.chunks(width).try_for_each(|texts| self.print(texts, out))
    }
}

fn run(mut arguments: Arguments) -> Result<()> {
    if let AnyFormat::UpTo32Bits(format) = &mut arguments.format {
        *format = support::chosen_format(*format, arguments.saturating);
    } else {
        arguments.function.in_f64()?;
        ensure!(!arguments.saturating, "--saturating takes a format of 32 bits or fewer");
    }
    let width = if matches!(arguments.function, AnyFunction::Binary(_)) { 2 } else { 1 };
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments.values.is_empty() {
        true => rows::for_each(io::stdin().lock(), width, &mut out, |texts, out| {
            arguments.print(texts, out)
        })?,
        false => arguments.print_given(width, &mut out)?,
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    // A leading space keeps clap from taking `-inf` or `-0x1p3` for an option.
    let is_negative = |text: &str| {
        let first = text.split([',', ';', ' ', '\t']).next().unwrap_or(text);
        text.starts_with('-')
            && (parse_number(first).is_ok() || text[1..].starts_with(char::is_numeric))
    };
    let shielded = std::env::args_os().map(|argument| match argument.to_str() {
        Some(text) if is_negative(text) => format!(" {text}").into(),
        _ => argument,
    });
    support::exit(run(Arguments::parse_from(shielded)))
}
