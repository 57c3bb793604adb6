//! Timing everything about one function, in turns.

use half::{bf16, f16};
use progmath::{Backend, ByteTable, Format, Function, Rounding, Tf32};
use progmath_benches::contenders::{CORE_MATH, Contender, scalar_loop, vector_backends};
use progmath_benches::tensors::Tensor;
use progmath_benches::workloads::Workload;
use progmath_oracle::Oracle;
use progmath_testing::values::Encoded;
use rayon::prelude::*;
use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;

pub const LENGTH: usize = 4096;
pub const SHORT: usize = 7;
pub const LONG: usize = 16_000_000;

/// What a time is of, besides the contender's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Throughput(Workload),
    Latency(Workload),
    /// Slices of another length, on the wide inputs.
    Length(usize),
    /// Ours on a smaller type, on the wide inputs.
    Small(Format),
    /// Slices of `f32`, or ours of bfloat16, on a tensor.
    Tensor(Format, Tensor),
    /// Ours in another mode, on the wide inputs.
    Mode(Rounding),
    /// Ours on bytes of E4M3FN, with the table made beforehand or in each call.
    Bytes {
        makes_table: bool,
    },
}

pub const TABLE: &str = "table";

pub struct Measured {
    pub function: Function,
    /// Nanoseconds an element.
    times: HashMap<(String, Kind), f64>,
    pub wrong: HashMap<String, u64>,
    /// Of all bfloat16 inputs, for a user who rounds the `f32` result again.
    pub wrong_in_bf16: HashMap<String, u64>,
}

impl Measured {
    pub fn time(&self, name: &str, kind: Kind) -> Option<f64> {
        self.times.get(&(name.to_owned(), kind)).copied()
    }
}

type Job<'a> = progmath_benches::turns::Job<'a, (String, Kind)>;

fn job<'a, T: Copy + 'a>(
    name: &str,
    kind: Kind,
    src: Vec<T>,
    map: impl Fn(&[T], &mut [T]) + 'a,
) -> Job<'a> {
    let (mut dst, elements) = (src.clone(), src.len());
    let run = move || map(black_box(&src), black_box(&mut dst));
    Job::new((name.to_owned(), kind), elements, run)
}

/// The wide inputs that are normal in `T`, as are their results.
fn narrowed<T: Encoded>(function: Function) -> Vec<T> {
    let format = T::FORMAT;
    let least_normal = format.min_subnormal() * f64::from(1 << (format.precision() - 1));
    let is_normal = |y: f64| y == 0.0 || (least_normal..=format.max_finite()).contains(&y.abs());
    let rounded =
        Workload::Wide.inputs(function).map(|x| format.round(x.into(), Rounding::NearestEven));
    let kept = rounded.filter(|&x| x != 0.0 && is_normal(x) && is_normal(function.odd(x as f32)));
    kept.map(|x| T::from_encoding(format.encode(x, Rounding::NearestEven))).take(LENGTH).collect()
}

fn slices<T: Encoded>(
    backend: Backend,
    function: Function,
    mode: Rounding,
) -> impl Fn(&[T], &mut [T]) {
    move |src, dst| backend.map(function, src, dst, mode).expect("it is available")
}

fn small_jobs<'a, T: Encoded>(function: Function) -> impl Iterator<Item = Job<'a>> {
    let (kind, src) = (Kind::Small(T::FORMAT), narrowed::<T>(function));
    let scalar = job(progmath_benches::contenders::OURS, kind, src.clone(), move |src, dst| {
        scalar_loop(function, src, dst)
    });
    let vector = move |backend: Backend| {
        job(backend.name(), kind, src.clone(), slices(backend, function, Rounding::NearestEven))
    };
    vector_backends().map(vector).chain([scalar])
}

