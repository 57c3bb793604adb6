//! Times progmath beside its peers, in turns in one run, and prints Markdown tables.

mod binary64;
mod chart;
mod measure;
mod pairs;
mod report;
mod svml;
mod times;

use clap::Parser;
use measure::Kind;
use pairs::measure::Kind as PairKind;
use progmath_benches::pair_workloads::Workload as PairWorkload;
use progmath_benches::{contenders, workloads::Workload};
use std::{io::Write, num::NonZero, path::PathBuf, process::ExitCode};
use times::Times;

/// Times progmath beside its peers and prints Markdown tables.
///
/// Run it on an idle machine. Set SVML_LIB to the path of libsvml.so to include Intel SVML.
#[derive(Parser)]
struct Arguments {
    /// Function names, or `all`.
    #[arg(default_value = "all")]
    functions: Vec<String>,
    /// f64, or f32, which brings the smaller formats with it.
    #[arg(long = "format", default_value = "f32", value_name = "FORMAT", value_parser = support::is_f64, action = clap::ArgAction::Set)]
    is_f64: bool,
    /// Rounds of turns. Each time is the least of them. [default: 100; 30 for f64]
    #[arg(long)]
    rounds: Option<NonZero<usize>>,
    /// Count wrong results on every Nth f32 encoding; 1 takes them all. On f64 they are counted among
    /// the timed inputs.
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
    let mut out = std::io::stdout().lock();
    let build =
        if cfg!(any(target_feature = "fma", target_arch = "aarch64")) { "with" } else { "without" };
    writeln!(out, "Scalar code is built {build} FMA. Ratios above 1 mean that we are faster.\n")?;
    let rounds = arguments.rounds.map_or(if arguments.is_f64 { 30 } else { 100 }, NonZero::get);
    if arguments.is_f64 {
        anyhow::ensure!(arguments.chart.is_none(), "--chart does not take --format f64");
        let functions = support::f64_functions(&arguments.functions)?;
        return binary64::run(&functions, rounds, arguments.all_times, &mut out);
    }
    let (unary, binary) = support::functions(&arguments.functions)?;
    let entrants = |function| {
        let all = contenders::contenders(function).into_iter().chain(svml::contenders(function)?);
        Ok((function, all.collect()))
    };
    let field = unary.into_iter().map(entrants).collect::<anyhow::Result<Vec<_>>>()?;
    let checked = arguments.checked();
    let singles = measure::measure(&field, rounds, arguments.stride.get())?;
    let pairs = pairs::measure::measure(&binary, rounds, checked.try_into()?)?;
    if !singles.is_empty() {
        writeln!(out, "Functions of one argument:\n\n{}", report::ratios(&singles))?;
    }
    if let Some(table) = report::activations(&singles, checked) {
        writeln!(out, "Against the usual formulas over SVML _ha, which run on f32:\n\n{table}")?;
    }
    if !pairs.is_empty() {
        writeln!(out, "Functions of two arguments:\n\n{}", pairs::report::ratios(&pairs))?;
    }
    if arguments.all_times && !singles.is_empty() {
        writeln!(out, "Our slices on tensors, in ns an element:\n\n{}", report::tensors(&singles))?;
    }
    // The workloads of one argument and of two go together by their names.
    let times = |workload: &str, is_latency: bool| -> Vec<Times> {
        let of_one = Workload::ALL.into_iter().filter(|one| one.name() == workload);
        let of_one = of_one.map(if is_latency { Kind::Latency } else { Kind::Throughput });
        let of_two = PairWorkload::ALL.into_iter().filter(|one| one.name() == workload);
        let of_two = of_two.map(if is_latency { PairKind::Latency } else { PairKind::Throughput });
        let rows = of_one.flat_map(|kind| report::times(&singles, kind));
        rows.chain(of_two.flat_map(|kind| pairs::report::times(&pairs, kind))).collect()
    };
    if let Some(path) = &arguments.chart {
        progmath_pipeline::save(path, &chart::chart(&times("wide", false))?)?;
    }
    let mut workloads: Vec<String> = Workload::ALL.map(|one| one.name().to_owned()).into();
    let of_pairs = PairWorkload::ALL.map(PairWorkload::name);
    workloads
        .extend(of_pairs.into_iter().filter(|name| !workloads.contains(name)).collect::<Vec<_>>());
    for name in workloads.iter().filter(|name| arguments.all_times || *name == "wide") {
        for (what, is_latency) in [("Throughput", false), ("Latency", true)] {
            let all = times(name, is_latency);
            if all.iter().any(|times| !times.by_contender.is_empty()) {
                writeln!(
                    out,
                    "{what} on {name} inputs, in ns an element (and wrong results in {checked} inputs):\n\n{}",
                    times::table(&all)
                )?;
            }
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    support::exit(run(Arguments::parse()))
}
