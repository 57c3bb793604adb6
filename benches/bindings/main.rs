//! The C and Python bindings, against the Rust slices, CORE-MATH and NumPy.
//!
//! It loads `target/release/libprogmath_c.so`, and runs `python3`, which must have the package and
//! `ml_dtypes`. The argument `c` or `python` chooses one.

#[macro_use]
#[path = "../../crates/functions/src/list.rs"]
mod list;
#[allow(dead_code, reason = "two of the workloads are timed here")]
#[path = "../../examples/compare/pairs/workloads.rs"]
mod pair_workloads;
#[path = "../../examples/compare/turns.rs"]
mod turns;
#[allow(dead_code, reason = "two of the workloads are timed here")]
#[path = "../../examples/compare/workloads.rs"]
mod workloads;

mod c;
mod python;
mod subjects;
mod table;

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
