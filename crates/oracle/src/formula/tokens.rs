//! From text to numbers, names and signs.

use super::names::{MODULES, Name, nearest};
use crate::error::OracleError;
use rug::{Integer, Rational, ops::Pow};

/// The largest exponent that a number may be written with.
const MAX_EXPONENT: u32 = 9999;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Rational),
    Name(Name),
    /// A name and `=`, which open a definition.
    Definition,
    /// The name of the definition with this number.
    Defined(usize),
    /// One of `+ - * / ^ ( ) , ; < > ≤ ≥`.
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
        _ => "+-*/^(),;<>≤≥".contains(character).then_some(character),
    }
}

/// The last token is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, OracleError> {
    let characters: Vec<char> = text.chars().collect();
    let (mut tokens, mut start, mut defined) = (Vec::<Token>::new(), 0, Definitions::default());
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
                let opens_statement = tokens.last().is_none_or(|last| last.kind == Kind::Sign(';'));
                defined.read(rest, opens_statement).map_err(|cause| error(column, cause))?
            }
            _ => (Kind::Sign(sign(rest[0]).ok_or_else(|| error(column, stray(rest[0])))?), 1),
        };
        if kind == Kind::Sign(';') {
            defined.names.extend(defined.open.take());
        }
        tokens.push(Token { kind, column, text: typed(length) });
        start += length;
    }
    tokens.push(Token { kind: Kind::End, column: start + 1, text: String::new() });
    Ok(tokens)
}

/// The names that a formula has defined. They keep their case, and they hide built-in ones, so that a
/// later release can add a function without changing a formula.
#[derive(Default)]
struct Definitions {
    names: Vec<String>,
    /// The one whose `;` has not come yet.
    open: Option<String>,
}

impl Definitions {
    /// The name that starts `text`, and its length.
    fn read(&mut self, text: &[char], opens_statement: bool) -> Result<(Kind, usize), String> {
        let module_at = |start: usize| {
            let is_next = |it: &&&str| text[start..].iter().copied().take(it.len()).eq(it.chars());
            let end = start + MODULES.iter().find(is_next)?.len();
            text.get(end)?.is_alphabetic().then_some(end)
        };
        let start = std::iter::successors(Some(0), |&end| module_at(end)).last().unwrap_or(0);
        let in_name = |c: &&char| c.is_alphabetic() || c.is_ascii_digit() || **c == '_';
        let end = start + text[start..].iter().take_while(in_name).count();
        let next = end + text[end..].iter().take_while(|c| c.is_whitespace()).count();
        let word = String::from_iter(&text[start..end]);
        let (shown, built_in) = (String::from_iter(word.chars().take(40)), Name::read(&word));
        let own = self.names.iter().position(|name| *name == word).filter(|_| start == 0);
        if opens_statement && start == 0 && text.get(next) == Some(&'=') {
            if built_in == Some(Name::X) {
                return Err(format!("`{shown}` is the input, so choose another name"));
            } else if own.is_some() {
                return Err(format!("`{shown}` is defined twice"));
            }
            self.open = Some(word);
            return Ok((Kind::Definition, next + 1));
        }
        if let ['.', next, ..] | [':', ':', next, ..] = text[end..]
            && next.is_alphabetic()
        {
            return Err(format!("`{shown}` is no known prefix; write a function as in `exp(x)`"));
        }
        let is_call = text.get(next) == Some(&'(');
        match (own, built_in) {
            (Some(_), Some(name)) if is_call && name.arguments() > 0 => Ok((Kind::Name(name), end)),
            (Some(number), _) => Ok((Kind::Defined(number), end)),
            (None, Some(name)) => Ok((Kind::Name(name), end)),
            (None, None) => Err(self.unknown(&shown, is_call)),
        }
    }

    /// A function is suggested only before `(`, and a value only elsewhere.
    fn unknown(&self, word: &str, is_call: bool) -> String {
        let built_in = Name::spellings().filter(|(_, name)| (name.arguments() > 0) == is_call);
        let own = self.names.iter().map(String::as_str).filter(|_| !is_call);
        match nearest(word, own.chain(built_in.map(|(spelling, _)| -> &str { spelling }))) {
            Some(nearest) => format!("unknown name `{word}`; the nearest is `{nearest}`"),
            None if is_call => format!("unknown function `{word}`"),
            None => {
                format!("unknown name `{word}`; define it first, as in `{word} = 2; {word} * x`")
            }
        }
    }
}

fn stray(character: char) -> String {
    let advice = match character {
        '|' => "; write `abs(…)`",
        '=' => "; define a name as in `a = 2; a * x`, and compare with `<`, `<=`, `>` or `>=`",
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
