//! From text to numbers, names and signs.

use super::syntax::Name;
use crate::error::OracleError;
use rug::{Integer, Rational, ops::Pow};

/// The largest exponent that a number may be written with.
const MAX_EXPONENT: u32 = 9999;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Rational),
    Name(Name),
    /// One of `+ - * / ^ ( ) , < > ≤ ≥`.
    Sign(char),
    End,
}

pub(super) struct Token {
    pub kind: Kind,
    pub column: usize,
    /// As it was typed.
    pub text: String,
}

pub(super) fn error(column: usize, cause: impl Into<String>) -> OracleError {
    OracleError::Syntax { column, cause: cause.into() }
}

fn sign(character: char) -> Option<char> {
    match character {
        '−' | '–' => Some('-'),
        '×' | '·' | '⋅' | '∗' => Some('*'),
        '÷' | '∕' => Some('/'),
        _ => "+-*/^(),<>≤≥".contains(character).then_some(character),
    }
}

/// The last token is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, OracleError> {
    let characters: Vec<char> = text.chars().collect();
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < characters.len() {
        let (rest, column) = (&characters[start..], start + 1);
        let typed = |length: usize| rest[..length].iter().take(40).collect::<String>();
        let (kind, length) = match *rest {
            [first, ..] if first.is_whitespace() || first == '\u{feff}' => {
                start += 1;
                continue;
            }
            ['*', '*', ..] => (Kind::Sign('^'), 2),
            ['<', '=', ..] => (Kind::Sign('≤'), 2),
            ['>', '=', ..] => (Kind::Sign('≥'), 2),
            ['0'..='9' | '.', ..] => number(rest).map_err(|cause| error(column, cause))?,
            [first, ..] if first.is_alphabetic() => {
                let in_name = |c: &&char| c.is_alphabetic() || c.is_ascii_digit() || **c == '_';
                let length = rest.iter().take_while(in_name).count();
                let word = typed(length);
                let unknown =
                    |nearest| format!("unknown name `{word}`; the nearest is `{nearest}`");
                let name = Name::read(&word).map_err(|nearest| error(column, unknown(nearest)))?;
                (Kind::Name(name), length)
            }
            _ => (Kind::Sign(sign(rest[0]).ok_or_else(|| error(column, stray(rest[0])))?), 1),
        };
        tokens.push(Token { kind, column, text: typed(length) });
        start += length;
    }
    tokens.push(Token { kind: Kind::End, column: start + 1, text: String::new() });
    Ok(tokens)
}

fn stray(character: char) -> String {
    let advice = match character {
        '|' => "; write `abs(…)`",
        '=' => "; write only the right side, and compare with `<`, `<=`, `>` or `>=`",
        '[' | ']' | '{' | '}' => "; write `(` and `)`",
        '²' | '³' => "; write a power with `^`",
        '√' => "; write `sqrt(…)`",
        '?' => "; write `if(a <= b, then, else)`",
        _ => "",
    };
    format!("`{}` has no meaning here{advice}", character.escape_debug())
}

/// The decimal or hex number that starts `text`, exactly, and its length.
fn number(text: &[char]) -> Result<(Kind, usize), String> {
    let (start, radix, mark) = match text {
        ['0', 'x' | 'X', next, ..] if next.is_ascii_hexdigit() || *next == '.' => (2, 16, 'p'),
        _ => (0, 10, 'e'),
    };
    let digits: String =
        text[start..].iter().take_while(|c| c.is_digit(radix) || **c == '.').collect();
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let significand = Integer::from_str_radix(&format!("{whole}{fraction}"), radix as i32)
        .map_err(|_| "a number needs a digit, and has at most one point")?;
    let (mut length, mut exponent) = (start + digits.len(), 0);
    if text.get(length).is_some_and(|c| c.eq_ignore_ascii_case(&mark)) {
        let written = text.get(length + 1).and_then(|&c| sign(c)).filter(|c| "+-".contains(*c));
        let first = length + 1 + usize::from(written.is_some());
        let size: String = text[first..].iter().take_while(|c| c.is_ascii_digit()).collect();
        if !size.is_empty() {
            length = first + size.len();
            let size = size.parse().ok().filter(|&size: &u32| size <= MAX_EXPONENT);
            let size = size.ok_or(format!("an exponent may be at most {MAX_EXPONENT}"))? as i32;
            exponent = if written == Some('-') { -size } else { size };
        }
    }
    // C's suffix. The number is still the one written, not the nearest `float`.
    if matches!(text.get(length), Some('f' | 'F'))
        && !text.get(length + 1).is_some_and(|c| c.is_alphanumeric())
    {
        length += 1;
    }
    let places = fraction.len() as i32;
    let (base, power) =
        if radix == 16 { (2, exponent - 4 * places) } else { (10, exponent - places) };
    Ok((Kind::Number(Rational::from(base).pow(power) * significand), length))
}