fn tensor_jobs(function: Function, all: &[Contender]) -> Vec<Job<'_>> {
    let mut jobs = Vec::new();
    for tensor in Tensor::ALL {
        let src: Vec<f32> = tensor.values().take(LENGTH).collect();
        let is_ours = |name: &str| vector_backends().any(|backend| backend.name() == name);
        for Contender { name, throughput, .. } in all.iter().filter(takes_slices) {
            if tensor == Tensor::Normal || is_ours(name) {
                jobs.push(job(name, Kind::Tensor(Format::F32, tensor), src.clone(), throughput));
            }
        }
        for backend in vector_backends() {
            let (src, map) = (
                src.iter().map(|&x| bf16::from_f32(x)).collect(),
                slices(backend, function, Rounding::NearestEven),
            );
            jobs.push(job(backend.name(), Kind::Tensor(Format::BF16, tensor), src, map));
        }
    }
    jobs
}

fn table_job<'a>(function: Function) -> Job<'a> {
    let results: Vec<bf16> =
        (0..=u16::MAX).map(|bits| function.eval(bf16::from_bits(bits))).collect();
    let table: Box<[bf16; 1 << 16]> = results.try_into().expect("there is one for each encoding");
    job(TABLE, Kind::Small(Format::BF16), narrowed::<bf16>(function), move |src, dst| {
        for (x, y) in src.iter().zip(dst) {
            *y = table[usize::from(x.to_bits())];
        }
    })
}

fn byte_jobs<'a>(function: Function) -> [Job<'a>; 2] {
    let (format, mode) = (Format::E4M3FN.saturating(), Rounding::NearestEven);
    let make = move || ByteTable::new(black_box(function), format, mode).expect("it has 8 bits");
    let encode = |x: f32| format.encode(x.into(), mode) as u8;
    let (src, table): (Vec<u8>, _) =
        (Workload::Wide.inputs(function).map(encode).take(LENGTH).collect(), make());
    [
        job(TABLE, Kind::Bytes { makes_table: false }, src.clone(), move |src, dst| {
            table.map(src, dst)
        }),
        job(TABLE, Kind::Bytes { makes_table: true }, src, move |src, dst| make().map(src, dst)),
    ]
}

/// Any NaN passes for NaN.
fn count_wrong_in_bf16(function: Function, all: &[Contender]) -> anyhow::Result<Vec<u64>> {
    let src: Vec<f32> = (0..=u16::MAX).map(|bits| bf16::from_bits(bits).to_f32()).collect();
    let (expected, mut dst) = (Oracle::named(function.name())?.values(&src), src.clone());
    let encode = |y: f64| Format::BF16.encode(y, Rounding::NearestEven);
    let wrong = |contender: &Contender| {
        (contender.throughput)(&src, &mut dst);
        dst.iter().zip(&expected).filter(|&(&y, &value)| encode(y.into()) != encode(value)).count()
            as u64
    };
    Ok(all.iter().map(wrong).collect())
}

/// How many of every `stride`th encoding each contender rounds wrongly. Any NaN passes for NaN.
fn count_wrong(function: Function, all: &[Contender], stride: u32) -> anyhow::Result<Vec<u64>> {
    let (oracle, count) = (Oracle::named(function.name())?, u64::from(u32::MAX / stride) + 1);
    let in_block = |block: u64| {
        let indices = block * LENGTH as u64..count.min((block + 1) * LENGTH as u64);
        let src: Vec<f32> = indices.map(|index| f32::from_bits(index as u32 * stride)).collect();
        let (expected, mut dst) = (oracle.values(&src), src.clone());
        let differs = |(y, value): &(&f32, &f64)| {
            y.to_bits() != (**value as f32).to_bits() && !(y.is_nan() && value.is_nan())
        };
        let wrong = |contender: &Contender| {
            (contender.throughput)(&src, &mut dst);
            dst.iter().zip(&expected).filter(differs).count() as u64
        };
        all.iter().map(wrong).collect()
    };
    let add = |a: Vec<u64>, b: Vec<u64>| a.iter().zip(b).map(|(a, b)| a + b).collect();
    Ok((0..count.div_ceil(LENGTH as u64))
        .into_par_iter()
        .map(in_block)
        .reduce(|| vec![0; all.len()], add))
}

