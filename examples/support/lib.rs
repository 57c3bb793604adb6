//! What the commands share.
#![allow(missing_docs, reason = "it is internal to the workspace")]

pub mod rows;
pub mod sweep;

pub use progmath_generate::*;

use anyhow::{Context, Result, anyhow};
use progmath::{BinaryFunction, Function};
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

/// The functions named, each once, where `all` stands for every one: those of one argument, and of two.
pub fn functions(names: &[String]) -> Result<(Vec<Function>, Vec<BinaryFunction>)> {
    fn add<F: Copy + PartialEq>(chosen: &mut Vec<F>, named: &[F]) {
        let new: Vec<F> = named.iter().copied().filter(|one| !chosen.contains(one)).collect();
        chosen.extend(new);
    }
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

/// A Markdown table.
pub fn table(header: &[impl AsRef<str>], rows: &[Vec<String>]) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let body: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|{}\n{body}", header.join(" | "), "---|".repeat(header.len()))
}
