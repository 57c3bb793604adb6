//! Finds the polynomial of a function, and checks it on every input.

mod destination;
mod formula;
mod plot;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use destination::Destination;
use progmath_generate as terminal;
use progmath_list::Operation;
use progmath_pipeline::{CoefficientFile, Generator, Oracle, binary64, bivariate, save};
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::{fs, hint::black_box, io::Write, process::ExitCode, time::Instant};

/// Finds the polynomial of one of the library's functions, or code for your own formula, and checks it
/// on every input.
///
/// It changes no file unless asked, and replaces a file only whole and only after the check.
#[derive(Parser)]
struct Command {
    /// Function names, or `all`. For the form on f64, write `f64::exp` or `f64::all`.
    #[arg(required_unless_present_any = ["formula", "from"])]
    functions: Vec<String>,
    /// Replace the committed files in crates/functions/coefficients.
    #[arg(long, conflicts_with_all = ["out", "check"])]
    write: bool,
    /// Write the files to this directory.
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Let --out replace files that the generator did not write.
    #[arg(long, requires = "out")]
    force: bool,
    /// Fail if a result differs from the committed file.
    #[arg(long)]
    check: bool,
    /// Draw the errors and the solver's progress. It takes one function.
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Also time one bare pass of std's f64 function over all 2^32 inputs, if it has one.
    #[arg(long)]
    baseline: bool,
    #[command(flatten)]
    own: formula::Arguments,
}

/// A function that has constants: its name in the list, and whether its form on `f64` is meant.
#[derive(Clone, Copy, PartialEq)]
struct Wanted {
    name: &'static str,
    is_f64: bool,
}

impl Wanted {
    /// Its file's path in a directory of coefficients, without the extension.
    fn stem(self) -> String {
        format!("{}{}", if self.is_f64 { "f64/" } else { "" }, self.name)
    }
}

/// The forms on `f64` that a name stands for.
fn of_f64(text: &str) -> Result<Vec<&'static str>> {
    let has_constants = |it: &Operation| it.has_f64() && it.results().len() == 1;
    let all = || Operation::all().filter(has_constants).map(Operation::name).collect::<Vec<_>>();
    if text.eq_ignore_ascii_case("all") {
        return Ok(all());
    }
    let found = Operation::named(text).filter(|operation| operation.has_f64());
    let missing = || format!("`{text}` has no f64 form; these have one: {}", all().join(", "));
    let operation = found.with_context(missing)?;
    ensure!(has_constants(&operation), "{operation} has no constants to generate");
    Ok(vec![operation.name()])
}

/// Each function that was named, once.
fn wanted(given: &[String]) -> Result<Vec<Wanted>> {
    let mut wanted = Vec::new();
    for text in given {
        let wide = text.strip_prefix("f64::");
        for name in wide.map_or_else(|| of_smaller_types(text), of_f64)? {
            let function = Wanted { name, is_f64: wide.is_some() };
            wanted.extend((!wanted.contains(&function)).then_some(function));
        }
    }
    Ok(wanted)
}

/// The functions on 32 bits or fewer that a name stands for.
fn of_smaller_types(text: &str) -> Result<Vec<&'static str>> {
    let listed = Operation::named(text);
    let name = listed.map_or(text, |operation| operation.name());
    if listed.is_some_and(|operation| !operation.is_unary()) {
        ensure!(bivariate::NAMES.contains(&name), "{name} has no constants to generate");
    } else if !name.eq_ignore_ascii_case("all") {
        Oracle::named(name)?;
    }
    let is_meant = |known: &&str| *known == name || name.eq_ignore_ascii_case("all");
    Ok(Oracle::names().chain(bivariate::NAMES).filter(is_meant).collect())
}

fn read(path: &Path) -> Result<CoefficientFile> {
    let read = || -> Result<_> { Ok(CoefficientFile::from_bytes(&fs::read(path)?)?) };
    read().with_context(|| path.display().to_string())
}

/// The files and the exit status matter even if nobody reads the report.
fn say(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stdout(), "{line}");
}

