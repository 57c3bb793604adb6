//! The MPS format, fixed and free.

use crate::model::{
    Constraint, Interval, Limit, Model, ONLY_CONTINUOUS, ONLY_LINEAR, Relation, Terms,
};
use crate::text::{LineError, at};
use anyhow::{Context, Result, anyhow, bail, ensure};
use clarkson::{Rational, Side, decimal};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

/// Where the six fields of a fixed line are, in characters from 0.
const FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

/// From here on, a fixed line may have a sequence number.
const CARD_WIDTH: usize = 72;

const NONLINEAR_SECTIONS: [&str; 8] =
    ["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS"];

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Section {
    #[default]
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    RightSides,
    Ranges,
    Bounds,
    End,
}

/// The numbered lines that are neither blank nor comments.
fn statements(lines: &[String]) -> impl Iterator<Item = (usize, &str)> {
    let is_statement = |(_, line): &(usize, &str)| line.trim_start().starts_with(|c| c != '*');
    (1..).zip(lines.iter().map(String::as_str)).filter(is_statement)
}

pub fn recognizes(lines: &[String]) -> bool {
    let first = statements(lines).next().and_then(|(_, line)| line.split_whitespace().next());
    first.is_some_and(|word| {
        ["NAME", "OBJSENSE", "OBJNAME", "ROWS"].contains(&&*word.to_uppercase())
    })
}

/// A fixed file is also a free one, unless its names have spaces. So free is tried first.
pub fn read(lines: &[String]) -> Result<Model, LineError> {
    read_as(lines, free_fields).or_else(|free| {
        read_as(lines, fixed_fields)
            .map_err(|fixed| if fixed.line > free.line { fixed } else { free })
    })
}

fn free_fields(line: &str) -> Result<Vec<String>> {
    Ok(line.split_whitespace().take_while(|&field| field != "$").map(str::to_owned).collect())
}

/// Those that are not blank.
fn fixed_fields(line: &str) -> Result<Vec<String>> {
    let mut card: Vec<char> = line.chars().take(CARD_WIDTH).collect();
    let comment =
        [&FIELDS[2], &FIELDS[4]].into_iter().find(|field| card.get(field.start) == Some(&'$'));
    card.truncate(comment.map_or(CARD_WIDTH, |field| field.start));
    card.resize(CARD_WIDTH, ' ');
    let is_stray =
        |at: &usize| !card[*at].is_whitespace() && !FIELDS.iter().any(|field| field.contains(at));
    if let Some(stray) = (0..CARD_WIDTH).find(is_stray) {
        bail!("column {} is outside the fields of fixed MPS", stray + 1);
    }
    let fields =
        FIELDS.iter().map(|field| String::from_iter(&card[field.clone()]).trim().to_owned());
    Ok(fields.filter(|field| !field.is_empty()).collect())
}

fn read_as(lines: &[String], split: fn(&str) -> Result<Vec<String>>) -> Result<Model, LineError> {
    let mut reader = Reader::default();
    // PuLP records the sense only in a comment.
    reader.model.maximizing =
        lines.iter().any(|line| line.trim().eq_ignore_ascii_case("*SENSE:Maximize"));
    for (number, line) in statements(lines) {
        reader.line = number;
        reader.statement(line, split).map_err(|cause| at(number, cause))?;
    }
    if reader.section != Section::End {
        return Err(at(lines.len(), "the file ends without ENDATA, so it may be cut short"));
    }
    if let Some((_, &line)) =
        reader.negative_uppers.iter().find(|(at, _)| !reader.has_lower.contains(at))
    {
        return Err(at(
            line,
            "solvers disagree on the lower bound that goes with a negative UP: add a LO or MI line",
        ));
    }
    Ok(reader.finish())
}

/// Fortran writes an exponent with D.
fn with_plain_exponent(number: &str) -> String {
    let plain = number.replace(['D', 'd'], "e");
    if decimal(&plain).is_ok() { plain } else { number.to_owned() }
}

struct MpsRow {
    name: String,
    /// `None` for the objective, and for other rows that constrain nothing.
    relation: Option<Relation>,
    terms: Terms,
    right_side: Option<Limit>,
    range: Option<Limit>,
}

#[derive(Default)]
struct Reader {
    model: Model,
    line: usize,
    section: Section,
    objective_name: Option<String>,
    rows: Vec<MpsRow>,
    row_indices: HashMap<String, usize>,
    /// The name of this section's set of right sides, ranges or bounds.
    set: Option<String>,
    among_integers: bool,
    /// Variables whose upper bound is negative, and the line that says so.
    negative_uppers: BTreeMap<usize, usize>,
    has_lower: HashSet<usize>,
}

