//! Programs that call each emitted function, scalar and array, and what they must print.

use progmath_pipeline::{CoefficientFile, Format, Generator, Oracle, Rounding};
use std::{fs, ops::RangeInclusive, path::Path, process::Command};
use tempfile::TempDir;

pub const NATIVE: &str = if cfg!(target_arch = "x86_64") { "-march=native" } else { "-O3" };

/// Those of GCC and Clang that are installed. `PROGMATH_EXPECT_BOTH_COMPILERS` insists on both.
fn compilers() -> Vec<&'static str> {
    let is_installed = |name: &&str| {
        let version = Command::new(name).arg("--version").output();
        // On macOS, `gcc` is Clang.
        version.is_ok_and(|output| {
            String::from_utf8_lossy(&output.stdout).contains("clang") == (*name == "clang")
        })
    };
    let found: Vec<&str> = ["gcc", "clang"].into_iter().filter(is_installed).collect();
    let expected = 1 + usize::from(std::env::var_os("PROGMATH_EXPECT_BOTH_COMPILERS").is_some());
    assert!(found.len() >= expected, "of gcc and clang, only {found:?} are installed");
    found
}

/// Each compiler with each set of flags that lets it change floating-point results.
pub fn liberties() -> impl Iterator<Item = (&'static str, &'static str)> {
    let of_both = [
        "-O2 -ffast-math",
        "-O2 -funsafe-math-optimizations",
        "-O2 -ffinite-math-only",
        "-Ofast -fno-finite-math-only",
        "-O2 -fassociative-math -fno-signed-zeros -fno-trapping-math",
        "-O2 -freciprocal-math",
        "-O2 -fno-signed-zeros",
    ];
    let of_one = [
        ("gcc", "-O2 -fsingle-precision-constant"),
        ("clang", "-O2 -fno-honor-nans"),
        ("clang", "-O2 -fno-honor-infinities"),
    ];
    let all =
        of_both.into_iter().flat_map(|flags| [("gcc", flags), ("clang", flags)]).chain(of_one);
    let installed = compilers();
    all.filter(move |(compiler, _)| installed.contains(compiler))
}

pub fn c_compiler(name: &str) -> Command {
    let mut command = Command::new(name);
    // Later versions of Clang deprecate -Ofast.
    command.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-Wno-deprecated", "main.c"]);
    command
}

fn rust_compiler() -> Command {
    let mut command = Command::new("rustc");
    command.args(["--edition=2021", "-Dwarnings", "-O", "-Coverflow-checks", "main.rs"]);
    command
}

/// What the program prints, or why it does not compile.
fn compile_and_run(directory: &Path, compiler: &mut Command) -> Result<Vec<u8>, String> {
    let built = compiler.current_dir(directory).args(["-o", "program"]).output();
    let built = built.unwrap_or_else(|error| panic!("{compiler:?}: {error}"));
    if !built.status.success() {
        return Err(String::from_utf8_lossy(&built.stderr).into_owned());
    }
    let output = Command::new(directory.join("program")).output().unwrap();
    assert!(output.status.success(), "{compiler:?}: {}", output.status);
    Ok(output.stdout)
}

/// Why the program does not compile, if it does not. If it does, it must succeed.
pub fn try_c(text: &str) -> Result<(), String> {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("main.c"), text).unwrap();
    compile_and_run(directory.path(), &mut c_compiler("cc")).map(drop)
}

/// The program must compile and succeed.
pub fn run_c(text: &str) {
    try_c(text).unwrap();
}

/// The statements that print one function's results: as a scalar, and then in two uneven arrays.
fn calls(name: &str, format: Format, encodings: &RangeInclusive<u32>) -> [String; 2] {
    let (first, count) = (encodings.start(), encodings.clone().count());
    let bits = format.total_bits().next_power_of_two().max(8);
    let (from_bits, to_bits, element) = match format {
        Format::F32 => ("f32::from_bits", "f32::to_bits", "float".to_owned()),
        _ => ("std::convert::identity", "u32::from", format!("uint{bits}_t")),
    };
    let rust = format!(
        "let src: Vec<_> = ({encodings:?}u32).map(|i| {from_bits}(i as u{bits})).collect();
        let mut dst = src.clone();
        emitted::{name}_array(&src[..3], &mut dst[..3]);
        emitted::{name}_array(&src[3..], &mut dst[3..]);
        let all = src.iter().map(|&x| emitted::{name}(x)).chain(dst);
        out.extend(all.flat_map(|y| {to_bits}(y).to_ne_bytes()));\n"
    );
    let c = format!(
        "{{ static {element} x[{count}], y[{count}];
        for (uint32_t i = 0; i < {count}; i++) {{
            const uint{bits}_t bits = (uint{bits}_t)({first}u + i);
            memcpy(x + i, &bits, sizeof bits);
            y[i] = {name}(x[i]);
        }}
        {name}_array(x, x, 3);
        {name}_array(x + 3, x + 3, {count} - 3);
        for (uint32_t i = 0; i < 2 * {count}; i++) {{
            uint{bits}_t bits;
            memcpy(&bits, i < {count} ? y + i : x + (i - {count}), sizeof bits);
            const uint32_t wide = bits;
            fwrite(&wide, 4, 1, stdout);
        }} }}\n"
    );
    [rust, c]
}

