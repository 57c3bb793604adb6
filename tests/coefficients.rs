//! The committed coefficients: their size, and that the sweep behind `verify` catches a spoiled one.

#[path = "../examples/verify/sweep.rs"]
#[allow(dead_code, reason = "the command uses the rest")]
mod sweep;
#[path = "../examples/support/values.rs"]
mod values;

use progmath::{Format, Rounding};
use progmath_pipeline::{CoefficientFile, Generator, Lookup, Oracle, bivariate};
use std::collections::HashSet;
use sweep::{Block, Tally};

fn committed(name: &str) -> CoefficientFile {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/functions/coefficients");
    CoefficientFile::from_bytes(&std::fs::read(format!("{directory}/{name}.txt")).unwrap()).unwrap()
}

fn sweep_of(file: &CoefficientFile) -> Tally {
    let (generator, oracle) = (Generator::builtin("exp2").unwrap(), Oracle::named("exp2").unwrap());
    sweep::sweep(16_381, |block: &Block<f32>, tally| {
        let values: Vec<f64> = block
            .inputs
            .iter()
            .map(|&x| generator.evaluate(file, Format::F32, x).unwrap())
            .collect();
        let expected = block.expected(&oracle);
        for mode in Rounding::ALL {
            let results: Vec<f32> =
                values.iter().map(|&y| f32::from_bits(Format::F32.encode(y, mode))).collect();
            block.judge(tally, "file", mode, &results, &expected);
        }
    })
}

#[test]
fn a_spoiled_coefficient_is_caught() {
    let mut file = committed("exp2");
    let clean = sweep_of(&file);
    assert_eq!((clean.results, clean.wrong), (5 * sweep::count(Format::F32, 16_381), 0));

    file.pieces[0][2] *= 1.0 + 1e-7;
    let spoiled = sweep_of(&file);
    assert!(
        spoiled.wrong > 0 && spoiled.first[0].starts_with("file: the f32 input 0x"),
        "{spoiled:?}"
    );
}

/// `evaluate` refuses a file unless the generator computes the very constants that it holds.
#[test]
fn each_committed_file_has_the_constants_of_its_generator() {
    for name in Oracle::names() {
        let (generator, oracle) = (Generator::builtin(name).unwrap(), Oracle::named(name).unwrap());
        let y = generator.evaluate(&committed(name), Format::F32, 1.0).unwrap();
        assert_eq!(Format::F32.odd().round(y), oracle.odd(1.0), "{name}");
    }
}

/// Generating also tries each bound against MPFR.
#[test]
fn the_files_of_two_arguments_are_reproduced() {
    for name in bivariate::NAMES {
        assert_eq!(bivariate::generate(name).unwrap().file, committed(name));
    }
}

#[test]
fn the_sweep_rounds_small_formats_as_the_formats_do() {
    let steps = (0..=u32::MAX).step_by(1 << 12).map(|bits| f64::from(f32::from_bits(bits)));
    let values: Vec<f64> = steps.flat_map(|y| [y, y * 1.000001]).chain([1e200, -1e-200]).collect();
    for format in [Format::BF16, Format::TF32, Format::F16] {
        let in_mode = |mode| values.iter().map(|&y| format.encode(y, mode)).collect::<Vec<_>>();
        assert!(sweep::in_every_mode(format, &values) == Rounding::ALL.map(in_mode), "{format}");
    }
}

/// Each distinct constant once. The small formats read a table's copy in `f32`, a double-word
/// path reads nothing else, and no code reads a table of one entry.
fn shared_reduction_bytes(files: &[CoefficientFile]) -> usize {
    let mut distinct = HashSet::new();
    for file in files {
        let tabled = file.tabled_shortcuts.iter();
        let tabled = tabled.map(|cut| {
            let is_wide = !cut.lookup.is_double_word();
            (&cut.reduction, is_wide, !is_wide || !cut.prefixes.is_empty())
        });
        for (reduction, is_wide, is_narrowed) in tabled.chain([(&file.reduction, true, true)]) {
            for (_, parts) in &reduction.splits {
                distinct.insert((format!("{parts:?}"), size_of_val(parts)));
            }
            for (_, table) in reduction.tables.iter().filter(|(_, table)| table.len() > 1) {
                distinct.extend(is_wide.then(|| (format!("{table:?}"), 8 * table.len())));
                distinct.extend(is_narrowed.then(|| (format!("{table:?}"), 4 * table.len())));
            }
        }
    }
    distinct.iter().map(|(_, bytes)| bytes).sum()
}

#[test]
fn the_ten_functions_of_the_paper_stay_small() {
    let files: Vec<CoefficientFile> = Oracle::names().take(10).map(committed).collect();
    let polynomials: usize = files.iter().map(CoefficientFile::polynomial_bytes).sum();
    let all = polynomials + shared_reduction_bytes(&files);
    println!("{polynomials} bytes of coefficients and special inputs, {all} of all constants");
    assert!(all <= 12 * 1024);
    // The paths that format version 2 adds count towards that limit alone.
    let of_version_1 = |file: &CoefficientFile| {
        let mut file = file.clone();
        file.tabled_shortcuts.retain(|cut| matches!(cut.lookup, Lookup::Scalar | Lookup::Register));
        file.polynomial_bytes()
    };
    assert!(files.iter().map(of_version_1).sum::<usize>() <= 10 * 100);
    for file in files {
        let [whole, tf32, bf16] = [Format::F32, Format::TF32, Format::BF16]
            .map(|format| file.prefix(format).unwrap().terms);
        assert!(bf16 < whole && tf32 < whole, "{} is not progressive", file.function);
    }
}
