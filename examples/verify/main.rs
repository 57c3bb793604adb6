//! Runs the shipped functions on every input, in every mode and on every back end.

#[path = "../../crates/functions/tests/flush_to_zero/mod.rs"]
mod flush_to_zero;
#[path = "../support/mod.rs"]
mod support;
mod sweep;
#[path = "../support/values.rs"]
mod values;

use anyhow::{Result, ensure};
use clap::Parser;
use half::{bf16, f16};
use progmath::{Backend, Format, Function, Rounding, Tf32};
use progmath_oracle::Oracle;
use std::{io::Write, num::NonZero, process::ExitCode, time::Instant};
use sweep::{Block, Expected, Tally};
use values::Encoded;

/// Checks the library against the oracle, and fails if any result is wrong.
///
/// It covers f32, tf32, bf16 and f16, five modes, `odd`, and every back end of this CPU. `sin_cos`
/// is checked along with `sin`. The portable back end is a loop over the scalar functions.
#[derive(Parser)]
struct Arguments {
    /// Function names, or `all`.
    #[arg(required = true)]
    functions: Vec<String>,
    /// Take every Nth f32 encoding. The smaller formats are always swept whole.
    #[arg(long, default_value = "1", value_name = "N")]
    stride: NonZero<u32>,
    /// Check only this back end's slices: avx512, avx2, neon or portable.
    #[arg(long)]
    backend: Option<Backend>,
    /// Call the library with the CPU set to drop subnormals: FTZ and DAZ, or AArch64's FZ.
    #[arg(long)]
    flush_to_zero: bool,
    /// Compare f32 results to nearest with the core-math crate, in place of the oracle.
    #[cfg(feature = "peers")]
    #[arg(long, conflicts_with = "flush_to_zero")]
    second_opinion: bool,
}

struct Subject {
    function: Function,
    oracle: Oracle,
    /// For `sin`, the oracle of the other half of `sin_cos`.
    cosine: Option<Oracle>,
    backends: Vec<Backend>,
    flush_to_zero: bool,
}

impl Subject {
    /// Makes calls of the library. The oracle and the comparison keep the default state of the CPU.
    fn call<R>(&self, calls: impl FnOnce() -> R) -> R {
        if self.flush_to_zero { flush_to_zero::run(calls) } else { calls() }
    }

    fn visit<T: Encoded>(&self, block: &Block<T>, tally: &mut Tally) {
        let (function, src, expected) =
            (self.function, &block.inputs[..], block.expected(&self.oracle));
        let cosines = self.cosine.as_ref().map(|oracle| block.expected(oracle));
        let (mut dst, mut other) = (src.to_vec(), src.to_vec());
        // The remaining entry points run the same code as these. For f32 they take 1 block in 64.
        let every_entry = T::FORMAT != Format::F32 || block.number.is_multiple_of(64);
        for mode in Rounding::ALL {
            for backend in &self.backends {
                self.call(|| backend.map(function, src, &mut dst, mode)).expect("it is available");
                block.judge(tally, backend.name(), mode, &dst, &expected);
                if let Some(cosines) = &cosines {
                    self.call(|| backend.sin_cos(src, &mut dst, &mut other, mode))
                        .expect("it is available");
                    block.judge(
                        tally,
                        &format!("{backend} sine of sin_cos"),
                        mode,
                        &dst,
                        &expected,
                    );
                    block.judge(
                        tally,
                        &format!("{backend} cosine of sin_cos"),
                        mode,
                        &other,
                        cosines,
                    );
                }
                if every_entry {
                    dst.copy_from_slice(src);
                    self.call(|| backend.map_in_place(function, &mut dst, mode))
                        .expect("it is available");
                    block.judge(tally, &format!("{backend} in place"), mode, &dst, &expected);
                }
            }
            if every_entry {
                let scalar: Vec<T> =
                    self.call(|| src.iter().map(|&x| function.rounded(x, mode)).collect());
                block.judge(tally, "rounded", mode, &scalar, &expected);
            }
        }
        if every_entry {
            let scalar: Vec<T> = self.call(|| src.iter().map(|&x| function.eval(x)).collect());
            block.judge(tally, "scalar", Rounding::NearestEven, &scalar, &expected);
        }
        if T::FORMAT == Format::F32 {
            self.visit_odd(block, tally, &expected);
        }
    }

    fn visit_odd<T: Encoded>(&self, block: &Block<T>, tally: &mut Tally, expected: &Expected) {
        let found: Vec<u64> =
            self.call(|| block.as_f32.iter().map(|&x| self.function.odd(x).to_bits()).collect());
        let odd: Vec<u64> =
            expected.values.iter().map(|&y| Format::F32.odd().round(y).to_bits()).collect();
        tally.compare(found.iter().copied(), &odd, |index| block.describe("odd", index));
    }
}

