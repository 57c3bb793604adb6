//! What the commands share.
#![allow(dead_code, reason = "each command uses a part")]

mod terminal;

pub use terminal::*;

use anyhow::{Context, Result};
use progmath::Function;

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

/// A Markdown table.
pub fn table(header: &[impl AsRef<str>], rows: &[Vec<String>]) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let body: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|{}\n{body}", header.join(" | "), "---|".repeat(header.len()))
}
