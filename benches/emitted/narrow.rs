//! The size of eight functions in 16 bits, and the time of their arrays against a plain table's.

use crate::subject::{COMPILERS, ELEMENTS, Subject};
use anyhow::Result;
use progmath_pipeline::{Format, Oracle, Recipe, Rounding};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const FUNCTIONS: [(&str, &str); 8] = include!("../../crates/pipeline/tests/eight_formulas.in");

/// Any encodings, which spread over all of a table; and activations, which keep to a part of it.
fn workloads(format: Format) -> [Vec<u8>; 2] {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let any = (0..ELEMENTS).flat_map(|_| (random.next_u32() as u16).to_ne_bytes()).collect();
    // The sum of twelve uniform numbers, less 6, is close to a standard normal one.
    let mut normal =
        || (0..12).map(|_| f64::from(random.next_u32()) / 4_294_967_296.0).sum::<f64>() - 6.0;
    let encoded = |x: f64| (format.encode(x, Rounding::NearestEven) as u16).to_ne_bytes();
    [any, (0..ELEMENTS).flat_map(|_| encoded(normal())).collect()]
}

fn row(name: &str, formula: &str, format: Format) -> Result<String> {
    let recipe = Recipe::new(name, Oracle::from_formula(formula)?).format(format, &Rounding::ALL);
    let subject = Subject::new(recipe, format, ["x"; 2])?;
    let mut row = format!("| {name} | {format} | {} |", subject.reported("bytes")?);
    for (compiler, _) in COMPILERS {
        for inputs in workloads(format) {
            let times = subject.times(compiler, &inputs)?;
            row += &format!(" {:.2} ({:.1}×) |", times.array, times.array / times.rival);
        }
    }
    Ok(row)
}

pub fn run(is_wanted: impl Fn(&str, Format) -> bool) -> Result<()> {
    let columns = COMPILERS.map(|(compiler, _)| format!(" {compiler}, any | {compiler}, normal |"));
    println!("Nanoseconds an element, and the ratio to a table of 65,536 results.\n");
    println!("| function | format | bytes |{}\n|{}", columns.concat(), "---|".repeat(9));
    for (name, formula) in FUNCTIONS {
        for format in [Format::BF16, Format::F16].into_iter().filter(|&it| is_wanted(name, it)) {
            println!("{}", row(name, formula, format)?);
        }
    }
    Ok(())
}
