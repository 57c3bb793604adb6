//! Rows of values, as editors, spreadsheets and programs save them.

use anyhow::{Context, Result, bail, ensure};
use std::io::{self, BufRead, BufReader, Read, Write};

/// No row needs more characters than this.
const MAX_LINE: usize = 4096;

/// What spreadsheets write for a cell with no value. These are not comments.
const CELL_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"];

/// Each opening quote, and its closing one.
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';')
}

fn without_comment(line: &str) -> &str {
    let Some(start) = line.find('#') else { return line };
    let (before, rest) = line.split_at(start);
    // Old Windows programs print `1.#INF`, which must not be read as 1.
    let is_value = before.ends_with('.') && rest[1..].starts_with(char::is_uppercase)
        || CELL_ERRORS.iter().any(|error| rest.starts_with(error));
    if is_value { line } else { before }
}

/// The text of each value in a line. White space, a comma or a semicolon parts them.
///
/// A comma between two digits may be a decimal mark. It parts values only if `takes_pairs` and nothing
/// else does. Otherwise it stays in its value, which is then no number.
pub fn fields(line: &str, takes_pairs: bool) -> Result<Vec<&str>> {
    fn trimmed(text: &str) -> &str {
        text.trim_start().trim_end_matches(|c: char| c.is_whitespace() || is_separator(c))
    }
    let row = trimmed(without_comment(line));
    let inside = |(open, close)| row.strip_prefix(open)?.strip_suffix(close);
    let is_in_parentheses = inside(('(', ')')).is_some();
    let row =
        [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(inside).map_or(row, trimmed);
    let (mut fields, mut rest) = (Vec::new(), row);
    while !rest.is_empty() {
        let (field, after) = first_field(rest)?;
        ensure!(!field.is_empty(), "a value is missing");
        fields.push(field);
        let after = after.trim_start();
        rest = after.strip_prefix(is_separator).unwrap_or(after).trim_start();
    }
    if takes_pairs && fields == [row] {
        fields = row.split(',').collect();
    }
    ensure!(
        !(is_in_parentheses && fields.len() == 1),
        "`({row})` is ambiguous, since accounts write a negative number so: drop the parentheses"
    );
    Ok(fields)
}

fn first_field(text: &str) -> Result<(&str, &str)> {
    if let Some((quoted, close)) =
        QUOTES.iter().find_map(|&(open, close)| Some((text.strip_prefix(open)?, close)))
    {
        let (field, after) = quoted.split_once(close).context("a quote is not closed")?;
        let is_apart = after.chars().next().is_none_or(|c| c.is_whitespace() || is_separator(c));
        ensure!(is_apart, "a separator is missing after a quote");
        return Ok((field.trim(), after));
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let ends_field = |&(index, c): &(usize, char)| match c {
        ',' => !(text[..index].ends_with(is_digit) && text[index + 1..].starts_with(is_digit)),
        _ => c == ';' || c.is_whitespace(),
    };
    Ok(text.split_at(text.char_indices().find(ends_field).map_or(text.len(), |found| found.0)))
}

/// Visits the `width` values of each row, as it arrives. An error names the line. `out` is flushed
/// before each wait for input.
pub fn for_each<W: Write>(
    input: impl Read,
    width: usize,
    out: &mut W,
    mut visit: impl FnMut(&[&str], &mut W) -> Result<()>,
) -> Result<()> {
    // This reads UTF-16 by its byte-order mark, and drops the mark of UTF-8.
    let decoded = encoding_rs_io::DecodeReaderBytesBuilder::new().strip_bom(true).build(input);
    let (mut reader, mut line, mut is_first) = (BufReader::new(decoded), Vec::new(), true);
    for number in 1u64.. {
        if !read_line(&mut reader, &mut line, out)? {
            break;
        }
        ensure!(line.len() <= MAX_LINE, "line {number}: longer than {MAX_LINE} bytes");
        ensure!(
            !line.contains(&0),
            "line {number}: has a zero byte; UTF-16 needs a byte-order mark"
        );
        let text = String::from_utf8_lossy(&line);
        let mut of_line = || {
            let fields = fields(&text, width == 2)?;
            match fields.len() {
                0 => return Ok(()),
                found if found == width => visit(&fields, out)?,
                found => bail!("expected {width} value(s), found {found}"),
            }
            is_first = false;
            Ok(())
        };
        match of_line() {
            Err(error)
                if is_first && !error.is::<io::Error>() && !text.contains(char::is_numeric) =>
            {
                bail!("line {number}: {error:#}. If this is a header, put `#` before it")
            }
            outcome => outcome.with_context(|| format!("line {number}"))?,
        }
    }
    Ok(())
}

/// Reads up to LF, CRLF or CR, but not far past the limit. Flushes `out` before it waits for input.
fn read_line(
    reader: &mut BufReader<impl Read>,
    line: &mut Vec<u8>,
    out: &mut impl Write,
) -> io::Result<bool> {
    // Between calls, `line` ends with a CR if the last line did.
    let mut after_return = line.last() == Some(&b'\r');
    line.clear();
    while line.len() <= MAX_LINE {
        if reader.buffer().is_empty() {
            out.flush()?;
        }
        let Some(&byte) = reader.fill_buf()?.first() else { return Ok(!line.is_empty()) };
        reader.consume(1);
        if !(std::mem::take(&mut after_return) && byte == b'\n') {
            line.push(byte);
            if matches!(byte, b'\n' | b'\r') {
                break;
            }
        }
    }
    Ok(true)
}
