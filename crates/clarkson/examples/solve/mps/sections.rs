//! The lines of data in each section of MPS.

use super::fields::{Fields, Layout};
use super::matrix::Matrix;
use super::{is_among, meaning};
use crate::decimal::Decimal;
use crate::limits::{Limit, Relation, is_infinity};
use crate::model::{Model, ONLY_CONTINUOUS};
use anyhow::{Context, Result, bail, ensure};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Section {
    #[default]
    Start,
    Rows,
    Columns,
    RightSides,
    Ranges,
    Bounds,
    End,
}

impl Section {
    /// Whether a line of it starts with a name, and not with a type.
    pub fn starts_with_name(self) -> bool {
        matches!(self, Self::Columns | Self::RightSides | Self::Ranges)
    }
}

const ROW_TYPES: [(&str, Option<Relation>); 4] = [
    ("N", None),
    ("L", Some(Relation::AtMost)),
    ("G", Some(Relation::AtLeast)),
    ("E", Some(Relation::Equal)),
];

/// What each sets, and whether it takes a number.
const BOUND_TYPES: [(&str, (&[Relation], bool)); 6] = [
    ("UP", (&[Relation::AtMost], true)),
    ("LO", (&[Relation::AtLeast], true)),
    ("FX", (&[Relation::Equal], true)),
    ("PL", (&[Relation::AtMost], false)),
    ("MI", (&[Relation::AtLeast], false)),
    ("FR", (&[Relation::AtLeast, Relation::AtMost], false)),
];

#[derive(Default)]
pub struct Sections {
    pub model: Model,
    pub matrix: Matrix,
    pub current: Section,
    pub line: usize,
    /// The variable of the last line of COLUMNS.
    column: Option<usize>,
    among_integers: bool,
    /// The name of the set of right sides, of ranges and of bounds.
    sets: Vec<(Section, String)>,
}

impl Sections {
    pub fn data(&mut self, line: &str, layout: Layout) -> Result<()> {
        let fields = Fields::new(line, layout, |index, field| self.is_name(index, field))?;
        self.note_what_is_ignored(&fields);
        match (self.current, fields.as_slice()) {
            (_, []) => Ok(()),
            (Section::Rows, words) => self.row(words),
            (Section::Columns, words) => self.column(words, fields.starts_blank),
            (Section::Bounds, [kind, rest @ ..]) => self.bound(kind, rest),
            (_, words) => self.row_values(words),
        }
    }

    /// Whether a field that starts with `$` declares a name, or is one that has been declared.
    fn is_name(&self, index: usize, field: &str) -> bool {
        match (self.current, index) {
            (Section::Rows, _) | (Section::Bounds, 0 | 1) => index == 1,
            (Section::Bounds, _) => self.model.variable_names.find(field).is_some(),
            _ => index == 0 || self.matrix.find(field).is_some(),
        }
    }

    #[inline]
    fn note_what_is_ignored(&mut self, Fields { comment, excess, .. }: &Fields<'_>) {
        if !excess.is_empty() {
            self.model.notes.add(self.line, "the text after column 72 of fixed MPS is ignored");
        }
        let (word, rest) = super::first_word(comment);
        let is_number = |last: &str| clarkson::decimal(last).is_ok();
        if word.len() > 1 && rest.rsplit([' ', '\t']).next().is_some_and(is_number) {
            let note = format_args!("`{word}` is taken as a comment, since nothing has that name");
            self.model.notes.add(self.line, note);
        }
    }

    #[inline]
    fn number(&mut self, text: &str) -> Result<Decimal> {
        let decimals = &mut self.model.decimals;
        // Fortran writes an exponent with D.
        let parsed = decimals.parse(text);
        Ok(parsed.or_else(|error| decimals.parse(&text.replace(['D', 'd'], "e")).or(Err(error)))?)
    }

    fn limit(&mut self, text: &str) -> Result<Limit> {
        if is_infinity(text.strip_prefix(['+', '-']).unwrap_or(text)) {
            return Ok(Limit::infinite(text.starts_with('-'), false));
        }
        self.number(text).map(|value| self.model.limit(value, self.line))
    }

    fn row(&mut self, fields: &[&str]) -> Result<()> {
        let [kind, name] = fields else { bail!("a line of ROWS has a type and a name") };
        let relation = meaning(kind, &ROW_TYPES)
            .with_context(|| format!("a row's type is N, L, G or E, not `{kind}`"))?;
        self.matrix.declare(name, relation, self.line)
    }

