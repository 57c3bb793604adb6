//! Four functions in `f32` and tensorfloat32: the time to generate them, their size, and their arrays
//! against their own scalar functions and against the plain formula over the system's libm.

use crate::subject::{COMPILERS, ELEMENTS, Subject};
use anyhow::Result;
use progmath_pipeline::{Format, Generator, Oracle, Recipe, Rounding};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const FUNCTIONS: [(&str, &str); 4] = include!("../../crates/pipeline/tests/wide_formulas.in");

struct Job {
    domain: [f32; 2],
    modes: &'static [Rounding],
    /// The formula in `f32`, in C and in Rust.
    plain: [&'static str; 2],
}

/// In the order of [`FUNCTIONS`].
const JOBS: [Job; 4] = [
    Job {
        domain: [0.0, 1.0],
        modes: &[Rounding::NearestEven],
        plain: [
            "x <= 0.0031308f ? 12.92f * x : 1.055f * powf(x, 1 / 2.4f) - 0.055f",
            "if x <= 0.0031308 { 12.92 * x } else { 1.055 * x.powf(1.0 / 2.4) - 0.055 }",
        ],
    },
    Job {
        domain: [0.0, 1.0],
        modes: &Rounding::ALL,
        plain: [
            "x = powf(x, 0.15930176f), powf((0.8359375f + 18.8515625f * x) / (1 + 18.6875f * x), 78.84375f)",
            "let y = x.powf(0.15930176); ((0.8359375 + 18.8515625 * y) / (1.0 + 18.6875 * y)).powf(78.84375)",
        ],
    },
    Job {
        domain: [-8.0, 8.0],
        modes: &Rounding::ALL,
        plain: [
            "0.5f * x * (1 + tanhf(0.7978846f * (x + 0.044715f * x * x * x)))",
            "0.5 * x * (1.0 + (0.7978846 * (x + 0.044715 * x * x * x)).tanh())",
        ],
    },
    Job {
        domain: [0.0625, 8.0],
        modes: &Rounding::ALL,
        plain: ["x * tanhf(logf(1 + expf(x)))", "x * (1.0 + x.exp()).ln().tanh()"],
    },
];

/// Spread evenly over the domain.
fn inputs(format: Format, [low, high]: [f32; 2]) -> Vec<u8> {
    let (mut random, width) = (ChaCha8Rng::seed_from_u64(1), f64::from(high - low));
    let mut draw = || f64::from(low) + width * f64::from(random.next_u32()) / 4_294_967_296.0;
    (0..ELEMENTS).flat_map(|_| format.encode(draw(), Rounding::NearestEven).to_ne_bytes()).collect()
}

fn row(
    (name, formula): (&str, &str),
    job: &Job,
    format: Format,
    exp2_seconds: f64,
) -> Result<String> {
    let recipe = Recipe::new(name, Oracle::from_formula(formula)?.rewritten());
    let recipe = recipe.domain(job.domain[0]..=job.domain[1]).format(format, job.modes);
    let subject = Subject::new(recipe, format, job.plain)?;
    let (seconds, ratio) = (subject.seconds, subject.seconds / exp2_seconds);
    let [bytes, more] = [subject.reported("bytes")?, subject.reported("for its arrays")?];
    let mut row = format!("| {name} | {format} | {seconds:.1} ({ratio:.2}) | {bytes} + {more} |");
    for (compiler, _) in COMPILERS {
        let times = subject.times(compiler, &inputs(format, job.domain))?;
        let [of_scalar, of_plain] = [times.scalar, times.rival].map(|time| time / times.array);
        row += &format!(" {:.2} ({of_scalar:.1}, {of_plain:.1}) |", times.array);
    }
    Ok(row)
}

pub fn run(is_wanted: impl Fn(&str, Format) -> bool) -> Result<()> {
    let all = FUNCTIONS.into_iter().zip(&JOBS);
    let all =
        all.flat_map(|(function, job)| [Format::F32, Format::TF32].map(|it| (function, job, it)));
    let wanted: Vec<_> =
        all.filter(|(function, _, format)| is_wanted(function.0, *format)).collect();
    if wanted.is_empty() {
        return Ok(());
    }
    let exp2_seconds = Generator::builtin("exp2")?.run()?.time.as_secs_f64();
    println!(
        "\nSeconds to generate, and the ratio to the library's exp2, which took {exp2_seconds:.1}. Bytes of \
         the pieces, and of the arrays' table. Nanoseconds an element of an array, and how many times as \
         fast it is as a loop over the scalar function and as the plain formula.\n"
    );
    let columns = COMPILERS.map(|(compiler, _)| format!(" {compiler} |"));
    println!("| function | format | seconds | bytes |{}\n|{}", columns.concat(), "---|".repeat(7));
    for (function, job, format) in wanted {
        println!("{}", row(function, job, format, exp2_seconds)?);
    }
    Ok(())
}
