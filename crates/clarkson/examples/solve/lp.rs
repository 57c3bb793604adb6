//! The grammar of the CPLEX LP format.

use crate::lp_tokens::{Heading, Kind, NO_START, Token, tokens};
use crate::model::{
    Constraint, Interval, Limit, Model, ONLY_CONTINUOUS, Relation, Terms, is_infinity,
};
use crate::text::{LineError, at};
use clarkson::{Rational, Side};

type Result<T> = std::result::Result<T, LineError>;

pub fn read(lines: &[String]) -> Result<Model> {
    let tokens = tokens(lines)?;
    let mut parser = Parser { rest: &tokens, line: 1, model: Model::default() };
    parser.objective()?;
    loop {
        let Kind::Heading(heading) = parser.rest[0].kind else {
            return Err(parser.expected("`+`, `-` or a heading such as Subject To"));
        };
        parser.advance();
        if heading == Heading::End {
            return match &parser.rest[0] {
                Token { kind: Kind::EndOfFile, .. } => Ok(parser.model),
                Token { line, .. } => Err(at(*line, "there is text after End")),
            };
        }
        while !matches!(parser.rest[0].kind, Kind::Heading(_)) {
            parser.statement(heading)?;
        }
    }
}

struct Parser<'a> {
    /// Never empty: it stays at the end of the file.
    rest: &'a [Token<'a>],
    /// That of the last token taken.
    line: usize,
    model: Model,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> &'a Token<'a> {
        let token = &self.rest[0];
        (self.rest, self.line) = (&self.rest[usize::from(self.rest.len() > 1)..], token.line);
        token
    }

    fn expected(&self, what: &str) -> LineError {
        let Token { kind, text, line, starts_line } = &self.rest[0];
        match kind {
            Kind::EndOfFile => at(*line, "the file ends without End, so it may be cut short"),
            Kind::Heading(_) | Kind::Label if *starts_line => {
                at(self.line, format!("expected {what}, before `{text}` in line {line}"))
            }
            _ => at(*line, format!("expected {what}, not `{text}`")),
        }
    }

    fn label(&mut self) -> Option<&'a str> {
        (self.rest[0].kind == Kind::Label)
            .then(|| self.advance().text.trim_end_matches(':').trim_end())
    }

    fn objective(&mut self) -> Result<()> {
        self.model.maximizing = match self.advance().kind {
            Kind::Heading(Heading::Minimize) => false,
            Kind::Heading(Heading::Maximize) => true,
            _ => return Err(at(self.line, NO_START)),
        };
        self.label();
        (self.model.objective, self.model.constant) = self.sum()?;
        Ok(())
    }

    fn statement(&mut self, section: Heading) -> Result<()> {
        let Token { kind, text, line, .. } = &self.rest[0];
        match section {
            _ if *kind == Kind::EndOfFile => return Err(self.expected("End")),
            Heading::Constraints => self.constraint()?,
            Heading::Bounds => self.bound()?,
            Heading::Integers => {
                return Err(at(
                    *line,
                    format!("`{text}` is an integer variable, and {ONLY_CONTINUOUS}"),
                ));
            }
            _ => {
                return Err(at(
                    *line,
                    format!("`{text}` is a semi-continuous variable, and {ONLY_CONTINUOUS}"),
                ));
            }
        }
        // Otherwise the end of `x <= 2 y` would pass for the start of the next statement.
        match self.rest[0].starts_line || self.rest[0].kind == Kind::Label {
            true => Ok(()),
            false => Err(self.expected("the end of the line, since a right side is one number")),
        }
    }

    /// Whether the signs multiply to a minus, if there are any.
    fn signs(&mut self) -> Option<bool> {
        let mut is_negative = None;
        while matches!(self.rest[0].kind, Kind::Plus | Kind::Minus) {
            is_negative =
                Some(is_negative.unwrap_or(false) != (self.advance().kind == Kind::Minus));
        }
        is_negative
    }

    /// The terms and the constant. It may be empty.
    fn sum(&mut self) -> Result<(Terms, Rational)> {
        let (mut terms, mut constant) = (Terms::new(), Rational::from(0));
        let mut sign = self.signs();
        if sign.is_none() && !matches!(self.rest[0].kind, Kind::Number(_) | Kind::Name) {
            return Ok((terms, constant));
        }
        loop {
            let mut value = Rational::from(if sign == Some(true) { -1 } else { 1 });
            match &self.rest[0].kind {
                Kind::Number(number) => {
                    value *= number;
                    self.advance();
                }
                Kind::Name => {}
                _ => return Err(self.expected("a number or a variable")),
            }
            match self.rest[0].kind {
                Kind::Name => *terms.entry(self.variable()?).or_default() += value,
                _ => constant += value,
            }
            sign = self.signs();
            if sign.is_none() {
                return Ok((terms, constant));
            }
        }
    }

    fn variable(&mut self) -> Result<usize> {
        let Token { kind, text, .. } = &self.rest[0];
        if *kind != Kind::Name || is_infinity(text) || text.eq_ignore_ascii_case("nan") {
            return Err(self.expected("a variable"));
        }
        self.advance();
        Ok(self.model.variable(text))
    }

    fn relation(&mut self) -> Result<Relation> {
        let Kind::Relation(relation) = self.rest[0].kind else {
            return Err(self.expected("`<=`, `>=` or `=`"));
        };
        self.advance();
        Ok(relation)
    }

    fn limit(&mut self) -> Result<Limit> {
        let is_negative = self.signs() == Some(true);
        let limit = match &self.rest[0].kind {
            Kind::Number(size) => Limit::new(if is_negative { -size } else { size.clone() }),
            Kind::Name if is_infinity(self.rest[0].text) => {
                Limit::Infinite(if is_negative { Side::Lower } else { Side::Upper })
            }
            _ => return Err(self.expected("a number")),
        };
        self.advance();
        Ok(limit)
    }

    /// A start such as `3 <=`, if one is next and its line goes on. It is mirrored, to read `>= 3`.
    fn left_limit(&mut self) -> Option<(Relation, Limit)> {
        let before = (self.rest, self.line);
        let found = self.limit().and_then(|limit| Ok((self.relation()?.mirrored(), limit))).ok();
        let after = (self.rest, self.line);
        let is_whole_row = self.limit().is_ok() && self.rest[0].starts_line;
        let found = found.filter(|_| !is_whole_row);
        (self.rest, self.line) = if found.is_some() { after } else { before };
        found
    }

    /// Applies the limit on the left, if any, and the one on the right if `has_right`.
    fn limits(
        &mut self,
        bounds: &mut Interval,
        left: Option<(Relation, Limit)>,
        has_right: bool,
    ) -> Result<()> {
        let right = if has_right { Some((self.relation()?, self.limit()?)) } else { None };
        if let (Some((first, _)), Some((second, _))) = (&left, &right)
            && (*first == Relation::Equal || *first != second.mirrored())
        {
            return Err(at(self.line, "a range has two `<=` or two `>=`"));
        }
        let mut both = left.into_iter().chain(right);
        both.try_for_each(|(relation, limit)| bounds.set(relation, limit))
            .map_err(|cause| at(self.line, cause))
    }

    fn constraint(&mut self) -> Result<()> {
        let line = self.rest[0].line;
        let name = self.label().map_or_else(|| format!("(line {line})"), str::to_owned);
        let left = self.left_limit();
        let ((terms, constant), mut bounds) = (self.sum()?, Interval::default());
        self.limits(&mut bounds, left, true)?;
        [&mut bounds.low, &mut bounds.high].into_iter().flatten().for_each(|end| *end -= &constant);
        self.model.constraints.push(Constraint { name, terms, bounds });
        Ok(())
    }

    fn bound(&mut self) -> Result<()> {
        let (left, variable) = (self.left_limit(), self.variable()?);
        let mut bounds = self.model.variables[variable].bounds.clone();
        if left.is_none() && self.rest[0].text.eq_ignore_ascii_case("free") {
            self.advance();
            bounds = Interval::default();
        } else {
            let has_right = left.is_none() || matches!(self.rest[0].kind, Kind::Relation(_));
            self.limits(&mut bounds, left, has_right)?;
        }
        self.model.variables[variable].bounds = bounds;
        Ok(())
    }
}
