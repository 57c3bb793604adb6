//! The example `solve`, as people run it. `cargo test` builds it before it runs this.

mod edges;
mod formats;
mod output;
mod round_trip;

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

const LP: &str = include_str!("../files/blend.lp");
const MPS: &str = include_str!("../files/blend.mps");

fn command() -> Command {
    let path =
        std::env::current_exe().unwrap().parent().unwrap().with_file_name("examples").join("solve");
    let path = path.with_extension(std::env::consts::EXE_EXTENSION);
    assert!(path.exists(), "`solve` is not built; run `cargo test` without `--test`");
    let mut command = Command::new(path);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Whether it succeeds, its standard output, and its standard error.
fn run(options: &[&str], file: impl AsRef<[u8]>) -> (bool, String, String) {
    let mut child = command().arg("-").args(options).spawn().unwrap();
    child.stdin.take().unwrap().write_all(file.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [printed, message] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(!message.contains("panicked"), "{message}");
    (output.status.success(), printed, message)
}

/// What it prints on success, or its message on failure.
fn solve(file: impl AsRef<[u8]>) -> Result<String, String> {
    let (succeeds, printed, message) = run(&[], file);
    if succeeds { Ok(printed) } else { Err(message) }
}

fn json(file: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&run(&["--json"], file).1).unwrap()
}

#[track_caller]
fn assert_prints(file: &str, lines: &[&str]) {
    let printed = solve(file).unwrap();
    let squeezed = printed.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    assert!(lines.iter().all(|line| squeezed.lines().any(|found| found == *line)), "{printed}");
}
