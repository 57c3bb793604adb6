//! Emitted Rust and C, compiled and run on every input.

use progmath_pipeline::rangered::HalfTurns;
use progmath_pipeline::rangered::variant::{CosPi, Exp, Ln, Log10, Sin};
use progmath_pipeline::reductions::{self, Base};
use progmath_pipeline::{
    Care, CoefficientFile, F32, Format, Generator, Identity, Oracle, Real, Recipe, Reduced,
    Reduction, Rounding,
};
use std::{fs, ops::RangeInclusive, path::Path, process::Command};

struct Sigmoid<K>(K);

impl<K: Reduction> Reduction for Sigmoid<K> {
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.0.reduce(x.negated(), care)
    }

    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        p.constant(1.0) / (self.0.compensate(reduced, p, care) + 1.0)
    }
}

/// One emitted function, and the encodings to run it on.
struct Entry {
    name: String,
    format: Format,
    mode: Rounding,
    encodings: RangeInclusive<u32>,
}

fn entries(file: &CoefficientFile) -> Vec<Entry> {
    let of_prefix = file
        .prefixes
        .iter()
        .flat_map(|prefix| prefix.modes.iter().map(|&mode| (prefix.format, mode)));
    let entry = |(format, mode): (Format, Rounding)| {
        let suffix = if mode == Rounding::NearestEven {
            String::new()
        } else {
            format!("_{mode}").replace('-', "_")
        };
        let encodings = match format {
            Format::F32 => file.domain[0].to_bits() - 1..=file.domain[1].to_bits() + 1,
            _ => 0..=(1 << format.total_bits()) - 1,
        };
        Entry { name: format!("{}_{format}{suffix}", file.function), format, mode, encodings }
    };
    of_prefix.map(entry).collect()
}

/// Compiles a program that writes each result as 4 bytes, and runs it.
fn results(directory: &Path, compiler: &mut Command) -> Vec<u32> {
    let built = compiler.current_dir(directory).args(["-o", "program"]).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let bytes = Command::new(directory.join("program")).output().unwrap().stdout;
    bytes.as_chunks().0.iter().map(|&word| u32::from_ne_bytes(word)).collect()
}

fn check_sources(generator: &Generator, oracle: &Oracle) -> CoefficientFile {
    let (file, directory) = (generator.run().unwrap().file, tempfile::tempdir().unwrap());
    let file: CoefficientFile = file.to_string().parse().unwrap();
    let (mut rust, mut c, mut expected) = (String::new(), String::new(), Vec::new());
    for prefix in &file.prefixes {
        let all: Vec<Entry> =
            entries(&file).into_iter().filter(|entry| entry.format == prefix.format).collect();
        let value = |x: f32| {
            if (file.domain[0]..=file.domain[1]).contains(&x) { oracle.value(x) } else { f64::NAN }
        };
        let values: Vec<f64> =
            all[0].encodings.clone().map(|bits| value(prefix.format.decode(bits) as f32)).collect();
        for Entry { name, format, mode, encodings } in all {
            let (rust_call, c_call) = match format {
                Format::F32 => (
                    format!("{name}(f32::from_bits(i)).to_bits()"),
                    format!("pm_bits32({name}(pm_float32(i)))"),
                ),
                _ => (format!("{name}(i as _) as u32"), format!("{name}(i)")),
            };
            rust += &format!(
                "for i in {encodings:?}u32 {{ out.extend((emitted::{rust_call}).to_ne_bytes()); }}\n"
            );
            c += &format!(
                "for (uint32_t i = {}; i <= {}; i++) {{ uint32_t y = {c_call}; fwrite(&y, 4, 1, stdout); }}\n",
                encodings.start(),
                encodings.end()
            );
            expected.extend(values.iter().map(|&y| format.encode(y, mode)));
        }
    }
    let write = |name: &str, text: String| fs::write(directory.path().join(name), text).unwrap();
    write("emitted.rs", generator.rust_source(&file).unwrap());
    write("emitted.h", generator.c_source(&file).unwrap());
    write(
        "main.rs",
        format!(
            "mod emitted; fn main() {{ let mut out = Vec::new(); {rust} std::io::Write::write_all(&mut std::io::stdout(), &out).unwrap(); }}"
        ),
    );
    write(
        "main.c",
        format!("#include \"emitted.h\"\n#include <stdio.h>\nint main(void) {{ {c} return 0; }}"),
    );
    let assert_right = |compiler: &mut Command| {
        let found = results(directory.path(), compiler);
        let first_wrong =
            found.iter().zip(&expected).position(|(found, expected)| found != expected);
        assert_eq!((found.len(), first_wrong), (expected.len(), None), "{compiler:?}");
    };
    assert_right(Command::new("rustc").args([
        "--edition=2021",
        "-Dwarnings",
        "-O",
        "-Coverflow-checks",
        "main.rs",
    ]));
    let strict = ["-std=c99", "-Wall", "-Wextra", "-Werror", "main.c"];
    assert_right(Command::new("cc").args(strict).args(["-O1", "-ffp-contract=off"]));
    let native = if cfg!(target_arch = "x86_64") { "-march=native" } else { "-O3" };
    assert_right(Command::new("cc").args(strict).args(["-O3", native, "-ffp-contract=fast"]));
    file
}

