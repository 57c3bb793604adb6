//! The words of the CPLEX LP format.

use crate::model::{ONLY_LINEAR, Relation};
use crate::text::{LineError, at};
use clarkson::{Rational, decimal};

#[derive(Clone, Copy, PartialEq)]
pub enum Heading {
    Minimize,
    Maximize,
    Constraints,
    Bounds,
    Integers,
    SemiContinuous,
    /// Of a section that no linear program has.
    Nonlinear,
    End,
}

#[derive(PartialEq)]
pub enum Kind {
    Heading(Heading),
    /// A name with a colon after it.
    Label,
    Name,
    Number(Rational),
    Plus,
    Minus,
    Relation(Relation),
    EndOfFile,
}

pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    pub starts_line: bool,
}

const HEADINGS: [(Heading, &[&str]); 8] = [
    (Heading::Minimize, &["minimize", "minimise", "minimum", "min"]),
    (Heading::Maximize, &["maximize", "maximise", "maximum", "max"]),
    (Heading::Constraints, &["subject to", "such that", "s.t.", "st.", "st", "lazy constraints"]),
    (Heading::Bounds, &["bounds", "bound"]),
    (Heading::Nonlinear, &["sos", "general constraints", "pwl", "pwlobj"]),
    (
        Heading::Integers,
        &["generals", "general", "gen", "integers", "integer", "binaries", "binary", "bin"],
    ),
    (Heading::SemiContinuous, &["semi-continuous", "semis", "semi"]),
    (Heading::End, &["end"]),
];

/// The longer spellings come first.
const RELATIONS: [(&str, Relation); 8] = [
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("=>", Relation::AtLeast),
    ("==", Relation::Equal),
    ("<", Relation::AtMost),
    (">", Relation::AtLeast),
    ("=", Relation::Equal),
];

/// Word processors put these for operators. In a name, they would hide the mistake.
const TYPOGRAPHIC_OPERATORS: &str = "‐‑‒–—−≤≥≠×·²³＋－＝＜＞：";

fn is_in_name(c: char) -> bool {
    match c.is_ascii() {
        true => c.is_alphanumeric() || "!\"#$%&()/,.;?@_`'{}|~[]".contains(c),
        false => !c.is_whitespace() && !TYPOGRAPHIC_OPERATORS.contains(c),
    }
}

/// The text after a keyword, whose words may be in any case and any distance apart.
fn after_keyword<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    keyword.split(' ').try_fold(line, |rest, word| {
        let (start, rest) = rest.trim_start().split_at_checked(word.len())?;
        (start.eq_ignore_ascii_case(word) && !rest.starts_with(is_in_name)).then_some(rest)
    })
}

/// The heading that starts a line, and its length. A keyword that is used as a name is none.
fn heading(line: &str, is_first: bool) -> Option<(Heading, usize)> {
    let spellings = HEADINGS
        .iter()
        .flat_map(|(heading, keywords)| keywords.iter().map(move |keyword| (*heading, keyword)));
    spellings.into_iter().find_map(|(heading, keyword)| {
        let rest = after_keyword(line, keyword)?;
        let is_sense = matches!(heading, Heading::Minimize | Heading::Maximize);
        if is_sense && is_first || rest.trim() == ":" && keyword.contains(' ') {
            return Some((
                heading,
                line.len() - rest.trim_start().strip_prefix(':').unwrap_or(rest).len(),
            ));
        }
        let may_start_with_sign = matches!(heading, Heading::Constraints | Heading::Bounds);
        let is_name = is_sense
            || rest.trim_start().starts_with([':', '<', '>', '='])
            || rest.trim_start().starts_with(['+', '-']) && !may_start_with_sign
            || rest.trim().eq_ignore_ascii_case("free");
        (!is_name).then_some((heading, line.len() - rest.len()))
    })
}

/// A number may run into a name, as in `2x` or `3e`. Stray points and commas count as its own.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| {
        text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c)).len()
    };
    let mantissa = digits(text);
    let exponent = text[mantissa..]
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    match exponent.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
        Some(rest) => text.len() - rest.len() + digits(rest),
        None => mantissa,
    }
}

/// The token that starts with the character `first`, and its length.
fn word(text: &str, first: char) -> Result<(Kind, usize), String> {
    if let Some((spelling, relation)) =
        RELATIONS.iter().find(|(spelling, _)| text.starts_with(spelling))
    {
        return Ok((Kind::Relation(*relation), spelling.len()));
    }
    match first {
        '-' if text.starts_with("->") => {
            Err(format!("`->` makes an indicator constraint, and {ONLY_LINEAR}"))
        }
        '[' | '^' => Err(format!("`{first}` belongs to a quadratic term, and {ONLY_LINEAR}")),
        '+' => Ok((Kind::Plus, 1)),
        '-' => Ok((Kind::Minus, 1)),
        '0'..='9' | '.' => {
            let length = number_length(text);
            Ok((Kind::Number(decimal(&text[..length]).map_err(|error| error.to_string())?), length))
        }
        _ if is_in_name(first) && !",;/]".contains(first) => {
            let rest = text.trim_start_matches(is_in_name);
            Ok(match rest.trim_start().strip_prefix(':') {
                Some(after) => (Kind::Label, text.len() - after.len()),
                None => (Kind::Name, text.len() - rest.len()),
            })
        }
        _ => Err(format!("{first:?} has no meaning here in the CPLEX LP format")),
    }
}

/// The last is [`Kind::EndOfFile`].
pub fn tokens(lines: &[String]) -> Result<Vec<Token<'_>>, LineError> {
    let mut tokens: Vec<Token<'_>> = Vec::new();
    for (line, text) in (1..).zip(lines) {
        let (mut rest, mut starts_line) =
            (text.split('\\').next().unwrap_or("").trim_start(), true);
        while let Some(first) = rest.chars().next() {
            let found = starts_line.then(|| heading(rest, tokens.is_empty())).flatten();
            let (kind, length) = match found {
                Some((Heading::Nonlinear, length)) => {
                    return Err(at(
                        line,
                        format!("the file has a section {}, and {ONLY_LINEAR}", &rest[..length]),
                    ));
                }
                Some((heading, length)) => (Kind::Heading(heading), length),
                None if tokens.is_empty() => return Err(at(line, NO_START)),
                None => word(rest, first).map_err(|cause| at(line, cause))?,
            };
            tokens.push(Token { kind, text: &rest[..length], line, starts_line });
            (rest, starts_line) = (rest[length..].trim_start(), false);
        }
    }
    tokens.push(Token { kind: Kind::EndOfFile, text: "", line: lines.len(), starts_line: true });
    Ok(tokens)
}

pub const NO_START: &str =
    "an LP file starts with Minimize or Maximize, and an MPS file with NAME or ROWS";
