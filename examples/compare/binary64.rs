//! Timing the functions on `f64`, and their tables.

use crate::report::geometric_mean;
use crate::svml;
use crate::times::{self, Times};
use progmath::Rounding;
use progmath::internal::Operation;
use progmath_benches::contenders::{
    CORE_MATH, CORRECTLY_ROUNDED_PEERS, Contender, OURS, vector_backends,
};
use progmath_benches::f64_contenders::{self, LIBM, OURS_UNFUSED, SYSTEM};
use progmath_benches::f64_workloads::Workload;
use progmath_benches::turns::Job;
use rayon::prelude::*;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hint::black_box;
use std::io::Write;

/// A time is the mean over this many slices of distinct inputs, so that it has its share of the rare ones
/// that need the accurate path. Each slice keeps its own least time.
const SLICES: usize = 32;
const LENGTH: usize = 8192;

/// The workloads that are also timed in a directed mode.
const DIRECTED: [Workload; 3] = [Workload::Wide, Workload::Exact, Workload::Ties];

/// What a time is of, besides the contender's name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Throughput(Workload),
    /// On the wide inputs.
    Latency,
    /// Our slices rounding up.
    Directed(Workload),
}

type Map<'a> = Box<dyn Fn(&[f64], &mut [f64]) + 'a>;

struct Measured {
    function: Operation,
    /// Nanoseconds an element.
    times: HashMap<(String, Kind), f64>,
    wrong: HashMap<(String, Workload), u64>,
}

/// A function, its contenders, and the inputs of each workload.
struct Field {
    function: Operation,
    contenders: Vec<Contender<f64>>,
    inputs: Vec<(Workload, Vec<Vec<f64>>)>,
}

impl Field {
    fn new(function: Operation) -> anyhow::Result<Self> {
        let mut contenders = f64_contenders::contenders(function);
        contenders.extend(svml::of_f64(function)?);
        let suiting = Workload::ALL.into_iter().filter(|it| it.suits(function));
        let inputs =
            suiting.map(|it| (it, it.sources(function, LENGTH).take(SLICES).collect())).collect();
        Ok(Self { function, contenders, inputs })
    }

    /// The contenders of one slice take their turns together.
    fn jobs<'a>(&'a self, dst: &'a RefCell<Vec<f64>>) -> Vec<Job<'a, (String, Kind)>> {
        let results = self.function.results().len() * LENGTH;
        let job = |name: String, kind, src: &'a [f64], map: Map<'a>| {
            Job::new((name, kind), LENGTH, move || {
                map(black_box(src), black_box(&mut dst.borrow_mut()[..results]))
            })
        };
        let mut jobs = Vec::new();
        for &(workload, ref sources) in &self.inputs {
            for src in sources {
                for Contender { name, throughput, latency } in &self.contenders {
                    jobs.push(job(
                        name.clone(),
                        Kind::Throughput(workload),
                        src,
                        Box::new(throughput),
                    ));
                    let latency = latency.iter().filter(|_| workload == Workload::Wide);
                    jobs.extend(
                        latency.map(|map| job(name.clone(), Kind::Latency, src, Box::new(map))),
                    );
                }
                for backend in vector_backends().filter(|_| DIRECTED.contains(&workload)) {
                    let map = f64_contenders::slices(self.function, backend, Rounding::Up);
                    jobs.push(job(
                        backend.to_string(),
                        Kind::Directed(workload),
                        src,
                        Box::new(map),
                    ));
                }
            }
        }
        jobs
    }

    /// How many of the timed inputs each contender rounds wrongly. Any NaN passes for NaN.
    fn count_wrong(&self) -> HashMap<(String, Workload), u64> {
        let (oracles, mut wrong) = (support::f64_oracles(self.function), HashMap::new());
        let all =
            self.inputs.iter().flat_map(|(workload, all)| all.iter().map(|src| (*workload, src)));
        for (workload, src) in all {
            let of_call = |call: usize| {
                let arguments = [src[call % LENGTH], src[src.len() - LENGTH + call % LENGTH]];
                oracles[call / LENGTH].results(arguments)[0]
            };
            let expected: Vec<f64> =
                (0..oracles.len() * LENGTH).into_par_iter().map(of_call).collect();
            for Contender { name, throughput, .. } in &self.contenders {
                let mut dst = vec![0.0; expected.len()];
                throughput(src, &mut dst);
                let differs = |(y, right): &(&f64, &f64)| {
                    y.to_bits() != right.to_bits() && !(y.is_nan() && right.is_nan())
                };
                let count = dst.iter().zip(&expected).filter(differs).count();
                *wrong.entry((name.clone(), workload)).or_default() += count as u64;
            }
        }
        wrong
    }
}

