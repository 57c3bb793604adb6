//! The sizes and the times of functions that are generated from formulas.
//!
//! It prints Markdown. An argument keeps only the rows whose function or format contains it.

mod narrow;
mod subject;
mod wide;

use progmath_pipeline::Format;

fn main() -> anyhow::Result<()> {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let is_wanted = |name: &str, format: Format| {
        filter.as_ref().is_none_or(|filter| format!("{name} {format}").contains(filter))
    };
    narrow::run(is_wanted)?;
    wide::run(is_wanted)
}