impl Reader {
    fn statement(&mut self, line: &str, split: fn(&str) -> Result<Vec<String>>) -> Result<()> {
        ensure!(self.section != Section::End, "there is text after ENDATA");
        if self.heading(line)? {
            return Ok(());
        }
        match self.section {
            Section::Sense | Section::ObjectiveName => self.setting(line.trim()),
            Section::Rows => self.row(&split(line)?),
            Section::Columns => self.column(&split(line)?),
            Section::RightSides | Section::Ranges => self.row_values(&split(line)?),
            Section::Bounds => self.bound(&split(line)?),
            Section::Name | Section::End => bail!("expected ROWS, not `{}`", line.trim()),
        }
    }

    /// Starts a section, if the line is its heading.
    fn heading(&mut self, line: &str) -> Result<bool> {
        let (word, rest) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let (keyword, is_early) = (word.to_uppercase(), self.section < Section::Rows);
        let section = match (&*keyword, rest) {
            ("NAME", _) if is_early => Section::Name,
            ("OBJSENSE", _) if is_early => Section::Sense,
            ("OBJNAME", _) if is_early => Section::ObjectiveName,
            ("ROWS", "") => Section::Rows,
            ("COLUMNS", "") => Section::Columns,
            ("RHS", "") => Section::RightSides,
            ("RANGES", "") => Section::Ranges,
            ("BOUNDS", "") => Section::Bounds,
            ("ENDATA", "") => Section::End,
            _ if NONLINEAR_SECTIONS.contains(&&*keyword) && rest.split_whitespace().count() < 2 => {
                bail!("the file has a section {word}, and {ONLY_LINEAR}")
            }
            (_, "") if !is_early && line.starts_with(word) => {
                bail!("`{word}` is not a section of MPS")
            }
            _ => return Ok(false),
        };
        if section == Section::Columns {
            let is_missing = |name: &&String| {
                !self.rows.iter().any(|row| row.name == **name && row.relation.is_none())
            };
            if let Some(name) = self.objective_name.as_ref().filter(is_missing) {
                bail!("OBJNAME names `{name}`, which is not among the N rows");
            }
        }
        (self.section, self.set) = (section, None);
        if section != Section::Name && !rest.is_empty() {
            self.setting(rest.trim())?;
        }
        Ok(true)
    }

    fn setting(&mut self, value: &str) -> Result<()> {
        match (self.section, &*value.to_uppercase()) {
            (Section::ObjectiveName, _) => self.objective_name = Some(value.to_owned()),
            (_, "MAX" | "MAXIMIZE" | "MAXIMISE") => self.model.maximizing = true,
            (_, "MIN" | "MINIMIZE" | "MINIMISE") => self.model.maximizing = false,
            _ => bail!("the sense is MIN or MAX, not `{value}`"),
        }
        self.section = Section::Name;
        Ok(())
    }

    fn row(&mut self, fields: &[String]) -> Result<()> {
        let [kind, name] = fields else { bail!("a line of ROWS has a type and a name") };
        let relation = match &*kind.to_uppercase() {
            "N" => None,
            "L" => Some(Relation::AtMost),
            "G" => Some(Relation::AtLeast),
            "E" => Some(Relation::Equal),
            _ => bail!("a row's type is N, L, G or E, not `{kind}`"),
        };
        ensure!(
            self.row_indices.insert(name.clone(), self.rows.len()).is_none(),
            "the row `{name}` is declared twice"
        );
        if relation.is_none() {
            self.objective_name.get_or_insert_with(|| name.clone());
        }
        self.rows.push(MpsRow {
            name: name.clone(),
            relation,
            terms: Terms::new(),
            right_side: None,
            range: None,
        });
        Ok(())
    }

    fn find_row(&mut self, name: &str) -> Result<&mut MpsRow> {
        let index =
            self.row_indices.get(name).with_context(|| format!("ROWS has no row `{name}`"))?;
        Ok(&mut self.rows[*index])
    }

    fn column(&mut self, fields: &[String]) -> Result<()> {
        let unquoted = |field: &String| field.trim_matches(['\'', '"']).to_uppercase();
        if let [.., marker, kind] = fields
            && unquoted(marker) == "MARKER"
            && ["INTORG", "INTEND"].contains(&&*unquoted(kind))
        {
            self.among_integers = unquoted(kind) == "INTORG";
            return Ok(());
        }
        ensure!(
            matches!(fields.len(), 3 | 5),
            "a line of COLUMNS has a variable, then once or twice a row and a number"
        );
        let name = &fields[0];
        ensure!(!self.among_integers, "`{name}` is an integer variable, and {ONLY_CONTINUOUS}");
        let variable = self.model.variable(name);
        for [row, number] in fields[1..].as_chunks().0 {
            let earlier =
                self.find_row(row)?.terms.insert(variable, decimal(&with_plain_exponent(number))?);
            ensure!(earlier.is_none(), "`{name}` has a second coefficient in the row `{row}`");
        }
        Ok(())
    }

