//! Records the oracle's results, for `cargo test -p progmath` to check without MPFR.

mod binary64;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use progmath::{BinaryFunction, Format, Function, Rounding};
use progmath_oracle::BinaryOracle;
use progmath_pipeline::{CoefficientFile, Generator, Oracle, save};
use progmath_testing::{plan, seeded_pairs as seeded};
use rayon::prelude::*;
use std::{collections::BTreeSet, fmt::Write, fs, path::Path, process::ExitCode};

const HARDEST: usize = 24;

/// The hardest pairs are those among so many seeded ones.
const SEARCHED_PAIRS: u64 = 1 << 30;

/// Rewrites crates/functions/tests/record/results.txt from the oracle.
#[derive(Parser)]
struct Arguments {
    /// The functions whose inputs to choose again, or `all`. The others keep those that they have.
    #[arg(default_value = "all")]
    functions: Vec<String>,
    /// f64, for results-f64.txt, or f32, which brings the smaller formats with it.
    #[arg(long = "format", default_value = "f32", value_name = "FORMAT", value_parser = support::is_f64, action = clap::ArgAction::Set)]
    is_f64: bool,
    /// Choose no inputs again.
    #[arg(long, conflicts_with = "functions")]
    keep_inputs: bool,
    /// Change nothing, and fail if the record is out of date.
    #[arg(long)]
    check: bool,
}

fn line_of_digests(name: &str, format: Format, values: &[f64]) -> String {
    let digest =
        |mode| values.iter().fold(0, |digest, &y| plan::digest(digest, format.encode(y, mode)));
    format!(
        "{name} {format} {}\n",
        Rounding::ALL.map(|mode| format!("{:016x}", digest(mode))).join(" ")
    )
}

/// The lines of one function. With several oracles, it gives the result of each in turn.
fn lines(name: &str, oracles: &[Oracle], cases: &BTreeSet<u32>) -> Result<String> {
    let mut text = String::new();
    for (format, stride) in plan::SWEEPS {
        let inputs = plan::encodings(format, stride).map(|bits| format.decode(bits) as f32);
        let values: Vec<f64> =
            inputs.flat_map(|x| oracles.iter().map(move |oracle| oracle.value(x))).collect();
        text += &line_of_digests(name, format, &values);
    }
    for &bits in cases {
        write!(text, "{name} at {bits:08x}")?;
        for oracle in oracles {
            let odd = Format::F32.odd().round(oracle.value_by_mpfr(f32::from_bits(bits)));
            write!(text, " {:016x}", odd.to_bits())?;
        }
        writeln!(text)?;
    }
    Ok(text)
}

/// The encodings of the hardest inputs, the special inputs, and the ends of the range.
fn chosen_cases(function: Function, library: &Path) -> Result<BTreeSet<u32>> {
    let path = library.join(format!("coefficients/{function}.txt"));
    let file = CoefficientFile::from_bytes(&fs::read(&path)?)
        .with_context(|| path.display().to_string())?;
    let (generator, bar) = support::with_progress_bar(Generator::builtin(function.name())?);
    let (survey, oracle) = (generator.survey()?, Oracle::named(function.name())?);
    bar.finish_and_clear();
    let inexact = |&x: &f32| oracle.value_by_mpfr(x).to_bits() & 1 == 1;
    let hardest = survey.inputs(Format::F32).filter(inexact).take(HARDEST);
    let special = file.special_inputs.iter().flat_map(|&(x, _)| [x, -x]);
    let ends = [0.0, f32::INFINITY, f32::MAX, f32::from_bits(1)].into_iter().flat_map(|x| [x, -x]);
    Ok(hardest.chain(special).chain(ends).map(f32::to_bits).collect())
}

/// The encodings of the `N` arguments of each case.
fn recorded_cases<const N: usize>(name: &str, record: &str) -> Result<BTreeSet<[u32; N]>> {
    let read = |line: &str| {
        let words = line.split(' ').skip(2).take(N).map(|bits| u32::from_str_radix(bits, 16).ok());
        words.collect::<Option<Vec<u32>>>()?.try_into().ok()
    };
    let cases = record.lines().filter(|line| line.starts_with(&format!("{name} at ")));
    cases.map(|line| read(line).with_context(|| format!("cannot read `{line}`"))).collect()
}

