//! The line that each part of a check prints.

use crate::sweep::Tally;
use anyhow::{Result, anyhow};
use indicatif::ProgressBar;
use std::{io::Write, time::Instant};

/// Runs a sweep of so many inputs and prints its line. Gives the number of wrong results.
pub fn report(label: &str, inputs: u64, sweep: impl FnOnce(&ProgressBar) -> Tally) -> Result<u64> {
    let (bar, start) = (crate::support::progress_bar(label.to_owned(), inputs), Instant::now());
    let Tally { results, wrong, first } = sweep(&bar);
    bar.finish_and_clear();
    let (seconds, mut out) = (start.elapsed().as_secs_f64(), std::io::stdout());
    // A closed pipe must not pass for a clean sweep.
    let unprinted = |error| anyhow!("cannot print: {error}");
    writeln!(
        out,
        "{label} {inputs:>10} inputs {results:>12} results {wrong:>6} wrong {seconds:>7.1} s"
    )
    .map_err(unprinted)?;
    first.iter().try_for_each(|line| writeln!(out, "    {line}")).map_err(unprinted)?;
    Ok(wrong)
}