fn bare_pass_seconds(name: &str) -> Option<f64> {
    use std::f64::consts::PI;
    let function: fn(f64) -> f64 = match name {
        "ln" => f64::ln,
        "log2" => f64::log2,
        "log10" => f64::log10,
        "exp" => f64::exp,
        "exp2" => f64::exp2,
        "exp10" => |x| 10f64.powf(x),
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "sinpi" => |x| (PI * x).sin(),
        "cospi" => |x| (PI * x).cos(),
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "tanh" => f64::tanh,
        "exp_m1" => f64::exp_m1,
        "ln_1p" => f64::ln_1p,
        "asin" => f64::asin,
        "acos" => f64::acos,
        "atan" => f64::atan,
        "asinh" => f64::asinh,
        "acosh" => f64::acosh,
        "atanh" => f64::atanh,
        "cbrt" => f64::cbrt,
        _ => return None,
    };
    let start = Instant::now();
    (0..1u32 << 16).into_par_iter().for_each(|high| {
        black_box(
            (0..1 << 16).fold(0, |all, low| {
                all ^ function(f32::from_bits(high << 16 | low).into()).to_bits()
            }),
        );
    });
    Some(start.elapsed().as_secs_f64())
}

impl Command {
    /// The file and the report of one function.
    fn generate(
        &self,
        Wanted { name, is_f64 }: Wanted,
        old: Option<&CoefficientFile>,
    ) -> Result<(CoefficientFile, String)> {
        if let Some(operation) = Operation::named(name).filter(|_| is_f64) {
            // A check that writes nothing proves the committed bounds, and need not search for them again.
            let known = old
                .and_then(|it| it.binary64.as_ref())
                .filter(|_| !self.write && self.out.is_none());
            let generated = binary64::generate(operation, known)?;
            let report = generated.to_string();
            return Ok((generated.file, report));
        }
        if bivariate::NAMES.contains(&name) {
            let generated = bivariate::generate(name)?;
            let report = generated.to_string();
            return Ok((generated.file, report));
        }
        let (generator, bar) = terminal::with_progress_bar(Generator::builtin(name)?);
        let generated = generator.run()?;
        let mut report = generated.to_string();
        if let Some(path) = &self.plot {
            save(path, &plot::plot(&generator, &generated)?)?;
        }
        if let Some(seconds) = self.baseline.then(|| bare_pass_seconds(name)).flatten() {
            let ratio = generated.time.as_secs_f64() / seconds;
            report += &format!(
                "\n  bare pass       {seconds:.1} s; generating took {ratio:.1} times as long"
            );
        }
        bar.finish_and_clear();
        Ok((generated.file, report))
    }
}

fn run(arguments: Command) -> Result<()> {
    let names = wanted(&arguments.functions)?;
    ensure!(
        arguments.plot.is_none() || names.len() == 1,
        "--plot takes one function, not {}",
        names.len()
    );
    ensure!(
        arguments.plot.is_none() || !(names[0].is_f64 || bivariate::NAMES.contains(&names[0].name)),
        "--plot takes a function of one argument, on 32 bits or fewer"
    );
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    let committed = workspace.context("no workspace")?.join("crates/functions/coefficients");
    let directory = arguments.write.then_some(&committed).or(arguments.out.as_ref());
    // A committed file may be damaged past recognition, and is ours all the same.
    let is_forced = arguments.force || arguments.write;
    let destination = directory.map(|path| Destination::new(path, is_forced)).transpose()?;
    if arguments.own.formula.is_some() || arguments.own.from.is_some() {
        return arguments.own.run(destination.as_ref());
    }
    if let Some(destination) = &destination {
        names.iter().try_for_each(|function| destination.check(&function.stem(), &["txt"]))?;
    }
    let mut differing = Vec::new();
    for function in names {
        let name = function.stem();
        let old = arguments.check.then(|| read(&committed.join(format!("{name}.txt"))));
        let old = old.transpose()?;
        let (file, mut report) =
            arguments.generate(function, old.as_ref()).with_context(|| name.clone())?;
        if let Some(destination) = &destination {
            report =
                format!("{report}\n{}", destination.write(&name, [("txt", file.to_string())])?);
        }
        if let Some(old) = old {
            let same = old.to_string() == file.to_string();
            report += if same {
                "\n  committed file  is the same"
            } else {
                "\n  committed file  DIFFERS"
            };
            differing.extend((!same).then_some(name));
        }
        say(report);
    }
    ensure!(
        differing.is_empty(),
        "these differ from the committed files: {}",
        differing.join(", ")
    );
    Ok(())
}

fn main() -> ExitCode {
    terminal::exit(run(Command::parse()))
}
