//! The tables. Every ratio is the other's time over ours, so above 1 we are faster.

use crate::measure::{Kind, LONG, Measured, SHORT, TABLE};
use crate::svml;
use crate::times::Times;
use progmath::{Backend, Format, Function, Rounding};
use progmath_benches::contenders::{
    CORE_MATH, CORRECTLY_ROUNDED_PEERS, OURS, STD_F64, vector_backends,
};
use progmath_benches::tensors::Tensor;
use progmath_benches::workloads::Workload::{self, Mixed, Unit, Wide};
use support::table;

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = ratios.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

/// What was timed of one kind, with the counts of wrong results.
pub fn times(all: &[Measured], kind: Kind) -> impl Iterator<Item = Times> {
    all.iter().map(move |m| {
        let of = |(name, &wrong): (&String, _)| Some((name.clone(), (m.time(name, kind)?, wrong)));
        Times { function: m.function.name(), by_contender: m.wrong.iter().filter_map(of).collect() }
    })
}

type Ratio = Box<dyn Fn(&Measured) -> Option<f64>>;

fn ratio(ours: (&'static str, Kind), other: (&'static str, Kind)) -> Ratio {
    Box::new(move |m| Some(m.time(other.0, other.1)? / m.time(ours.0, ours.1)?))
}

fn against_fastest_peer(kind: Kind) -> Ratio {
    Box::new(move |m| {
        let fastest = CORRECTLY_ROUNDED_PEERS
            .iter()
            .filter_map(|peer| m.time(peer, kind))
            .reduce(f64::min)?;
        Some(fastest / m.time(OURS, kind)?)
    })
}

/// The least of one ratio over the kinds of tensor.
fn on_worst_tensor(ratio_on: impl Fn(Tensor) -> Ratio) -> Ratio {
    let ratios = Tensor::ALL.map(ratio_on);
    Box::new(move |m| ratios.iter().filter_map(|ratio| ratio(m)).reduce(f64::min))
}

fn comparisons() -> Vec<(String, Ratio)> {
    let (wide, mut list) = (Kind::Throughput(Wide), Vec::<(String, Ratio)>::new());
    for workload in Workload::ALL {
        let (name, kind) = (workload.name(), Kind::Throughput(workload));
        list.push((
            format!("scalar throughput, {name} | fastest correctly rounded peer"),
            against_fastest_peer(kind),
        ));
    }
    for workload in [Wide, Unit] {
        let (name, kind) = (workload.name(), Kind::Throughput(workload));
        list.push((
            format!("scalar latency, {name} | fastest correctly rounded peer"),
            against_fastest_peer(Kind::Latency(workload)),
        ));
        list.push((
            format!("scalar throughput, {name} | std's f64 function"),
            ratio((OURS, kind), (STD_F64, kind)),
        ));
    }
    list.push((
        "scalar, mixed | our scalar, wide".into(),
        ratio((OURS, Kind::Throughput(Mixed)), (OURS, wide)),
    ));
    for format in [Format::BF16, Format::TF32, Format::F16] {
        list.push((
            format!("{format} scalar | our f32 scalar"),
            ratio((OURS, Kind::Small(format)), (OURS, wide)),
        ));
    }
    for ours in vector_backends().map(|backend| backend.name()) {
        let workloads =
            Workload::ALL.map(|workload| (workload.name().to_owned(), Kind::Throughput(workload)));
        let lengths =
            [SHORT, LONG].map(|length| (format!("{length} elements"), Kind::Length(length)));
        let drawn = ("normally drawn".to_owned(), Kind::Tensor(Format::F32, Tensor::Normal));
        for (what, kind) in workloads.into_iter().chain(lengths).chain([drawn]) {
            for other in [CORE_MATH]
                .into_iter()
                .chain(svml::NAMES.into_iter().filter(|name| name.ends_with(ours)))
            {
                list.push((
                    format!("{ours} slices, {what} | {other}"),
                    ratio((ours, kind), (other, kind)),
                ));
            }
        }
        list.push((
            format!("{ours} slices, mixed | our slices, wide"),
            ratio((ours, Kind::Throughput(Mixed)), (ours, wide)),
        ));
        for &mode in &Rounding::ALL[1..] {
            list.push((
                format!("{ours} slices, {mode} | our slices to nearest"),
                ratio((ours, Kind::Mode(mode)), (ours, wide)),
            ));
        }
        for format in [Format::BF16, Format::TF32, Format::F16] {
            list.push((
                format!("{ours} {format} slices | our f32 slices"),
                ratio((ours, Kind::Small(format)), (ours, wide)),
            ));
        }
        let on = |format, tensor| (ours, Kind::Tensor(format, tensor));
        for format in [Format::F32, Format::BF16] {
            list.push((
                format!(
                    "{ours} {format} slices, the slowest kind of tensor | the same, normally drawn"
                ),
                on_worst_tensor(|tensor| ratio(on(format, tensor), on(format, Tensor::Normal))),
            ));
        }
        list.push((
            format!(
                "{ours} bf16 slices, on the kind of tensor where they gain least | our f32 slices"
            ),
            on_worst_tensor(|tensor| ratio(on(Format::BF16, tensor), on(Format::F32, tensor))),
        ));
        let kind = Kind::Small(Format::BF16);
        for format in [Format::BF16, Format::F16] {
            list.push((
                format!("{ours} {format} slices | a 65,536-entry table"),
                ratio((ours, Kind::Small(format)), (TABLE, kind)),
            ));
        }
        for other in svml::NAMES.into_iter().filter(|name| name.ends_with(&format!("_ha {ours}"))) {
            list.push((
                format!("{ours} bf16 slices | {other}, on f32"),
                ratio((ours, kind), (other, wide)),
            ));
            list.push((
                format!("{ours} bf16 slices, normally drawn | {other}, on f32"),
                ratio(on(Format::BF16, Tensor::Normal), (other, on(Format::F32, Tensor::Normal).1)),
            ));
        }
    }
    let best = (Backend::best().name(), wide);
    for (makes_table, what) in [(false, "bytes"), (true, "bytes, with the making of the table")] {
        list.push((
            format!("{what} | our {} f32 slices", best.0),
            ratio((TABLE, Kind::Bytes { makes_table }), best),
        ));
    }
    list
}

