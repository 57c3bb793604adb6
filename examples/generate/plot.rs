//! A panel for each prefix, and one for the solver.

use anyhow::Result;
use plotters::{coord::Shift, prelude::*};
use progmath_pipeline::{ErrorPoint, Generated, Generator};
use std::collections::BTreeMap;

const INPUTS: usize = 1 << 17;
const COLUMNS: f64 = 100.0;
const ERROR: RGBColor = RGBColor(0, 114, 178);
const UPPER: RGBColor = RGBColor(213, 94, 0);
const LOWER: RGBColor = RGBColor(230, 180, 0);
const FONT: (&str, u32) = ("sans-serif", 14);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub fn plot(generator: &Generator, generated: &Generated) -> Result<String> {
    let (survey, file, mut svg) = (generator.survey()?, &generated.file, String::new());
    {
        let rows = (file.prefixes.len() + 1).div_ceil(2);
        let area = SVGBackend::with_string(&mut svg, (1100, 370 * rows as u32)).into_drawing_area();
        area.fill(&WHITE)?;
        let panels = area.split_evenly((rows, 2));
        for (prefix, panel) in file.prefixes.iter().zip(&panels) {
            let title = format!("{} in {}: {} terms", file.function, prefix.format, prefix.terms);
            errors(panel, &title, &generator.errors(file, &survey, prefix.format, INPUTS)?)?;
        }
        violations(&panels[file.prefixes.len()], &generated.violated_by_iteration)?;
    }
    Ok(svg)
}

/// In each column of this width, the points whose upper and lower ends are tightest. The hardest
/// inputs overall would crowd around zero.
fn tightest(points: &[ErrorPoint], width: f64) -> Vec<ErrorPoint> {
    let mut columns = BTreeMap::new();
    for &point in points {
        let [lower, upper] = columns.entry((point.v / width).floor() as i64).or_insert([point; 2]);
        if point.room[0] > lower.room[0] {
            *lower = point;
        }
        if point.room[1] < upper.room[1] {
            *upper = point;
        }
    }
    columns.into_values().flatten().collect()
}

/// The error must pass below every upper end and above every lower end.
fn errors(area: &Area<'_>, title: &str, points: &[ErrorPoint]) -> Result<()> {
    let (left, right) =
        points.iter().fold((0f64, 0f64), |(l, r), point| (l.min(point.v), r.max(point.v)));
    let points = tightest(points, (right - left) / COLUMNS);
    let largest = points.iter().map(|point| point.error.abs()).fold(f64::EPSILON, f64::max);
    let unit = largest.log2().floor();
    let (scale, limit) = ((-unit).exp2(), 4.0);
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 18))
        .margin(14)
        .x_label_area_size(40)
        .y_label_area_size(50)
        .build_cartesian_2d(left..right, -limit..limit * 1.6)?;
    let y_desc = format!("relative to the result, in units of 2^{unit}");
    chart
        .configure_mesh()
        .max_light_lines(0)
        .x_labels(7)
        .x_desc("reduced argument")
        .y_desc(y_desc)
        .label_style(FONT)
        .draw()?;
    type Height = fn(&ErrorPoint) -> f64;
    let series: [(&str, RGBColor, Height); 3] = [
        ("upper ends of intervals", UPPER, |p| p.room[1]),
        ("error", ERROR, |p| p.error),
        ("lower ends of intervals", LOWER, |p| p.room[0]),
    ];
    for (label, colour, height) in series {
        let visible = points
            .iter()
            .map(|point| (point.v, height(point) * scale))
            .filter(|(_, y)| y.abs() < limit);
        let dot = move |at: (i32, i32)| Circle::new(at, 3, colour.filled());
        chart
            .draw_series(visible.map(|at| Circle::new(at, 2, colour.filled())))?
            .label(label)
            .legend(dot);
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend
        .position(SeriesLabelPosition::UpperMiddle)
        .background_style(WHITE)
        .label_font(("sans-serif", 12))
        .margin(4)
        .draw()?)
}

fn violations(area: &Area<'_>, violated: &[usize]) -> Result<()> {
    let most = violated.iter().copied().max().unwrap_or(0) + 1;
    let mut chart = ChartBuilder::on(area)
        .caption("Clarkson's method: the longest solve", ("sans-serif", 18))
        .margin(14)
        .x_label_area_size(40)
        .y_label_area_size(60)
        .build_cartesian_2d(0..violated.len() + 1, 0..most + most / 10)?;
    chart
        .configure_mesh()
        // With 0, plotters never returns on an axis of integers.
        .max_light_lines(1)
        .x_desc("iteration")
        .y_desc("violated rows")
        .label_style(FONT)
        .draw()?;
    chart.draw_series(
        LineSeries::new((1..).zip(violated.iter().copied()), ERROR.filled()).point_size(3),
    )?;
    Ok(())
}
