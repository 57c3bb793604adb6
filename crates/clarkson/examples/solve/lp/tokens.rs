//! The words of the CPLEX LP format, read as they are needed.

use super::keywords::{Heading, heading};
use super::spelling::{is_in_name, name_length, number_length};
use crate::limits::Relation;
use crate::lines::Lines;
use crate::model::ONLY_LINEAR;
use crate::remarks::{LineError, Notes, Result, at};
use anyhow::bail;
use std::collections::VecDeque;

pub const NO_START: &str =
    "an LP file starts with Minimize or Maximize, and an MPS file with NAME or ROWS";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    StartOfFile,
    Heading(Heading),
    /// A name with a colon after it.
    Label,
    Name,
    Number,
    Plus,
    Minus,
    Relation(Relation),
    EndOfFile,
}

impl Kind {
    pub fn is_sign(self) -> bool {
        matches!(self, Self::Plus | Self::Minus)
    }

    pub fn is_operator(self) -> bool {
        self.is_sign() || matches!(self, Self::Relation(_))
    }
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub line: usize,
    pub starts_line: bool,
    /// Its place in [`Tokens::text`].
    pub start: usize,
    pub end: usize,
}

pub struct Tokens<'a> {
    lines: Lines<'a>,
    /// The lines from that of the current token on.
    text: String,
    /// How much of the text has been split, and the number of its last line.
    position: usize,
    line: usize,
    pub current: Token,
    /// Those after the current one that have been peeked at.
    ahead: VecDeque<Token>,
    /// The line of the token before the current one.
    pub previous_line: usize,
    pub notes: Notes,
}

