//! Text that can be read in two ways. A name may be a keyword, and a line may break anywhere, so the
//! words around it decide. Where they cannot, the file is refused or the choice is noted.

use super::Parser;
use super::keywords::Heading;
use super::spelling::{is_in_name, name_length};
use super::tokens::{Kind, Token};
use crate::remarks::{LineError, Result, at};

/// How many different exponents are remembered, of those that could be names.
const MAX_EXPONENTS: usize = 256;

/// Readings that are in doubt if the file turns out to have a variable of a certain name.
#[derive(Default)]
pub struct Doubts {
    /// The heading of an empty section, where the objective could have gone on. With its line.
    heading: Option<(String, usize)>,
    /// Such as `e1` for the constant `2e1`. Each with its line.
    exponents: Vec<(String, usize)>,
}

fn ambiguous(word: &str, line: usize) -> LineError {
    let cure =
        "put a label or a coefficient before it on its line, or spell the heading another way";
    at(line, format!("`{word}` is ambiguous, as a heading or a variable: {cure}"))
}

impl Parser<'_> {
    /// The heading that this token is, if it could be a name too.
    #[inline]
    fn keyword(&self, token: Token) -> Option<Heading> {
        let Kind::Heading(heading) = token.kind else { return None };
        self.tokens.text_of(token).chars().all(is_in_name).then_some(heading)
    }

    fn is_known_variable(&self) -> bool {
        self.model.variable_names.find(self.tokens.text()).is_some()
    }

    /// Where a statement cannot end, a keyword is a name, unless it looks like the next section.
    #[inline]
    pub(super) fn take_keyword_as_name(&mut self) -> Result<()> {
        if self.keyword(self.tokens.current).is_some() {
            let next = self.tokens.peek(1)?.kind;
            let goes_on = next.is_operator() || matches!(next, Kind::Heading(_));
            if goes_on || self.is_known_variable() && next != Kind::EndOfFile {
                self.tokens.current.kind = Kind::Name;
            }
        }
        Ok(())
    }

    /// Where the objective may end or have a variable: at its start, or after a number. A keyword
    /// is that variable if only more terms stand between it and the heading of the constraints.
    pub(super) fn decide_keyword_in_objective(&mut self) -> Result<()> {
        let Some(heading) = self.keyword(self.tokens.current) else { return Ok(()) };
        let (next, mut distance) = (self.tokens.peek(1)?.kind, 1);
        let may_be_in_sum = |kind: Kind| match kind {
            Kind::Heading(heading) => heading != Heading::Constraints,
            _ => kind.is_sign() || matches!(kind, Kind::Number | Kind::Name),
        };
        while next.is_sign() && may_be_in_sum(self.tokens.peek(distance)?.kind) {
            distance += 1;
        }
        let (end, after) = (self.tokens.peek(distance)?, self.tokens.peek(distance + 1)?);
        if end.kind == Kind::Heading(Heading::Constraints) {
            // Of two `st`, either may be the variable if the second can be in a row.
            let may_be_in_row = self.keyword(end).is_some() && after.kind.is_operator();
            if heading == Heading::Constraints && may_be_in_row {
                return Err(ambiguous(self.tokens.text_of(end), end.line));
            }
            self.tokens.current.kind = Kind::Name;
        } else if matches!(next, Kind::Heading(_)) {
            self.doubts.heading = Some((self.tokens.text().to_owned(), self.tokens.current.line));
        }
        Ok(())
    }

    /// Between two statements of `section`: whether a heading is next, and not a variable of that name.
    pub(super) fn is_at_heading(&mut self, section: Heading) -> Result<bool> {
        let Some(heading) = self.keyword(self.tokens.current) else {
            return Ok(matches!(self.tokens.current.kind, Kind::Heading(_)));
        };
        let next = self.tokens.peek(1)?;
        let may_be_variable = match (section, next.kind) {
            (_, Kind::EndOfFile) => false,
            (Heading::Integers | Heading::SemiContinuous, _) => self.is_known_variable(),
            (_, Kind::Relation(_)) => true,
            (Heading::Constraints, Kind::Plus | Kind::Minus) => {
                heading != Heading::Bounds || self.after_left_limit(1)?.is_none()
            }
            (Heading::Bounds, Kind::Name) => {
                self.tokens.text_of(next).eq_ignore_ascii_case("free")
                    && !self.tokens.peek(2)?.kind.is_operator()
            }
            _ => false,
        };
        if may_be_variable && !self.is_known_variable() {
            return Err(ambiguous(self.tokens.text(), self.tokens.current.line));
        }
        if may_be_variable {
            self.tokens.current.kind = Kind::Name;
        }
        Ok(!may_be_variable)
    }

    /// After a line such as `1 <= 2`, which is a row by itself unless `next` goes on with a range.
    pub(super) fn require_end_of_row(&self, next: Token) -> Result<()> {
        let is_variable = self.model.variable_names.find(self.tokens.text_of(next)).is_some();
        if next.kind == Kind::Name
            || next.kind.is_operator()
            || is_variable && self.keyword(next).is_some()
        {
            let cause = "this line is ambiguous, as a new row or the rest of a range";
            return Err(at(next.line, format!("{cause}: label it, or join it to the line before")));
        }
        Ok(())
    }

    /// At a variable. Gurobi ends a name only at a space, so for it `2 a-b` has one variable.
    #[inline]
    pub(super) fn note_hyphen(&mut self, has_prefix: bool) -> Result<()> {
        let (before, after) = self.tokens.surroundings();
        let Some(rest) = after.strip_prefix('-') else { return Ok(()) };
        let beyond = rest.trim_start_matches(is_in_name);
        // A writer who puts no spaces anywhere means a minus.
        let is_spaced = has_prefix && before.ends_with(' ')
            || beyond.starts_with(" + ")
            || beyond.starts_with(" - ");
        let is_joined = self.tokens.text().ends_with(char::is_alphanumeric)
            && rest.starts_with(char::is_alphanumeric);
        if is_spaced && is_joined {
            let word = format!("{}{}", self.tokens.text(), &after[..after.len() - beyond.len()]);
            if (self.tokens.peek(2)?.kind, self.tokens.peek(3)?.kind) != (Kind::Number, Kind::Name)
            {
                let choice = "is taken as a difference; for Gurobi it is one name";
                self.model.notes.add(self.tokens.current.line, format_args!("`{word}` {choice}"));
            }
        }
        Ok(())
    }

    /// At a number in a sum. `2e1` is 20, but its writer may have a variable `e1`.
    #[inline]
    pub(super) fn doubt_exponent(&mut self) -> Result<()> {
        // The usual coefficient has a space and then its variable.
        if matches!(self.tokens.surroundings().1.as_bytes(), [b' ', next, ..] if next.is_ascii_alphabetic())
        {
            return Ok(());
        }
        let number = self.tokens.current;
        let next = self.tokens.peek(1)?;
        let is_name = next.kind == Kind::Name;
        if is_name && next.start > number.end || self.doubts.exponents.len() == MAX_EXPONENTS {
            return Ok(());
        }
        let Some(start) = self.tokens.text().bytes().rposition(|byte| byte | 0x20 == b'e') else {
            return Ok(());
        };
        let end = if is_name { next.end } else { number.end };
        let text = self.tokens.text_of(Token { start: number.start + start, end, ..number });
        let name = &text[..name_length(text).unwrap_or(0)];
        if self.doubts.exponents.iter().all(|(known, _)| known != name) {
            self.doubts.exponents.push((name.to_owned(), number.line));
        }
        Ok(())
    }

    /// At the end of the file, when the variables are known.
    pub(super) fn settle_doubts(&mut self) -> Result<()> {
        let is_variable =
            |(name, _): &&(String, usize)| self.model.variable_names.find(name).is_some();
        if let Some((word, line)) = self.doubts.heading.as_ref().filter(is_variable) {
            return Err(ambiguous(word, *line));
        }
        for (name, line) in self.doubts.exponents.iter().filter(is_variable) {
            let choice = "after a digit is taken as an exponent; put a space before the variable";
            self.model.notes.add(*line, format_args!("`{name}` {choice}"));
        }
        Ok(())
    }
}
