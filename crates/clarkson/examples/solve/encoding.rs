//! From bytes to text, a block at a time, however the file was saved.

use anyhow::{Result, ensure};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::Read;

/// A multiple of 4, so that no block splits a character of UTF-32.
const BLOCK: u64 = 1 << 16;

/// How gzip, bzip2, xz, zstd and zip files start.
const ARCHIVES: [&[u8]; 5] = [b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"PK\x03\x04"];

/// Bytes that are no character. To replace them would give two names one spelling.
#[derive(Debug, thiserror::Error)]
#[error("the text is not valid {encoding}")]
pub struct Malformed {
    encoding: &'static str,
    /// Whether the file does not show its encoding, so that another may be tried.
    pub is_guess: bool,
}

enum Characters {
    Utf32(fn([u8; 4]) -> u32),
    Other(Decoder),
}

pub struct Blocks<'a> {
    bytes: Box<dyn Read + 'a>,
    /// Read, and not yet decoded.
    block: Vec<u8>,
    characters: Characters,
    is_guess: bool,
    is_malformed: bool,
    is_finished: bool,
}

impl<'a> Blocks<'a> {
    /// `guess` is the encoding of a file that does not show its own.
    pub fn new(mut bytes: Box<dyn Read + 'a>, guess: &'static Encoding) -> Result<Self> {
        let mut block = Vec::new();
        bytes.by_ref().take(BLOCK).read_to_end(&mut block)?;
        let is_archive = ARCHIVES.iter().any(|start| block.starts_with(start));
        ensure!(!is_archive, "the file is compressed: unpack it first");
        let other =
            |of: &'static Encoding| Characters::Other(of.new_decoder_without_bom_handling());
        // Both formats start with ASCII, so zeros tell the width and the order even with no mark.
        let shown = match block[..] {
            [_, _, 0, 0, ..] => Some(Characters::Utf32(u32::from_le_bytes)),
            [0, 0, ..] => Some(Characters::Utf32(u32::from_be_bytes)),
            [0xef, 0xbb, 0xbf, ..] => Some(other(UTF_8)),
            [0xff, 0xfe, ..] | [_, 0, ..] => Some(other(UTF_16LE)),
            [0xfe, 0xff, ..] | [0, ..] => Some(other(UTF_16BE)),
            _ => None,
        };
        let (is_guess, characters) = (shown.is_none(), shown.unwrap_or_else(|| other(guess)));
        Ok(Self { bytes, block, characters, is_guess, is_malformed: false, is_finished: false })
    }

    /// Appends the next block, unless the file has ended. All that comes before malformed bytes is
    /// given first, so that the caller knows their line.
    pub fn read(&mut self, text: &mut String) -> Result<bool> {
        let encoding = match &self.characters {
            Characters::Utf32(_) => "UTF-32",
            Characters::Other(decoder) => decoder.encoding().name(),
        };
        ensure!(!self.is_malformed, Malformed { encoding, is_guess: self.is_guess });
        if self.is_finished {
            return Ok(false);
        }
        self.is_finished = self.block.is_empty();
        self.is_malformed = !self.decode(text);
        self.block.clear();
        self.bytes.by_ref().take(BLOCK).read_to_end(&mut self.block)?;
        Ok(true)
    }

    /// Whether the block was well formed.
    fn decode(&mut self, text: &mut String) -> bool {
        match &mut self.characters {
            Characters::Utf32(unit) => {
                let (units, rest) = self.block.as_chunks();
                let pushed = |&bytes| char::from_u32(unit(bytes)).map(|c| text.push(c)).is_some();
                units.iter().all(pushed) && rest.is_empty()
            }
            Characters::Other(decoder) => {
                // A byte becomes at most three, and a few may be left from the last block.
                let mut decoded = String::with_capacity(3 * self.block.len() + 16);
                let (result, _) = decoder.decode_to_string_without_replacement(
                    &self.block,
                    &mut decoded,
                    self.is_finished,
                );
                text.push_str(&decoded);
                result == DecoderResult::InputEmpty
            }
        }
    }
}
