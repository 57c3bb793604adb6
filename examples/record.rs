//! Records the oracle's results, for `cargo test -p progmath` to check without MPFR.

#[path = "../crates/functions/tests/record/plan.rs"]
mod plan;
#[path = "support/mod.rs"]
mod support;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use progmath::{Format, Function, Rounding};
use progmath_pipeline::{CoefficientFile, Generator, Oracle, save};
use std::{collections::BTreeSet, fmt::Write, fs, path::Path, process::ExitCode};

const HARDEST: usize = 24;

/// Rewrites crates/functions/tests/record/results.txt from the oracle.
#[derive(Parser)]
struct Arguments {
    /// The functions whose inputs to choose again, or `all`. The others keep those that they have.
    #[arg(default_value = "all")]
    functions: Vec<String>,
    /// Change nothing, and fail if the record is out of date.
    #[arg(long)]
    check: bool,
}

/// The lines of one function. With several oracles, it gives the result of each in turn.
fn lines(name: &str, oracles: &[Oracle], cases: &BTreeSet<u32>) -> Result<String> {
    let mut text = String::new();
    for (format, stride) in plan::SWEEPS {
        let inputs = plan::encodings(format, stride).map(|bits| format.decode(bits) as f32);
        let values: Vec<f64> =
            inputs.flat_map(|x| oracles.iter().map(move |oracle| oracle.value(x))).collect();
        let digest =
            |mode| values.iter().fold(0, |digest, &y| plan::digest(digest, format.encode(y, mode)));
        let digests = Rounding::ALL.map(|mode| format!("{:016x}", digest(mode)));
        writeln!(text, "{name} {format} {}", digests.join(" "))?;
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

fn recorded_cases(function: Function, record: &str) -> Result<BTreeSet<u32>> {
    let start = format!("{function} at ");
    let inputs = record.lines().filter_map(|line| line.strip_prefix(&start)?.split(' ').next());
    let read = |bits| u32::from_str_radix(bits, 16).with_context(|| format!("`{start}{bits}`"));
    inputs.map(read).collect()
}

fn run(arguments: Arguments) -> Result<()> {
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/functions");
    let (path, named) =
        (library.join("tests/record/results.txt"), support::functions(&arguments.functions)?);
    let mut text = "# From the oracle, by `cargo run --release --example record`.\n\
        # FUNCTION FORMAT, then a digest for each mode; or FUNCTION at INPUT ODD-RESULT, as encodings.\n"
        .to_owned();
    let mut of_sin_and_cos = BTreeSet::new();
    for &function in Function::ALL {
        let cases = match named.contains(&function) {
            true => chosen_cases(function, &library)?,
            false => recorded_cases(function, &fs::read_to_string(&path)?)?,
        };
        text += &lines(function.name(), &[Oracle::named(function.name())?], &cases)?;
        if matches!(function, Function::Sin | Function::Cos) {
            of_sin_and_cos.extend(cases);
        }
    }
    text += &lines("sin_cos", &[Oracle::named("sin")?, Oracle::named("cos")?], &of_sin_and_cos)?;
    if arguments.check {
        ensure!(
            fs::read_to_string(&path)?.lines().eq(text.lines()),
            "{} is out of date",
            path.display()
        );
        return Ok(());
    }
    Ok(save(path, &text)?)
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
