//! Names as people type them.

/// Compares names, ignoring case, `-` and `_`. It is `const`, so that a test can choose its function
/// when it is compiled.
pub const fn same_name(a: &str, b: &str) -> bool {
    same_letters(a.as_bytes(), b.as_bytes())
}

/// Whether `text` is `name`, with or without C's suffix `f`.
pub(crate) const fn is_spelling_of(text: &str, name: &str) -> bool {
    same_name(text, name)
        || matches!(text.as_bytes(), [stem @ .., b'f' | b'F'] if same_letters(stem, name.as_bytes()))
}

const fn same_letters(mut a: &[u8], mut b: &[u8]) -> bool {
    loop {
        (a, b) = match (a, b) {
            ([b'-' | b'_', rest @ ..], _) => (rest, b),
            (_, [b'-' | b'_', rest @ ..]) => (a, rest),
            ([x, a @ ..], [y, b @ ..]) if x.eq_ignore_ascii_case(y) => (a, b),
            _ => return a.is_empty() && b.is_empty(),
        }
    }
}
