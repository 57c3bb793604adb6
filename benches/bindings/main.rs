//! The C and Python bindings, against the Rust slices, CORE-MATH and NumPy.
//!
//! It loads `target/release/libprogmath_c.so`, and runs `gcc` and `python3`, which must have the package and
//! `ml_dtypes`. The argument `c` or `python` chooses one.

mod c;
mod python;
mod subjects;
mod table;

use progmath_benches::{f64_workloads, pair_workloads, turns, workloads};

fn main() -> anyhow::Result<()> {
    let is_given = |word: &str| std::env::args().any(|argument| argument == word);
    if !is_given("python") {
        c::run()?;
    }
    if !is_given("c") {
        python::run()?;
    }
    Ok(())
}