fn inputs(function: Function, workload: Workload, length: usize) -> Vec<f32> {
    workload.inputs(function).take(length).collect()
}

/// The contenders that are also timed on other lengths.
fn takes_slices(contender: &&Contender) -> bool {
    contender.latency.is_none() || contender.name == CORE_MATH
}

fn short_jobs(function: Function, all: &[Contender]) -> Vec<Job<'_>> {
    let mut jobs = Vec::new();
    for Contender { name, throughput, latency } in all {
        for workload in Workload::ALL.into_iter().filter(|workload| workload.suits(function)) {
            let src = inputs(function, workload, LENGTH);
            jobs.extend(
                latency.iter().map(|map| job(name, Kind::Latency(workload), src.clone(), map)),
            );
            jobs.push(job(name, Kind::Throughput(workload), src, throughput));
        }
    }
    for Contender { name, throughput, .. } in all.iter().filter(takes_slices) {
        let in_sevens = move |src: &[f32], dst: &mut [f32]| {
            src.chunks_exact(SHORT)
                .zip(dst.chunks_exact_mut(SHORT))
                .for_each(|(src, dst)| throughput(src, dst));
        };
        jobs.push(job(
            name,
            Kind::Length(SHORT),
            inputs(function, Workload::Wide, LENGTH / SHORT * SHORT),
            in_sevens,
        ));
    }
    for backend in vector_backends() {
        let in_mode = |&mode| {
            job(
                backend.name(),
                Kind::Mode(mode),
                inputs(function, Workload::Wide, LENGTH),
                slices(backend, function, mode),
            )
        };
        jobs.extend(Rounding::ALL[1..].iter().map(in_mode));
    }
    jobs.extend(
        small_jobs::<Tf32>(function)
            .chain(small_jobs::<bf16>(function))
            .chain(small_jobs::<f16>(function)),
    );
    jobs.extend(tensor_jobs(function, all));
    jobs.push(table_job(function));
    jobs.extend(byte_jobs(function));
    jobs
}

/// Each round visits every function, so that a slow spell of the machine spoils no time for good.
pub fn measure(
    field: &[(Function, Vec<Contender>)],
    rounds: usize,
    stride: u32,
) -> anyhow::Result<Vec<Measured>> {
    let bar = support::progress_bar("timing".into(), (rounds + field.len()) as u64);
    let mut jobs: Vec<Vec<Job<'_>>> =
        field.iter().map(|(function, all)| short_jobs(*function, all)).collect();
    for _ in 0..rounds {
        jobs.iter_mut().flatten().for_each(Job::take_turn);
        bar.inc(1);
    }
    let finish = |((function, all), mut jobs): (&(Function, Vec<Contender>), Vec<Job<'_>>)| {
        let long = inputs(*function, Workload::Wide, LONG);
        let long_job = |contender: &'_ Contender| (contender.name.clone(), Kind::Length(LONG));
        let mut times: HashMap<_, _> = jobs.drain(..).map(|job| (job.key, job.least)).collect();
        let mut dst = long.clone();
        for contender in (0..3).flat_map(|_| all.iter().filter(takes_slices)) {
            let start = Instant::now();
            (contender.throughput)(black_box(&long), black_box(&mut dst));
            let time = start.elapsed().as_secs_f64() * 1e9 / LONG as f64;
            times
                .entry(long_job(contender))
                .and_modify(|least| *least = time.min(*least))
                .or_insert(time);
        }
        let by_name = |counts: Vec<u64>| {
            all.iter().map(|contender| contender.name.clone()).zip(counts).collect()
        };
        let wrong = by_name(count_wrong(*function, all, stride)?);
        let wrong_in_bf16 = by_name(count_wrong_in_bf16(*function, all)?);
        bar.inc(1);
        Ok(Measured { function: *function, times, wrong, wrong_in_bf16 })
    };
    let all = field.iter().zip(jobs).map(finish).collect();
    bar.finish_and_clear();
    all
}
