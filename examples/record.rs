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
    /// Change nothing, and fail if the record is out of date.
    #[arg(long)]
    check: bool,
}

fn lines_of(function: Function, library: &Path) -> Result<String> {
    let (oracle, mut text) = (Oracle::named(function.name())?, String::new());
    for (format, stride) in plan::SWEEPS {
        let inputs: Vec<f32> =
            plan::encodings(format, stride).map(|bits| format.decode(bits) as f32).collect();
        let values = oracle.values(&inputs);
        let digest =
            |mode| values.iter().fold(0, |digest, &y| plan::digest(digest, format.encode(y, mode)));
        writeln!(
            text,
            "{function} {format} {}",
            Rounding::ALL.map(|mode| format!("{:016x}", digest(mode))).join(" ")
        )?;
    }
    let path = library.join(format!("coefficients/{function}.txt"));
    let file = CoefficientFile::from_bytes(&fs::read(&path)?)
        .with_context(|| path.display().to_string())?;
    let (generator, bar) = support::with_progress_bar(Generator::builtin(function.name())?);
    let survey = generator.survey()?;
    bar.finish_and_clear();
    let inexact = |&x: &f32| oracle.value_by_mpfr(x).to_bits() & 1 == 1;
    let hardest = survey.inputs(Format::F32).filter(inexact).take(HARDEST);
    let special = file.special_inputs.iter().flat_map(|&(x, _)| [x, -x]);
    let ends = [0.0, f32::INFINITY, f32::MAX, f32::from_bits(1)].into_iter().flat_map(|x| [x, -x]);
    for bits in hardest.chain(special).chain(ends).map(f32::to_bits).collect::<BTreeSet<_>>() {
        let odd = Format::F32.odd().round(oracle.value_by_mpfr(f32::from_bits(bits)));
        writeln!(text, "{function} at {bits:08x} {:016x}", odd.to_bits())?;
    }
    Ok(text)
}

fn run(arguments: Arguments) -> Result<()> {
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/functions");
    let mut text = "# From the oracle, by `cargo run --release --example record`.\n\
        # FUNCTION FORMAT, then a digest for each mode; or FUNCTION at INPUT ODD-RESULT, as encodings.\n"
        .to_owned();
    for &function in Function::ALL {
        text += &lines_of(function, &library)?;
    }
    let path = library.join("tests/record/results.txt");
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