pub struct Sources {
    pub file: CoefficientFile,
    directory: TempDir,
    expected: Vec<u32>,
}

impl Sources {
    pub fn new(generator: &Generator, oracle: &Oracle) -> Self {
        Self::of_file(generator, &generator.run().unwrap().file, oracle)
    }

    pub fn of_file(generator: &Generator, file: &CoefficientFile, oracle: &Oracle) -> Self {
        let file: CoefficientFile = file.to_string().parse().unwrap();
        let (mut rust, mut c, mut expected) = (String::new(), String::new(), Vec::new());
        let [low, high] = file.domain;
        let value = |x: f32| {
            if (low..=high).contains(&x) { oracle.try_value(x).unwrap() } else { f64::NAN }
        };
        for prefix in &file.prefixes {
            let format = prefix.format;
            let encodings = match format {
                Format::F32 => low.to_bits() - 1..=high.to_bits() + 1,
                _ => 0..=(1 << format.total_bits()) - 1,
            };
            let values: Vec<f64> =
                encodings.clone().map(|bits| value(format.decode(bits) as f32)).collect();
            for &mode in &prefix.modes {
                let suffix =
                    if mode == Rounding::NearestEven { String::new() } else { format!("_{mode}") };
                let name = format!("{}_{format}{}", file.function, suffix.replace('-', "_"));
                let [rust_calls, c_calls] = calls(&name, format, &encodings);
                (rust, c) = (rust + &rust_calls, c + &c_calls);
                expected.extend(values.iter().chain(&values).map(|&y| format.encode(y, mode)));
            }
        }
        let directory = tempfile::tempdir().unwrap();
        let write =
            |name: &str, text: String| fs::write(directory.path().join(name), text).unwrap();
        write("emitted.rs", generator.rust_source(&file).unwrap());
        write("emitted.h", generator.c_source(&file).unwrap());
        let lint = if file.piecewise.is_empty() { "#![forbid(unsafe_code)]" } else { "" };
        let print = "std::io::Write::write_all(&mut std::io::stdout(), &out).unwrap();";
        write(
            "main.rs",
            format!("{lint} mod emitted; fn main() {{ let mut out = Vec::new(); {rust} {print} }}"),
        );
        write(
            "main.c",
            format!(
                "#include \"emitted.h\"\n#include <stdio.h>\nint main(void) {{\n#ifdef MXCSR
                __builtin_ia32_ldmxcsr(MXCSR);\n#endif\n{c} return 0; }}\n"
            ),
        );
        Self { file, directory, expected }
    }

    /// The place of the first wrong result, or why the program does not compile.
    fn first_wrong(&self, compiler: &mut Command) -> Result<Option<usize>, String> {
        let bytes = compile_and_run(self.directory.path(), compiler)?;
        assert_eq!(bytes.len(), 4 * self.expected.len());
        let found = bytes.as_chunks().0.iter().map(|&word| u32::from_ne_bytes(word));
        Ok(found.zip(&self.expected).position(|(found, &expected)| found != expected))
    }

    pub fn assert_right(&self, compiler: &mut Command) {
        let first_wrong = self.first_wrong(compiler).unwrap_or_else(|message| panic!("{message}"));
        assert_eq!(first_wrong, None, "{compiler:?}");
    }

    /// Under each of the liberties.
    pub fn assert_right_or_refused(&self) {
        for (compiler, flags) in liberties() {
            match self.first_wrong(c_compiler(compiler).args(flags.split(' '))) {
                Ok(first_wrong) => assert_eq!(first_wrong, None, "{compiler} {flags}"),
                Err(message) => assert!(message.contains("needs IEEE arithmetic"), "{message}"),
            }
        }
    }

    /// Rounding down, up and toward zero, each with flush-to-zero and denormals-are-zero.
    pub fn assert_right_in_any_state(&self) {
        for mxcsr in ["0xbfc0", "0xdfc0", "0xffc0"].iter().filter(|_| cfg!(target_arch = "x86_64"))
        {
            for cpu in ["-O2", NATIVE] {
                self.assert_right(c_compiler("cc").args(["-O2", cpu, &format!("-DMXCSR={mxcsr}")]));
            }
        }
    }

    /// In both languages, with and without the vectors and fused multiply-adds of this CPU.
    pub fn assert_right_everywhere(&self) {
        self.assert_right(&mut rust_compiler());
        self.assert_right(rust_compiler().arg("-Ctarget-cpu=native"));
        self.assert_right(c_compiler("cc").args(["-O1", "-ffp-contract=off"]));
        for compiler in compilers() {
            self.assert_right(c_compiler(compiler).args(["-O3", NATIVE, "-ffp-contract=fast"]));
        }
    }
}

pub fn check_sources(generator: &Generator, oracle: &Oracle) -> CoefficientFile {
    let sources = Sources::new(generator, oracle);
    sources.assert_right_everywhere();
    sources.file
}
