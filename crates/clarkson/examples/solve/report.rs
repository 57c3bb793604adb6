//! An outcome and its certificate, in the names of the file.

use crate::model::Model;
use clarkson::{
    Infeasibility, Multiplier, NoFeasibleFloats, Options, Outcome, Problem, Rational, Ray, Side,
    Solution,
};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;

/// Columns padded to their widest cell, but for the last, which may be very long.
fn table(heading: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> =
        [heading.iter().map(|&cell| cell.to_owned()).collect()].into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..heading.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let padded = |(cell, width): (&String, &usize)| {
            cell.clone() + &" ".repeat(width + 2 - cell.chars().count())
        };
        row.iter().zip(&widths).map(padded).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// Such as `row c1 <= 4`.
fn inequality(model: &Model, Multiplier { row, side, .. }: &Multiplier) -> String {
    let (kind, name, bounds) = model.row(*row);
    let relation = if *side == Side::Upper { "<=" } else { ">=" };
    format!("{kind} {name} {relation} {}", bounds.end(*side).cloned().unwrap_or_default())
}

fn optimal(model: &Model, problem: &Problem, best: &Solution, options: &Options) -> String {
    let value = best.exact_objective() + &model.constant;
    let rounded = match f64::rounding_from(&value, RoundingMode::Nearest).0 {
        saturated if saturated.abs() == f64::MAX => "at or beyond the end of f64".to_owned(),
        rounded => format!("{rounded:?}"),
    };
    let extreme = if model.maximizing { "maximum" } else { "minimum" };
    let coordinates = model.variables.iter().zip(best.x()).zip(best.exact());
    let point = coordinates.map(|((variable, x), exact)| {
        vec![variable.name.clone(), format!("{x:?}"), exact.to_string()]
    });
    let point = table(&["variable", "rounded", "exact"], point);
    let floats = match best.feasible_x(problem, options) {
        Ok(x) if x == best.x() => "The rounded point satisfies every row too.".to_owned(),
        Ok(x) => format!("The rounded point violates a row. These f64 values satisfy all: {x:?}"),
        Err(NoFeasibleFloats::Equations(rows) | NoFeasibleFloats::NoRoom(rows)) => {
            let names: Vec<&str> = rows.iter().map(|&row| model.row(row).1).collect();
            format!(
                "The rounded point violates a row, and no f64 point was found for: {}",
                names.join(", ")
            )
        }
        Err(cause) => format!("No f64 point was found that satisfies every row: {cause}"),
    };
    let dual = |multiplier: &Multiplier| {
        let grows = (multiplier.side == Side::Upper) == model.maximizing;
        let exact = &multiplier.value * Rational::from(if grows { 1 } else { -1 });
        vec![
            inequality(model, multiplier),
            format!("{:?}", best.dual(multiplier.row)),
            exact.to_string(),
        ]
    };
    let duals = best.multipliers().iter().filter(|multiplier| multiplier.value != 0).map(dual);
    format!(
        "optimal\n{extreme} {value} ({rounded})\n\n{point}{floats}\n\n\
         certificate: these tight rows, each times its dual value, sum to the objective's terms\n{}",
        table(&["tight", "dual", "exact"], duals)
    )
}

fn infeasible(model: &Model, proof: &Infeasibility) -> String {
    let weights =
        proof.multipliers().iter().map(|m| vec![inequality(model, m), m.value.to_string()]);
    format!(
        "infeasible\n\ncertificate: these rows, each written with <= and times its weight, sum to 0 <= a negative number\n{}",
        table(&["conflict", "weight"], weights)
    )
}

fn unbounded(model: &Model, ray: &Ray) -> String {
    let coordinates = model.variables.iter().zip(ray.exact_origin()).zip(ray.exact_direction());
    let rows = coordinates.map(|((variable, origin), direction)| {
        vec![variable.name.clone(), origin.to_string(), direction.to_string()]
    });
    format!(
        "unbounded\n\ncertificate: origin + t * direction is feasible for every t >= 0, and better as t grows\n{}",
        table(&["variable", "origin", "direction"], rows)
    )
}

/// The outcome must have passed its check.
pub fn report(model: &Model, problem: &Problem, outcome: &Outcome, options: &Options) -> String {
    let answer = match outcome {
        Outcome::Optimal(best) => optimal(model, problem, best, options),
        Outcome::Infeasible(proof) => infeasible(model, proof),
        Outcome::Unbounded(ray) => unbounded(model, ray),
    };
    answer + "\nThe certificate was checked in exact arithmetic.\n"
}
