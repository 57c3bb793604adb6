//! From tokens to a tree, by recursive descent.

use super::names::Name;
use super::syntax::{Function, NanRule, Node, Operator};
use super::tokens::{Kind, Token, error, tokens};
use crate::error::OracleError;

/// The most characters in a formula.
const MAX_LENGTH: usize = 4096;

/// The most operations and parentheses around any part. It bounds every recursion over the tree.
const MAX_DEPTH: usize = 128;

/// The most nodes that definitions may add, as each use of one is a copy of its tree.
const MAX_COPIED: usize = 4096;

pub(super) fn parse(text: &str) -> Result<Node, OracleError> {
    if text.chars().nth(MAX_LENGTH).is_some() {
        return Err(error(MAX_LENGTH + 1, format!("it is longer than {MAX_LENGTH} characters")));
    }
    let mut parser = Parser { tokens: tokens(text)?, ..Parser::default() };
    while parser.peek().kind == Kind::Definition {
        parser.next += 1;
        let definition = parser.sum()?;
        parser.definitions.push(definition);
        parser.expect(";", "`;` and then the result, as in `a = 2; a * x`")?;
    }
    let (node, _) = parser.sum()?;
    let wanted =
        if parser.take(";").is_some() { "nothing after the result" } else { "an operator" };
    if parser.peek().kind == Kind::End { Ok(node) } else { Err(parser.unexpected(wanted)) }
}

/// A tree and its depth.
type Parsed = Result<(Node, usize), OracleError>;

#[derive(Default)]
struct Parser {
    tokens: Vec<Token>,
    next: usize,
    /// How many operands are begun and not finished.
    open: usize,
    /// Each with its depth.
    definitions: Vec<(Node, usize)>,
    /// How many nodes have been copied from them.
    copied: usize,
}

impl Parser {
    fn peek(&self) -> &Token {
        &self.tokens[self.next]
    }

    /// Takes the next token if it is one of these signs.
    fn take(&mut self, signs: &str) -> Option<char> {
        let Kind::Sign(sign) = self.peek().kind else { return None };
        signs.contains(sign).then(|| {
            self.next += 1;
            sign
        })
    }

    fn expect(&mut self, signs: &str, wanted: &str) -> Result<char, OracleError> {
        self.take(signs).ok_or_else(|| self.unexpected(wanted))
    }

    fn unexpected(&self, wanted: &str) -> OracleError {
        let Token { kind, column, text } = self.peek();
        let follows_operand = self.tokens[..self.next].last().is_some_and(|last| match last.kind {
            Kind::Name(name) => name.arguments() == 0,
            Kind::Sign(sign) => sign == ')',
            _ => true,
        });
        let advice = match kind {
            Kind::End => return error(*column, format!("expected {wanted}, but the formula ends")),
            Kind::Number(_) | Kind::Name(_) | Kind::Defined(_) | Kind::Sign('(')
                if follows_operand =>
            {
                "; a product needs `*`"
            }
            Kind::Sign(',') => "; a decimal mark is a point",
            Kind::Sign('<' | '>' | '≤' | '≥') => {
                "; compare only as in `if(a <= b, then, else)`"
            }
            _ => "",
        };
        error(*column, format!("expected {wanted}, found `{text}`{advice}"))
    }

    fn within_depth(&self, depth: usize) -> Result<usize, OracleError> {
        let cause = || format!("it is more than {MAX_DEPTH} operations or parentheses deep");
        if depth <= MAX_DEPTH { Ok(depth) } else { Err(error(self.peek().column, cause())) }
    }

    /// Operands joined from the left by any of `signs`.
    fn chain(&mut self, signs: &str, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let (mut left, mut depth) = operand(self)?;
        while let Some(sign) = self.take(signs) {
            let (right, right_depth) = operand(self)?;
            depth = self.within_depth(depth.max(right_depth) + 1)?;
            let (operator, right) = match sign {
                '+' => (Operator::Add, right),
                '-' => (Operator::Add, right.negated()),
                '*' => (Operator::Multiply, right),
                _ => (Operator::Divide, right),
            };
            left = Node::operation(operator, left, right);
        }
        Ok((left, depth))
    }

    fn sum(&mut self) -> Parsed {
        self.chain("+-", |parser| parser.chain("*/", Self::signed))
    }

