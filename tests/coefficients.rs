//! The committed coefficients: their size, and that the sweep behind `verify` catches a spoiled one.

#[path = "../examples/verify/sweep.rs"]
#[allow(dead_code, reason = "the command uses the rest")]
mod sweep;
#[path = "../examples/support/values.rs"]
mod values;

use progmath::{Format, Rounding};
use progmath_pipeline::{CoefficientFile, Generator, Oracle};
use sweep::{Block, Tally};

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
    let mut file: CoefficientFile =
        include_str!("../crates/functions/coefficients/exp2.txt").parse().unwrap();
    let clean = sweep_of(&file);
    assert_eq!((clean.results, clean.wrong), (5 * sweep::count(Format::F32, 16_381), 0));

    file.pieces[0][2] *= 1.0 + 1e-7;
    let spoiled = sweep_of(&file);
    assert!(
        spoiled.wrong > 0 && spoiled.first[0].starts_with("file: the f32 input 0x"),
        "{spoiled:?}"
    );
}

#[test]
fn the_ten_functions_of_the_paper_stay_small() {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/functions/coefficients");
    let read = |name| {
        CoefficientFile::from_bytes(&std::fs::read(format!("{directory}/{name}.txt")).unwrap())
            .unwrap()
    };
    let files: Vec<CoefficientFile> = Oracle::names().take(10).map(read).collect();
    assert!(files.iter().map(CoefficientFile::polynomial_bytes).sum::<usize>() <= 10 * 100);
    for file in files {
        let [whole, tf32, bf16] = [Format::F32, Format::TF32, Format::BF16]
            .map(|format| file.prefix(format).unwrap().terms);
        assert!(bf16 < whole && tf32 < whole, "{} is not progressive", file.function);
    }
}
