//! The rows of an MPS file while its columns come in, and the turn from columns to rows.

use crate::decimal::{Decimal, Decimals};
use crate::limits::{Interval, Limit, Relation};
use crate::model::{Constraint, Model, Sum, Variables};
use crate::names::Dictionary;
use anyhow::{Context, Result, ensure};
use clarkson::Side;

struct Row {
    /// `None` for an N row: the objective, or another that constrains nothing.
    relation: Option<Relation>,
    variables: Variables,
    right_side: Option<Limit>,
    range: Option<Limit>,
}

#[derive(Default)]
pub struct Matrix {
    rows: Vec<Row>,
    names: Dictionary,
    /// For each variable, its rows and its coefficients in them.
    columns: Vec<Vec<(u32, Decimal)>>,
    /// Files mostly name the rows in order.
    likely_row: usize,
    /// The N rows, each with its line.
    free_rows: Vec<(usize, usize)>,
    /// The rows that have a number for an infinite limit, each with that number's line.
    infinite_rows: Vec<(usize, usize)>,
}

impl Matrix {
    pub fn declare(&mut self, name: &str, relation: Option<Relation>, line: usize) -> Result<()> {
        ensure!(self.find(name).is_none(), "the row `{name}` is declared twice");
        let index = self.names.add(name);
        self.free_rows.extend(relation.is_none().then_some((index, line)));
        self.rows.push(Row {
            relation,
            variables: Variables::default(),
            right_side: None,
            range: None,
        });
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names.find(name)
    }

    #[inline]
    pub fn row(&mut self, name: &str) -> Result<usize> {
        let found = self.names.find_near(name, self.likely_row);
        let row = found.with_context(|| format!("ROWS has no row `{name}`"))?;
        self.likely_row = row + 1;
        Ok(row)
    }

    pub fn is_free(&self, row: usize) -> bool {
        self.rows[row].relation.is_none()
    }

    /// Whether it is the first for that row and variable.
    #[inline]
    pub fn add_entry(&mut self, row: usize, variable: usize, value: Decimal) -> bool {
        self.columns.resize_with(self.columns.len().max(variable + 1), Vec::new);
        self.columns[variable].push((row as u32, value));
        self.rows[row].variables.insert(variable)
    }

    pub fn set_limit(
        &mut self,
        index: usize,
        is_range: bool,
        limit: Limit,
        line: usize,
    ) -> Result<()> {
        let (row, name) = (&mut self.rows[index], &self.names.names()[index]);
        let value = if is_range { &mut row.range } else { &mut row.right_side };
        ensure!(value.replace(limit).is_none(), "the row `{name}` is given a second value");
        self.infinite_rows.extend(limit.is_number_taken_as_infinite().then_some((index, line)));
        // Here an error has a line.
        row.bounds_without_range().map(drop)
    }

    /// The objective is the first N row, unless another is `named`.
    pub fn move_into(self, model: &mut Model, named: Option<usize>) {
        let mut end = 0;
        let sum_of = |row: &Row| {
            end += row.variables.len();
            Sum { variables: row.variables, start: end - row.variables.len() }
        };
        let sums: Vec<Sum> = self.rows.iter().map(sum_of).collect();
        model.coefficients = vec![Decimal::ZERO; end];
        for (variable, column) in self.columns.into_iter().enumerate() {
            for (row, value) in column {
                let Sum { variables, start } = sums[row as usize];
                model.coefficients[start + variables.rank(variable)] = value;
            }
        }

        let objective = named.or(self.free_rows.first().map(|&(row, _)| row));
        for &(row, line) in &self.free_rows {
            if Some(row) == objective {
                model.objective = sums[row];
                // As a right side, the objective's constant has the opposite sign.
                if let Some(Limit::Finite(value)) = self.rows[row].right_side {
                    model.constant = -value;
                }
            } else {
                let name = &self.names.names()[row];
                let choice = "is ignored, since it is an N row and not the objective";
                model.notes.add(line, format_args!("`{name}` {choice}"));
            }
        }
        for (index, (row, sum)) in self.rows.iter().zip(sums).enumerate() {
            if let Some(bounds) = row.bounds(&mut model.decimals) {
                model.constraints.push(Constraint { sum, bounds });
                model.constraint_names.push(&self.names.names()[index]);
            }
        }
        for (row, line) in self.infinite_rows {
            let free_before = self.free_rows.partition_point(|&(free, _)| free < row);
            model.note_infinite_limit(row - free_before, line);
        }
    }
}

impl Row {
    fn bounds_without_range(&self) -> Result<Interval> {
        let (mut bounds, right_side) = (Interval::default(), self.right_side());
        self.relation.map_or(Ok(()), |relation| bounds.set(relation, right_side))?;
        let is_finite = matches!(right_side, Limit::Finite(_));
        ensure!(is_finite || self.range.is_none(), "a range needs a finite right side");
        Ok(bounds)
    }

    fn right_side(&self) -> Limit {
        self.right_side.unwrap_or(Limit::Finite(Decimal::ZERO))
    }

    /// `None` for an N row.
    fn bounds(&self, decimals: &mut Decimals) -> Option<Interval> {
        let relation = self.relation?;
        let mut bounds = self.bounds_without_range().expect("it was tried on each change");
        let (Some(range), Limit::Finite(start)) = (self.range, self.right_side()) else {
            return Some(bounds);
        };
        // The range's magnitude is the width. Its sign matters only to an equality, and gives the side.
        let (is_negative, width) = match range {
            Limit::Finite(range) => (range.is_negative(), Some(range.abs())),
            Limit::Infinite { side, .. } => (side == Side::Lower, None),
        };
        match relation == Relation::AtMost || relation == Relation::Equal && is_negative {
            true => bounds.low = width.map(|width| decimals.sum(start, -width)),
            false => bounds.high = width.map(|width| decimals.sum(start, width)),
        }
        Some(bounds)
    }
}
