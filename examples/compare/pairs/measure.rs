//! Timing the functions of two arguments, in turns.

use super::contenders::{
    ARITHMETIC, Contender, SIMPLE_EXPONENTS, arithmetic, contenders, scalar_up,
};
use crate::measure::LENGTH;
use half::{bf16, f16};
use progmath::{Backend, BinaryFunction, Format, Rounding, Tf32};
use progmath_benches::contenders::{OURS, vector_backends};
use progmath_benches::pair_workloads::{GAMMA, Workload};
use progmath_benches::tensors::Tensor;
use progmath_benches::turns;
use progmath_oracle::BinaryOracle;
use progmath_testing::values::Encoded;
use std::{collections::HashMap, hint::black_box};

/// What a time is of, besides the contender's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Throughput(Workload),
    Latency(Workload),
    /// Our throughput, rounding up.
    Up(Workload),
    /// Our slices of a smaller type, on the unit pairs.
    Small(Format),
    /// Our slices, with a first argument from that tensor.
    Tensor(Format, Tensor),
    /// Our `powf_scalar`, on the unit pairs.
    OneExponent,
    /// The same, or the arithmetic that it stands for, with the exponent at this place in [`SIMPLE_EXPONENTS`].
    SimpleExponent(usize),
}

pub type Key = (&'static str, Kind);
type Job<'a> = turns::Job<'a, Key>;

pub struct Measured {
    pub function: BinaryFunction,
    /// Nanoseconds an element.
    pub times: HashMap<Key, f64>,
    /// Each contender, and how many of the wide pairs it rounds wrongly.
    pub wrong: Vec<(&'static str, usize)>,
}

fn job<'a, T: Encoded>(
    key: Key,
    (function, workload): (BinaryFunction, Workload),
    map: impl Fn(&[T], &[T], &mut [T]) + 'a,
) -> Job<'a> {
    let mut pairs: Vec<(f32, f32)> = workload.pairs(function).take(LENGTH).collect();
    if let Kind::Tensor(_, tensor) = key.1 {
        pairs.iter_mut().zip(tensor.values()).for_each(|(pair, x)| pair.0 = x);
    }
    let narrowed = |x: f32| T::from_encoding(T::FORMAT.encode(x.into(), Rounding::NearestEven));
    let (a, b): (Vec<T>, Vec<T>) =
        pairs.into_iter().map(|(a, b)| (narrowed(a), narrowed(b))).unzip();
    let mut dst = a.clone();
    Job::new(key, LENGTH, move || map(black_box(&a), black_box(&b), black_box(&mut dst)))
}

fn slices<'a, T: Encoded>(
    backend: Backend,
    kind: Kind,
    pairs: (BinaryFunction, Workload),
) -> Job<'a> {
    let mode = if matches!(kind, Kind::Up(_)) { Rounding::Up } else { Rounding::NearestEven };
    job::<T>((backend.name(), kind), pairs, move |a, b, dst| {
        backend.map_binary(pairs.0, a, b, dst, mode).expect("it is available");
    })
}

fn jobs(function: BinaryFunction, all: &[Contender]) -> Vec<Job<'_>> {
    let mut jobs = Vec::new();
    for workload in Workload::ALL.into_iter().filter(|workload| workload.suits(function)) {
        let (pairs, up) = ((function, workload), Kind::Up(workload));
        for Contender { name, throughput, latency } in all {
            jobs.push(job((name, Kind::Throughput(workload)), pairs, throughput));
            jobs.extend(latency.iter().map(|map| job((name, Kind::Latency(workload)), pairs, map)));
        }
        jobs.extend(scalar_up(function).map(|map| job((OURS, up), pairs, map)));
        jobs.extend(vector_backends().map(|backend| slices::<f32>(backend, up, pairs)));
    }
    let unit = (function, Workload::Unit);
    for backend in vector_backends() {
        jobs.push(slices::<bf16>(backend, Kind::Small(Format::BF16), unit));
        jobs.push(slices::<Tf32>(backend, Kind::Small(Format::TF32), unit));
        jobs.push(slices::<f16>(backend, Kind::Small(Format::F16), unit));
        for tensor in Tensor::ALL {
            jobs.push(slices::<f32>(backend, Kind::Tensor(Format::F32, tensor), unit));
            jobs.push(slices::<bf16>(backend, Kind::Tensor(Format::BF16, tensor), unit));
        }
    }
    if function == BinaryFunction::Powf {
        let key = (Backend::best().name(), Kind::OneExponent);
        jobs.push(job(key, unit, |x, _, dst| {
            progmath::slice::powf_scalar(x, black_box(GAMMA), dst)
        }));
        for (place, y) in SIMPLE_EXPONENTS.into_iter().enumerate() {
            let kind = Kind::SimpleExponent(place);
            jobs.push(job((key.0, kind), unit, move |x, _, dst| {
                progmath::slice::powf_scalar(x, black_box(y), dst)
            }));
            jobs.push(job((ARITHMETIC, kind), unit, move |x, _, dst| arithmetic(x, y, dst)));
        }
    }
    jobs
}

fn count_wrong(
    function: BinaryFunction,
    all: &[Contender],
    count: usize,
) -> anyhow::Result<Vec<(&'static str, usize)>> {
    let (oracle, mut pairs) =
        (BinaryOracle::named(function.name())?, Workload::Wide.pairs(function).take(count));
    let mut wrong: Vec<_> = all.iter().map(|contender| (contender.name, 0)).collect();
    for _ in 0..count.div_ceil(LENGTH) {
        let (a, b): (Vec<f32>, Vec<f32>) = pairs.by_ref().take(LENGTH).unzip();
        let expected: Vec<u32> =
            a.iter().zip(&b).map(|(&a, &b)| (oracle.value(a, b) as f32).to_bits()).collect();
        let mut dst = a.clone();
        for (contender, (_, wrong)) in all.iter().zip(&mut wrong) {
            (contender.throughput)(&a, &b, &mut dst);
            *wrong +=
                dst.iter().zip(&expected).filter(|(y, expected)| y.to_bits() != **expected).count();
        }
    }
    Ok(wrong)
}

/// Each round visits every function. Wrong results are counted on `checked` pairs.
pub fn measure(
    functions: &[BinaryFunction],
    rounds: usize,
    checked: usize,
) -> anyhow::Result<Vec<Measured>> {
    let field = functions
        .iter()
        .map(|&function| Ok((function, contenders(function)?)))
        .collect::<anyhow::Result<Vec<_>>>()?;
    let mut jobs: Vec<Vec<Job<'_>>> =
        field.iter().map(|(function, all)| jobs(*function, all)).collect();
    for _ in 0..rounds {
        jobs.iter_mut().flatten().for_each(Job::take_turn);
    }
    let finish = |((function, all), jobs): (&(BinaryFunction, Vec<Contender>), Vec<Job<'_>>)| {
        let times = jobs.into_iter().map(|job| (job.key, job.least)).collect();
        Ok(Measured { function: *function, times, wrong: count_wrong(*function, all, checked)? })
    };
    field.iter().zip(jobs).map(finish).collect()
}
