//! The line that each part of a check prints.

use anyhow::{Result, anyhow, ensure};
use indicatif::ProgressBar;
use std::{fmt::Display, io::Write, time::Instant};
use support::sweep::Tally;

/// Runs a sweep of so many inputs and prints its line. Gives the number of wrong results.
pub fn report(label: &str, inputs: u64, sweep: impl FnOnce(&ProgressBar) -> Tally) -> Result<u64> {
    let (bar, start) = (support::progress_bar(label.to_owned(), inputs), Instant::now());
    let Tally { results, wrong, first } = sweep(&bar);
    bar.finish_and_clear();
    ensure!(results > 0, "{}: nothing was compared", label.trim_end());
    let seconds = start.elapsed().as_secs_f64();
    print(format_args!(
        "{label} {inputs:>10} inputs {results:>12} results {wrong:>6} wrong {seconds:>7.1} s"
    ))?;
    first.iter().try_for_each(|line| print(format_args!("    {line}")))?;
    Ok(wrong)
}

/// Here a closed pipe is an error, since it must not pass for a clean sweep.
pub fn print(line: impl Display) -> Result<()> {
    writeln!(std::io::stdout(), "{line}").map_err(|error| anyhow!("cannot print: {error}"))
}
