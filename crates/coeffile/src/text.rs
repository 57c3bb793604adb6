//! From bytes to words and back: encodings, line ends and comments.

use crate::ParseError;
use progmath_fpformat::Hex;
use std::fmt::{self, Display};
use std::str::FromStr;

/// Decodes UTF-8, or UTF-16 that starts with a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, ParseError> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xff, 0xfe, ..] => Ok(utf16(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => Ok(utf16(u16::from_be_bytes)),
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let valid = &bytes[..error.utf8_error().valid_up_to()];
            let line = valid.split(|&byte| byte == b'\n').count();
            ParseError::new(line, "the text is neither UTF-8 nor UTF-16 with a byte-order mark")
        }),
    }
}

/// Any text as words on one line: what would end or change them becomes `%`, its code in hex, `;`.
pub(crate) fn escape(text: &str) -> String {
    let spaces_survive = text.split(' ').all(|word| !word.is_empty());
    let is_plain = |c: char| match c {
        ' ' => spaces_survive,
        _ => !matches!(c, '%' | '#') && !c.is_control() && !c.is_whitespace(),
    };
    let written = |c: char| if is_plain(c) { c.into() } else { format!("%{:x};", u32::from(c)) };
    text.chars().map(written).collect()
}

pub(crate) fn words<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

pub(crate) fn hex<T: Copy + Into<f64>>(values: &[T]) -> String {
    words(values.iter().map(|&value| Hex(value.into())), " ")
}

pub(crate) fn block(f: &mut fmt::Formatter<'_>, head: &str, values: &[f64]) -> fmt::Result {
    writeln!(f, "{head} {}", values.len())?;
    values.chunks(4).try_for_each(|row| writeln!(f, "  {}", hex(row)))
}

/// A line that starts with a keyword, and the lines of numbers that continue it.
pub(crate) struct Record<'a> {
    pub keyword: &'a str,
    pub first_line: usize,
    /// The line of the word read last.
    line: usize,
    /// The words not yet read, with their lines, last first.
    words: Vec<(usize, &'a str)>,
}

pub(crate) fn records(text: &str) -> Vec<Record<'_>> {
    let mut records: Vec<Record<'_>> = Vec::new();
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    for (line, content) in (1..).zip(lines) {
        let mut words = content.split('#').next().unwrap_or("").split_whitespace().peekable();
        let starts = |word: &&str| records.is_empty() || word.starts_with(char::is_alphabetic);
        if let Some(keyword) = words.next_if(starts) {
            records.push(Record { keyword, first_line: line, line, words: Vec::new() });
        }
        if let Some(record) = records.last_mut() {
            record.words.extend(words.map(|word| (line, word)));
        }
    }
    records.iter_mut().for_each(|record| record.words.reverse());
    records
}

impl<'a> Record<'a> {
    pub fn error(&self, cause: impl Display) -> ParseError {
        ParseError::new(self.line, cause)
    }

    pub fn require(&self, holds: bool, cause: impl Display) -> Result<(), ParseError> {
        if holds { Ok(()) } else { Err(self.error(cause)) }
    }

    pub fn is_finished(&self) -> bool {
        self.words.is_empty()
    }

    pub fn finish(&mut self) -> Result<(), ParseError> {
        let Ok(word) = self.word("") else { return Ok(()) };
        Err(self.error(format!("unexpected `{word}` after the end of `{}`", self.keyword)))
    }

    pub fn word(&mut self, what: &str) -> Result<&'a str, ParseError> {
        let missing = || ParseError::new(self.line, format!("`{}` lacks {what}", self.keyword));
        let (line, word) = self.words.pop().ok_or_else(missing)?;
        self.line = line;
        Ok(word)
    }

    /// A word of letters, digits and `_`.
    pub fn name(&mut self) -> Result<String, ParseError> {
        let word = self.word("a name")?;
        let plain = word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        self.require(plain, format!("the name `{word}` may have only letters, digits and `_`"))?;
        Ok(word.to_owned())
    }

    pub fn parse_word<T: FromStr<Err: Display>>(&self, word: &str) -> Result<T, ParseError> {
        word.parse().map_err(|error| self.error(format!("`{word}`: {error}")))
    }

    pub fn parse<T: FromStr<Err: Display>>(&mut self, what: &str) -> Result<T, ParseError> {
        let word = self.word(what)?;
        self.parse_word(word)
    }

    /// The value after the word `label`.
    pub fn labelled<T: FromStr<Err: Display>>(&mut self, label: &str) -> Result<T, ParseError> {
        let found = self.word(&format!("`{label}`"))?;
        self.require(found == label, format!("expected `{label}`, found `{found}`"))?;
        self.parse(&format!("the value of `{label}`"))
    }

    pub fn number(&mut self) -> Result<f64, ParseError> {
        self.parse::<Hex>("a number").map(|hex| hex.0)
    }

    pub fn finite(&mut self) -> Result<f64, ParseError> {
        let value = self.number()?;
        self.require(value.is_finite(), format!("`{}` is not finite", Hex(value))).map(|()| value)
    }

    pub fn input(&mut self) -> Result<f32, ParseError> {
        let value = self.number()?;
        self.require(f64::from(value as f32) == value, format!("`{}` is no f32", Hex(value)))?;
        Ok(value as f32)
    }

    /// The rest of the record, as [`escape`] wrote it.
    pub fn text(&mut self) -> Result<String, ParseError> {
        let words: Vec<&str> = self.words.drain(..).rev().map(|(_, word)| word).collect();
        let joined = words.join(" ");
        let mut parts = joined.split('%');
        let mut text = parts.next().unwrap_or("").to_owned();
        for part in parts {
            let escaped = part.split_once(';').and_then(|(code, rest)| {
                Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))
            });
            let (character, rest) = escaped.ok_or_else(|| self.error("a `%` starts no escape"))?;
            text.push(character);
            text.push_str(rest);
        }
        Ok(text)
    }

    /// A count after the word `label`, then that many integers.
    pub fn counted<T: FromStr<Err: Display>>(&mut self, label: &str) -> Result<Vec<T>, ParseError> {
        let count = self.labelled(label)?;
        self.rest(count, |record| record.parse("a number"))
    }

    /// A count, then that many finite numbers.
    pub fn block(&mut self) -> Result<Vec<f64>, ParseError> {
        let count = self.parse("its length")?;
        self.rest(count, Self::finite)
    }

    /// A [`Self::block`] whose length is a power of two.
    pub fn table(&mut self) -> Result<Vec<f64>, ParseError> {
        let entries = self.block()?;
        self.require(entries.len().is_power_of_two(), "the length is no power of two")?;
        Ok(entries)
    }

    fn rest<T>(
        &mut self,
        count: usize,
        read: impl Fn(&mut Self) -> Result<T, ParseError>,
    ) -> Result<Vec<T>, ParseError> {
        let found = self.words.len();
        let mismatch = format!("`{}` declares {count} numbers but has {found}", self.keyword);
        let values = (0..found).map(|_| read(self)).collect::<Result<_, _>>()?;
        if count == found { Ok(values) } else { Err(ParseError::new(self.first_line, mismatch)) }
    }
}
