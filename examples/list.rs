//! Prints the tables of the documentation that follow from the list of functions.

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};
use progmath_list::{Kind, Operation};
use progmath_pipeline::{CoefficientFile, Format};
use std::{fs, io::Write, path::Path, process::ExitCode};

/// Prints a Markdown table of the functions.
#[derive(Parser)]
struct Arguments {
    /// Which table.
    #[arg(default_value = "names")]
    table: Table,
}

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    /// The names, under their headings.
    Names,
    /// The size of each committed polynomial.
    Polynomials,
}

fn names() -> String {
    let row = |kind: Kind| {
        let names = |has_f64: bool| {
            let is_listed = |it: &Operation| it.facts().kind == kind && it.has_f64() == has_f64;
            Operation::all()
                .filter(is_listed)
                .map(|it| format!("`{it}`"))
                .collect::<Vec<_>>()
                .join(" ")
        };
        vec![kind.heading().to_owned(), names(true), names(false)]
    };
    support::table(
        &["", "in `f64` and every smaller format", "in 32 bits and fewer"],
        &Kind::ALL.map(row),
    )
}

fn polynomials() -> Result<String> {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/functions/coefficients");
    let row = |operation: Operation| {
        let path = directory.join(format!("{operation}.txt"));
        let read = || -> Result<_> { Ok(CoefficientFile::from_bytes(&fs::read(&path)?)?) };
        let file = read().with_context(|| path.display().to_string())?;
        let terms = |format| file.prefix(format).map_or(0, |prefix| prefix.terms);
        let [single, tf32, bf16] = [Format::F32, Format::TF32, Format::BF16].map(terms);
        let special_inputs = file.special_inputs.len();
        let fast_paths = file.used_fast_paths().count();
        let counts = [
            single,
            tf32,
            bf16,
            special_inputs,
            fast_paths,
            file.polynomial_bytes(),
            file.reduction_bytes(),
        ];
        Ok([operation.to_string()]
            .into_iter()
            .chain(counts.map(|count| count.to_string()))
            .collect())
    };
    let rows = Operation::all().filter(|operation| operation.is_unary()).map(row);
    let header = [
        "",
        "terms: f32",
        "tf32",
        "bf16",
        "special inputs",
        "fast paths",
        "bytes: polynomials",
        "reductions",
    ];
    Ok(support::table(&header, &rows.collect::<Result<Vec<_>>>()?))
}

fn run(arguments: Arguments) -> Result<()> {
    let table = match arguments.table {
        Table::Names => names(),
        Table::Polynomials => polynomials()?,
    };
    Ok(write!(std::io::stdout(), "{table}")?)
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
