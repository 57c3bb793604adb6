//! Where a name or a number ends in the CPLEX LP format.

use anyhow::{Result, bail};

/// Word processors put these for operators. In a name, they would hide the mistake.
const TYPOGRAPHIC_OPERATORS: &str = "‐‑‒–—−≤≥≠×·²³＋－＝＜＞：";

const BRACKETS: [[char; 2]; 3] = [['[', ']'], ['(', ')'], ['{', '}']];

/// How many characters are searched for the end of a bracket. Solvers allow names of 255.
const LONGEST_BRACKET: usize = 4096;

#[inline]
pub fn is_in_name(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '!'..=')' | '{'..='~' => true,
        '/' | ',' | '.' | ';' | '?' | '@' | '_' | '`' | '[' | ']' => true,
        _ => !c.is_ascii() && !TYPOGRAPHIC_OPERATORS.contains(c),
    }
}

/// The length of the name that starts the text.
///
/// Modelling tools put a variable's indices in brackets, with any characters, as in `x[a-b]`.
#[inline]
pub fn name_length(text: &str) -> Result<usize> {
    // Most names are done with here.
    let is_unusual = |byte: u8| !byte.is_ascii_alphanumeric() && byte != b'_';
    let mut length = text.bytes().position(is_unusual).unwrap_or(text.len());
    if matches!(text.as_bytes().get(length), None | Some(b' ' | b':')) {
        return Ok(length);
    }
    loop {
        let is_plain = |c: char| is_in_name(c) && !matches!(c, '[' | '(' | '{');
        let rest = text[length..].trim_start_matches(is_plain);
        length = text.len() - rest.len();
        if !rest.starts_with(is_in_name) {
            return Ok(length);
        }
        length += match (bracket(rest), rest.starts_with('[')) {
            (Some(whole), true) => whole.len(),
            (None, true) => {
                bail!("`{}[` opens a bracket that its line does not close", &text[..length])
            }
            // CPLEX itself has the other brackets as letters, which need no partner.
            (None, false) => 1,
            (Some(whole), false)
                if whole.contains([' ', '\t']) || length == 0 && !whole.chars().all(is_in_name) =>
            {
                bail!(
                    "`{}{whole}` is ambiguous: parentheses do not group terms in an LP file, and \
                     only square brackets hold a space in a name",
                    &text[..length]
                )
            }
            (Some(whole), false) => whole.len(),
        };
    }
}

/// From the bracket that starts the text to the one that closes it.
fn bracket(text: &str) -> Option<&str> {
    let [open, close] = BRACKETS.into_iter().find(|pair| text.starts_with(pair[0]))?;
    let mut depth = 0;
    let (end, _) = text.char_indices().take(LONGEST_BRACKET).find(|&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some(&text[..=end])
}

/// Why a valid name may not be what its writer meant.
pub fn doubt_about(name: &str) -> Option<&'static str> {
    let is_unpaired =
        |&[open, close]: &[char; 2]| name.matches(open).count() != name.matches(close).count();
    let is_number = |text: &str| clarkson::decimal(text).is_ok();
    if name.ends_with(']') && !is_unpaired(&BRACKETS[0]) {
        None
    } else if BRACKETS.iter().any(is_unpaired) {
        Some("its brackets do not pair up")
    } else if !name.contains('[') && !name.chars().all(is_in_name) {
        Some("some solvers would split it inside its brackets")
    } else if name.ends_with([';', ',', '!']) {
        Some("it ends in punctuation")
    } else if name.rsplit_once('/').is_some_and(|(_, divisor)| is_number(divisor)) {
        Some("it looks like a quotient")
    } else {
        None
    }
}

/// A number may run into a name, as in `2x` or `3e`. Stray points and commas count as its own.
#[inline]
pub fn number_length(text: &str) -> usize {
    let digits = |start: usize| {
        let is_other = |byte: &u8| !matches!(byte, b'0'..=b'9' | b'.' | b',');
        text.as_bytes()[start..].iter().position(is_other).map_or(text.len(), |end| start + end)
    };
    let mantissa = digits(0);
    match text.as_bytes()[mantissa..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(mantissa + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(mantissa + 2),
        _ => mantissa,
    }
}
