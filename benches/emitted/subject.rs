//! One generated function, built by each compiler beside its rival, and timed.

use anyhow::{Context, Result, ensure};
use progmath_pipeline::{Format, Generator, Recipe};
use std::{fs, process::Command, time::Instant};
use tempfile::TempDir;

pub const ELEMENTS: usize = 1 << 16;

const C_FLAGS: &[&str] = &["-O3", "-march=native", "main.c", "-lm"];
pub const COMPILERS: [(&str, &[&str]); 3] = [
    ("gcc", C_FLAGS),
    ("clang", C_FLAGS),
    ("rustc", &["--edition=2021", "-Copt-level=3", "-Ctarget-cpu=native", "main.rs"]),
];

pub struct Subject {
    directory: TempDir,
    report: String,
    /// The time to generate it, check it and write its source.
    pub seconds: f64,
}

/// Nanoseconds an element.
pub struct Times {
    pub array: f64,
    pub scalar: f64,
    pub rival: f64,
}

impl Subject {
    /// A format of 16 bits has a table for its rival. A wider one has `plain`: the formula as users write it
    /// in C and in Rust. The recipe has one format.
    pub fn new(recipe: Recipe, format: Format, plain: [&str; 2]) -> Result<Self> {
        let (scalar, start) = (format!("{}_{format}", recipe.name()), Instant::now());
        let generator = Generator::automatic(recipe)?;
        let generated = generator.run()?;
        let sources =
            [generator.c_source(&generated.file)?, generator.rust_source(&generated.file)?];
        let (seconds, directory) = (start.elapsed().as_secs_f64(), tempfile::tempdir()?);
        let (elements, rivals) = match format {
            Format::F32 => (["float", "f32"], ["plain(x)"; 2]),
            Format::TF32 => (["uint32_t", "u32"], ["to_tf32(plain(from_tf32(x)))"; 2]),
            _ => (["uint16_t", "u16"], ["table[x]", "table[usize::from(x)]"]),
        };
        let files = [["emitted.h", "main.c"], ["emitted.rs", "main.rs"]];
        for (language, driver) in
            [include_str!("driver.c"), include_str!("driver.rs.in")].iter().enumerate()
        {
            let driver = driver
                .replace("ARRAY", "SCALAR_array")
                .replace("SCALAR", &scalar)
                .replace("ELEMENT", elements[language])
                .replace("RIVAL", rivals[language])
                .replace("PLAIN", plain[language]);
            fs::write(directory.path().join(files[language][0]), &sources[language])?;
            fs::write(directory.path().join(files[language][1]), driver)?;
        }
        let subject = Self { directory, report: generated.to_string(), seconds };
        for (compiler, flags) in COMPILERS {
            subject.output(
                Command::new(compiler).args(flags).args(["-o", &format!("by-{compiler}")]),
            )?;
        }
        Ok(subject)
    }

    fn output(&self, command: &mut Command) -> Result<String> {
        let output = command.current_dir(&self.directory).output();
        let output = output.with_context(|| format!("{command:?}"))?;
        ensure!(
            output.status.success(),
            "{command:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(String::from_utf8(output.stdout)?)
    }

    /// The number on the line of the report that starts with `label`.
    pub fn reported(&self, label: &str) -> Result<usize> {
        let line = self.report.lines().find_map(|line| line.trim().strip_prefix(label));
        let number = line.and_then(|line| line.split(' ').find_map(|word| word.parse().ok()));
        number.with_context(|| format!("the report has no `{label}`"))
    }

    /// `inputs` has the bytes of [`ELEMENTS`] elements.
    pub fn times(&self, compiler: &str, inputs: &[u8]) -> Result<Times> {
        fs::write(self.directory.path().join("inputs"), inputs)?;
        let printed =
            self.output(&mut Command::new(self.directory.path().join(format!("by-{compiler}"))))?;
        let times = printed.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        let [array, scalar, rival] = times.try_into().ok().context("three times are missing")?;
        Ok(Times { array, scalar, rival })
    }
}
