//! Checking the functions with C's signatures: their results in each mode of the CPU, their exceptions and `errno`.
#![allow(unsafe_code, reason = "it changes the CPU's mode, and calls a library that it has loaded")]

mod environment;
mod exports;
mod fast_paths;
mod inputs;

use crate::report::{print, report};
use crate::settings::Settings;
use anyhow::{Result, ensure};
use exports::Exports;
use inputs::Checked;
use progmath::internal::Operation;
use progmath_foreign::arithmetic::{self, Arithmetic};
use std::path::Path;
use support::sweep::in_blocks;

/// How many calls each exported function gets without a stride, and with the longest.
const CALLS: [u64; 2] = [1 << 20, 1 << 12];

/// Gives the number of wrong results.
pub fn check(
    library: &Path,
    functions: &[Operation],
    is_f64: bool,
    settings: &Settings,
) -> Result<u64> {
    arithmetic::detect();
    ensure!(arithmetic::current() == Arithmetic::Fused, "--library needs a CPU with AVX2 and FMA");
    let (exports, mut wrong) = (Exports::open(library)?, 0);
    let (exported, lacking): (Vec<_>, Vec<_>) =
        functions.iter().partition(|&&it| exports.should_have(it));
    if !lacking.is_empty() {
        let names = lacking.into_iter().map(Operation::name).collect::<Vec<_>>().join(", ");
        ensure!(!exported.is_empty(), "C has no {names}; give libprogmath_c.so");
        print(format_args!("not checked, since C lacks them: {names}"))?;
    }
    for function in exported {
        let check = if is_f64 { check_one::<f64> } else { check_one::<f32> };
        wrong += check(&exports, function, settings)?;
    }
    Ok(wrong)
}

fn check_one<T: Checked>(
    exports: &Exports,
    function: Operation,
    settings: &Settings,
) -> Result<u64> {
    let (stride, label) = (u64::from(settings.stride), format!("{function:<8} {}", T::NAME));
    let count = T::count(function).div_ceil(stride);
    let in_paths = report(&format!("{label} fast paths"), count, |bar| {
        in_blocks(count, |_, indices, tally| {
            let calls: Vec<_> = indices.map(|index| T::input(function, index * stride)).collect();
            fast_paths::visit(function, &calls, settings, tally);
            bar.inc(calls.len() as u64);
        })
    })?;

    let (exported, calls) = (
        exports.find::<T>(function)?,
        inputs::for_exports::<T>(function, (CALLS[0] / stride).max(CALLS[1])),
    );
    let in_library = report(&format!("{label} exports   "), calls.len() as u64, |bar| {
        in_blocks(calls.len() as u64, |_, indices, tally| {
            exported.visit(&calls[indices.start as usize..indices.end as usize], settings, tally);
            bar.inc(indices.end - indices.start);
        })
    })?;
    Ok(in_paths + in_library)
}