    fn column(&mut self, fields: &[&str], starts_blank: bool) -> Result<()> {
        let is_quoted = |field: &str, word| is_among(field.trim_matches(['\'', '"']), &[word]);
        if let [.., marker, kind] = fields
            && (is_quoted(kind, "INTORG") || is_quoted(kind, "INTEND"))
            && is_quoted(marker, "MARKER")
        {
            self.among_integers = is_quoted(kind, "INTORG");
            return Ok(());
        }
        let (name, pairs) = fields.split_at(fields.len() % 2);
        ensure!(
            matches!(pairs.len(), 2 | 4) && (starts_blank || !name.is_empty()),
            "a line of COLUMNS has a variable, then once or twice a row and a number"
        );
        let variable = match name {
            [name] => self.variable(name)?,
            _ => self.column.context("a blank name means the column before, and there is none")?,
        };
        self.column = Some(variable);
        ensure!(
            !self.among_integers,
            "`{}` is an integer variable, and {ONLY_CONTINUOUS}",
            self.model.variable_name(variable)
        );
        for [name, number] in pairs.as_chunks().0 {
            let (row, value) = (self.matrix.row(name)?, self.number(number)?);
            ensure!(
                self.matrix.add_entry(row, variable, value),
                "`{}` has a second coefficient in the row `{name}`",
                self.model.variable_name(variable)
            );
        }
        Ok(())
    }

    #[inline]
    fn variable(&mut self, name: &str) -> Result<usize> {
        let Some(known) = self.model.variable_names.find_near(name, self.column.unwrap_or(0))
        else {
            return self.model.add_variable(name);
        };
        if Some(known) != self.column {
            let choice = "is taken as the earlier column of that name; some solvers start another";
            self.model.notes.add(self.line, format_args!("`{name}` {choice}"));
        }
        Ok(known)
    }

    /// A line may leave out the name of its set.
    fn join_set(&mut self, name: &[&str]) -> Result<()> {
        let [name] = name else { return Ok(()) };
        match self.sets.iter().find(|(section, _)| *section == self.current) {
            Some((_, first)) => {
                ensure!(
                    first == name,
                    "the section has two sets, `{first}` and `{name}`: keep one"
                );
            }
            None => self.sets.push((self.current, (*name).to_owned())),
        }
        Ok(())
    }

    fn row_values(&mut self, fields: &[&str]) -> Result<()> {
        ensure!(
            (2..=5).contains(&fields.len()),
            "a line of RHS or RANGES has a set's name, then once or twice a row and a number"
        );
        let (set, pairs) = fields.split_at(fields.len() % 2);
        let is_range = self.current == Section::Ranges;
        for [name, number] in pairs.as_chunks().0 {
            let row = self.matrix.row(name)?;
            let limit = match self.matrix.is_free(row) {
                true if is_range => bail!("`{name}` is an N row, which has no range"),
                true => Limit::Finite(self.number(number)?),
                false => self.limit(number)?,
            };
            self.matrix.set_limit(row, is_range, limit, self.line)?;
        }
        self.join_set(set)
    }

    fn bound(&mut self, kind: &str, rest: &[&str]) -> Result<()> {
        let Some((relations, takes_number)) = meaning(kind, &BOUND_TYPES) else {
            match &*kind.to_uppercase() {
                kind @ ("BV" | "LI" | "UI") => {
                    bail!("a bound {kind} makes an integer variable, and {ONLY_CONTINUOUS}")
                }
                kind @ ("SC" | "SI") => {
                    bail!("a bound {kind} makes a semi-continuous variable, and {ONLY_CONTINUOUS}")
                }
                kind => bail!("a bound's type is UP, LO, FX, PL, MI or FR, not `{kind}`"),
            }
        };
        // Some writers put a number even where the type needs none.
        let (names, number) = match rest.split_last() {
            Some((last, names)) if takes_number || rest.len() == 3 => (names, Some(last)),
            _ => (rest, None),
        };
        let Some((name, set)) = names.split_last().filter(|(_, set)| set.len() < 2) else {
            bail!(
                "a line of BOUNDS has a type, a set's name, a variable and, for UP, LO and FX, a number"
            );
        };
        let number = number.map(|number| self.limit(number)).transpose()?;
        let variable = self.model.variable_names.find(name);
        let variable = variable.with_context(|| format!("COLUMNS has no variable `{name}`"))?;
        if !takes_number && matches!(number, Some(Limit::Finite(value)) if !value.is_zero()) {
            self.model
                .notes
                .add(self.line, format_args!("the number of a bound {kind} is ignored"));
        }
        for &relation in relations {
            let limit = number.filter(|_| takes_number).unwrap_or(Limit::open(relation));
            self.model.set_bound(variable, relation, limit, self.line)?;
        }
        self.join_set(set)
    }
}
