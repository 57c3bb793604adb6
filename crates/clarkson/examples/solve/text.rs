//! A file's bytes as lines, however it was saved, and errors that name a line.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct LineError {
    /// From 1.
    pub line: usize,
    pub cause: String,
}

pub fn at(line: usize, cause: impl ToString) -> LineError {
    LineError { line, cause: cause.to_string() }
}

/// How gzip, bzip2, xz, zstd and zip files start.
const ARCHIVES: [&[u8]; 5] = [b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"PK\x03\x04"];

fn decode(bytes: &[u8]) -> String {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let decoded =
            |&bytes: &[u8; 4]| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
        bytes.as_chunks().0.iter().map(decoded).collect()
    };
    // Both formats start with ASCII, so zeros tell the width and the order even with no mark.
    let encoding = match (bytes, Encoding::for_bom(bytes)) {
        ([_, _, 0, 0, ..], _) => return utf32(u32::from_le_bytes),
        ([0, 0, ..], _) => return utf32(u32::from_be_bytes),
        (_, Some((marked, _))) => marked,
        ([_, 0, ..], _) => UTF_16LE,
        ([0, ..], _) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        // It gives each byte its own character, so names in any other code page stay distinct.
        _ => WINDOWS_1252,
    };
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

pub fn lines(bytes: &[u8]) -> Result<Vec<String>, LineError> {
    if ARCHIVES.iter().any(|start| bytes.starts_with(start)) {
        return Err(at(1, "the file is compressed: unpack it first"));
    }
    let text = decode(bytes)
        .replace(['\u{feff}', '\u{200b}'], "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n");
    // DOS ends a file with Ctrl-Z.
    let lines = text
        .trim_end_matches(|c: char| c == '\x1a' || c.is_whitespace())
        .split(['\n', '\r', '\u{85}', '\u{2028}']);
    let checked = |(line, number): (&str, usize)| match line
        .chars()
        .find(|c| c.is_ascii_control() && !c.is_whitespace())
    {
        Some(c) => Err(at(number, format!("the control character {c:?} is not text"))),
        None => Ok(line.to_owned()),
    };
    lines.zip(1..).map(checked).collect()
}
