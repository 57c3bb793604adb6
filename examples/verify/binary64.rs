//! Checking a function on `f64`.

use crate::settings::Settings;
use anyhow::{Result, bail, ensure};
use progmath::Rounding;
use progmath::internal::{self, Operation};
use progmath_oracle::parse_nearest_f64;
use progmath_testing::seeded_f64::seeded;
use rayon::prelude::*;
use std::{fs::File, io, path::Path};
use support::rows;
use support::sweep::{BLOCK, Tally};

const SEEDED: u64 = 100_000_000;

/// An encoding or a hex float. A decimal is refused, since it could be either.
fn read_value(given: &str) -> Result<f64> {
    let text = given.to_ascii_lowercase();
    let digits = text.strip_prefix("0x").unwrap_or(&text);
    Ok(if digits.len() == 16 && digits.bytes().all(|it| it.is_ascii_hexdigit()) {
        f64::from_bits(u64::from_str_radix(digits, 16)?)
    } else if text.contains("0x") && text.contains('p') {
        parse_nearest_f64(&text)?
    } else {
        bail!("{given:?} is neither an encoding of 16 hex digits nor a hex float such as 0x1.8p3")
    })
}

/// The arguments of one call a line. A single one is given twice.
pub fn read_inputs(path: &Path, arguments: usize) -> Result<Vec<[f64; 2]>> {
    let mut inputs = Vec::new();
    rows::for_each(File::open(path)?, arguments, &mut io::sink(), |texts, _| {
        inputs.push([read_value(texts[0])?, read_value(texts[arguments - 1])?]);
        Ok(())
    })?;
    ensure!(!inputs.is_empty(), "it has no inputs");
    Ok(inputs)
}

/// Checks the listed arguments with all signs, or else the seeded ones. Gives the number of wrong results.
pub fn check(function: Operation, listed: Option<&[[f64; 2]]>, settings: &Settings) -> Result<u64> {
    let (stride, arguments) = (u64::from(settings.stride), function.arguments().len());
    let count = listed.map_or(SEEDED.div_ceil(stride), |inputs| (inputs.len() as u64) << arguments);
    let input = |index: u64| match listed {
        Some(inputs) => {
            let [a, b] = inputs[index as usize >> arguments].map(f64::to_bits);
            [a ^ index << 63, b ^ index >> (arguments - 1) << 63].map(f64::from_bits)
        }
        None => seeded(function, index * stride),
    };
    let kind = if listed.is_some() { "listed" } else { "seeded" };
    crate::report::report(&format!("{:<8} f64   {kind:<6}", function.name()), count, |bar| {
        let of_block = |block: u64| {
            let calls: Vec<_> =
                (block * BLOCK..count.min((block + 1) * BLOCK)).map(input).collect();
            bar.inc(calls.len() as u64);
            visit(function, &calls, settings)
        };
        (0..count.div_ceil(BLOCK))
            .into_par_iter()
            .map(of_block)
            .reduce(Tally::default, Tally::merge)
    })
}

fn visit(function: Operation, calls: &[[f64; 2]], settings: &Settings) -> Tally {
    let of_oracle = |oracle: progmath_oracle::Binary64Oracle| {
        calls.iter().map(|&x| oracle.results(x)).collect()
    };
    let results: Vec<Vec<[f64; 5]>> =
        support::f64_oracles(function).into_iter().map(of_oracle).collect();
    let (a, b): (Vec<f64>, Vec<f64>) = calls.iter().map(|&[a, b]| (a, b)).unzip();
    let (mut tally, mut dst) = (Tally::default(), [a.clone(), a.clone()]);
    for mode in Rounding::ALL {
        let in_mode =
            |all: &Vec<[f64; 5]>| all.iter().map(|it| it[mode as usize].to_bits()).collect();
        let expected: Vec<Vec<u64>> = results.iter().map(in_mode).collect();
        let mut judge = |what: &str, found: &[Vec<f64>; 2]| {
            for (found, expected) in found.iter().zip(&expected) {
                tally.compare(found.iter().map(|y| y.to_bits()), expected, |index| {
                    let arguments = calls[index][..function.arguments().len()].iter();
                    let shown: Vec<_> =
                        arguments.map(|x| format!("{:016x} ({x:e})", x.to_bits())).collect();
                    format!("{what}, {mode}, at {}", shown.join(" "))
                });
            }
        };
        for (place, backend) in settings.backends.iter().enumerate() {
            // The modes take turns to work in place.
            let src = (place + mode as usize).is_multiple_of(2).then_some(&a[..]);
            let (on, [first, last]) = (backend.select().expect("it is available"), &mut dst);
            first.copy_from_slice(if src.is_some() { &b } else { &a });
            last.fill(0.0);
            settings.call(|| internal::slices(function)(on, src, &b, first, last, mode));
            judge(backend.name(), &dst);
        }
        // What this leaves goes to the accurate path, which is the same in every build.
        settings.call(|| {
            for (index, &x) in calls.iter().enumerate() {
                if let Some(results) = internal::unfused_fast_path(function, x, mode) {
                    [dst[0][index], dst[1][index]] = results;
                }
            }
        });
        judge("the fast path without FMA", &dst);
    }
    tally
}
