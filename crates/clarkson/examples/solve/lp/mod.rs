//! The grammar of the CPLEX LP format.

mod ambiguity;
mod keywords;
mod spelling;
mod tokens;

use crate::decimal::Decimal;
use crate::limits::{Interval, Limit, Relation, is_infinity};
use crate::lines::Lines;
use crate::model::{Constraint, Model, ONLY_CONTINUOUS, ONLY_LINEAR, Sum, Variables};
use crate::remarks::{Result, at};
use ambiguity::Doubts;
use clarkson::MAX_DIMENSION;
use keywords::Heading;
use tokens::{Kind, NO_START, Token, Tokens};

pub fn read(lines: Lines<'_>) -> Result<Model> {
    let mut parser = Parser {
        tokens: Tokens::new(lines)?,
        model: Model::default(),
        coefficients: [Decimal::ZERO; MAX_DIMENSION],
        doubts: Doubts::default(),
    };
    parser.objective()?;
    loop {
        let Kind::Heading(heading) = parser.kind() else {
            return Err(parser.tokens.expected("`+`, `-` or a heading such as Subject To"));
        };
        if heading == Heading::Nonlinear {
            let cause =
                format!("the file has a section {}, and {ONLY_LINEAR}", parser.tokens.text());
            return Err(at(parser.line(), cause));
        }
        parser.tokens.advance()?;
        if heading == Heading::End {
            return parser.finish();
        }
        while !parser.is_at_heading(heading)? {
            parser.statement(heading)?;
        }
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    model: Model,
    /// Those of the sum that is being read, by variable.
    coefficients: [Decimal; MAX_DIMENSION],
    doubts: Doubts,
}

/// One side of a row or a bound, with its relation as if it stood on the right.
type Side = (Relation, Limit);

impl Parser<'_> {
    fn kind(&self) -> Kind {
        self.tokens.current.kind
    }

    fn line(&self) -> usize {
        self.tokens.current.line
    }

    fn finish(mut self) -> Result<Model> {
        if self.kind() != Kind::EndOfFile {
            return Err(at(self.line(), "there is text after End"));
        }
        self.settle_doubts()?;
        for (variable, line) in self.model.lone_negative_uppers() {
            let name = &self.model.variable_names.names()[variable];
            let choice = "has a negative upper bound, and its lower bound stays 0";
            self.model.notes.add(line, format_args!("`{name}` {choice}"));
        }
        self.model.notes.append(self.tokens.notes);
        Ok(self.model)
    }

    fn objective(&mut self) -> Result<()> {
        self.model.maximizing = match self.kind() {
            Kind::Heading(Heading::Minimize) => false,
            Kind::Heading(Heading::Maximize) => true,
            _ => return Err(at(self.line(), NO_START)),
        };
        self.tokens.advance()?;
        if self.kind() == Kind::Label {
            self.tokens.advance()?;
        }
        (self.model.objective, self.model.constant) =
            self.sum(Self::decide_keyword_in_objective)?;
        Ok(())
    }

    fn statement(&mut self, section: Heading) -> Result<()> {
        let refused = |kind: &str| {
            let name = self.tokens.text();
            at(self.line(), format!("`{name}` is {kind} variable, and {ONLY_CONTINUOUS}"))
        };
        match section {
            _ if self.kind() == Kind::EndOfFile => return Err(self.tokens.expected("End")),
            Heading::Constraints => self.constraint()?,
            Heading::Bounds => self.bound()?,
            Heading::Integers => return Err(refused("an integer")),
            _ => return Err(refused("a semi-continuous")),
        }
        // Otherwise the end of `x <= 2 y` would pass for the start of the next statement.
        match self.tokens.current.starts_line || self.kind() == Kind::Label {
            true => Ok(()),
            false => {
                Err(self.tokens.expected("the end of the line, since a right side is one number"))
            }
        }
    }

    /// Whether the signs multiply to a minus, if there are any.
    #[inline]
    fn signs(&mut self) -> Result<Option<bool>> {
        let mut is_negative = None;
        while self.kind().is_sign() {
            is_negative = Some(is_negative.unwrap_or(false) != (self.kind() == Kind::Minus));
            self.tokens.advance()?;
        }
        Ok(is_negative)
    }

    #[inline(always)]
    fn number(&mut self) -> Result<Decimal> {
        let number = self.model.decimals.parse(self.tokens.text());
        let number = number.map_err(|cause| at(self.line(), cause))?;
        self.tokens.advance()?;
        Ok(number)
    }

    /// The terms and the constant. It may be empty. `decide_keyword` is called where it may end or
    /// have a variable.
    fn sum(&mut self, decide_keyword: impl Fn(&mut Self) -> Result<()>) -> Result<(Sum, Decimal)> {
        let (mut variables, mut constant) = (Variables::default(), Decimal::ZERO);
        decide_keyword(self)?;
        let mut sign = self.signs()?;
        let mut goes_on = sign.is_some() || matches!(self.kind(), Kind::Number | Kind::Name);
        while goes_on {
            let (mut value, has_number) = (Decimal::ONE, self.kind() == Kind::Number);
            if has_number {
                self.doubt_exponent()?;
                value = self.number()?;
                decide_keyword(self)?;
            } else {
                self.take_keyword_as_name()?;
            }
            let value = if sign == Some(true) { -value } else { value };
            if self.kind() == Kind::Name {
                self.note_hyphen(has_number || sign.is_some())?;
                let variable = self.variable()?;
                self.coefficients[variable] = match variables.insert(variable) {
                    true => value,
                    false => self.model.decimals.sum(self.coefficients[variable], value),
                };
            } else if has_number {
                constant = self.model.decimals.sum(constant, value);
            } else {
                return Err(self.tokens.expected("a number or a variable"));
            }
            sign = self.signs()?;
            goes_on = sign.is_some();
        }
        let start = self.model.coefficients.len();
        self.model.coefficients.extend(variables.iter().map(|index| self.coefficients[index]));
        Ok((Sum { variables, start }, constant))
    }

    #[inline]
    fn variable(&mut self) -> Result<usize> {
        let (name, line) = (self.tokens.text(), self.line());
        if self.kind() != Kind::Name || is_infinity(name) || name.eq_ignore_ascii_case("nan") {
            return Err(self.tokens.expected("a variable"));
        }
        let variable = match self.model.variable_names.find(name) {
            Some(known) => known,
            None => {
                if let Some(doubt) = spelling::doubt_about(name) {
                    let note = format_args!("`{name}` is taken as one name, though {doubt}");
                    self.model.notes.add(line, note);
                }
                self.model.add_variable(name).map_err(|cause| at(line, cause))?
            }
        };
        self.tokens.advance()?;
        Ok(variable)
    }

    fn relation(&mut self) -> Result<Relation> {
        let Kind::Relation(relation) = self.kind() else {
            return Err(self.tokens.expected("`<=`, `>=` or `=`"));
        };
        self.tokens.advance()?;
        Ok(relation)
    }

    fn is_limit(&self, token: Token) -> bool {
        token.kind == Kind::Number
            || token.kind == Kind::Name && is_infinity(self.tokens.text_of(token))
    }

    fn limit(&mut self) -> Result<Limit> {
        let (is_negative, line) = (self.signs()? == Some(true), self.line());
        if self.kind() == Kind::Number {
            let size = self.number()?;
            Ok(self.model.limit(if is_negative { -size } else { size }, line))
        } else if self.is_limit(self.tokens.current) {
            self.tokens.advance().map(|()| Limit::infinite(is_negative, false))
        } else {
            Err(self.tokens.expected("a number"))
        }
    }

    /// If a limit starts at this distance ahead, the distance of the token after it.
    fn after_limit(&mut self, mut distance: usize) -> Result<Option<usize>> {
        while self.tokens.peek(distance)?.kind.is_sign() {
            distance += 1;
        }
        let token = self.tokens.peek(distance)?;
        Ok(self.is_limit(token).then_some(distance + 1))
    }

    /// The same for a limit and then a relation, such as `3 <=`.
    fn after_left_limit(&mut self, distance: usize) -> Result<Option<usize>> {
        let Some(distance) = self.after_limit(distance)? else { return Ok(None) };
        Ok(matches!(self.tokens.peek(distance)?.kind, Kind::Relation(_)).then_some(distance + 1))
    }

    /// A start such as `3 <=`, if one is next and is not that of a whole row such as `3 <= 5`.
    fn left_side(&mut self) -> Result<Option<Side>> {
        let Some(distance) = self.after_left_limit(0)? else { return Ok(None) };
        if let Some(distance) = self.after_limit(distance)? {
            let next = self.tokens.peek(distance)?;
            if next.starts_line {
                return self.require_end_of_row(next).map(|()| None);
            }
        }
        let limit = self.limit()?;
        Ok(Some((self.relation()?.mirrored(), limit)))
    }

    fn right_side(&mut self, left: Option<Side>) -> Result<Side> {
        let right = (self.relation()?, self.limit()?);
        if left.is_some_and(|(left, _)| left == Relation::Equal || left != right.0.mirrored()) {
            return Err(at(self.tokens.previous_line, "a range has two `<=` or two `>=`"));
        }
        Ok(right)
    }

    fn constraint_name(&mut self) -> Result<()> {
        let (name, line) = (self.tokens.text(), self.line());
        if self.kind() != Kind::Label {
            self.model.constraint_names.push(&format!("(line {line})"));
            if matches!(self.kind(), Kind::Relation(_)) {
                let choice = "is taken as a new row, not as the rest of the one before";
                self.model.notes.add(line, format_args!("this {choice}"));
            }
            return Ok(());
        }
        self.model.constraint_names.push(name);
        let is_like_heading = ["bounds", "bound"].iter().any(|it| name.eq_ignore_ascii_case(it));
        self.tokens.advance()?;
        if is_like_heading && self.tokens.current.starts_line {
            let choice = "is taken as the label of a row; the heading Bounds has no colon";
            self.model.notes.add(line, format_args!("this line {choice}"));
        }
        Ok(())
    }

    fn constraint(&mut self) -> Result<()> {
        self.constraint_name()?;
        let (left_line, left) = (self.line(), self.left_side()?);
        let (sum, constant) = self.sum(Self::take_keyword_as_name)?;
        let (right, right_line) = (self.right_side(left)?, self.tokens.previous_line);
        let index = self.model.constraints.len();
        self.model.constraints.push(Constraint { sum, bounds: Interval::default() });
        for (side, line) in [(left, left_line), (Some(right), right_line)] {
            let Some((relation, mut limit)) = side else { continue };
            if let Limit::Finite(value) = &mut limit {
                *value = self.model.decimals.sum(*value, -constant);
            } else if limit.is_number_taken_as_infinite() {
                self.model.note_infinite_limit(index, line);
            }
            let bounds = &mut self.model.constraints[index].bounds;
            bounds.set(relation, limit).map_err(|cause| at(line, cause))?;
        }
        Ok(())
    }

    fn bound(&mut self) -> Result<()> {
        let left = self.left_side()?;
        self.take_keyword_as_name()?;
        let (line, known, variable) = (self.line(), self.model.variables.len(), self.variable()?);
        if variable == known {
            let name = &self.model.variable_names.names()[variable];
            let choice = "is taken as a new variable, though no earlier sum has it";
            self.model.notes.add(line, format_args!("`{name}` {choice}"));
        }
        let is_free = self.kind() == Kind::Name && self.tokens.text().eq_ignore_ascii_case("free");
        let sides = if left.is_none() && is_free {
            self.tokens.advance()?;
            [Relation::AtLeast, Relation::AtMost].map(|it| Some((it, Limit::open(it))))
        } else if left.is_none() || matches!(self.kind(), Kind::Relation(_)) {
            [left, Some(self.right_side(left)?)]
        } else {
            [left, None]
        };
        for (relation, limit) in sides.into_iter().flatten() {
            self.model.set_bound(variable, relation, limit, line).map_err(|it| at(line, it))?;
        }
        Ok(())
    }
}
