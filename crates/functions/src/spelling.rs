//! Names as people type them. The command `generate` shares this file, to do without the library.

/// Compares names, ignoring case, `-` and `_`.
pub fn same_name(a: &str, b: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = u8> {
        text.bytes().filter(|b| !matches!(b, b'-' | b'_')).map(|b| b.to_ascii_lowercase())
    }
    letters(a).eq(letters(b))
}

/// Whether `text` is a function's name here or in C, with or without the suffix `f`.
pub fn names_function(text: &str, name: &str, c_name: &str) -> bool {
    let stem = text.strip_suffix(['f', 'F']).unwrap_or(text);
    [text, stem].into_iter().any(|text| same_name(name, text) || same_name(c_name, text))
}