/// Each comparison's geometric mean and its least ratio: over the functions that were measured, and over
/// those of them that the RLibm-Prog paper has.
pub fn ratios(all: &[Measured]) -> String {
    let cells = |ratio: &Ratio, only_paper: bool| {
        let members = all.iter().filter(|m| !only_paper || m.function.operation().facts().in_paper);
        let each: Vec<(f64, Function)> =
            members.filter_map(|m| Some((ratio(m)?, m.function))).collect();
        let least = each.iter().min_by(|a, b| a.0.total_cmp(&b.0));
        least.map_or([String::new(), String::new()], |(least, function)| {
            [
                format!("{:.2}", geometric_mean(each.iter().map(|one| one.0))),
                format!("{least:.2} {function}"),
            ]
        })
    };
    let rows =
        comparisons().into_iter().filter(|(_, ratio)| all.iter().any(|m| ratio(m).is_some()));
    let rows = rows.map(|(label, ratio)| {
        [label].into_iter().chain(cells(&ratio, false)).chain(cells(&ratio, true)).collect()
    });
    let header = ["ours", "against", "mean", "least", "mean of the paper's functions", "least"];
    table(&header, &rows.collect::<Vec<_>>())
}

/// A row for each function and format, with the times of our best slices on each kind of tensor.
pub fn tensors(all: &[Measured]) -> String {
    let row = |m: &Measured, format: Format| {
        let time = |tensor| m.time(Backend::best().name(), Kind::Tensor(format, tensor));
        let cells =
            Tensor::ALL.map(|tensor| time(tensor).map_or(String::new(), |it| format!("{it:.2}")));
        [format!("{}, {format}", m.function)].into_iter().chain(cells).collect()
    };
    let rows = all.iter().flat_map(|m| [row(m, Format::F32), row(m, Format::BF16)]);
    table(&[&[""], &Tensor::ALL.map(Tensor::name)[..]].concat(), &rows.collect::<Vec<_>>())
}

/// Our activations against the usual formulas over SVML's `_ha`, if those were timed.
pub fn activations(all: &[Measured], checked: u64) -> Option<String> {
    let (wide, mut rows) = (Kind::Throughput(Wide), Vec::new());
    for ours in vector_backends().map(|backend| backend.name()) {
        let drawn = Kind::Tensor(Format::F32, Tensor::Normal);
        let formula = format!("SVML _ha {ours}");
        let row = |m: &Measured| {
            let speed =
                |kind| Some(format!("{:.2}", m.time(&formula, wide)? / m.time(ours, kind)?));
            Some(vec![
                format!("{} on {ours}", m.function),
                speed(wide)?,
                speed(Kind::Small(Format::BF16))?,
                format!("{:.2}", m.time(&formula, drawn)? / m.time(ours, drawn)?),
                m.wrong.get(&formula)?.to_string(),
                m.wrong_in_bf16.get(&formula)?.to_string(),
            ])
        };
        rows.extend(
            all.iter()
                .filter(|m| m.function.operation().facts().kind == progmath_list::Kind::Activation)
                .filter_map(row),
        );
    }
    let of_f32 = format!("formula wrong, of {checked} f32");
    let header =
        ["", "our f32 slices", "our bf16 slices", "f32, normally drawn", &of_f32, "of 65536 bf16"];
    (!rows.is_empty()).then(|| table(&header, &rows))
}
