//! A release's coefficient files, read by today's crates. `.ci/released` runs it in that release.

use progmath_pipeline::{CoefficientFile, Format, Generator, Oracle, Rounding};

#[test]
fn each_file_opens_whole_and_gives_correct_results() {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/functions/coefficients");
    let paths: Vec<_> = std::fs::read_dir(directory).unwrap().map(|e| e.unwrap().path()).collect();
    assert!(paths.len() >= 16);
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let file = CoefficientFile::from_bytes(text.as_bytes()).unwrap();
        // The first line has the format version, which a later release may raise.
        assert!(file.to_string().lines().skip(1).eq(text.lines().skip(1)), "{}", path.display());

        // A file for two arguments has no generator of this kind. The release's own tests reproduce it.
        if !file.approximations.is_empty() {
            continue;
        }
        let generator = Generator::builtin(&file.function).unwrap();
        let oracle = Oracle::named(&file.function).unwrap();
        let special = file.special_inputs.iter().flat_map(|&(x, _)| [x, -x]);
        for x in (0..=u32::MAX).step_by(262_139).map(f32::from_bits).chain(special) {
            let y = generator.evaluate(&file, Format::F32, x).unwrap();
            let encodings = |y: f64| Rounding::ALL.map(|mode| Format::F32.encode(y, mode));
            assert_eq!(encodings(y), encodings(oracle.value(x)), "{}({x:e})", file.function);
        }
    }
}
