//! From a formula, or from the file that one gave, to checked source.

use crate::destination::Destination;
use crate::{read, say, terminal};
use anyhow::{Context, Result, anyhow, bail, ensure};
use progmath_oracle::{OracleError, parse_number};
use progmath_pipeline::{CoefficientFile, Error, Format, Generator, Oracle, Recipe, Rounding};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "Your own function")]
#[group(multiple = true, conflicts_with_all = ["functions", "write", "check", "plot", "baseline"])]
pub struct Arguments {
    /// A function of x, such as 'x / (1 + exp(-x))'. With --out it writes NAME.txt, NAME.rs and
    /// NAME.h. docs/custom-functions.md has the syntax.
    #[arg(long, allow_hyphen_values = true, requires_all = ["name", "format"])]
    pub formula: Option<String>,
    /// The name of the files and the functions.
    #[arg(long, requires = "formula")]
    name: Option<String>,
    /// bf16, f16, tf32, f32, e4m3fn, e5m2, e4m3fnuz, e5m2fnuz, e2m1fn, e2m3fn, e3m2fn, or eXmY for an
    /// IEEE-style format of X exponent and Y fraction bits. Give one or several.
    #[arg(long, visible_alias = "formats", value_delimiter = ',', requires = "formula")]
    format: Vec<Format>,
    /// Round every overflow to the largest finite value, as the suffix _sat on a format does.
    #[arg(long, visible_alias = "saturate", requires = "formula")]
    saturating: bool,
    /// nearest-even, nearest-away, toward-zero, up, down, or all. Give one or several.
    /// [default: all]
    #[arg(long, visible_alias = "modes", value_delimiter = ',', value_parser = modes, requires = "formula")]
    mode: Vec<Modes>,
    /// The inputs to serve, both ends included. Any other gives NaN. [default: -inf..inf]
    #[arg(long, value_name = "LOW..HIGH", allow_hyphen_values = true, value_parser = domain, requires = "formula")]
    domain: Option<[f32; 2]>,
    /// Give an input outside the domain the result of the nearest one inside, and not NaN.
    #[arg(long, visible_alias = "clamp-inputs", requires = "formula")]
    clamp: bool,
    /// The limit at an infinity or a removable singularity, such as -inf=-0, 0=1 or inf=pi/2. Repeat it
    /// for more.
    #[arg(long, visible_alias = "limit", value_name = "X=Y", allow_hyphen_values = true, value_parser = given_value, requires = "formula")]
    value_at: Vec<(f32, f64)>,
    /// The most bytes for a format of more than 16 bits. [default: 262144]
    #[arg(long, value_name = "N", requires = "formula")]
    max_bytes: Option<usize>,
    /// Check on every input a file that --formula wrote. With --out it writes the source again.
    #[arg(long, value_name = "FILE", conflicts_with = "formula")]
    pub from: Option<PathBuf>,
}

#[derive(Clone)]
struct Modes(Vec<Rounding>);

fn modes(text: &str) -> Result<Modes> {
    let is_all = text.trim().eq_ignore_ascii_case("all");
    Ok(Modes(if is_all { Rounding::ALL.to_vec() } else { vec![text.trim().parse()?] }))
}

/// A number, or a formula without `x`, as an `f64` that rounds as it does in every format.
fn constant(text: &str) -> Result<f64> {
    let not_a_number = match parse_number(text) {
        Ok(number) => return Ok(number),
        Err(error) => error,
    };
    let formula = Oracle::from_formula(text)
        .map_err(|error| anyhow!("{not_a_number}; as a formula, {error}"))?;
    let value =
        formula.rewritten().constant().with_context(|| format!("`{text}` must not have x"))?;
    value.map_err(|_| anyhow!("the rounding of `{text}` cannot be decided; write it as a number"))
}

/// Each end is rounded inward, so that the domain has just the inputs between the numbers written.
fn domain(text: &str) -> Result<[f32; 2]> {
    let ends = ["..=", "..", ",", ":"].iter().find_map(|separator| text.split_once(separator));
    let (low, high) = ends.context("write it as LOW..HIGH, such as 0..1 or -inf..0")?;
    let end = |text: &str, open: f64| if text.is_empty() { Ok(open) } else { constant(text) };
    let (low, high) = (end(low, f64::NEG_INFINITY)?, end(high, f64::INFINITY)?);
    ensure!(low <= high, "LOW must be a number no greater than HIGH");
    Ok([
        Format::F32.round(low, Rounding::Up) as f32,
        Format::F32.round(high, Rounding::Down) as f32,
    ])
}

fn given_value(text: &str) -> Result<(f32, f64)> {
    let (x, y) = text.split_once('=').context("write it as X=Y, such as 0=1 or -inf=-0")?;
    let input = constant(x)?;
    ensure!(f64::from(input as f32) == input, "{x} is no f32, so it is an input of no format");
    Ok((input as f32, constant(y)?))
}