#[test]
fn a_sigmoid_with_its_own_compensation() {
    let oracle = Oracle::from_mpfr(|x| ((-x).exp() + 1u32).recip());
    let recipe = Recipe::new("sigmoid", oracle.clone())
        .format(Format::BF16, &Rounding::ALL)
        .format(Format::new(8, 4).unwrap(), &Rounding::ALL);
    let generator =
        Generator::new(recipe, Sigmoid(reductions::exponential::<_, 8>(Exp, Base::E))).unwrap();
    let file = check_sources(&generator, &oracle);
    assert!(file.prefixes[1].terms < file.prefixes[0].terms);
    let toward_zero = |x: f32| {
        Format::BF16
            .round(generator.evaluate(&file, Format::BF16, x).unwrap(), Rounding::TowardZero)
    };
    assert_eq!([toward_zero(1e38), toward_zero(f32::INFINITY)], [1.0 - 1.0 / 256.0, 1.0]);
}

#[test]
fn pieces_and_chosen_powers_with_no_reduction() {
    let oracle = Oracle::from_mpfr(|x| x.atan());
    let recipe = Recipe::new("atan", oracle.clone())
        .domain(0.25..=2.0)
        .format(Format::F16, &[Rounding::NearestEven, Rounding::Up])
        .powers([0, 1, 2, 3, 5, 7])
        .max_special_inputs(2)
        .max_pieces(4);
    let file = check_sources(&Generator::new(recipe, Identity).unwrap(), &oracle);
    assert!(file.pieces.len() > 1 && file.pieces.iter().all(|piece| piece[4] == 0.0));
}

#[test]
fn f32_over_a_binade() {
    let oracle = Oracle::named("ln").unwrap();
    let recipe =
        Recipe::new("ln", oracle.clone()).domain(0.9..=1.1).format(Format::F32, &[Rounding::Down]);
    let file = check_sources(
        &Generator::new(recipe, reductions::logarithm::<_, 16>(Ln, Base::E)).unwrap(),
        &oracle,
    );
    assert_eq!(file.pieces.len(), 1);
}

#[test]
fn special_inputs_of_an_odd_function_serve_both_signs() {
    let oracle = Oracle::named("sin").unwrap();
    let recipe = Recipe::new("sin", oracle.clone())
        .domain(-2.0..=2.0)
        .format(Format::BF16, &Rounding::ALL)
        .max_terms(3)
        .max_special_inputs(60);
    let file = check_sources(&Generator::new(recipe, reductions::radians(Sin)).unwrap(), &oracle);
    assert!(!file.special_inputs.is_empty());
}

#[test]
fn the_built_in_families() {
    fn check(name: &str, reduction: impl Reduction + Send + Sync + 'static) {
        let oracle = Oracle::named(name).unwrap();
        let recipe = Recipe::new(name, oracle.clone()).format(Format::BF16, &Rounding::ALL);
        assert!(
            check_sources(&Generator::new(recipe, reduction).unwrap(), &oracle).plateaus.is_empty()
        );
    }
    check("log10", reductions::logarithm::<_, 1>(Log10, Base::Ten));
    check("cospi", HalfTurns { variant: CosPi });
    check("sin", reductions::radians(Sin));
}
