//! Progress, notes and errors on the terminal. It does without `progmath`, as `generate` must.

mod log;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use log::Log;
use progmath_pipeline::{Format, Generator, Stage};
use std::io::{self, Write};
use std::time::Instant;
use std::{process::ExitCode, sync::Mutex};

/// A bar on standard error, shown only on a terminal.
pub fn progress_bar(message: String, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:24} {wide_bar} {percent:>3}% {elapsed}");
    ProgressBar::new(length).with_message(message).with_style(style.expect("the template is valid"))
}

/// The generator, showing its stages on the bar that comes with it. Off a terminal, a run of more than a
/// few seconds prints them as lines.
pub fn with_progress_bar(generator: Generator) -> (Generator, ProgressBar) {
    let (name, bar) = (generator.recipe().name().to_owned(), progress_bar(String::new(), 1));
    let (start, log) = (Instant::now(), Mutex::new(Log::default()));
    let shown = bar.clone();
    let generator = generator.on_progress(move |progress| {
        let stage = match progress.stage {
            Stage::Survey(format) => format!("{name}: survey of {format}"),
            Stage::Check(format) => format!("{name}: check of {format}"),
            _ => format!("{name}: search"),
        };
        if shown.is_hidden()
            && let Ok(mut log) = log.lock()
            && let Some(line) =
                log.line(progress.stage, [progress.done, progress.total], start.elapsed())
        {
            // The work matters even if nobody reads the log.
            let _ = writeln!(io::stderr(), "{stage}, {line}");
        }
        shown.set_message(stage);
        shown.set_length(progress.total);
        shown.set_position(progress.done);
    });
    (generator, bar)
}

/// Prints an error with its causes on one line. A closed pipe is no error.
pub fn exit(result: Result<()>) -> ExitCode {
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match result {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// The format as the flag `--saturating` leaves it. If hardware uses those widths in another way, this
/// says so, since most people mean the hardware's.
pub fn chosen_format(format: Format, saturating: bool) -> Format {
    let widths = |format: Format| (format.exponent_bits(), format.precision());
    let is_namesake = |other: &Format| format.has_infinity() && widths(*other) == widths(format);
    let hardware = [Format::E4M3FN, Format::E2M1FN, Format::E2M3FN, Format::E3M2FN];
    if let Some(other) = hardware.into_iter().find(is_namesake) {
        eprintln!(
            "note: {format} is an IEEE-style format whose largest finite value is {}. The hardware \
             format has `fn` in its name: {other}, which reaches {}.",
            format.max_finite(),
            other.max_finite()
        );
    }
    if saturating { format.saturating() } else { format }
}
