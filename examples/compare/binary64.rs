//! Timing the functions on `f64`, and their tables.

use crate::report::geometric_mean;
use crate::svml;
use crate::times::{self, Times};
use progmath::{Function, Rounding};
use progmath_benches::contenders::{
    CORE_MATH, CORRECTLY_ROUNDED_PEERS, Contender, OURS, vector_backends,
};
use progmath_benches::f64_contenders::{self, LIBM, OURS_UNFUSED, SYSTEM, Workload};
use progmath_benches::turns::Job;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hint::black_box;
use std::io::Write;

/// A time is the mean over this many slices of distinct inputs, so that it has its share of the rare ones
/// that need the accurate path. Each slice keeps its own least time.
const SLICES: usize = 32;
const LENGTH: usize = 8192;

/// What a time is of, besides the contender's name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Throughput(Workload),
    /// On the wide inputs.
    Latency,
    /// Our slices rounding up, on the wide inputs.
    Directed,
}

struct Measured {
    function: Function,
    /// Nanoseconds an element.
    times: HashMap<(String, Kind), f64>,
    wrong: HashMap<(String, Workload), u64>,
}

/// A function, its contenders, and the inputs of each workload.
struct Field {
    function: Function,
    contenders: Vec<Contender<f64>>,
    inputs: [Vec<f64>; 4],
}

impl Field {
    fn new(function: Function) -> anyhow::Result<Self> {
        let mut contenders = f64_contenders::contenders(function);
        contenders.extend(svml::of_f64(function)?);
        let inputs = Workload::ALL.map(|it| it.inputs(function).take(SLICES * LENGTH).collect());
        Ok(Self { function, contenders, inputs })
    }

    /// The contenders of one slice take their turns together.
    fn jobs<'a>(&'a self, dst: &'a RefCell<Vec<f64>>) -> Vec<Job<'a, (String, Kind)>> {
        fn job<'a>(
            key: (String, Kind),
            (src, dst): (&'a [f64], &'a RefCell<Vec<f64>>),
            map: impl Fn(&[f64], &mut [f64]) + 'a,
        ) -> Job<'a, (String, Kind)> {
            Job::new(key, src.len(), move || map(black_box(src), black_box(&mut dst.borrow_mut())))
        }
        let mut jobs = Vec::new();
        for (workload, inputs) in Workload::ALL.into_iter().zip(&self.inputs) {
            for slices in inputs.chunks(LENGTH).map(|src| (src, dst)) {
                for Contender { name, throughput, latency } in &self.contenders {
                    jobs.push(job((name.clone(), Kind::Throughput(workload)), slices, throughput));
                    let latency = latency.iter().filter(|_| workload == Workload::Wide);
                    jobs.extend(latency.map(|map| job((name.clone(), Kind::Latency), slices, map)));
                }
                for backend in vector_backends().filter(|_| workload == Workload::Wide) {
                    jobs.push(job(
                        (backend.to_string(), Kind::Directed),
                        slices,
                        move |src, dst| {
                            backend
                                .map_f64(self.function, src, dst, Rounding::Up)
                                .expect("it is available");
                        },
                    ));
                }
            }
        }
        jobs
    }

    /// How many of the timed inputs each contender rounds wrongly. Any NaN passes for NaN.
    fn count_wrong(&self) -> HashMap<(String, Workload), u64> {
        let (oracle, mut wrong) = (support::f64_oracle(self.function), HashMap::new());
        for (workload, src) in Workload::ALL.into_iter().zip(&self.inputs) {
            let expected: Vec<f64> = src.iter().map(|&x| oracle.results(x)[0]).collect();
            for Contender { name, throughput, .. } in &self.contenders {
                let mut dst = src.clone();
                throughput(src, &mut dst);
                let differs = |(y, right): &(&f64, &f64)| {
                    y.to_bits() != right.to_bits() && !(y.is_nan() && right.is_nan())
                };
                let count = dst.iter().zip(&expected).filter(differs).count();
                wrong.insert((name.clone(), workload), count as u64);
            }
        }
        wrong
    }
}

fn measure(functions: &[Function], rounds: usize) -> anyhow::Result<Vec<Measured>> {
    let fields = functions.iter().copied().map(Field::new).collect::<anyhow::Result<Vec<_>>>()?;
    let (dst, bar) =
        (RefCell::new(vec![0.0; LENGTH]), support::progress_bar("timing".into(), rounds as u64));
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
fn ratios(all: &[Measured]) -> String {
    let mut rows = Vec::new();
    // With several others, each function meets the fastest that has it.
    let mut compare = |label: String, ours: (&str, Kind), (others, kind): (&[&str], Kind)| {
        let ratio = |m: &Measured| {
            let time = |name: &str, kind| m.times.get(&(name.to_owned(), kind)).copied();
            let fastest = others.iter().filter_map(|name| time(name, kind)).reduce(f64::min)?;
            Some((fastest / time(ours.0, ours.1)?, m.function))
        };
        let each: Vec<(f64, Function)> = all.iter().filter_map(ratio).collect();
        if let Some((least, function)) = each.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            let mean = geometric_mean(each.iter().map(|one| one.0));
            rows.push(vec![label, format!("{mean:.2}"), format!("{least:.2} {function}")]);
        }
    };
    let wide = Kind::Throughput(Workload::Wide);
    let throughputs = Workload::ALL.map(|workload| (workload.name(), Kind::Throughput(workload)));
    for (what, kind) in throughputs.into_iter().chain([("latency", Kind::Latency)]) {
        let label = format!("scalar, {what} | fastest correctly rounded peer");
        compare(label, (OURS, kind), (&CORRECTLY_ROUNDED_PEERS, kind));
    }
    compare(format!("scalar, wide | {SYSTEM}"), (OURS, wide), (&[SYSTEM], wide));
    compare(format!("scalar without FMA, wide | {LIBM}"), (OURS_UNFUSED, wide), (&[LIBM], wide));
    for ours in vector_backends().map(|backend| backend.name()) {
        for (what, kind) in throughputs {
            let of_svml = svml::NAMES.into_iter().filter(|name| name.ends_with(ours));
            for other in [CORE_MATH, SYSTEM].into_iter().chain(of_svml) {
                compare(format!("{ours} slices, {what} | {other}"), (ours, kind), (&[other], kind));
            }
        }
        compare(
            format!("{ours} slices, up | our slices to nearest"),
            (ours, Kind::Directed),
            (&[ours], wide),
        );
    }
    support::table(&["ours", "against", "mean", "least"], &rows)
}

/// Times the functions and prints the tables.
pub fn run(
    functions: &[Function],
    rounds: usize,
    all_times: bool,
    out: &mut impl Write,
) -> anyhow::Result<()> {
    let all = measure(functions, rounds)?;
    writeln!(out, "Functions on f64:\n\n{}", ratios(&all))?;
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
        if all_times || workload == Workload::Wide {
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
