//! Runs the shipped functions on every input, in every mode and on every back end.

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod as_c;
mod binary64;
mod constructed;
mod pairs;
mod report;
#[cfg(feature = "peers")]
mod second_opinion;
mod settings;
mod singles;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use pairs::{Reference, Subject};
use progmath::Backend;
use progmath_oracle::BinaryOracle;
use progmath_testing::flush_to_zero;
use settings::{Part, Settings};
use std::path::{Path, PathBuf};
use std::{fs::File, io, io::Write, num::NonZero, process::ExitCode};
use support::rows;

/// Checks the library against the oracle, and fails if any result is wrong.
///
/// It covers f32, tf32, bf16 and f16, five modes, `odd`, and every back end of this CPU. `sin_cos`
/// is checked along with `sin`. The portable back end is a loop over the scalar functions.
///
/// The functions of two arguments get every pair of bf16 and of f16, seeded pairs of tf32 and f32, and constructed
/// exact cases and ties. powf also gets every f32 base with seven exponents.
///
/// With --format f64, each function gets 10^8 seeded inputs that are weighted to its edges, in five modes,
/// on every back end, and on the fast path of a build without FMA.
///
/// With --library, it checks the functions that have C's signatures instead.
#[derive(Parser)]
struct Arguments {
    /// Function names, or `all`.
    #[arg(required = true)]
    functions: Vec<String>,
    /// f64, or f32, which brings the smaller formats with it.
    #[arg(long = "format", default_value = "f32", value_name = "FORMAT", value_parser = support::is_f64, action = clap::ArgAction::Set)]
    is_f64: bool,
    /// Take every Nth f32 encoding, pair of any format, or seeded f64; N should be odd. The smaller
    /// formats of a function of one argument are always swept whole.
    #[arg(long, default_value = "1", value_name = "N")]
    stride: NonZero<u32>,
    /// Check only this back end's slices: avx512, avx2, neon or portable. Give one or several.
    #[arg(long, value_delimiter = ',')]
    backend: Vec<Backend>,
    /// Call the library with the CPU set to drop subnormals: FTZ and DAZ, or AArch64's FZ.
    #[arg(long)]
    flush_to_zero: bool,
    /// Run only this part of the check of a function of two arguments.
    #[arg(long, conflicts_with = "pairs")]
    part: Option<Part>,
    /// Check only the pairs in this file: two f32 encodings a line, of eight hex digits each.
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,
    /// Check only the f64 inputs in this file, each with both signs: the arguments of one call a line, as
    /// encodings of 16 hex digits or as hex floats.
    #[arg(long, value_name = "FILE", conflicts_with_all = ["pairs", "part"])]
    inputs: Option<PathBuf>,
    /// Check libprogmath_c.so or libprogmath_libm.so, in each of the CPU's four modes: the fast paths on every f32
    /// and on seeded pairs or f64 inputs, and then the results, flags and errno of the file's own functions on a sample.
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["pairs", "part", "inputs"])]
    library: Option<PathBuf>,
    /// Compare f32 results to nearest with the core-math crate, in place of the oracle.
    #[cfg(feature = "peers")]
    #[arg(long, conflicts_with_all = ["flush_to_zero", "pairs"])]
    second_opinion: bool,
}

fn read_pairs(path: &Path) -> Result<Vec<[u32; 2]>> {
    let encoding = |text: &str| {
        let digits = text.strip_prefix("0x").unwrap_or(text);
        let bits = u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 8);
        bits.with_context(|| format!("{text:?} is not an encoding of eight hex digits"))
    };
    let mut pairs = Vec::new();
    rows::for_each(File::open(path)?, 2, &mut io::sink(), |texts, _| {
        pairs.push([encoding(texts[0])?, encoding(texts[1])?]);
        Ok(())
    })?;
    ensure!(!pairs.is_empty(), "it has no pairs");
    Ok(pairs)
}

/// Gives the number of wrong results.
fn check_f64(arguments: &Arguments, settings: &Settings) -> Result<u64> {
    ensure!(
        arguments.pairs.is_none() && arguments.part.is_none(),
        "--pairs and --part do not take --format f64"
    );
    #[cfg(feature = "peers")]
    ensure!(!arguments.second_opinion, "--second-opinion does not take --format f64");
    let functions = support::f64_functions(&arguments.functions)?;
    let width = functions[0].arguments().len();
    ensure!(
        arguments.inputs.is_none() || functions.iter().all(|it| it.arguments().len() == width),
        "--inputs takes functions of one argument, or of two, but not both"
    );
    let read = |path: &PathBuf| {
        binary64::read_inputs(path, width).with_context(|| path.display().to_string())
    };
    let listed = arguments.inputs.as_ref().map(read).transpose()?;
    functions
        .into_iter()
        .map(|function| binary64::check(function, listed.as_deref(), settings))
        .sum()
}

/// Gives the number of wrong results.
fn check(arguments: &Arguments, settings: &Settings) -> Result<u64> {
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    if let Some(library) = &arguments.library {
        let functions = support::operations(&arguments.functions, arguments.is_f64)?;
        return as_c::check(library, &functions, arguments.is_f64, settings);
    }
    if arguments.is_f64 {
        return check_f64(arguments, settings);
    }
    ensure!(arguments.inputs.is_none(), "--inputs needs --format f64");
    let (unary, binary) = support::functions(&arguments.functions)?;
    ensure!(
        unary.is_empty() || (arguments.pairs.is_none() && arguments.part.is_none()),
        "--pairs and --part take only functions of two arguments"
    );
    #[cfg(feature = "peers")]
    if arguments.second_opinion {
        return second_opinion::check(&unary, &binary, settings);
    }
    let listed = arguments
        .pairs
        .as_ref()
        .map(|path| read_pairs(path).with_context(|| path.display().to_string()))
        .transpose()?;
    let mut wrong = 0;
    for function in unary {
        wrong += singles::check(function, settings)?;
    }
    for function in binary {
        let reference = Reference::Oracle(BinaryOracle::named(function.name())?);
        let subject = Subject { function, reference, settings };
        wrong += listed
            .as_ref()
            .map_or_else(|| subject.check(), |pairs| subject.check_listed("listed", pairs))?;
    }
    Ok(wrong)
}

fn run(arguments: Arguments) -> Result<()> {
    let mut backends = arguments.backend.clone();
    if backends.is_empty() {
        backends.extend(Backend::available());
    }
    for &backend in &backends {
        ensure!(backend.is_available(), progmath::UnavailableBackend(backend));
    }
    ensure!(
        flush_to_zero::IS_AVAILABLE || !arguments.flush_to_zero,
        "--flush-to-zero needs x86-64 or AArch64"
    );
    eprintln!(
        "back ends: {}",
        backends.iter().map(|backend| backend.name()).collect::<Vec<_>>().join(", ")
    );
    let settings = Settings {
        backends,
        flush_to_zero: arguments.flush_to_zero,
        stride: arguments.stride.get(),
        part: arguments.part,
    };
    let wrong = check(&arguments, &settings)?;
    ensure!(wrong == 0, "{wrong} results are wrong");
    Ok(writeln!(std::io::stdout(), "no result is wrong")?)
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
