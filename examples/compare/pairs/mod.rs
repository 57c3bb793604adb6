//! The same comparison for the functions of two arguments.

mod contenders;
mod measure;
mod report;
mod workloads;

use measure::Kind;
use progmath::BinaryFunction;
use std::io::Write;
use workloads::Workload;

/// Times the functions and prints their tables.
pub fn compare(
    functions: &[BinaryFunction],
    arguments: &crate::Arguments,
    out: &mut impl Write,
) -> anyhow::Result<()> {
    let checked = arguments.checked();
    let all = measure::measure(functions, arguments.rounds.get(), checked.try_into()?)?;
    writeln!(out, "{}", report::ratios(&all))?;
    for workload in
        Workload::ALL.into_iter().filter(|&one| arguments.all_times || one == Workload::Wide)
    {
        for (what, kind) in
            [("Throughput", Kind::Throughput(workload)), ("Latency", Kind::Latency(workload))]
        {
            let name = workload.name();
            writeln!(
                out,
                "{what} on {name} pairs, in ns a pair (and wrong results in {checked} wide pairs):\n"
            )?;
            writeln!(out, "{}", report::times(&all, kind))?;
        }
    }
    Ok(())
}