    /// `-x^2` is `-(x^2)`, and `2^-x^2` is `2^(-(x^2))`.
    fn signed(&mut self) -> Parsed {
        self.open = self.within_depth(self.open)? + 1;
        let (node, depth) = match self.take("+-") {
            Some(sign) => {
                let (node, depth) = self.signed()?;
                (if sign == '-' { node.negated() } else { node }, depth + 1)
            }
            None => self.power()?,
        };
        self.open -= 1;
        Ok((node, self.within_depth(depth)?))
    }

    fn power(&mut self) -> Parsed {
        let is_e = self.peek().kind == Kind::Name(Name::E);
        let (base, depth) = self.atom()?;
        if self.take("^").is_none() {
            return Ok((base, depth));
        }
        let (exponent, exponent_depth) = self.signed()?;
        let node = match is_e {
            true => Node::Call(Function::Exp, Box::new(exponent)),
            false => Node::Operation(Operator::Power, Box::new([base, exponent])),
        };
        Ok((node, depth.max(exponent_depth) + 1))
    }

    fn atom(&mut self) -> Parsed {
        if self.take("(").is_some() {
            let (node, depth) = self.sum()?;
            return self.expect(")", "`)`").map(|_| (node, depth + 1));
        }
        let node = match self.peek().kind.clone() {
            Kind::Number(number) => Node::number(number),
            Kind::Name(Name::X) => Node::Input,
            Kind::Name(Name::Pi) => Node::Pi,
            Kind::Name(Name::E) => Node::Call(Function::Exp, Box::new(Node::number(1.into()))),
            Kind::Name(name) => return self.call(name),
            Kind::Defined(number) => return self.defined(number),
            _ => return Err(self.unexpected("a number, a name or `(`")),
        };
        self.next += 1;
        Ok((node, 0))
    }

    fn defined(&mut self, number: usize) -> Parsed {
        let definition = self.definitions[number].clone();
        self.copied += definition.0.nodes().count();
        if self.copied > MAX_COPIED {
            let cause = format!("its definitions expand to more than {MAX_COPIED} operations");
            return Err(error(self.peek().column, cause));
        }
        self.next += 1;
        Ok(definition)
    }

    fn call(&mut self, name: Name) -> Parsed {
        let (typed, mut depth) = (self.peek().text.clone(), 0);
        self.next += 1;
        self.expect("(", &format!("`(` after `{typed}`"))?;
        let count = format!("(`{typed}` takes {} argument(s))", name.arguments());
        let (comma, close) = (format!("`,` {count}"), format!("`)` {count}"));
        // An argument, and the sign after it.
        let mut until = |signs: &str, wanted: &str| -> Result<(Node, char), OracleError> {
            let (node, own_depth) = self.sum()?;
            depth = depth.max(own_depth + 1);
            Ok((node, self.expect(signs, wanted)?))
        };
        let node = match name {
            Name::If => {
                let (left, sign) = until("<>≤≥", "`<`, `<=`, `>` or `>=`")?;
                let (right, _) = until(",", &comma)?;
                let (less, greater) =
                    if "<≤".contains(sign) { (left, right) } else { (right, left) };
                let parts = Box::new([less, greater, until(",", &comma)?.0, until(")", &close)?.0]);
                Node::If { or_equal: "≤≥".contains(sign), parts }
            }
            Name::Min(_) | Name::Max(_) | Name::Pow | Name::Atan2 | Name::Atan2Pi | Name::Hypot => {
                let pair = [until(",", &comma)?.0, until(")", &close)?.0];
                match name {
                    Name::Min(rule) => Node::Min(rule, Box::new(pair)),
                    Name::Max(rule) => Node::max(rule, pair),
                    Name::Atan2 => Node::Atan2(Box::new(pair)),
                    Name::Atan2Pi => Node::Atan2Pi(Box::new(pair)),
                    Name::Hypot => Node::Hypot(Box::new(pair)),
                    _ => Node::Operation(Operator::Power, Box::new(pair)),
                }
            }
            Name::Clamp => {
                let raised = [until(",", &comma)?.0, until(",", &comma)?.0];
                let pair = [Node::max(NanRule::Propagate, raised), until(")", &close)?.0];
                Node::Min(NanRule::Propagate, Box::new(pair))
            }
            Name::Floor => Node::Floor(Box::new(until(")", &close)?.0)),
            Name::Ceil => Node::Floor(Box::new(until(")", &close)?.0.negated())).negated(),
            Name::Function(function) => Node::Call(function, Box::new(until(")", &close)?.0)),
            Name::Activation(kind) => Node::Activation(kind, Box::new(until(")", &close)?.0)),
            _ => Node::Abs(Box::new(until(")", &close)?.0)),
        };
        Ok((node, depth))
    }
}
