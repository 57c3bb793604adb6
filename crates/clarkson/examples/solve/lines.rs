//! A file's lines, one at a time, with any line ends.

use crate::encoding::Blocks;
use crate::remarks::{LineError, Result, at};
use crate::source::Source;
use encoding_rs::Encoding;

/// DOS ends a file with it.
const CONTROL_Z: char = '\x1a';

pub struct Lines<'a> {
    blocks: Blocks<'a>,
    /// What has been decoded. All before `start` has been given out.
    text: String,
    start: usize,
    /// The last line, if it had more than ASCII.
    cleaned: String,
    /// Of the next line.
    number: usize,
    last_given: usize,
    control_z_in: Option<usize>,
}

impl<'a> Lines<'a> {
    /// `guess` is the encoding of a file that does not show its own.
    pub fn new(source: &'a mut Source, guess: &'static Encoding) -> Result<Self> {
        let bytes = source.bytes().map_err(|cause| at(1, cause))?;
        Ok(Self {
            blocks: Blocks::new(bytes, guess).map_err(|cause| at(1, cause))?,
            text: String::new(),
            start: 0,
            cleaned: String::new(),
            number: 1,
            last_given: 1,
            control_z_in: None,
        })
    }

    /// The number of the last line that was not blank.
    pub fn last_number(&self) -> usize {
        self.last_given
    }

    /// The next line that is not blank, and its number. Its only white space is spaces and tabs.
    pub fn next(&mut self) -> Result<Option<(usize, &str)>> {
        loop {
            let (number, control_z_in) = (self.number, self.control_z_in);
            let (length, end, is_plain) = self.find_end()?;
            if length == 0 && end == 0 {
                return Ok(None);
            }
            let range = self.start..self.start + length;
            self.start += length + end;
            if !is_plain {
                let visible = self.text[range.clone()].chars().filter(|&c| !is_invisible(c));
                self.cleaned.clear();
                self.cleaned.extend(visible.map(|c| if is_odd_space(c) { ' ' } else { c }));
            }
            let line = if is_plain { &self.text[range.clone()] } else { &self.cleaned };
            if line.trim_ascii_start().is_empty() {
                continue;
            }
            if let Some(number) = control_z_in {
                return Err(not_text(number, CONTROL_Z));
            }
            self.last_given = number;
            return Ok(Some((number, if is_plain { &self.text[range] } else { &self.cleaned })));
        }
    }

    /// The length of the next line, that of its end, and whether it is all printable ASCII and tabs.
    fn find_end(&mut self) -> Result<(usize, usize, bool)> {
        let (mut length, mut is_plain) = (0, true);
        loop {
            length += plain_length(&self.text.as_bytes()[self.start + length..]);
            let rest = &self.text[self.start + length..];
            // A carriage return may be the start of a longer line end.
            if matches!(rest, "" | "\r" | "\r\r") && self.refill()? {
                continue;
            }
            let rest = &self.text[self.start + length..];
            let end = match rest.chars().next() {
                None => 0,
                // Converting the line ends of Windows a second time gives the first of these.
                Some('\r') if rest.starts_with("\r\r\n") => 3,
                Some('\r') if rest.starts_with("\r\n") => 2,
                Some(c @ ('\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')) => c.len_utf8(),
                Some(CONTROL_Z) => {
                    self.control_z_in.get_or_insert(self.number);
                    1
                }
                Some(c) if c.is_ascii() && !c.is_whitespace() => {
                    return Err(not_text(self.number, c));
                }
                Some(c) => {
                    (length, is_plain) = (length + c.len_utf8(), false);
                    continue;
                }
            };
            self.number += 1;
            return Ok((length, end, is_plain));
        }
    }

    fn refill(&mut self) -> Result<bool> {
        self.text.drain(..std::mem::take(&mut self.start));
        self.blocks.read(&mut self.text).map_err(|cause| LineError { line: self.number, cause })
    }
}

/// How many of the first bytes are printable ASCII or tabs.
fn plain_length(bytes: &[u8]) -> usize {
    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) | (*byte == b'\t');
    // With no early exit inside a group, the compiler tests each as one vector.
    let is_all_plain =
        |group: &&[u8; 16]| group.iter().fold(true, |all, byte| all & is_plain(byte));
    let whole = 16 * bytes.as_chunks().0.iter().take_while(is_all_plain).count();
    whole + bytes[whole..].iter().take_while(|byte| is_plain(byte)).count()
}

/// Marks of byte order, of direction and of word breaks. Kept, they would make two names that look alike.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'
    )
}

fn is_odd_space(c: char) -> bool {
    c.is_whitespace() && c != '\t'
}

fn not_text(line: usize, c: char) -> LineError {
    at(line, format!("the control character {c:?} is not text"))
}
