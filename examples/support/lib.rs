//! What the commands share.
#![allow(missing_docs, reason = "it is internal to the workspace")]

pub mod rows;
pub mod sweep;

pub use progmath_generate::*;

use anyhow::{Context, Result, anyhow, ensure};
use progmath::internal::Operation;
use progmath::{BinaryFunction, Format, Function};
use progmath_oracle::Binary64Oracle;
use std::str::FromStr;

/// A function of one argument or of two.
#[derive(Clone, Copy, PartialEq)]
pub enum AnyFunction {
    Unary(Function),
    Binary(BinaryFunction),
}

impl FromStr for AnyFunction {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = text.parse().map(Self::Binary).or_else(|_| text.parse().map(Self::Unary));
        let binary: Vec<&str> =
            BinaryFunction::ALL.iter().map(|function| function.name()).collect();
        found.map_err(|unknown| anyhow!("{unknown} {}", binary.join(" ")))
    }
}

fn add<F: Copy + PartialEq>(chosen: &mut Vec<F>, named: &[F]) {
    let new: Vec<F> = named.iter().copied().filter(|one| !chosen.contains(one)).collect();
    chosen.extend(new);
}

/// The functions named, each once, where `all` stands for every one: those of one argument, and of two.
pub fn functions(names: &[String]) -> Result<(Vec<Function>, Vec<BinaryFunction>)> {
    let (mut unary, mut binary) = (Vec::new(), Vec::new());
    for name in names {
        if name.eq_ignore_ascii_case("all") {
            add(&mut unary, Function::ALL);
            add(&mut binary, BinaryFunction::ALL);
            continue;
        }
        match name.parse().with_context(|| format!("`{name}`"))? {
            AnyFunction::Unary(function) => add(&mut unary, &[function]),
            AnyFunction::Binary(function) => add(&mut binary, &[function]),
        }
    }
    Ok((unary, binary))
}

/// What `--format` names.
#[derive(Clone, Copy, PartialEq)]
pub enum AnyFormat {
    F64,
    UpTo32Bits(Format),
}

impl FromStr for AnyFormat {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let names = ["f64", "double", "float64", "binary64", "fp64"];
        if names.iter().any(|name| name.eq_ignore_ascii_case(text)) {
            return Ok(Self::F64);
        }
        text.parse().map(Self::UpTo32Bits).map_err(|error| anyhow!("{error}; f64 is a format too"))
    }
}

/// Reads `--format` for a command that takes `f32` and the smaller formats together.
pub fn is_f64(text: &str) -> Result<bool> {
    match text.parse() {
        Ok(AnyFormat::F64) => Ok(true),
        Ok(AnyFormat::UpTo32Bits(Format::F32)) => Ok(false),
        _ => Err(anyhow!("give f64, or f32, which brings the smaller formats with it")),
    }
}

/// Those that have an `f64` form.
pub fn f64_forms() -> Vec<Operation> {
    Operation::all().filter(|operation| operation.has_f64()).collect()
}

fn in_f64(operation: Operation) -> Result<Operation> {
    let others: Vec<&str> = f64_forms().into_iter().map(Operation::name).collect();
    ensure!(
        operation.has_f64(),
        "{operation} has no f64 form; these have one: {}",
        others.join(" ")
    );
    Ok(operation)
}

impl AnyFunction {
    /// The function, if it has an `f64` form.
    pub fn in_f64(self) -> Result<Operation> {
        in_f64(self.operation())
    }

    fn operation(self) -> Operation {
        match self {
            Self::Unary(function) => function.operation(),
            Self::Binary(function) => function.operation(),
        }
    }
}

/// The functions on `f64` named, each once, where `all` stands for every one.
pub fn f64_functions(names: &[String]) -> Result<Vec<Operation>> {
    operations(names, true)
}

/// The same on `f64` or on `f32`, with any number of arguments and results.
pub fn operations(names: &[String], is_f64: bool) -> Result<Vec<Operation>> {
    let (mut chosen, on_type) = (Vec::new(), |it| if is_f64 { in_f64(it) } else { Ok(it) });
    for name in names {
        let named = match Operation::named(name) {
            _ if name.eq_ignore_ascii_case("all") => {
                Operation::all().filter(|it| !is_f64 || it.has_f64()).collect()
            }
            Some(operation) => vec![on_type(operation)?],
            None => vec![on_type(
                name.parse::<AnyFunction>().with_context(|| format!("`{name}`"))?.operation(),
            )?],
        };
        add(&mut chosen, &named);
    }
    Ok(chosen)
}

/// The oracle of each result of a function on `f64`.
pub fn f64_oracles(operation: Operation) -> Vec<Binary64Oracle> {
    let names =
        if operation == Operation::SinCos { vec!["sin", "cos"] } else { vec![operation.name()] };
    names
        .into_iter()
        .map(|name| Binary64Oracle::named(name).expect("MPFR has each function with an f64 form"))
        .collect()
}

/// For a record: a comment with the name in C, if that differs, which the tests of the bindings read.
pub fn comment_on_c_name(operation: Operation) -> String {
    let (name, c_name) = (operation.name(), operation.c_name());
    if name == c_name { String::new() } else { format!("# In C, {name} is {c_name}\n") }
}

/// A Markdown table.
pub fn table(header: &[impl AsRef<str>], rows: &[Vec<String>]) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let body: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|{}\n{body}", header.join(" | "), "---|".repeat(header.len()))
}
