//! Reading a file.

use crate::approximation::Approximation;
use crate::binary64::Binary64;
use crate::piecewise::Piecewise;
use crate::text::{Record, decode, records};
use crate::{
    CoefficientFile, FORMAT_VERSION, Lookup, ParseError, Prefix, ReductionConstants, Shortcut,
    TabledShortcut,
};
use progmath_fpformat::{Format, Hex};
use std::str::FromStr;

const MAGIC: &str = "progmath-coefficients";

/// The records that open a file, in their order.
const HEADER: [&str; 7] = [MAGIC, "function", "seed", "domain", "powers", "limits", "reduction"];

impl CoefficientFile {
    /// Reads UTF-8, or UTF-16 with a byte-order mark, with any line ends.
    ///
    /// # Errors
    /// If the file is damaged, cut short, or of a later format version.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ParseError> {
        decode(bytes)?.parse()
    }

    fn read_header(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        match record.keyword {
            "function" => self.function = record.name()?,
            "seed" => self.seed = record.parse("its value")?,
            "domain" => self.domain = [record.input()?, record.input()?],
            "powers" => {
                while !record.is_finished() {
                    self.powers.push(record.parse("a power")?);
                }
            }
            "limits" => {
                self.max_pieces = record.labelled("pieces")?;
                self.max_special_inputs = record.labelled("special-inputs")?;
            }
            _ => self.reduction = read_reduction(record)?,
        }
        Ok(())
    }

    /// The reduction that a `split` or a `table` belongs to.
    fn last_reduction(&mut self) -> &mut ReductionConstants {
        self.tabled_shortcuts.last_mut().map_or(&mut self.reduction, |cut| &mut cut.reduction)
    }

    fn read_body(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        match record.keyword {
            "formula" => {
                record.require(self.formula.is_none(), "the formula is listed twice")?;
                self.formula = Some(record.text()?);
            }
            "clamp-inputs" => {
                record.require(!self.clamps_inputs, "`clamp-inputs` is listed twice")?;
                self.clamps_inputs = true;
            }
            "value-at" => self.given_values.push((record.input()?, record.number()?)),
            "piecewise" => self.piecewise.push(Piecewise::read(record)?),
            "fold" | "polynomial" | "results" => {
                let last = self.piecewise.last_mut();
                last.ok_or_else(|| record.error("`piecewise` is missing"))?.read_part(record)?;
            }
            "approximation" => self.approximations.push(Approximation::read(record)?),
            "numbers" | "entries" | "integers" => {
                let last = self.approximations.last_mut();
                last.ok_or_else(|| record.error("`approximation` is missing"))?
                    .read_constants(record)?;
            }
            "binary64" => {
                record.require(self.binary64.is_none(), "`binary64` is listed twice")?;
                self.binary64 = Some(Binary64::read(record)?);
            }
            "number" | "words" | "pairs" | "digits" => {
                let opened = self.binary64.as_mut();
                opened
                    .ok_or_else(|| record.error("`binary64` is missing"))?
                    .read_constant(record)?;
            }
            "split" => {
                let name = record.name()?;
                self.last_reduction()
                    .splits
                    .push((name, [record.finite()?, record.finite()?, record.finite()?]));
            }
            "table" => {
                let (name, entries) = (record.name()?, record.table()?);
                self.last_reduction().tables.push((name, entries));
            }
            "piece" => {
                record.require(self.breaks.len() == self.pieces.len(), "a `break` is missing")?;
                let piece = record.block()?;
                let same = self.pieces.iter().all(|earlier| earlier.len() == piece.len());
                record.require(same, "the pieces differ in length")?;
                self.pieces.push(piece);
            }
            "break" => {
                record.require(self.breaks.len() < self.pieces.len(), "a `piece` is missing")?;
                let start = record.finite()?;
                record.require(self.breaks.last() < Some(&start), "the breaks do not increase")?;
                self.breaks.push(start);
            }
            "format" => self.read_prefix(record)?,
            "special" => {
                let (input, result) = (record.input()?, record.number()?);
                let fits = result.is_nan() || Format::F32.odd().round(result) == result;
                record.require(fits, format!("`{}` is no 34-bit value", Hex(result)))?;
                self.special_inputs.push((input, result));
            }
            "plateau" => self.plateaus.push(([record.input()?, record.input()?], record.number()?)),
            _ => self.read_tabled_shortcut(record)?,
        }
        Ok(())
    }

    fn read_tabled_shortcut(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        let (name, part) = record.keyword.split_once('-').unwrap_or_default();
        match (Lookup::ALL.into_iter().find(|lookup| lookup.name() == name), part) {
            (Some(lookup), "reduction") if self.tabled_shortcut(lookup).is_none() => {
                let reduction = read_reduction(record)?;
                self.tabled_shortcuts.push(TabledShortcut {
                    lookup,
                    reduction,
                    ..Default::default()
                });
            }
            (Some(lookup), "piece" | "format") => {
                let cut = self.tabled_shortcuts.last_mut().filter(|cut| cut.lookup == lookup);
                let cut =
                    cut.ok_or_else(|| record.error(format!("`{name}-reduction` is missing")))?;
                if part == "format" {
                    record.require(!lookup.is_double_word(), "this path serves only f32")?;
                    return read_tabled_prefix(cut, record);
                }
                record.require(cut.coefficients.is_empty(), "it is listed twice")?;
                (cut.guard_bits, cut.coefficients) =
                    (read_guard(record, lookup.widest_format())?, record.block()?);
            }
            _ => return Err(record.error(format!("unexpected keyword `{}`", record.keyword))),
        }
        Ok(())
    }

    fn read_prefix(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        let format: Format = record.parse("its name")?;
        record.require(self.prefix(format).is_none(), format!("{format} is listed twice"))?;
        let modes: String = record.labelled("modes")?;
        let modes =
            modes.split(',').map(|mode| record.parse_word(mode)).collect::<Result<_, _>>()?;
        let mut prefix = Prefix::new(format, modes, record.labelled("terms")?);
        let mut longest = prefix.terms;
        if !record.is_finished() {
            longest = longest.max(prefix.shortcut.insert(read_shortcut(record, format)?).terms);
        }
        require_terms(record, longest, self.pieces.first().map_or(0, Vec::len))?;
        self.prefixes.push(prefix);
        Ok(())
    }

    /// What can be judged only at the `end` record.
    fn require_whole(&self, end: &Record<'_>) -> Result<(), ParseError> {
        let may_clamp = !self.piecewise.is_empty();
        end.require(may_clamp || !self.clamps_inputs, "`clamp-inputs` needs a `piecewise`")?;
        if !self.approximations.is_empty() || self.binary64.is_some() {
            let kind = if self.binary64.is_some() { "binary64" } else { "approximation" };
            let is_alone = (self.approximations.is_empty() || self.binary64.is_none())
                && self.pieces.is_empty()
                && self.piecewise.is_empty()
                && self.prefixes.is_empty()
                && self.tabled_shortcuts.is_empty();
            return end.require(
                is_alone,
                format!("a file with `{kind}` has no other polynomial, and no `format`"),
            );
        }
        if self.piecewise.is_empty() {
            end.require(self.pieces.len() > self.breaks.len(), "a `piece` is missing")?;
        } else {
            let formats = self.prefixes.iter().map(|prefix| prefix.format);
            let paired = formats.eq(self.piecewise.iter().map(|piecewise| piecewise.format));
            end.require(paired, "each `format` needs one `piecewise`, in the same order")?;
        }
        for piecewise in &self.piecewise {
            let broken = |rule| end.error(format!("for {}, {rule}", piecewise.format));
            piecewise.validate().map_err(broken)?;
        }
        for cut in &self.tabled_shortcuts {
            let missing = format!("`{}-piece` is missing", cut.lookup.name());
            end.require(!cut.coefficients.is_empty(), missing)?;
        }
        end.require(!self.prefixes.is_empty(), "a `format` is missing")
    }
}

