//! What the commands share.
#![allow(dead_code, reason = "each command uses a part")]

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use progmath::Function;
use progmath_pipeline::{Generator, Stage};
use std::{io, process::ExitCode};

/// The functions named, each once, where `all` stands for every one.
pub fn functions(names: &[String]) -> Result<Vec<Function>> {
    let mut chosen = Vec::new();
    for name in names {
        let named = match name.eq_ignore_ascii_case("all") {
            true => Function::ALL.to_vec(),
            false => vec![name.parse().with_context(|| format!("`{name}`"))?],
        };
        for function in named {
            if !chosen.contains(&function) {
                chosen.push(function);
            }
        }
    }
    Ok(chosen)
}

/// A bar on standard error, shown only on a terminal.
pub fn progress_bar(message: String, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:24} {wide_bar} {percent:>3}% {elapsed}");
    ProgressBar::new(length).with_message(message).with_style(style.expect("the template is valid"))
}

/// The generator, showing its stages on the bar that comes with it.
pub fn with_progress_bar(generator: Generator) -> (Generator, ProgressBar) {
    let (name, bar) = (generator.recipe().name().to_owned(), progress_bar(String::new(), 1));
    let shown = bar.clone();
    let generator = generator.on_progress(move |progress| {
        shown.set_message(match progress.stage {
            Stage::Survey(format) => format!("{name}: survey of {format}"),
            Stage::Check(format) => format!("{name}: check of {format}"),
            _ => format!("{name}: search"),
        });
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

/// A Markdown table.
pub fn table(header: &[impl AsRef<str>], rows: &[Vec<String>]) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let body: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|{}\n{body}", header.join(" | "), "---|".repeat(header.len()))
}
