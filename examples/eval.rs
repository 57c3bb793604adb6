//! Prints correctly rounded results.

#[path = "support/mod.rs"]
mod support;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use progmath::{Format, Function, Rounding};
use progmath_fpformat::Hex;
use progmath_oracle::parse_number;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::process::ExitCode;

/// No number needs more characters than this.
const MAX_LINE: usize = 4096;

/// Prints correctly rounded results: a line for each value, with the result in decimal, as a hex
/// float, and as its encoding.
#[derive(Parser)]
struct Arguments {
    /// The function, such as exp, log2 or ln. C's names, such as logf, work too.
    function: Function,
    /// Decimals, hex floats, inf or nan. Each is rounded once, to nearest, to the format.
    /// With none, they are read from standard input, one a line.
    values: Vec<String>,
    /// f32, tf32, bf16, f16, e4m3fn, e5m2, e4m3fnuz, e5m2fnuz, e2m1fn, e2m3fn, e3m2fn, or eXmY for an
    /// IEEE-style format of X exponent and Y fraction bits.
    #[arg(long, default_value = "f32")]
    format: Format,
    /// Round every overflow to the largest finite value, as the suffix _sat on a format does.
    #[arg(long, visible_alias = "saturate")]
    saturating: bool,
    /// nearest-even, nearest-away, toward-zero, up or down.
    #[arg(long, default_value = "nearest-even")]
    mode: Rounding,
}

impl Arguments {
    fn print(&self, text: &str, out: &mut impl Write) -> Result<()> {
        let Self { function, format, mode, .. } = self;
        // An infinity is a value of some saturating formats, though nothing rounds to it.
        let typed = parse_number(text.trim())?;
        let is_value = typed.is_infinite() && format.has_infinity();
        let x = if is_value { typed } else { format.round(typed, Rounding::NearestEven) } as f32;
        let (y, width) =
            (format.round(function.odd(x), *mode), 2 + format.total_bits().div_ceil(4) as usize);
        let encoding = match y.is_nan() && !format.has_nan() {
            true => "none".to_owned(),
            false => format!("{:#0width$x}", format.encode(y, *mode)),
        };
        Ok(writeln!(out, "{function}({x:?}) = {:?}  {}  {encoding}", y as f32, Hex(y))?)
    }

    fn print_lines(&self, out: &mut impl Write) -> Result<()> {
        // This reads UTF-16 by its byte-order mark, and drops the mark of UTF-8.
        let decoded = encoding_rs_io::DecodeReaderBytesBuilder::new()
            .strip_bom(true)
            .build(io::stdin().lock());
        let (mut reader, mut line) = (BufReader::new(decoded), Vec::new());
        for number in 1u64.. {
            if !read_line(&mut reader, &mut line, out)? {
                break;
            }
            ensure!(line.len() <= MAX_LINE, "line {number}: longer than {MAX_LINE} bytes");
            ensure!(
                !line.contains(&0),
                "line {number}: has a zero byte; UTF-16 needs a byte-order mark"
            );
            let text = String::from_utf8_lossy(&line);
            if !text.trim().is_empty() {
                self.print(&text, out).with_context(|| format!("line {number}"))?;
            }
        }
        Ok(())
    }
}

/// Reads up to LF, CRLF or CR, but not far past the limit. Flushes `out` before it waits for input.
fn read_line(
    reader: &mut BufReader<impl Read>,
    line: &mut Vec<u8>,
    out: &mut impl Write,
) -> io::Result<bool> {
    // Between calls, `line` ends with a CR if the last line did.
    let mut after_return = line.last() == Some(&b'\r');
    line.clear();
    while line.len() <= MAX_LINE {
        if reader.buffer().is_empty() {
            out.flush()?;
        }
        let Some(&byte) = reader.fill_buf()?.first() else { return Ok(!line.is_empty()) };
        reader.consume(1);
        if !(std::mem::take(&mut after_return) && byte == b'\n') {
            line.push(byte);
            if matches!(byte, b'\n' | b'\r') {
                break;
            }
        }
    }
    Ok(true)
}

fn run(mut arguments: Arguments) -> Result<()> {
    arguments.format = support::chosen_format(arguments.format, arguments.saturating);
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments.values.is_empty() {
        true => arguments.print_lines(&mut out)?,
        false => arguments.values.iter().try_for_each(|text| arguments.print(text, &mut out))?,
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    // A leading space keeps clap from taking `-inf` or `-0x1p3` for an option.
    let is_negative = |text: &str| {
        text.starts_with('-')
            && (parse_number(text).is_ok() || text[1..].starts_with(char::is_numeric))
    };
    let shielded = std::env::args_os().map(|argument| match argument.to_str() {
        Some(text) if is_negative(text) => format!(" {text}").into(),
        _ => argument,
    });
    support::exit(run(Arguments::parse_from(shielded)))
}