fn read_version(record: &mut Record<'_>) -> Result<u32, ParseError> {
    let version: u32 = record.parse("its version")?;
    let known = format!("this release reads versions up to {FORMAT_VERSION}");
    let unknown = format!("unknown format version {version}; {known}");
    record.require((1..=FORMAT_VERSION).contains(&version), unknown).map(|()| version)
}

fn read_reduction(record: &mut Record<'_>) -> Result<ReductionConstants, ParseError> {
    let name = [record.name()?, record.name()?];
    let table_size = (!record.is_finished()).then(|| record.labelled("table-size")).transpose()?;
    Ok(ReductionConstants { name, table_size, ..Default::default() })
}

fn read_tabled_prefix(cut: &mut TabledShortcut, record: &mut Record<'_>) -> Result<(), ParseError> {
    let format: Format = record.parse("its name")?;
    record.require(cut.shortcut(format).is_none(), format!("{format} is listed twice"))?;
    let is_served = cut.lookup != Lookup::Narrow || Shortcut::lane_bits(format) == 32;
    record.require(is_served, format!("{format} is too wide for this path"))?;
    let shortcut = read_shortcut(record, format)?;
    cut.prefixes.push((format, shortcut));
    require_terms(record, shortcut.terms, cut.coefficients.len())
}

fn require_terms(record: &Record<'_>, asked: usize, available: usize) -> Result<(), ParseError> {
    let excess = format!("{asked} terms are asked of a polynomial that has {available}");
    record.require(asked <= available, excess)
}

fn read_shortcut(record: &mut Record<'_>, format: Format) -> Result<Shortcut, ParseError> {
    Ok(Shortcut { terms: record.labelled("shortcut")?, guard_bits: read_guard(record, format)? })
}

fn read_guard(record: &mut Record<'_>, format: Format) -> Result<u32, ParseError> {
    let bits = record.labelled("guard-bits")?;
    let fits = bits < Shortcut::dropped_bits(format) - 1;
    record.require(fits, format!("{bits} guard bits are too many for {format}")).map(|()| bits)
}

impl FromStr for CoefficientFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (mut file, mut version) = (Self::default(), 0);
        let mut records = records(text).into_iter().enumerate();
        while let Some((index, mut record)) = records.next() {
            if let Some(expected) = HEADER.get(index) {
                let found: String = record.keyword.chars().take(40).collect();
                record.require(
                    found == *expected,
                    format!("expected `{expected}`, found {found:?}"),
                )?;
                match record.keyword {
                    MAGIC => version = read_version(&mut record)?,
                    _ => file.read_header(&mut record)?,
                }
            } else if record.keyword == "end" {
                let count: usize = record.parse("its count")?;
                record.require(
                    count == index,
                    format!("{count} records were written, but {index} are here"),
                )?;
                file.require_whole(&record)?;
                record.finish()?;
                return records
                    .next()
                    .map_or(Ok(file), |(_, extra)| Err(extra.error("text after `end`")));
            } else {
                file.read_body(&mut record)?;
                let later = match record.keyword {
                    "format" => format!("this format is not in format version {version}"),
                    keyword => format!("`{keyword}` is not in format version {version}"),
                };
                record.require(file.version() <= version, later)?;
            }
            record.finish()?;
        }
        Err(ParseError::new(text.lines().count().max(1), "the file stops before its `end` line"))
    }
}
