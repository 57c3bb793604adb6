//! A line of MPS as fields and a comment.

use anyhow::{Result, bail};
use std::ops::Range;

/// Where the six fields of a fixed line are, in characters from 0.
const FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

/// Where a fixed line may have a sequence number.
const SEQUENCE_NUMBER: Range<usize> = 72..80;

#[derive(Clone, Copy)]
pub enum Layout {
    Free,
    Fixed,
}

#[derive(Default)]
pub struct Fields<'a> {
    /// Those that are not blank. One more than any line may have shows that there are too many.
    all: [&'a str; FIELDS.len() + 1],
    count: usize,
    /// Whether the line is fixed, and blank up to its third field.
    pub starts_blank: bool,
    /// From its `$` on.
    pub comment: &'a str,
    /// What a fixed line has after its last field, unless that may be a sequence number.
    pub excess: &'a str,
}

impl<'a> Fields<'a> {
    /// A field that starts with `$` opens a comment, unless `is_name` holds of its index and its text.
    #[inline]
    pub fn new(
        line: &'a str,
        layout: Layout,
        is_name: impl Fn(usize, &str) -> bool,
    ) -> Result<Self> {
        match layout {
            Layout::Free => Ok(Self::free(line, is_name)),
            Layout::Fixed => Self::fixed(line, is_name),
        }
    }

    pub fn as_slice(&self) -> &[&'a str] {
        &self.all[..self.count]
    }

    fn push(&mut self, field: &'a str) {
        self.all[self.count] = field;
        self.count += 1;
    }

    #[inline]
    fn free(line: &'a str, is_name: impl Fn(usize, &str) -> bool) -> Self {
        let mut fields = Self::default();
        for field in line.split_ascii_whitespace().take(fields.all.len()) {
            if field.starts_with('$') && !is_name(fields.count, field) {
                fields.comment = &line[field.as_ptr().addr() - line.as_ptr().addr()..];
                break;
            }
            fields.push(field);
        }
        fields
    }

    fn fixed(line: &'a str, is_name: impl Fn(usize, &str) -> bool) -> Result<Self> {
        let (mut fields, mut rest, mut column) = (Self::default(), line, 0);
        for (index, field) in FIELDS.into_iter().chain([SEQUENCE_NUMBER]).enumerate() {
            let (gap, from_field) = split_at_char(rest, field.start - column);
            if let Some(stray) = gap.find(|c: char| !c.is_whitespace()) {
                let before = &line[..line.len() - rest.len() + stray];
                if !(gap[stray..].starts_with('$') && before.ends_with(char::is_whitespace)) {
                    bail!("column {} is outside the fields of fixed MPS", column + stray + 1);
                }
                fields.comment = &rest[stray..];
                break;
            }
            let (text, after) = split_at_char(from_field, field.len());
            let text = text.trim();
            if text.starts_with('$') && !is_name(fields.count, text) {
                fields.comment = from_field.trim_start();
                break;
            }
            if field == SEQUENCE_NUMBER {
                let is_number = after.trim().is_empty() && !text.contains(' ');
                fields.excess = if is_number { "" } else { from_field.trim() };
            } else if !text.is_empty() {
                fields.starts_blank |= fields.count == 0 && index > 1;
                fields.push(text);
            }
            (rest, column) = (after, field.end);
        }
        Ok(fields)
    }
}

fn split_at_char(text: &str, count: usize) -> (&str, &str) {
    text.split_at(text.char_indices().nth(count).map_or(text.len(), |(at, _)| at))
}
