//! The record of the functions on `f64`.

use anyhow::{Context, Result};
use progmath::Function;
use progmath_oracle::rug::Float;
use progmath_testing::plan;
use progmath_testing::seeded_f64::{KINDS, LANDMARKS, seeded};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The hardest inputs are those among so many seeded ones.
const SEARCHED: u64 = 1 << 22;
const HARDEST_OF_A_KIND: usize = 3;

/// The landmarks, and of each kind of seeded input, those whose results are nearest a boundary and not on
/// it. An input that an inequality decides does not count.
fn chosen_cases(function: Function) -> BTreeSet<u64> {
    let oracle = support::f64_oracle(function);
    let with_distance = |index: u64| {
        let x = seeded(function.operation(), index);
        let is_saturated = function == Function::ExpM1 && x < -37.0;
        let y = (x.abs() > 1e-16 && !is_saturated).then(|| oracle.value(x, 192))?;
        let distance = Float::with_val(53, &y - &Float::with_val(54, &y)) / &y;
        let is_in_range = y.to_f64().is_finite() && y.to_f64() != 0.0 && !distance.is_zero();
        is_in_range.then(|| (distance.to_f64().abs().to_bits(), x.to_bits()))
    };
    let of_kind = |kind: u64| {
        let indices = (0..SEARCHED / KINDS).into_par_iter().map(|turn| turn * KINDS + kind);
        let near: BTreeSet<(u64, u64)> = indices.filter_map(with_distance).collect();
        near.into_iter().take(HARDEST_OF_A_KIND).map(|(_, bits)| bits)
    };
    let landmarks = LANDMARKS.into_iter().flat_map(|x| [x, -x]).map(f64::to_bits);
    (0..KINDS).flat_map(of_kind).chain(landmarks).collect()
}

fn recorded_cases(function: Function, record: &str) -> Result<BTreeSet<u64>> {
    let start = format!("{function} at ");
    let read = |rest: &str| u64::from_str_radix(rest.split(' ').next()?, 16).ok();
    let cases = record.lines().filter_map(|line| line.strip_prefix(&start));
    cases.map(|rest| read(rest).with_context(|| format!("cannot read `{start}{rest}`"))).collect()
}

/// The whole record. The functions that are not `named` keep the inputs that they have in the `old` one.
pub fn record(named: &[Function], old: &str) -> Result<String> {
    let mut text = "# From the oracle, by `cargo run --release --example record -- --format f64`.\n\
        # FUNCTION seeded, then a digest for each mode; or FUNCTION at INPUT, then its result in each mode.\n"
        .to_owned();
    let words = |numbers: [u64; 5]| numbers.map(|number| format!("{number:016x}")).join(" ");
    for function in support::f64_forms() {
        let results = |x| support::f64_oracle(function).results(x).map(f64::to_bits);
        let digests = (0..plan::SEEDED_F64).fold([0; 5], |digests, index| {
            let results = results(seeded(function.operation(), index));
            std::array::from_fn(|mode| plan::digest(digests[mode], results[mode]))
        });
        text += &support::comment_on_c_name(function.operation());
        text += &format!("{function} seeded {}\n", words(digests));
        let cases = if named.contains(&function) {
            chosen_cases(function)
        } else {
            recorded_cases(function, old)?
        };
        for bits in cases {
            text +=
                &format!("{function} at {bits:016x} {}\n", words(results(f64::from_bits(bits))));
        }
    }
    Ok(text)
}
