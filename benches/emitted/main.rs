//! The size of eight generated functions, and the time of their arrays against a plain table's.
//!
//! It prints Markdown. An argument keeps only the functions whose names contain it.

use anyhow::{Context, Result, ensure};
use progmath_pipeline::{Format, Generator, Oracle, Recipe, Rounding};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::{fs, path::Path, process::Command};

const FUNCTIONS: [(&str, &str); 8] = include!("../../crates/pipeline/tests/eight_formulas.in");

const C_FLAGS: &[&str] = &["-O3", "-march=native", "main.c"];
const COMPILERS: [(&str, &[&str]); 3] = [
    ("gcc", C_FLAGS),
    ("clang", C_FLAGS),
    ("rustc", &["--edition=2021", "-Copt-level=3", "-Ctarget-cpu=native", "main.rs"]),
];

/// Any encodings, which spread over all of a table; and activations, which keep to a part of it.
fn workloads(format: Format) -> [Vec<u8>; 2] {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let any = (0..1 << 16).flat_map(|_| (random.next_u32() as u16).to_ne_bytes()).collect();
    // The sum of twelve uniform numbers, less 6, is close to a standard normal one.
    let mut normal =
        || (0..12).map(|_| f64::from(random.next_u32()) / 4_294_967_296.0).sum::<f64>() - 6.0;
    let encoded = |x: f64| (format.encode(x, Rounding::NearestEven) as u16).to_ne_bytes();
    [any, (0..1 << 16).flat_map(|_| encoded(normal())).collect()]
}

fn output(directory: &Path, command: &mut Command) -> Result<String> {
    let output = command.current_dir(directory).output().with_context(|| format!("{command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

fn row(name: &str, formula: &str, format: Format, directory: &Path) -> Result<String> {
    let recipe = Recipe::new(name, Oracle::from_formula(formula)?).format(format, &Rounding::ALL);
    let generator = Generator::automatic(recipe)?;
    let generated = generator.run()?;
    let scalar = format!("{name}_{format}");
    let named = |driver: &str| driver.replace("ARRAY", "SCALAR_array").replace("SCALAR", &scalar);
    fs::write(directory.join("emitted.h"), generator.c_source(&generated.file)?)?;
    fs::write(directory.join("emitted.rs"), generator.rust_source(&generated.file)?)?;
    fs::write(directory.join("main.c"), named(include_str!("driver.c")))?;
    fs::write(directory.join("main.rs"), named(include_str!("driver.rs.in")))?;

    let report = generated.to_string();
    let bytes =
        report.lines().find_map(|line| line.trim().strip_prefix("bytes")).context("no size")?;
    let mut row = format!("| {name} | {format} | {} |", bytes.trim());
    for (compiler, flags) in COMPILERS {
        output(directory, Command::new(compiler).args(flags).args(["-o", "program"]))?;
        for inputs in workloads(format) {
            fs::write(directory.join("inputs"), inputs)?;
            let times = output(directory, &mut Command::new(directory.join("program")))?;
            let (array, table) = times.trim().split_once(' ').context("no times")?;
            let (array, table): (f64, f64) = (array.parse()?, table.parse()?);
            row += &format!(" {array:.2} ({:.1}×) |", array / table);
        }
    }
    Ok(row)
}

fn main() -> Result<()> {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let directory = tempfile::tempdir()?;
    let columns = COMPILERS.map(|(compiler, _)| format!(" {compiler}, any | {compiler}, normal |"));
    println!("Nanoseconds an element, and the ratio to a table of 65,536 results.\n");
    println!("| function | format | bytes |{}\n|{}", columns.concat(), "---|".repeat(9));
    for (name, formula) in FUNCTIONS {
        if filter.as_ref().is_none_or(|filter| name.contains(filter)) {
            for format in [Format::BF16, Format::F16] {
                println!("{}", row(name, formula, format, directory.path())?);
            }
        }
    }
    Ok(())
}
