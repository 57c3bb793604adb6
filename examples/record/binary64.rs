//! The record of the functions on `f64`.

use anyhow::{Context, Result};
use progmath::internal::Operation;
use progmath_oracle::rug::Float;
use progmath_testing::plan;
use progmath_testing::seeded_f64::{KINDS, LANDMARKS, seeded};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The hardest inputs are those among so many seeded ones.
const SEARCHED: u64 = 1 << 22;
const HARDEST_OF_A_KIND: usize = 3;

/// The encodings of a call's arguments. A single one is there twice.
type Case = [u64; 2];

/// The landmarks, and of each kind of seeded input, those whose results are nearest a boundary and not on
/// it, and one that is on a boundary. An input that an inequality decides does not count.
fn chosen_cases(function: Operation) -> BTreeSet<Case> {
    let (oracle, is_unary) = (support::f64_oracles(function)[0], function.arguments().len() == 1);
    let with_distance = |index: u64| {
        let x = seeded(function, index);
        let y = x.iter().all(|it| it.abs() > 1e-16 || !is_unary).then(|| oracle.value(x, 192))?;
        let distance = (Float::with_val(53, &y - &Float::with_val(54, &y)) / &y).to_f64().abs();
        let size = y.to_f64().abs();
        let is_saturated = distance != 0.0 && [1.0, 2.0, x[0].abs(), x[1].abs()].contains(&size);
        (size.is_finite() && size != 0.0 && !is_saturated)
            .then(|| (distance.to_bits(), x.map(f64::to_bits)))
    };
    let of_kind = |kind: u64| {
        let indices = (0..SEARCHED / KINDS).into_par_iter().map(|turn| turn * KINDS + kind);
        let (exact, near): (BTreeSet<_>, BTreeSet<_>) =
            indices.filter_map(with_distance).partition(|it| it.0 == 0);
        let exact = exact.iter().copied().nth(exact.len() / 2);
        near.into_iter().take(HARDEST_OF_A_KIND).chain(exact).map(|(_, case)| case)
    };
    let signed =
        |sizes: &[f64]| sizes.iter().flat_map(|&x| [x, -x]).map(f64::to_bits).collect::<Vec<_>>();
    let special = signed(&[0.0, 0.5, 1.0, 3.0, f64::INFINITY, f64::NAN]);
    let landmarks: Vec<Case> = match is_unary {
        true => signed(&LANDMARKS).into_iter().map(|x| [x; 2]).collect(),
        false => special.iter().flat_map(|&a| special.iter().map(move |&b| [a, b])).collect(),
    };
    (0..KINDS).flat_map(of_kind).chain(landmarks).collect()
}

fn recorded_cases(function: Operation, record: &str) -> Result<BTreeSet<Case>> {
    let start = format!("{function} at ");
    let word = |rest: &str, place: usize| u64::from_str_radix(rest.split(' ').nth(place)?, 16).ok();
    let read = |rest: &str| Some([word(rest, 0)?, word(rest, function.arguments().len() - 1)?]);
    let cases = record.lines().filter_map(|line| line.strip_prefix(&start));
    cases.map(|rest| read(rest).with_context(|| format!("cannot read `{start}{rest}`"))).collect()
}

/// The whole record. The functions that are not `named` keep the inputs that they have in the `old` one.
pub fn record(named: &[Operation], old: &str) -> Result<String> {
    let mut text = "# From the oracle, by `cargo run --release --example record -- --format f64`.\n\
        # FUNCTION seeded, then a digest for each mode; or FUNCTION at ARGUMENTS, then each result in each mode.\n"
        .to_owned();
    let words = |numbers: &[u64]| {
        numbers.iter().map(|number| format!("{number:016x}")).collect::<Vec<_>>().join(" ")
    };
    for function in support::f64_forms() {
        let oracles = &support::f64_oracles(function);
        let results = |x| oracles.iter().map(move |oracle| oracle.results(x).map(f64::to_bits));
        let all = (0..plan::SEEDED_F64).flat_map(|index| results(seeded(function, index)));
        let digests = all.fold([0; 5], |digests, results| {
            std::array::from_fn(|mode| plan::digest(digests[mode], results[mode]))
        });
        text += &support::comment_on_c_name(function);
        text += &format!("{function} seeded {}\n", words(&digests));
        let cases = if named.contains(&function) {
            chosen_cases(function)
        } else {
            recorded_cases(function, old)?
        };
        for case in cases {
            let results: Vec<u64> = results(case.map(f64::from_bits)).flatten().collect();
            text += &format!(
                "{function} at {} {}\n",
                words(&case[..function.arguments().len()]),
                words(&results)
            );
        }
    }
    Ok(text)
}
