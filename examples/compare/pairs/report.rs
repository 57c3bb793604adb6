//! The tables. Every ratio is the other's time over ours, so above 1 we are faster.

use super::contenders::{ARITHMETIC, SIMPLE_EXPONENTS};
use super::measure::{Key, Kind, Measured};
use crate::svml;
use crate::times::Times;
use progmath::Format;
use progmath_benches::contenders::{CORE_MATH, CORRECTLY_ROUNDED_PEERS, OURS, vector_backends};
use progmath_benches::pair_workloads::Workload::{self, Exact, Ties, Unit, Wide};
use progmath_benches::tensors::Tensor;
use support::table;

/// A label, our time, and the times of which the least is set against it.
type Comparison = (String, Key, Vec<Key>);

fn comparisons() -> Vec<Comparison> {
    let mut list = Vec::new();
    for workload in Workload::ALL {
        for (what, kind) in
            [("throughput", Kind::Throughput(workload)), ("latency", Kind::Latency(workload))]
        {
            let label =
                format!("scalar {what}, {} | fastest correctly rounded peer", workload.name());
            list.push((
                label,
                (OURS, kind),
                CORRECTLY_ROUNDED_PEERS.map(|peer| (peer, kind)).into(),
            ));
        }
    }
    let backends = || vector_backends().map(|backend| backend.name());
    for (ours, workload) in
        backends().flat_map(|ours| Workload::ALL.map(|workload| (ours, workload)))
    {
        let kind = Kind::Throughput(workload);
        for other in [CORE_MATH]
            .into_iter()
            .chain(svml::NAMES.into_iter().filter(|name| name.ends_with(ours)))
        {
            list.push((
                format!("{ours} slices, {} | {other}", workload.name()),
                (ours, kind),
                vec![(other, kind)],
            ));
        }
    }
    for ours in [OURS].into_iter().chain(backends()) {
        let code = if ours == OURS { "scalar".to_owned() } else { format!("{ours} slices") };
        let mut add = |what: String, kind, against: &str, other| {
            list.push((
                format!("{code}, {what} | the same, {against}"),
                (ours, kind),
                vec![(ours, other)],
            ));
        };
        for workload in [Exact, Ties] {
            add(workload.name(), Kind::Throughput(workload), "wide", Kind::Throughput(Wide));
        }
        add("exact, up".into(), Kind::Up(Exact), "wide, up", Kind::Up(Wide));
        add("up".into(), Kind::Up(Wide), "to nearest", Kind::Throughput(Wide));
        add("one exponent".into(), Kind::OneExponent, "a slice of them", Kind::Throughput(Unit));
        for format in [Format::BF16, Format::TF32, Format::F16] {
            add(format.to_string(), Kind::Small(format), "f32", Kind::Throughput(Unit));
        }
        for tensor in Tensor::ALL {
            let [single, half] = [Format::F32, Format::BF16].map(|it| Kind::Tensor(it, tensor));
            for format in
                [Format::F32, Format::BF16].into_iter().filter(|_| tensor != Tensor::Normal)
            {
                let what = format!("{format}, {}", tensor.name());
                add(
                    what,
                    Kind::Tensor(format, tensor),
                    "normally drawn",
                    Kind::Tensor(format, Tensor::Normal),
                );
            }
            add(format!("bf16, {}", tensor.name()), half, "f32", single);
        }
        for (place, y) in SIMPLE_EXPONENTS.into_iter().enumerate() {
            let kind = Kind::SimpleExponent(place);
            let label = |against: &str| format!("{code}, the one exponent {y} | {against}");
            list.push((label("plain arithmetic"), (ours, kind), vec![(ARITHMETIC, kind)]));
            list.push((label("another exponent"), (ours, kind), vec![(ours, Kind::OneExponent)]));
        }
    }
    list
}

fn header(first: &[&str], all: &[Measured]) -> Vec<String> {
    first
        .iter()
        .map(|&word| word.to_owned())
        .chain(all.iter().map(|m| m.function.to_string()))
        .collect()
}

/// A row, unless it would have no figure.
fn row(label: &str, cells: impl Iterator<Item = Option<String>>) -> Option<Vec<String>> {
    let cells: Vec<Option<String>> = cells.collect();
    let has_figure = cells.iter().any(Option::is_some);
    has_figure.then(|| {
        [label.to_owned()]
            .into_iter()
            .chain(cells.into_iter().map(Option::unwrap_or_default))
            .collect()
    })
}

pub fn ratios(all: &[Measured]) -> String {
    let of_comparison = |(label, ours, others): Comparison| {
        let cell = |m: &Measured| {
            let fastest =
                others.iter().filter_map(|key| m.times.get(key).copied()).reduce(f64::min)?;
            Some(format!("{:.2}", fastest / m.times.get(&ours)?))
        };
        row(&label, all.iter().map(cell))
    };
    table(
        &header(&["ours", "against"], all),
        &comparisons().into_iter().filter_map(of_comparison).collect::<Vec<_>>(),
    )
}

/// What was timed of one kind, with the counts of wrong results.
pub fn times(all: &[Measured], kind: Kind) -> impl Iterator<Item = Times> {
    all.iter().map(move |m| {
        let of = |&(name, wrong): &(&'static str, usize)| {
            Some((name.to_owned(), (*m.times.get(&(name, kind))?, wrong as u64)))
        };
        Times { function: m.function.name(), by_contender: m.wrong.iter().filter_map(of).collect() }
    })
}
