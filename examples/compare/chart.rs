//! The throughput of the correctly rounded contenders, as grouped bars.

use crate::contenders::{CORRECTLY_ROUNDED_PEERS, OURS, vector_backends};
use crate::measure::{Kind, Measured};
use crate::svml;
use crate::workloads::Workload;
use plotters::prelude::*;

/// For the scalar peers, and then SVML.
const GREYS: [RGBColor; 5] = [
    RGBColor(205, 205, 205),
    RGBColor(165, 165, 165),
    RGBColor(125, 125, 125),
    RGBColor(80, 80, 80),
    RGBColor(20, 20, 20),
];
const OUR_COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(230, 159, 0), RGBColor(0, 158, 115)];

pub fn chart(all: &[Measured]) -> anyhow::Result<String> {
    let intel = svml::NAMES.into_iter().rev().filter(|name| name.contains("_cr"));
    let peers = CORRECTLY_ROUNDED_PEERS.into_iter().chain(intel).zip(GREYS);
    let ours = [OURS].into_iter().chain(vector_backends().map(|backend| backend.name()));
    let (names, colours): (Vec<&str>, Vec<RGBColor>) = peers
        .chain(ours.zip(OUR_COLOURS))
        .filter(|(name, _)| all.iter().any(|measured| measured.wrong.contains_key(*name)))
        .unzip();
    let speed = |m: &Measured, name: &str| {
        m.time(name, Kind::Throughput(Workload::Wide)).map_or(0.0, |ns| 1e3 / ns)
    };
    let top = all.iter().flat_map(|m| names.iter().map(|name| speed(m, name))).fold(0.0, f64::max);
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (1000.max(50 * all.len() as u32), 420))
            .into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption("f32 throughput on wide inputs (higher is faster)", ("sans-serif", 20))
            .margin(12)
            .x_label_area_size(30)
            .y_label_area_size(60)
            .build_cartesian_2d(-0.5..all.len() as f64 - 0.5, 0.0..top * 1.3)?;
        let label = |x: &f64| {
            all.get(*x as usize)
                .filter(|_| x.fract() == 0.0)
                .map_or(String::new(), |m| m.function.to_string())
        };
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .x_labels(all.len() + 1)
            .x_label_formatter(&label)
            .y_label_formatter(&|y| format!("{y:.0}"))
            .y_desc("million results a second")
            .label_style(("sans-serif", 14))
            .draw()?;
        let width = 0.8 / names.len() as f64;
        for (slot, (&name, colour)) in names.iter().zip(colours).enumerate() {
            let bar = |(index, m): (usize, &Measured)| {
                let left = index as f64 - 0.4 + slot as f64 * width;
                Rectangle::new([(left, 0.0), (left + width, speed(m, name))], colour.filled())
            };
            let label = match name {
                OURS => format!("{OURS}, scalar"),
                _ if CORRECTLY_ROUNDED_PEERS.contains(&name) || svml::NAMES.contains(&name) => {
                    name.to_owned()
                }
                _ => format!("{OURS}, {name} slices"),
            };
            let key = move |(x, y): (i32, i32)| {
                Rectangle::new([(x, y - 5), (x + 14, y + 5)], colour.filled())
            };
            chart.draw_series(all.iter().enumerate().map(bar))?.label(label).legend(key);
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperRight)
            .background_style(WHITE)
            .label_font(("sans-serif", 14))
            .draw()?;
    }
    Ok(svg)
}