/// The lines of a function of two arguments.
fn lines_of_pairs(function: BinaryFunction, cases: &BTreeSet<[u32; 2]>) -> Result<String> {
    let (oracle, mut text) = (BinaryOracle::named(function.name())?, String::new());
    for (format, _) in plan::SWEEPS {
        let pairs = (0..plan::PAIRS).map(|index| {
            seeded::seeded(function.operation(), format, index)
                .map(|bits| format.decode(bits) as f32)
        });
        let values: Vec<f64> = pairs.map(|[a, b]| oracle.value_by_mpfr(a, b)).collect();
        text += &line_of_digests(function.name(), format, &values);
    }
    for &[a, b] in cases {
        let odd =
            Format::F32.odd().round(oracle.value_by_mpfr(f32::from_bits(a), f32::from_bits(b)));
        writeln!(text, "{function} at {a:08x} {b:08x} {:016x}", odd.to_bits())?;
    }
    Ok(text)
}

/// Of each kind of seeded pair, those whose results are nearest a boundary and not on it.
fn hardest_pairs(function: BinaryFunction) -> Result<BTreeSet<[u32; 2]>> {
    let oracle = BinaryOracle::named(function.name())?;
    let with_distance = |index: u64| {
        let pair = seeded::seeded(function.operation(), Format::F32, index);
        let y = oracle.value(f32::from_bits(pair[0]), f32::from_bits(pair[1]));
        // The boundaries are where the low 28 bits of an f64 are zero.
        let ulps = (((y.to_bits() << 4) as i32) >> 4).unsigned_abs();
        ((y as f32).is_normal() && (1..256).contains(&ulps)).then_some((ulps, pair))
    };
    let of_kind = |kind: u64| {
        let indices = (0..SEARCHED_PAIRS / seeded::KINDS)
            .into_par_iter()
            .map(|turn| turn * seeded::KINDS + kind);
        let near: BTreeSet<(u32, [u32; 2])> = indices.filter_map(with_distance).collect();
        near.into_iter().take(HARDEST / 4).map(|(_, pair)| pair)
    };
    Ok((0..seeded::KINDS).flat_map(of_kind).collect())
}

/// The whole record of 32 bits and fewer. The functions that are not named keep their `old` inputs.
fn record(names: &[String], library: &Path, old: &str) -> Result<String> {
    let (named, binary) = support::functions(names)?;
    let mut text = "# From the oracle, by `cargo run --release --example record`.\n\
        # FUNCTION FORMAT, then a digest for each mode; or FUNCTION at INPUTS ODD-RESULT, as encodings.\n"
        .to_owned();
    let mut of_sin_and_cos = BTreeSet::new();
    for &function in Function::ALL {
        let cases = match named.contains(&function) {
            true => chosen_cases(function, library)?,
            false => recorded_cases::<1>(function.name(), old)?.into_iter().flatten().collect(),
        };
        text += &support::comment_on_c_name(function.operation());
        text += &lines(function.name(), &[Oracle::named(function.name())?], &cases)?;
        if matches!(function, Function::Sin | Function::Cos) {
            of_sin_and_cos.extend(cases);
        }
    }
    text += &lines("sin_cos", &[Oracle::named("sin")?, Oracle::named("cos")?], &of_sin_and_cos)?;
    for &function in BinaryFunction::ALL {
        let cases = match binary.contains(&function) {
            true => hardest_pairs(function)?,
            false => recorded_cases(function.name(), old)?,
        };
        text += &support::comment_on_c_name(function.operation());
        text += &lines_of_pairs(function, &cases)?;
    }
    Ok(text)
}

fn run(arguments: Arguments) -> Result<()> {
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/functions");
    let name = if arguments.is_f64 { "results-f64.txt" } else { "results.txt" };
    let path = library.join("tests/record").join(name);
    let old = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let names = if arguments.keep_inputs { &[] } else { &arguments.functions[..] };
    let text = match arguments.is_f64 {
        true => binary64::record(&support::f64_functions(names)?, &old)?,
        false => record(names, &library, &old)?,
    };
    if arguments.check {
        ensure!(old.lines().eq(text.lines()), "{} is out of date", path.display());
        return Ok(());
    }
    Ok(save(path, &text)?)
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
