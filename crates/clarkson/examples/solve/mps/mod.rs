//! The MPS format, fixed and free: its headings and comments.

mod fields;
mod matrix;
mod sections;

use crate::lines::Lines;
use crate::model::{Model, ONLY_LINEAR};
use crate::remarks::{self, at};
use anyhow::{Result, bail, ensure};
pub use fields::Layout;
use sections::{Section, Sections};

const HEADINGS: [(&str, Section); 6] = [
    ("ROWS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::RightSides),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("ENDATA", Section::End),
];

const NONLINEAR_SECTIONS: [&str; 8] =
    ["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS"];

/// A heading with one value, on its own line or on the next.
#[derive(Clone, Copy)]
enum Setting {
    Sense,
    ObjectiveName,
}

const SETTINGS: [(&str, Setting); 2] =
    [("OBJSENSE", Setting::Sense), ("OBJNAME", Setting::ObjectiveName)];

/// Whether the first word that is not in a comment starts an MPS file.
pub fn recognizes(mut lines: Lines<'_>) -> remarks::Result<bool> {
    while let Some((_, line)) = lines.next()? {
        let (word, _) = first_word(line);
        if !word.starts_with('*') {
            return Ok(is_among(word, &["NAME", "OBJSENSE", "OBJNAME", "ROWS"]));
        }
    }
    Ok(false)
}

pub fn read(lines: &mut Lines<'_>, layout: Layout) -> remarks::Result<Model> {
    let mut reader = Reader::default();
    while let Some((number, line)) = lines.next()? {
        reader.sections.line = number;
        reader.line(line, layout).map_err(|cause| match line.trim_start().starts_with('*') {
            true => at(number, format!("{cause}; only a `*` in column 1 opens a comment")),
            false => at(number, cause),
        })?;
    }
    if reader.sections.current != Section::End {
        return Err(at(
            lines.last_number(),
            "the file ends without ENDATA, so it may be cut short",
        ));
    }
    reader.finish()
}

#[inline]
fn first_word(line: &str) -> (&str, &str) {
    let line = line.trim_ascii();
    let end = line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len());
    (&line[..end], line[end..].trim_ascii_start())
}

#[inline]
fn is_among(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}

#[inline]
fn meaning<T: Copy>(word: &str, keywords: &[(&str, T)]) -> Option<T> {
    keywords.iter().find(|(keyword, _)| word.eq_ignore_ascii_case(keyword)).map(|found| found.1)
}

#[derive(Default)]
struct Reader {
    sections: Sections,
    /// The setting whose value is on the next line.
    awaited: Option<Setting>,
    maximizing: Option<bool>,
    /// The line of the comment in which PuLP records that it maximizes.
    maximizing_comment: Option<usize>,
    /// With its line.
    objective_name: Option<(String, usize)>,
    /// Whether the last line of data started in column 1.
    is_flush_left: bool,
}

impl Reader {
    fn line(&mut self, line: &str, layout: Layout) -> Result<()> {
        let ((word, rest), section) = (first_word(line), self.sections.current);
        if word.starts_with('*') && self.comment(line) {
            return Ok(());
        }
        ensure!(section != Section::End, "there is text after ENDATA");
        if let Some(setting) = self.awaited.take() {
            return self.set(setting, line.trim());
        }
        // Data has more words than a heading, or ends in a number.
        let is_heading = || first_word(rest).1.is_empty() && clarkson::decimal(rest).is_err();
        if let Some(setting) = meaning(word, &SETTINGS)
            && (section == Section::Start || is_heading())
        {
            self.awaited = rest.is_empty().then_some(setting);
            return if rest.is_empty() { Ok(()) } else { self.set(setting, rest) };
        }
        if is_among(word, &NONLINEAR_SECTIONS) && is_heading() {
            bail!("the file has a section {word}, and {ONLY_LINEAR}");
        }
        if let Some(next) = rest.is_empty().then(|| meaning(word, &HEADINGS)).flatten() {
            self.sections.current = next;
            return Ok(());
        }
        if section == Section::Start {
            ensure!(is_among(word, &["NAME"]), "expected ROWS, not `{}`", line.trim());
            return Ok(());
        }
        self.is_flush_left = !line.starts_with([' ', '\t']);
        ensure!(!(self.is_flush_left && rest.is_empty()), "`{word}` is not a section of MPS");
        self.sections.data(line, layout)
    }

    /// Whether a line whose first word starts with `*` is a comment. Names may start so too.
    #[cold]
    fn comment(&mut self, line: &str) -> bool {
        let Sections { line: number, current, model, matrix, .. } = &mut self.sections;
        let starts_with_name = current.starts_with_name() && self.awaited.is_none();
        if line.starts_with('*') {
            let names_row = || matrix.find(first_word(first_word(line).1).0).is_some();
            if starts_with_name && self.is_flush_left && names_row() {
                model.notes.add(*number, "this is taken as a comment; indent it if it is data");
            }
        } else if starts_with_name || matches!(self.awaited, Some(Setting::ObjectiveName)) {
            return false;
        } else {
            model.notes.add(*number, "this is taken as a comment, though its `*` is indented");
        }
        if line.trim().eq_ignore_ascii_case("*SENSE:Maximize") {
            self.maximizing_comment = Some(*number);
        }
        true
    }

    fn set(&mut self, setting: Setting, value: &str) -> Result<()> {
        let is_contradicted = match setting {
            Setting::ObjectiveName => {
                let named = (value.to_owned(), self.sections.line);
                self.objective_name.get_or_insert(named).0 != value
            }
            Setting::Sense => {
                let maximizing = is_among(value, &["MAX", "MAXIMIZE", "MAXIMISE"]);
                let minimizing = is_among(value, &["MIN", "MINIMIZE", "MINIMISE"]);
                ensure!(maximizing || minimizing, "the sense is MIN or MAX, not `{value}`");
                *self.maximizing.get_or_insert(maximizing) != maximizing
            }
        };
        ensure!(!is_contradicted, "`{value}` contradicts an earlier OBJSENSE or OBJNAME");
        Ok(())
    }

    fn finish(self) -> remarks::Result<Model> {
        let Sections { mut model, matrix, .. } = self.sections;
        if let Some(&(_, line)) = model.lone_negative_uppers().first() {
            let cause = "solvers disagree on the lower bound that goes with a negative UP";
            return Err(at(line, format!("{cause}: add a LO or MI line")));
        }
        model.maximizing = self.maximizing.unwrap_or(self.maximizing_comment.is_some());
        match (self.maximizing_comment, self.maximizing) {
            (Some(line), None) => {
                model.notes.add(line, "this comment of PuLP's is obeyed; other solvers minimize");
            }
            (Some(line), Some(false)) => model.notes.add(line, "OBJSENSE overrules this comment"),
            _ => {}
        }
        let named = self.objective_name.map(|(name, line)| {
            let missing = format!("OBJNAME names `{name}`, which is not among the N rows");
            matrix.find(&name).filter(|&row| matrix.is_free(row)).ok_or(at(line, missing))
        });
        matrix.move_into(&mut model, named.transpose()?);
        Ok(model)
    }
}
