//! An answer for a person to read.

use crate::answer::{Answer, Floats, Proof, Weighted};
use crate::decimal::nearest;
use clarkson::Rational;
use malachite_base::num::conversion::string::options::ToSciOptions;
use malachite_base::num::conversion::traits::ToSci;
use std::cell::Cell;

/// With these two, a line has at most 100 characters unless it holds only a name that is longer.
const LONGEST_NUMBER: usize = 24;
const LONGEST_FIRST_CELL: usize = 44;

/// How many of the rows that keep floats out are listed.
const MOST_BLOCKING_ROWS: usize = 8;

/// With `in_full`, no number and no list is shortened.
pub fn summary(answer: &Answer, in_full: bool) -> String {
    let writer = Writer { answer, in_full, has_shortened: Cell::new(false) };
    let body = match &answer.proof {
        Proof::Optimal { objective, point, tight } => writer.optimal(objective, point, tight),
        Proof::Infeasible { conflict } => writer.infeasible(conflict),
        Proof::Unbounded { origin, direction } => writer.unbounded(origin, direction),
    };
    let hint = match writer.has_shortened.get() {
        true => {
            "Long numbers and lists are shortened here. --exact and --json give them in full.\n"
        }
        false => "",
    };
    format!("{}\n{body}\nThe certificate was checked in exact arithmetic.\n{hint}", answer.status())
}

struct Writer<'a> {
    answer: &'a Answer,
    in_full: bool,
    has_shortened: Cell<bool>,
}

fn rounded(value: &Rational) -> String {
    format!("{:?}", nearest(value))
}

/// As [`rounded`], but right beyond the range of `f64` too.
fn approximately(value: &Rational) -> String {
    if nearest(value).is_normal() {
        return format!("~{}", rounded(value));
    }
    let mut options = ToSciOptions::default();
    options.set_precision(15);
    format!("~{}", value.to_sci_with_options(options))
}

impl Writer<'_> {
    fn shortens(&self, is_long: bool) -> bool {
        let shortens = is_long && !self.in_full;
        self.has_shortened.set(self.has_shortened.get() || shortens);
        shortens
    }

    /// The fraction if it is short, and else what `shorten` makes of it.
    fn exact_or(&self, value: &Rational, shorten: impl Fn(&str) -> String) -> String {
        let text = value.to_string();
        if self.shortens(text.len() > LONGEST_NUMBER) { shorten(&text) } else { text }
    }

    fn number(&self, value: &Rational) -> String {
        self.exact_or(value, |_| approximately(value))
    }

    /// The cells `rounded` and `exact`, after a first one.
    fn both_ways(&self, first: String, value: &Rational) -> Vec<String> {
        let size = |text: &str| match nearest(value).is_normal() {
            true => format!("({} digits)", text.bytes().filter(u8::is_ascii_digit).count()),
            false => approximately(value),
        };
        vec![first, rounded(value), self.exact_or(value, size)]
    }

    /// Such as `row c1 <= 4`.
    fn inequality(&self, Weighted { kind, name, relation, limit, .. }: &Weighted) -> String {
        format!("{kind} {name} {relation} {}", self.number(limit))
    }

    /// Padded columns. A first cell that is too long gets a line of its own.
    fn table(&self, heading: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
        let mut lines = vec![heading.iter().map(|&cell| cell.to_owned()).collect::<Vec<_>>()];
        for mut row in rows {
            if !self.in_full && row[0].chars().count() > LONGEST_FIRST_CELL {
                lines.push(vec![std::mem::take(&mut row[0])]);
            }
            lines.push(row);
        }
        let width = |column: usize| {
            let whole = lines.iter().filter(|line| line.len() == heading.len());
            whole.map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..heading.len()).map(width).collect();
        let padded = |(cell, width): (&String, &usize)| {
            cell.clone() + &" ".repeat(width.saturating_sub(cell.chars().count()) + 2)
        };
        let text = |line: &Vec<String>| line.iter().zip(&widths).map(padded).collect::<String>();
        lines.iter().map(|line| text(line).trim_end().to_owned() + "\n").collect()
    }

    fn optimal(&self, objective: &Rational, point: &[Rational], tight: &[Weighted]) -> String {
        let extreme = if self.answer.maximizing { "maximum" } else { "minimum" };
        let value = match self.number(objective) {
            shortened if shortened.starts_with('~') => shortened,
            exact if nearest(objective).abs() >= f64::MAX => {
                format!("{exact} (at or beyond the end of f64)")
            }
            exact => format!("{exact} ({})", rounded(objective)),
        };
        let coordinates = self.answer.variables.iter().zip(point);
        let coordinates = coordinates.map(|(name, x)| self.both_ways(name.clone(), x));
        let duals = tight.iter().map(|row| self.both_ways(self.inequality(row), &row.weight));
        format!(
            "{extreme} {value}\n\n{}{}\n\
             certificate: these tight rows, each times its dual value, sum to the objective's terms\n{}",
            self.table(&["variable", "rounded", "exact"], coordinates),
            self.floats(point),
            self.table(&["tight", "dual", "exact"], duals)
        )
    }

    fn floats(&self, point: &[Rational]) -> String {
        match &self.answer.floats {
            Floats::Found(x) if point.iter().map(nearest).eq(x.iter().copied()) => {
                "The rounded point satisfies every row too.\n".to_owned()
            }
            Floats::Found(x) => {
                let values = self.answer.variables.iter().zip(x);
                let rows = values.map(|(name, x)| vec![name.clone(), format!("{x:?}")]);
                let table = self.table(&["variable", "feasible"], rows);
                format!(
                    "\nThe rounded point violates a row. These f64 values satisfy all:\n{table}"
                )
            }
            Floats::Blocked(names) => {
                let is_cut = self.shortens(names.len() > MOST_BLOCKING_ROWS);
                let (shown, more) =
                    names.split_at(if is_cut { MOST_BLOCKING_ROWS } else { names.len() });
                let more = is_cut.then(|| format!("and {} more", more.len()));
                let list: String =
                    shown.iter().chain(&more).map(|name| format!("  {name}\n")).collect();
                format!("The rounded point violates a row, and no f64 point was found for:\n{list}")
            }
            Floats::Failed(cause) => {
                format!("No f64 point was found that satisfies every row: {cause}\n")
            }
        }
    }

    fn infeasible(&self, conflict: &[Weighted]) -> String {
        let weights =
            conflict.iter().map(|row| vec![self.inequality(row), self.number(&row.weight)]);
        format!(
            "\ncertificate: these rows, each written with <= and times its weight, sum to 0 <= a negative number\n{}",
            self.table(&["conflict", "weight"], weights)
        )
    }

    fn unbounded(&self, origin: &[Rational], direction: &[Rational]) -> String {
        let coordinates = self.answer.variables.iter().zip(origin).zip(direction);
        let rows = coordinates.map(|((name, origin), direction)| {
            vec![name.clone(), self.number(origin), self.number(direction)]
        });
        format!(
            "\ncertificate: origin + t * direction is feasible for every t >= 0, and better as t grows\n{}",
            self.table(&["variable", "origin", "direction"], rows)
        )
    }
}
