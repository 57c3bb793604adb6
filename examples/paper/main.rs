//! Measures the two tables of the RLibm-Prog paper, and prints them beside the published values.

mod accuracy;
mod polynomials;

use anyhow::{Result, ensure};
use clap::Parser;
use progmath::Function;
use std::{io::Write, num::NonZero, process::ExitCode};

/// Measures the two tables of the RLibm-Prog paper, and prints them beside the published values.
#[derive(Parser)]
struct Arguments {
    /// Some of the paper's ten functions. By default, all ten.
    functions: Vec<String>,
    /// Only this table: 1 for the polynomials, 2 for the wrong results.
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=2))]
    table: Option<u8>,
    /// For table 2, take every Nth f32 encoding.
    #[arg(long, default_value = "1", value_name = "N")]
    stride: NonZero<u32>,
}

fn run(arguments: Arguments) -> Result<()> {
    let ten: Vec<Function> =
        Function::ALL.iter().copied().filter(|&function| function <= Function::CosPi).collect();
    let (named, binary) = support::functions(&arguments.functions)?;
    if let Some(function) = binary.first() {
        ensure!(named == Function::ALL, "{function} is not in the paper");
    }
    let functions = if named.is_empty() || named == Function::ALL { ten.clone() } else { named };
    for function in &functions {
        ensure!(ten.contains(function), "{function} is not in the paper");
    }
    if arguments.table != Some(2) {
        writeln!(std::io::stdout(), "{}", polynomials::table(&functions)?)?;
    }
    if arguments.table != Some(1) {
        writeln!(std::io::stdout(), "{}", accuracy::table(&functions, arguments.stride.get())?)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
