//! The floating-point solvers that are timed beside ours.

use crate::problems::Table;
use anyhow::{Context, Result};
use std::io::Write;
use std::process::{Command, Stdio};

/// The seconds and the objective. The `way` to add the rows is `at-once` or `in-rounds`.
pub fn highs(table: &Table, way: &str) -> Result<(f64, f64)> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/clarkson/highs.py");
    let mut child = Command::new("python3")
        .args([script, &table.objective.len().to_string(), way])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let numbers = table.objective.iter().chain(&table.numbers);
    let bytes: Vec<u8> = numbers.flat_map(|number| number.to_le_bytes()).collect();
    let written = child.stdin.take().context("no pipe")?.write_all(&bytes);
    let output = child.wait_with_output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    anyhow::ensure!(output.status.success(), "{}", complaint.lines().last().unwrap_or("it failed"));
    written?;
    let text = String::from_utf8(output.stdout)?;
    let (seconds, objective) = text.trim().split_once(' ').context("no answer")?;
    Ok((seconds.parse()?, objective.parse()?))
}

pub fn minilp(table: &Table) -> minilp::Problem {
    let mut lp = minilp::Problem::new(minilp::OptimizationDirection::Maximize);
    let free = (f64::NEG_INFINITY, f64::INFINITY);
    let variables: Vec<_> = table.objective.iter().map(|&c| lp.add_var(c, free)).collect();
    for (normal, offset) in table.rows() {
        let terms = variables.iter().copied().zip(normal.iter().copied());
        lp.add_constraint(terms, minilp::ComparisonOp::Le, offset);
    }
    lp
}
