//! Criterion benchmarks of every function, and the mean ratio of our slices to `core-math`.

use criterion::{Criterion, Throughput};
use progmath::Function;
use progmath_benches::contenders::{CORE_MATH, contenders, vector_backends};
use progmath_benches::workloads::Workload;
use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

const LENGTH: usize = 4096;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(250))
        .sample_size(20)
        .nresamples(2000)
        .configure_from_args();
    // The least time of each contender over criterion's samples.
    let mut least: HashMap<(Function, String), f64> = HashMap::new();
    for &function in Function::ALL {
        let src: Vec<f32> = Workload::Wide.inputs(function).take(LENGTH).collect();
        let (mut dst, mut group) = (src.clone(), criterion.benchmark_group(function.name()));
        group.throughput(Throughput::Elements(LENGTH as u64));
        for contender in contenders(function) {
            let mut timed = |calls: u64| {
                let start = Instant::now();
                (0..calls)
                    .for_each(|_| (contender.throughput)(black_box(&src), black_box(&mut dst)));
                let (time, least) = (
                    start.elapsed(),
                    least.entry((function, contender.name.clone())).or_insert(f64::INFINITY),
                );
                *least = least.min(time.as_secs_f64() / calls as f64);
                time
            };
            group.bench_function(&contender.name, |bencher| bencher.iter_custom(&mut timed));
        }
        group.finish();
    }
    criterion.final_summary();
    for backend in vector_backends() {
        let ratio = |&function: &Function| {
            Some(
                least.get(&(function, CORE_MATH.into()))?
                    / least.get(&(function, backend.to_string()))?,
            )
        };
        let logs: Vec<f64> = Function::ALL.iter().filter_map(ratio).map(f64::ln).collect();
        if !logs.is_empty() {
            let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
            println!(
                "{backend} slices are {mean:.2} times as fast as a loop over core-math (geometric mean of {} functions)",
                logs.len()
            );
        }
    }
}