fn measure(functions: &[Operation], rounds: usize) -> anyhow::Result<Vec<Measured>> {
    let fields = functions.iter().copied().map(Field::new).collect::<anyhow::Result<Vec<_>>>()?;
    let (dst, bar) = (
        RefCell::new(vec![0.0; 2 * LENGTH]),
        support::progress_bar("timing".into(), rounds as u64),
    );
    let mut jobs: Vec<_> = fields.iter().map(|field| field.jobs(&dst)).collect();
    for _ in 0..rounds {
        jobs.iter_mut().flatten().for_each(Job::take_turn);
        bar.inc(1);
    }
    bar.finish_and_clear();
    let finish = |(field, jobs): (&Field, Vec<Job<'_, _>>)| {
        let mut times = HashMap::new();
        for job in jobs {
            *times.entry(job.key).or_default() += job.least / SLICES as f64;
        }
        Measured { function: field.function, times, wrong: field.count_wrong() }
    };
    Ok(fields.iter().zip(jobs).map(finish).collect())
}

/// Each comparison's geometric mean and its least ratio. Above 1 we are faster.
fn ratios(all: &[&Measured]) -> String {
    let mut rows = Vec::new();
    // With several others, each function meets the fastest that has it.
    let mut compare = |label: String, ours: (&str, Kind), (others, kind): (&[&str], Kind)| {
        let ratio = |m: &&Measured| {
            let time = |name: &str, kind| m.times.get(&(name.to_owned(), kind)).copied();
            let fastest = others.iter().filter_map(|name| time(name, kind)).reduce(f64::min)?;
            Some((fastest / time(ours.0, ours.1)?, m.function))
        };
        let each: Vec<(f64, Operation)> = all.iter().filter_map(ratio).collect();
        if let Some((least, function)) = each.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            let mean = geometric_mean(each.iter().map(|one| one.0));
            rows.push(vec![label, format!("{mean:.2}"), format!("{least:.2} {function}")]);
        }
    };
    let wide = Kind::Throughput(Workload::Wide);
    let throughputs = Workload::ALL.map(|workload| (workload.name(), Kind::Throughput(workload)));
    for (what, kind) in throughputs.iter().cloned().chain([("latency".to_owned(), Kind::Latency)]) {
        let label = format!("scalar, {what} | fastest correctly rounded peer");
        compare(label, (OURS, kind), (&CORRECTLY_ROUNDED_PEERS, kind));
    }
    compare(format!("scalar, wide | {SYSTEM}"), (OURS, wide), (&[SYSTEM], wide));
    compare(format!("scalar without FMA, wide | {LIBM}"), (OURS_UNFUSED, wide), (&[LIBM], wide));
    for ours in vector_backends().map(|backend| backend.name()) {
        for &(ref what, kind) in &throughputs {
            let of_svml = svml::NAMES.into_iter().filter(|name| name.ends_with(ours));
            for other in [CORE_MATH, SYSTEM].into_iter().chain(of_svml) {
                compare(format!("{ours} slices, {what} | {other}"), (ours, kind), (&[other], kind));
            }
        }
        compare(
            format!("{ours} slices, up | our slices to nearest"),
            (ours, Kind::Directed(Workload::Wide)),
            (&[ours], wide),
        );
        for workload in [Workload::Exact, Workload::Ties] {
            let what = format!("{ours} slices, {}", workload.name());
            compare(
                format!("{what} | our wide slices"),
                (ours, Kind::Throughput(workload)),
                (&[ours], wide),
            );
            let up = Kind::Directed(Workload::Wide);
            compare(
                format!("{what}, up | our wide slices, up"),
                (ours, Kind::Directed(workload)),
                (&[ours], up),
            );
        }
    }
    support::table(&["ours", "against", "mean", "least"], &rows)
}

/// Times the functions and prints the tables.
pub fn run(
    functions: &[Operation],
    rounds: usize,
    all_times: bool,
    out: &mut impl Write,
) -> anyhow::Result<()> {
    let all = measure(functions, rounds)?;
    for (count, heading) in [(1, "one argument"), (2, "two arguments")] {
        let group: Vec<&Measured> =
            all.iter().filter(|it| it.function.arguments().len() == count).collect();
        if !group.is_empty() {
            writeln!(out, "Functions on f64 of {heading}:\n\n{}", ratios(&group))?;
        }
    }
    let throughputs =
        Workload::ALL.map(|workload| ("Throughput", workload, Kind::Throughput(workload)));
    for (what, workload, kind) in
        throughputs.into_iter().chain([("Latency", Workload::Wide, Kind::Latency)])
    {
        let row = |m: &Measured| {
            let of_kind = m.times.iter().filter(|((_, timed), _)| *timed == kind);
            let cells = of_kind.map(|((name, _), &time)| {
                (name.clone(), (time, m.wrong[&(name.clone(), workload)]))
            });
            Times { function: m.function.name(), by_contender: cells.collect() }
        };
        if (all_times || workload == Workload::Wide)
            && all.iter().any(|it| workload.suits(it.function))
        {
            let (name, table) =
                (workload.name(), times::table(&all.iter().map(row).collect::<Vec<_>>()));
            let count = SLICES * LENGTH;
            writeln!(
                out,
                "{what} on {name} inputs, in ns an element (and wrong results in {count}):\n\n{table}"
            )?;
        }
    }
    Ok(())
}