/// Sweeps one format and prints its line. Gives the number of wrong results.
fn report<T: Encoded>(
    function: Function,
    stride: u32,
    visit: impl Fn(&Block<T>, &mut Tally) + Sync,
) -> Result<u64> {
    let (format, start) = (T::FORMAT, Instant::now());
    let bar = support::progress_bar(format!("{function} {format}"), sweep::count(format, stride));
    let Tally { results, wrong, first } = sweep::sweep(stride, |block: &Block<T>, tally| {
        visit(block, tally);
        bar.inc(block.inputs.len() as u64);
    });
    bar.finish_and_clear();
    let (inputs, seconds, mut out) =
        (sweep::count(format, stride), start.elapsed().as_secs_f64(), std::io::stdout());
    // A closed pipe must not pass for a clean sweep.
    let unprinted = |error| anyhow::anyhow!("cannot print: {error}");
    writeln!(out, "{function:<8} {format:<5} {inputs:>10} inputs {results:>12} results {wrong:>6} wrong {seconds:>7.1} s").map_err(unprinted)?;
    first.iter().try_for_each(|line| writeln!(out, "    {line}")).map_err(unprinted)?;
    Ok(wrong)
}

#[cfg(feature = "peers")]
fn second_opinion(function: Function, backend: Backend, stride: u32) -> Result<u64> {
    let peer = match function {
        Function::Ln => core_math::logf,
        Function::Log2 => core_math::log2f,
        Function::Log10 => core_math::log10f,
        Function::Exp => core_math::expf,
        Function::Exp2 => core_math::exp2f,
        Function::Exp10 => core_math::exp10f,
        Function::Sinh => core_math::sinhf,
        Function::Cosh => core_math::coshf,
        Function::SinPi => core_math::sinpif,
        Function::CosPi => core_math::cospif,
        Function::Sin => core_math::sinf,
        Function::Cos => core_math::cosf,
        Function::Tan => core_math::tanf,
        Function::Tanh => core_math::tanhf,
        Function::ExpM1 => core_math::expm1f,
        Function::Ln1p => core_math::log1pf,
        Function::Asin => core_math::asinf,
        Function::Acos => core_math::acosf,
        Function::Atan => core_math::atanf,
        Function::Asinh => core_math::asinhf,
        Function::Acosh => core_math::acoshf,
        Function::Atanh => core_math::atanhf,
        Function::Cbrt => core_math::cbrtf,
        Function::Rsqrt => core_math::rsqrtf,
        Function::Erf => core_math::erff,
        Function::Erfc => core_math::erfcf,
        Function::TanPi => core_math::tanpif,
        _ => {
            eprintln!("core-math has no {function}, so it is left out");
            return Ok(0);
        }
    };
    report(function, stride, |block: &Block<f32>, tally| {
        let one_nan = |y: f32| if y.is_nan() { 0x7fc0_0000 } else { y.to_bits() };
        let (theirs, mut ours): (Vec<u32>, _) =
            (block.inputs.iter().map(|&x| one_nan(peer(x))).collect(), block.inputs.clone());
        backend.map_in_place(function, &mut ours, Rounding::NearestEven).expect("it is available");
        tally.compare(ours.iter().map(|y| y.to_bits()), &theirs, |index| {
            block.describe("against core-math", index)
        });
    })
}

fn run(arguments: Arguments) -> Result<()> {
    let functions = support::functions(&arguments.functions)?;
    let backends: Vec<Backend> =
        arguments.backend.map_or_else(|| Backend::available().collect(), |one| vec![one]);
    ensure!(backends[0].is_available(), progmath::UnavailableBackend(backends[0]));
    ensure!(
        flush_to_zero::IS_AVAILABLE || !arguments.flush_to_zero,
        "--flush-to-zero needs x86-64 or AArch64"
    );
    eprintln!(
        "back ends: {}",
        backends.iter().map(|backend| backend.name()).collect::<Vec<_>>().join(", ")
    );
    let (stride, mut wrong) = (arguments.stride.get(), 0);
    for function in functions {
        #[cfg(feature = "peers")]
        if arguments.second_opinion {
            wrong += second_opinion(function, backends[0], stride)?;
            continue;
        }
        let cosine = (function == Function::Sin).then(|| Oracle::named("cos")).transpose()?;
        let subject = Subject {
            function,
            oracle: Oracle::named(function.name())?,
            cosine,
            backends: backends.clone(),
            flush_to_zero: arguments.flush_to_zero,
        };
        wrong += report::<bf16>(function, 1, |block, tally| subject.visit(block, tally))?;
        wrong += report::<f16>(function, 1, |block, tally| subject.visit(block, tally))?;
        wrong += report::<Tf32>(function, 1, |block, tally| subject.visit(block, tally))?;
        wrong += report::<f32>(function, stride, |block, tally| subject.visit(block, tally))?;
    }
    ensure!(wrong == 0, "{wrong} results are wrong");
    Ok(writeln!(std::io::stdout(), "no result is wrong")?)
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
