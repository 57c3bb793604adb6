//! Times progmath beside its peers, in turns in one run, and prints Markdown tables.

#[macro_use]
#[path = "../../crates/functions/src/list.rs"]
mod list;

mod chart;
mod contenders;
mod measure;
mod pairs;
mod report;
#[path = "../support/mod.rs"]
mod support;
mod svml;
mod turns;
#[path = "../support/values.rs"]
mod values;
mod workloads;

use clap::Parser;
use measure::Kind;
use std::{io::Write, num::NonZero, path::PathBuf, process::ExitCode};
use workloads::Workload;

/// Times progmath beside its peers and prints Markdown tables.
///
/// Run it on an idle machine. Set SVML_LIB to the path of libsvml.so to include Intel SVML.
#[derive(Parser)]
struct Arguments {
    /// Function names, or `all`.
    #[arg(default_value = "all")]
    functions: Vec<String>,
    /// Rounds of turns. Each time is the least of them.
    #[arg(long, default_value = "100")]
    rounds: NonZero<usize>,
    /// Count wrong results on every Nth f32 encoding; 1 takes them all.
    #[arg(long, default_value = "1021", value_name = "N")]
    stride: NonZero<u32>,
    /// Print the times of every workload, not only the wide inputs.
    #[arg(long)]
    all_times: bool,
    /// Also draw the throughputs.
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
}

impl Arguments {
    /// On how many inputs wrong results are counted.
    fn checked(&self) -> u64 {
        u64::from(u32::MAX / self.stride.get()) + 1
    }
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    let (unary, binary) = support::functions(&arguments.functions)?;
    anyhow::ensure!(
        arguments.chart.is_none() || !unary.is_empty(),
        "--chart draws functions of one argument"
    );
    let mut out = std::io::stdout().lock();
    let build =
        if cfg!(any(target_feature = "fma", target_arch = "aarch64")) { "with" } else { "without" };
    writeln!(out, "Scalar code is built {build} FMA. Ratios above 1 mean that we are faster.\n")?;
    if !unary.is_empty() {
        compare(unary, &arguments, &mut out)?;
    }
    if !binary.is_empty() {
        pairs::compare(&binary, &arguments, &mut out)?;
    }
    Ok(())
}

/// Times functions of one argument and prints their tables.
fn compare(
    functions: Vec<progmath::Function>,
    arguments: &Arguments,
    out: &mut impl Write,
) -> anyhow::Result<()> {
    let entrants = |function| {
        let all = contenders::contenders(function).into_iter().chain(svml::contenders(function)?);
        Ok((function, all.collect()))
    };
    let field = functions.into_iter().map(entrants).collect::<anyhow::Result<Vec<_>>>()?;
    let all = measure::measure(&field, arguments.rounds.get(), arguments.stride.get())?;
    if let Some(path) = &arguments.chart {
        progmath_pipeline::save(path, &chart::chart(&all)?)?;
    }
    writeln!(out, "{}", report::ratios(&all))?;
    let checked = arguments.checked();
    if let Some(table) = report::activations(&all, checked) {
        writeln!(out, "Against the usual formulas over SVML _ha, which run on f32:\n\n{table}")?;
    }
    for workload in Workload::ALL
        .into_iter()
        .filter(|&workload| arguments.all_times || workload == Workload::Wide)
    {
        for (what, kind) in
            [("Throughput", Kind::Throughput(workload)), ("Latency", Kind::Latency(workload))]
        {
            let name = workload.name();
            writeln!(
                out,
                "{what} on {name} inputs, in ns an element (and wrong results in {checked} inputs):\n"
            )?;
            writeln!(out, "{}", report::times(&all, kind))?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
