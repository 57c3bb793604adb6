//! Solves a linear program from an MPS or CPLEX LP file, and prints the answer and its certificate.

// From bytes to lines.
mod encoding;
mod lines;
mod remarks;
mod source;

// From lines to the solver's rows.
mod decimal;
mod limits;
mod lp;
mod model;
mod mps;
mod names;
mod read;
mod rows;

// From those to the output.
mod answer;
mod json;
mod run;
mod summary;

use anyhow::Result;
use clap::Parser;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// Solves a linear program exactly, and prints the answer and its certificate.
///
/// The file is in MPS format, fixed or free, or in CPLEX LP format; its text tells which. It may have
/// up to 64 variables and 2 GiB. Decimals are exact, so 0.1 is a tenth. A variable is at least 0 unless
/// the file says otherwise, and a bound or right side of 1e30 or more in magnitude is infinite.
///
/// Where solvers read a line in different ways, a note on standard error names it and the choice made.
#[derive(Parser)]
struct Arguments {
    /// The problem, or - for standard input.
    file: PathBuf,
    /// Stop if reading, solving and checking take longer than this in all.
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Print every fraction in full, however long.
    #[arg(long)]
    exact: bool,
    /// Print one JSON object: the answer in full or the error, and the notes.
    #[arg(long)]
    json: bool,
}

fn seconds(text: &str) -> Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

fn solve(Arguments { file, time_limit, exact, json }: Arguments) -> Result<()> {
    let (result, notes) = run::run(file.clone(), time_limit);
    for note in &notes {
        eprintln!("note: {}: {note}", file.display());
    }
    let text = match &result {
        _ if json => json::json(&result, &notes),
        Ok(answer) => summary::summary(answer, exact),
        Err(_) => String::new(),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => result.map(drop),
    }
}

fn main() -> ExitCode {
    let Err(error) = solve(Arguments::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