    /// A line may leave out the name of its set.
    fn join_set(&mut self, name: &[String]) -> Result<()> {
        if let [name] = name {
            let first = self.set.get_or_insert_with(|| name.clone());
            ensure!(first == name, "the section has two sets, `{first}` and `{name}`: keep one");
        }
        Ok(())
    }

    fn row_values(&mut self, fields: &[String]) -> Result<()> {
        ensure!(
            (2..=5).contains(&fields.len()),
            "a line of RHS or RANGES has a set's name, then once or twice a row and a number"
        );
        let (set, pairs) = fields.split_at(fields.len() % 2);
        let is_range = self.section == Section::Ranges;
        for [name, number] in pairs.as_chunks().0 {
            let (row, number) = (self.find_row(name)?, with_plain_exponent(number));
            let limit = if row.relation.is_some() {
                Limit::parse(&number)?
            } else {
                Limit::Finite(decimal(&number)?)
            };
            ensure!(
                !is_range || row.relation.is_some(),
                "`{name}` is an N row, which has no range"
            );
            let value = if is_range { &mut row.range } else { &mut row.right_side };
            ensure!(value.replace(limit).is_none(), "the row `{name}` is given a second value");
            row.bounds()?;
        }
        self.join_set(set)
    }

    fn bound(&mut self, fields: &[String]) -> Result<()> {
        let Some((kind, rest)) = fields.split_first() else { return Ok(()) };
        let kind = kind.to_uppercase();
        let (relations, takes_number): (&[Relation], bool) = match &*kind {
            "UP" => (&[Relation::AtMost], true),
            "LO" => (&[Relation::AtLeast], true),
            "FX" => (&[Relation::Equal], true),
            "PL" => (&[Relation::AtMost], false),
            "MI" => (&[Relation::AtLeast], false),
            "FR" => (&[Relation::AtLeast, Relation::AtMost], false),
            "BV" | "LI" | "UI" => {
                bail!("a bound {kind} makes an integer variable, and {ONLY_CONTINUOUS}")
            }
            "SC" | "SI" => {
                bail!("a bound {kind} makes a semi-continuous variable, and {ONLY_CONTINUOUS}")
            }
            _ => bail!("a bound's type is UP, LO, FX, PL, MI or FR, not `{kind}`"),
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
        let number = number.map(|number| Limit::parse(&with_plain_exponent(number))).transpose()?;
        let variable = self
            .model
            .find_variable(name)
            .with_context(|| format!("COLUMNS has no variable `{name}`"))?;
        let bounds = &mut self.model.variables[variable].bounds;
        for &relation in relations {
            let open = Limit::Infinite(if relation == Relation::AtMost {
                Side::Upper
            } else {
                Side::Lower
            });
            bounds
                .set(relation, number.clone().filter(|_| takes_number).unwrap_or(open))
                .map_err(|cause| anyhow!(cause))?;
            self.has_lower.extend((relation != Relation::AtMost).then_some(variable));
        }
        match bounds.high.as_ref().is_some_and(|high| *high < 0) {
            true => self.negative_uppers.insert(variable, self.line),
            false => self.negative_uppers.remove(&variable),
        };
        self.join_set(set)
    }

    fn finish(mut self) -> Model {
        for row in self.rows {
            if Some(&row.name) == self.objective_name.as_ref() {
                // As a right side, the objective's constant has the opposite sign.
                if let Some(Limit::Finite(value)) = row.right_side {
                    self.model.constant = -value;
                }
                self.model.objective = row.terms;
            } else if let Ok(Some(bounds)) = row.bounds() {
                self.model.constraints.push(Constraint {
                    name: row.name,
                    terms: row.terms,
                    bounds,
                });
            }
        }
        self.model
    }
}

impl MpsRow {
    /// `None` for an N row. It is tried on each change of the row, so that an error has a line.
    fn bounds(&self) -> Result<Option<Interval>> {
        let Some(relation) = self.relation else { return Ok(None) };
        let right_side = self.right_side.clone().unwrap_or(Limit::Finite(Rational::from(0)));
        let mut bounds = Interval::default();
        bounds.set(relation, right_side.clone()).map_err(|cause| anyhow!(cause))?;
        let Some(range) = &self.range else { return Ok(Some(bounds)) };
        let Limit::Finite(start) = right_side else { bail!("a range needs a finite right side") };
        // The range's magnitude is the width. Its sign matters only to an equality, and gives the side.
        let (is_negative, width) = match range {
            Limit::Finite(range) => (*range < 0, Some(range.clone().max(-range))),
            Limit::Infinite(side) => (*side == Side::Lower, None),
        };
        match relation == Relation::AtMost || relation == Relation::Equal && is_negative {
            true => bounds.low = width.map(|width| start - width),
            false => bounds.high = width.map(|width| start + width),
        }
        Ok(Some(bounds))
    }
}