impl Arguments {
    pub fn run(&self, out: Option<&Destination>) -> Result<()> {
        let (generator, file) = match &self.from {
            Some(path) => check(path, out)?,
            None => self.generate(out)?,
        };
        let Some(destination) = out else {
            say("  wrote           nothing; --out DIR writes the files");
            return Ok(());
        };
        let replaced = destination.modes_replaced(&file);
        let sources = [("rs", generator.rust_source(&file)?), ("h", generator.c_source(&file)?)];
        let own_file = self.from.is_none().then(|| ("txt", file.to_string()));
        say(destination.write(&file.function, own_file.into_iter().chain(sources))?);
        replaced.into_iter().for_each(say);
        Ok(())
    }

    fn generate(&self, out: Option<&Destination>) -> Result<(Generator, CoefficientFile)> {
        let generator = Generator::automatic(self.recipe()?)?;
        if let Some(destination) = out {
            destination.check(generator.recipe().name(), &["txt", "rs", "h"])?;
        }
        let (generator, bar) = terminal::with_progress_bar(generator);
        let generated = generator.run();
        bar.finish_and_clear();
        let generated = generated.map_err(|error| match error {
            Error::Oracle(OracleError::Undecided { .. }) => {
                generator.refusal().map_or_else(|| error.into(), |refusal| anyhow!("{refusal}"))
            }
            _ => error.into(),
        })?;
        say(&generated);
        Ok((generator, generated.file))
    }

    fn recipe(&self) -> Result<Recipe> {
        let (formula, name) =
            self.formula.as_ref().zip(self.name.as_ref()).context("--formula is missing")?;
        let oracle = Oracle::from_formula(formula)?.rewritten();
        for identity in oracle.identities() {
            say(format_args!("The formula was rewritten by the exact identity {identity}."));
        }
        let mut modes: Vec<Rounding> = self.mode.iter().flat_map(|modes| modes.0.clone()).collect();
        if modes.is_empty() {
            modes = Rounding::ALL.to_vec();
        }
        let chosen = |&format: &Format| terminal::chosen_format(format, self.saturating);
        let formats: Vec<Format> = self.format.iter().map(chosen).collect();
        let has_value = |x: f32| {
            let is_decided = |&format: &Format| {
                modes
                    .iter()
                    .all(|&mode| oracle.try_round(x, format, mode).is_ok_and(|y| !y.is_nan()))
            };
            let mut with_infinities = formats.iter().filter(|format| format.has_infinity());
            self.value_at.iter().any(|given| given.0 == x) || with_infinities.all(is_decided)
        };
        let [low, high] = self.domain.unwrap_or([f32::NEG_INFINITY, f32::INFINITY]).map(|end| {
            if end.is_finite() || has_value(end) {
                return end;
            }
            let fate = if self.clamp { "is clamped" } else { "gives NaN" };
            say(format_args!(
                "The formula has no value at {end}, so that input is left out of the domain and \
                 {fate}. --value-at {end}=Y gives it one."
            ));
            f32::MAX.copysign(end)
        });
        let mut recipe = Recipe::new(name, oracle).domain(low..=high);
        if self.clamp {
            recipe = recipe.clamp_inputs();
        }
        for format in formats {
            recipe = recipe.format(format, &modes);
        }
        for (index, &(x, y)) in self.value_at.iter().enumerate() {
            // By their bits, since each zero may have a value of its own.
            let conflicts = |&&(at, value): &&(f32, f64)| {
                at.to_bits() == x.to_bits() && value.to_bits() != y.to_bits()
            };
            if let Some((_, earlier)) = self.value_at[..index].iter().find(conflicts) {
                bail!("--value-at gives {x:?} two values, {earlier:?} and {y:?}: keep one");
            }
            ensure!(
                (low..=high).contains(&x),
                "--value-at names {x:?}, which is outside the domain"
            );
            recipe = recipe.value_at(x, y);
        }
        Ok(self.max_bytes.into_iter().fold(recipe, Recipe::max_bytes))
    }
}

fn check(path: &Path, out: Option<&Destination>) -> Result<(Generator, CoefficientFile)> {
    let (file, in_file) = (read(path)?, || path.display().to_string());
    let generator =
        Recipe::from_file(&file).and_then(Generator::automatic).with_context(in_file)?;
    if let Some(destination) = out {
        destination.check(&file.function, &["rs", "h"])?;
    }
    let (generator, bar) = terminal::with_progress_bar(generator);
    let check = generator.check(&file);
    bar.finish_and_clear();
    let check = check.with_context(in_file)?;
    if let Some(first) = check.examples.first() {
        let (count, format, input) = (check.wrong, first.format, first.input);
        bail!("{}: {count} input(s) get a wrong result, such as {input:?} in {format}", in_file());
    }
    say(format_args!("{}: right\n  checked         {} inputs", file.function, check.inputs));
    Ok((generator, file))
}
