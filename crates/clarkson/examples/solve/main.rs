//! Solves a linear program from an MPS or CPLEX LP file, and prints the answer and its certificate.

mod lp;
mod lp_tokens;
mod model;
mod mps;
mod report;
mod text;

use anyhow::{Context, Result};
use clap::Parser;
use clarkson::Options;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

/// Solves a linear program exactly, and prints the answer and its certificate.
///
/// The file is in MPS format, fixed or free, or in CPLEX LP format; its text tells which. Decimals are
/// exact, so 0.1 is a tenth. A variable is at least 0 unless the file says otherwise, and a bound or
/// right side of 1e30 or more in magnitude is infinite.
#[derive(Parser)]
struct Arguments {
    /// The problem, or - for standard input.
    file: PathBuf,
    /// Stop if the solve takes longer than this.
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

fn read(path: &Path) -> Result<model::Model> {
    let mut bytes = Vec::new();
    match path == Path::new("-") {
        true => io::stdin().read_to_end(&mut bytes)?,
        false => std::fs::File::open(path)?.read_to_end(&mut bytes)?,
    };
    let lines = text::lines(&bytes)?;
    Ok(if mps::recognizes(&lines) { mps::read(&lines)? } else { lp::read(&lines)? })
}

fn run(Arguments { file, time_limit }: Arguments) -> Result<()> {
    let place = || file.display().to_string();
    let model = read(&file).with_context(place)?;
    let problem = model.problem().with_context(place)?;
    let options = time_limit.into_iter().fold(Options::default(), Options::time_limit);
    let outcome = problem.solve(&options)?;
    outcome.check(&problem).context("the certificate is wrong, which is a bug in the solver")?;
    let report = report::report(&model, &problem, &outcome, &options);
    match io::stdout().write_all(report.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}

fn main() -> ExitCode {
    let Err(error) = run(Arguments::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
