//! The committed coefficients: their size, and that the sweep behind `verify` catches a spoiled one.

use progmath::{Backend, Format, Function, Rounding};
use progmath_coeffile::approximation::Constants;
use progmath_list::Operation;
use progmath_pipeline::{CoefficientFile, Generator, Lookup, Oracle, bivariate};
use progmath_testing::values::AmongNans;
use std::collections::HashSet;
use support::sweep::{self, Block, Tally};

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

/// A slice's pass for special cases does not look at the list, so it must leave these alone or agree with it.
#[test]
fn the_listed_inputs_keep_their_results_among_special_ones() {
    let mut count = 0;
    for &function in Function::ALL {
        let file = committed(function.name());
        let listed = file.special_inputs.iter().map(|&(x, _)| x);
        let listed = listed.chain(file.plateaus.iter().flat_map(|&(ends, _)| ends));
        let inputs: Vec<f32> = listed.flat_map(|x| [x, -x]).collect();
        let (mut among_nans, mut results) = (AmongNans::new(&inputs), inputs.clone());
        for (backend, mode) in Backend::available().flat_map(|b| Rounding::ALL.map(|m| (b, m))) {
            among_nans.map(&mut results, |src, dst| backend.map(function, src, dst, mode).unwrap());
            for (&x, y) in inputs.iter().zip(&results) {
                let expected = function.rounded(x, mode);
                assert_eq!(y.to_bits(), expected.to_bits(), "{function}({x:e}), {mode}, {backend}");
            }
        }
        count += inputs.len();
    }
    assert_ne!(count, 0);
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
    assert!(polynomials <= 10 * 150);
    // Without the paths that format version 2 adds, the limit is tighter.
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

/// The constants of a function of two arguments.
fn approximation_bytes(file: &CoefficientFile) -> usize {
    let lists = file.approximations.iter().flat_map(|approximation| &approximation.constants);
    let bytes = |(_, list): &(String, Constants)| match list {
        Constants::Numbers(numbers) | Constants::Entries(numbers) => size_of_val(&numbers[..]),
        Constants::Integers(integers) => size_of_val(&integers[..]),
    };
    lists.map(bytes).sum()
}

/// It counts every fast path of every function.
#[test]
fn every_function_stays_small() {
    let files: Vec<CoefficientFile> =
        Oracle::names().chain(bivariate::NAMES).map(committed).collect();
    for file in &files {
        let (polynomials, others) =
            (file.polynomial_bytes(), file.reduction_bytes() + approximation_bytes(file));
        println!(
            "{:10} {polynomials:4} bytes of polynomials and special inputs, {others:5} of other constants",
            file.function
        );
        // No table shortens erfinv's polynomials, and it has four.
        let limit = if file.function == "erfinv" { 512 } else { 448 };
        assert!(polynomials <= limit && others <= 10 * 1024, "{}", file.function);
    }
    let together = |files: &[CoefficientFile]| {
        let own = files.iter().map(|file| file.polynomial_bytes() + approximation_bytes(file));
        own.sum::<usize>() + shared_reduction_bytes(files)
    };
    println!("{} bytes in all, with each shared table once", together(&files));
    assert!(together(&files) <= 60 * 1024);
    // Later functions do not loosen the limit of the list's first ones.
    let first = Oracle::names().take(32).chain(["powf", "atan2"]).map(committed);
    assert!(together(&first.collect::<Vec<_>>()) <= 48 * 1024);
}

/// Python's warnings of overflow rest on these thresholds.
#[test]
fn the_list_says_where_each_function_overflows() {
    for operation in Operation::all().filter(|operation| operation.is_unary()) {
        let oracle = Oracle::named(operation.name()).unwrap();
        let overflows = |x: f32| {
            [x, -x]
                .map(|x| oracle.value_by_mpfr(x).abs())
                .iter()
                .any(|y| y.is_finite() && *y >= 2f64.powi(128))
        };
        let from = operation.facts().overflows_from;
        let sizes =
            (0..f32::INFINITY.to_bits()).step_by(1 << 20).map(f32::from_bits).chain([f32::MAX]);
        for x in sizes.chain(from.into_iter().flat_map(|from| [from.next_down(), from])) {
            let is_beside_a_pole =
                operation == Operation::Gamma && x > 0.0 && x <= f32::MIN_POSITIVE / 4.0;
            assert_eq!(
                overflows(x),
                is_beside_a_pole || from.is_some_and(|from| x >= from),
                "{operation}({x:e})"
            );
        }
    }
}