impl<'a> Tokens<'a> {
    /// At the first token.
    pub fn new(lines: Lines<'a>) -> Result<Self> {
        let mut tokens = Self {
            lines,
            text: String::new(),
            position: 0,
            line: 1,
            current: Token {
                kind: Kind::StartOfFile,
                line: 1,
                starts_line: true,
                start: 0,
                end: 0,
            },
            ahead: VecDeque::new(),
            previous_line: 1,
            notes: Notes::default(),
        };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Of the current token, or of one ahead of it.
    #[inline]
    pub fn text_of(&self, token: Token) -> &str {
        &self.text[token.start..token.end]
    }

    #[inline]
    pub fn text(&self) -> &str {
        self.text_of(self.current)
    }

    /// What is on the current token's line before it, and after it. Either may run into other lines.
    #[inline]
    pub fn surroundings(&self) -> (&str, &str) {
        (&self.text[..self.current.start], &self.text[self.current.end..])
    }

    /// The end of the file repeats for ever.
    pub fn advance(&mut self) -> Result<()> {
        self.previous_line = self.current.line;
        self.current = match self.ahead.pop_front() {
            Some(token) => token,
            None => self.split_off(true)?,
        };
        Ok(())
    }

    /// The token so many after the current one.
    #[inline]
    pub fn peek(&mut self, distance: usize) -> Result<Token> {
        while self.ahead.len() < distance {
            self.read_ahead()?;
        }
        Ok(distance.checked_sub(1).map_or(self.current, |index| self.ahead[index]))
    }

    #[inline(never)]
    fn read_ahead(&mut self) -> Result<()> {
        self.split_off(false).map(|token| self.ahead.push_back(token))
    }

    #[cold]
    pub fn expected(&self, what: &str) -> LineError {
        let (Token { kind, line, starts_line, .. }, text) = (self.current, self.text());
        let colon = if kind == Kind::Label { ":" } else { "" };
        match kind {
            Kind::EndOfFile => at(line, "the file ends without End, so it may be cut short"),
            Kind::Heading(_) | Kind::Label if starts_line => {
                let place = format!("before `{text}{colon}` in line {line}");
                at(self.previous_line, format!("expected {what}, {place}"))
            }
            _ => at(line, format!("expected {what}, not `{text}{colon}`")),
        }
    }

    /// The next token of the file. With `forgets`, the text of the earlier ones may go.
    /// Inlined, it builds the token in registers: a copy through memory would stall on its small fields.
    #[inline(always)]
    fn split_off(&mut self, forgets: bool) -> Result<Token> {
        let mut starts_line = false;
        let start = loop {
            let rest = self.text[self.position..].trim_ascii_start();
            match rest.as_bytes().first() {
                Some(b'\\') => self.inspect_comment(self.text.len() - rest.len()),
                Some(_) => break self.text.len() - rest.len(),
                None => {}
            }
            starts_line = true;
            if !self.load_line(forgets)? {
                let (kind, line) = (Kind::EndOfFile, self.lines.last_number());
                return Ok(Token { kind, line, starts_line, start: 0, end: 0 });
            }
        };
        let (rest, line) = (&self.text[start..], self.line);
        let is_first = self.current.kind == Kind::StartOfFile;
        let (kind, length) = match starts_line.then(|| heading(rest, is_first)).flatten() {
            Some((heading, length)) => (Kind::Heading(heading), length),
            None if is_first => return Err(at(line, NO_START)),
            None => word(rest).map_err(|cause| LineError { line, cause })?,
        };
        let mut token = Token { kind, line, starts_line, start, end: start + length };
        self.position = token.end;
        if kind == Kind::Name
            && let Some(after) = rest[length..].trim_ascii_start().strip_prefix(':')
        {
            (token.kind, self.position) = (Kind::Label, self.text.len() - after.len());
        }
        Ok(token)
    }

    /// Whether there was another line.
    fn load_line(&mut self, forgets: bool) -> Result<bool> {
        if forgets {
            self.text.clear();
        }
        self.text.push('\n');
        self.position = self.text.len();
        let Some((number, line)) = self.lines.next()? else { return Ok(false) };
        self.text.push_str(line);
        self.line = number;
        Ok(true)
    }

    /// A comment runs to the end of its line. This notes where its writer may have thought otherwise.
    fn inspect_comment(&mut self, start: usize) {
        let (before, comment) = (&self.text[..start], &self.text[start + 1..]);
        let after_block = comment.strip_prefix('*').and_then(|block| block.rsplit_once("*\\"));
        if after_block.is_some_and(|(_, after)| !after.trim().is_empty()) {
            self.notes.add(self.line, "the text after `*\\` is taken as part of the comment");
        } else if comment.starts_with("* constant term =") {
            self.notes
                .add(self.line, "GLPK puts the objective's constant in a comment; it is left out");
        } else if before.ends_with(is_in_name) && comment.starts_with(is_in_name) {
            self.notes.add(self.line, "the `\\` inside a word is taken as the start of a comment");
        }
    }
}

/// The token that starts the text, and its length.
#[inline(always)]
fn word(text: &str) -> anyhow::Result<(Kind, usize)> {
    let first = text.chars().next().unwrap_or_default();
    Ok(match text.as_bytes() {
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Relation::AtMost), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Relation::AtLeast), 2),
        [b'=', b'=', ..] => (Kind::Relation(Relation::Equal), 2),
        [b'<', ..] => (Kind::Relation(Relation::AtMost), 1),
        [b'>', ..] => (Kind::Relation(Relation::AtLeast), 1),
        [b'=', ..] => (Kind::Relation(Relation::Equal), 1),
        [b'-', b'>', ..] => bail!("`->` makes an indicator constraint, and {ONLY_LINEAR}"),
        [b'[' | b'^', ..] => bail!("`{first}` belongs to a quadratic term, and {ONLY_LINEAR}"),
        [b'+', ..] => (Kind::Plus, 1),
        [b'-', ..] => (Kind::Minus, 1),
        [b'0'..=b'9' | b'.', ..] => (Kind::Number, number_length(text)),
        _ if is_in_name(first) && !matches!(first, ',' | ';' | '/' | ']') => {
            (Kind::Name, name_length(text)?)
        }
        _ => bail!("{first:?} has no meaning here in the CPLEX LP format"),
    })
}
