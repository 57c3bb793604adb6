//! Checking a function on `f64`.

use crate::settings::Settings;
use anyhow::{Result, bail, ensure};
use progmath::{Function, Rounding, internal};
use progmath_oracle::parse_nearest_f64;
use progmath_testing::seeded_f64::seeded;
use rayon::prelude::*;
use std::{fs::File, io, path::Path};
use support::rows;
use support::sweep::{BLOCK, Tally};

const SEEDED: u64 = 100_000_000;

/// One a line: an encoding or a hex float. A decimal is refused, since it could be either.
pub fn read_inputs(path: &Path) -> Result<Vec<f64>> {
    let mut inputs = Vec::new();
    rows::for_each(File::open(path)?, 1, &mut io::sink(), |texts, _| {
        let text = texts[0].to_ascii_lowercase();
        let digits = text.strip_prefix("0x").unwrap_or(&text);
        inputs.push(if digits.len() == 16 && digits.bytes().all(|it| it.is_ascii_hexdigit()) {
            f64::from_bits(u64::from_str_radix(digits, 16)?)
        } else if text.contains("0x") && text.contains('p') {
            parse_nearest_f64(&text)?
        } else {
            bail!(
                "{:?} is neither an encoding of 16 hex digits nor a hex float such as 0x1.8p3",
                texts[0]
            )
        });
        Ok(())
    })?;
    ensure!(!inputs.is_empty(), "it has no inputs");
    Ok(inputs)
}

/// Checks the listed inputs with both signs, or else the seeded ones. Gives the number of wrong results.
pub fn check(function: Function, listed: Option<&[f64]>, settings: &Settings) -> Result<u64> {
    let stride = u64::from(settings.stride);
    let count = listed.map_or(SEEDED.div_ceil(stride), |inputs| 2 * inputs.len() as u64);
    let input = |index: u64| match listed {
        Some(inputs) => f64::from_bits(inputs[index as usize / 2].to_bits() ^ index << 63),
        None => seeded(function.operation(), index * stride),
    };
    let label =
        format!("{function:<8} f64   {:<6}", if listed.is_some() { "listed" } else { "seeded" });
    crate::report::report(&label, count, |bar| {
        let of_block = |block: u64| {
            let src: Vec<f64> =
                (block * BLOCK..count.min((block + 1) * BLOCK)).map(input).collect();
            bar.inc(src.len() as u64);
            visit(function, &src, settings)
        };
        (0..count.div_ceil(BLOCK))
            .into_par_iter()
            .map(of_block)
            .reduce(Tally::default, Tally::merge)
    })
}

fn visit(function: Function, src: &[f64], settings: &Settings) -> Tally {
    let (operation, oracle) = (function.operation(), support::f64_oracle(function));
    let results: Vec<[f64; 5]> = src.iter().map(|&x| oracle.results(x)).collect();
    let (mut tally, mut dst) = (Tally::default(), src.to_vec());
    for mode in Rounding::ALL {
        let expected: Vec<u64> = results.iter().map(|all| all[mode as usize].to_bits()).collect();
        let mut judge = |what: &str, found: &[f64]| {
            tally.compare(found.iter().map(|y| y.to_bits()), &expected, |index| {
                format!("{what}, {mode}, at {:016x} ({:e})", src[index].to_bits(), src[index])
            });
        };
        for (place, backend) in settings.backends.iter().enumerate() {
            // The modes take turns to work in place.
            if (place + mode as usize).is_multiple_of(2) {
                settings
                    .call(|| backend.map_f64(function, src, &mut dst, mode))
                    .expect("it is available");
            } else {
                let on = backend.select().expect("it is available");
                dst.copy_from_slice(src);
                settings
                    .call(|| internal::slices(operation)(on, None, &[], &mut dst, &mut [], mode));
            }
            judge(backend.name(), &dst);
        }
        // What this leaves goes to the accurate path, which is the same in every build.
        settings.call(|| {
            for (&x, y) in src.iter().zip(&mut dst) {
                *y = internal::unfused_fast_path(operation, x, mode).unwrap_or(*y);
            }
        });
        judge("the fast path without FMA", &dst);
    }
    tally
}
