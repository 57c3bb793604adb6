//! The headings of the CPLEX LP format, as far as one line can tell them from names.

use super::spelling::is_in_name;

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

/// The text after a keyword, whose words may be in any case and any distance apart.
fn after_keyword<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    keyword.split(' ').try_fold(line, |rest, word| {
        let (start, rest) = rest.trim_start().split_at_checked(word.len())?;
        (start.eq_ignore_ascii_case(word) && !rest.starts_with(is_in_name)).then_some(rest)
    })
}

/// The heading that starts a line, and its length. A keyword that is used as a name is none.
pub fn heading(line: &str, is_first: bool) -> Option<(Heading, usize)> {
    let initial = line.bytes().next().filter(u8::is_ascii_alphabetic)?.to_ascii_lowercase();
    HEADINGS.iter().find_map(|&(heading, keywords)| {
        let mut likely = keywords.iter().filter(|keyword| keyword.as_bytes()[0] == initial);
        likely.find_map(|keyword| {
            Some((heading, length_as_heading(line, heading, keyword, is_first)?))
        })
    })
}

fn length_as_heading(line: &str, heading: Heading, keyword: &str, is_first: bool) -> Option<usize> {
    let rest = after_keyword(line, keyword)?;
    let code = rest.split('\\').next().unwrap_or_default().trim();
    let is_sense = matches!(heading, Heading::Minimize | Heading::Maximize);
    if is_sense && is_first || code == ":" && keyword.contains(' ') {
        let rest = rest.trim_start().strip_prefix(':').unwrap_or(rest);
        return Some(line.len() - rest.len());
    }
    let may_start_with_sign = matches!(heading, Heading::Constraints | Heading::Bounds);
    let is_name = is_sense
        || code.starts_with([':', '<', '>', '='])
        || code.starts_with(['+', '-']) && !may_start_with_sign
        || code.eq_ignore_ascii_case("free");
    (!is_name).then_some(line.len() - rest.len())
}
