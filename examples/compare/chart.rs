//! The throughput of the correctly rounded contenders, as grouped bars.

use crate::svml;
use crate::times::{Times, has};
use plotters::prelude::*;
use progmath_benches::contenders::{CORRECTLY_ROUNDED_PEERS, OURS, vector_backends};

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

/// The most functions side by side. More go to a panel below.
const IN_A_PANEL: usize = 12;

pub fn chart(all: &[Times]) -> anyhow::Result<String> {
    let intel = svml::NAMES.into_iter().rev().filter(|name| name.contains("_cr"));
    let peers = CORRECTLY_ROUNDED_PEERS.into_iter().chain(intel).zip(GREYS);
    let ours = [OURS].into_iter().chain(vector_backends().map(|backend| backend.name()));
    let bars: Vec<(&str, RGBColor)> =
        peers.chain(ours.zip(OUR_COLOURS)).filter(|(name, _)| has(all, name)).collect();
    let (panels, mut svg) = (all.len().div_ceil(IN_A_PANEL), String::new());
    {
        let area =
            SVGBackend::with_string(&mut svg, (1000, 90 + 260 * panels as u32)).into_drawing_area();
        area.fill(&WHITE)?;
        let area =
            area.titled("f32 throughput on wide inputs (higher is faster)", ("sans-serif", 20))?;
        let (key, area) = area.split_vertically(55);
        for (slot, &(name, colour)) in (0..).zip(&bars) {
            let (x, y) = (80 + 220 * (slot % 4), 10 + 20 * (slot / 4));
            key.draw(&Rectangle::new([(x, y), (x + 14, y + 10)], colour.filled()))?;
            key.draw(&Text::new(label(name), (x + 20, y), ("sans-serif", 14)))?;
        }
        let speeds = all.iter().flat_map(|times| bars.iter().map(|bar| speed(times, bar.0)));
        let top = speeds.fold(0.0, f64::max) * 1.05;
        for (area, some) in area.split_evenly((panels, 1)).iter().zip(all.chunks(IN_A_PANEL)) {
            panel(area, some, &bars, top)?;
        }
    }
    Ok(svg)
}

fn label(name: &str) -> String {
    match name {
        OURS => format!("{OURS}, scalar"),
        _ if CORRECTLY_ROUNDED_PEERS.contains(&name) || svml::NAMES.contains(&name) => {
            name.to_owned()
        }
        _ => format!("{OURS}, {name} slices"),
    }
}

/// Millions of results a second.
fn speed(times: &Times, name: &str) -> f64 {
    times.by_contender.get(name).map_or(0.0, |(ns, _)| 1e3 / ns)
}

fn panel(
    area: &DrawingArea<SVGBackend<'_>, plotters::coord::Shift>,
    all: &[Times],
    bars: &[(&str, RGBColor)],
    top: f64,
) -> anyhow::Result<()> {
    let mut chart = ChartBuilder::on(area)
        .margin(10)
        .x_label_area_size(25)
        .y_label_area_size(60)
        .build_cartesian_2d(-0.5..IN_A_PANEL as f64 - 0.5, 0.0..top)?;
    let function =
        |x: &f64| all.get(*x as usize).filter(|_| x.fract() == 0.0).map(|times| times.function);
    chart
        .configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .x_labels(IN_A_PANEL + 1)
        .x_label_formatter(&|x| function(x).unwrap_or_default().to_owned())
        .y_label_formatter(&|y| format!("{y:.0}"))
        .y_desc("million results a second")
        .label_style(("sans-serif", 14))
        .draw()?;
    let width = 0.8 / bars.len() as f64;
    for (slot, &(name, colour)) in bars.iter().enumerate() {
        let bar = |(index, times): (usize, &Times)| {
            let left = index as f64 - 0.4 + slot as f64 * width;
            Rectangle::new([(left, 0.0), (left + width, speed(times, name))], colour.filled())
        };
        chart.draw_series(all.iter().enumerate().map(bar))?;
    }
    Ok(())
}
