//! What a reader says about a line: an error, or a note of a choice that it made.

use std::fmt::{self, Display};
use std::panic::Location;

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct LineError {
    /// From 1.
    pub line: usize,
    pub cause: anyhow::Error,
}

pub type Result<T> = std::result::Result<T, LineError>;

#[cold]
pub fn at(line: usize, cause: impl Display) -> LineError {
    LineError { line, cause: anyhow::anyhow!("{cause}") }
}

/// A million rows may each deserve the same note. Past this many, they are only counted.
const NOTES_OF_A_KIND: usize = 5;

pub struct Note {
    pub line: usize,
    pub text: String,
}

impl Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.text)
    }
}

/// The notes that one place in the code has made.
struct Kind {
    place: &'static Location<'static>,
    first: Vec<Note>,
    count: usize,
    last_line: usize,
}

#[derive(Default)]
pub struct Notes(Vec<Kind>);

impl Notes {
    #[track_caller]
    pub fn add(&mut self, line: usize, text: impl Display) {
        let place = Location::caller();
        let index = self.0.iter().position(|kind| kind.place == place).unwrap_or_else(|| {
            self.0.push(Kind { place, first: Vec::new(), count: 0, last_line: line });
            self.0.len() - 1
        });
        let kind = &mut self.0[index];
        (kind.count, kind.last_line) = (kind.count + 1, line);
        if kind.count <= NOTES_OF_A_KIND {
            kind.first.push(Note { line, text: text.to_string() });
        }
    }

    pub fn append(&mut self, others: Self) {
        self.0.extend(others.0);
    }

    pub fn by_line(self) -> Vec<Note> {
        let mut notes = Vec::new();
        for Kind { mut first, count, last_line, .. } in self.0 {
            let more = count - first.len();
            if let Some(last) = first.last_mut().filter(|_| more > 0) {
                last.text += &format!(" (and {more} more like it, up to line {last_line})");
            }
            notes.extend(first);
        }
        notes.sort_by_key(|note| note.line);
        notes
    }
}
