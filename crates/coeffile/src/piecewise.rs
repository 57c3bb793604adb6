//! A function of one format as integer polynomials on its encodings. It is no part of the public
//! interface; `docs/coefficient-files.md` in the repository gives the arithmetic.

use crate::ParseError;
use crate::text::Record;
use progmath_fpformat::Format;
use std::fmt::{self, Formatter};

/// All that computes one format's results.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piecewise {
    /// The format of inputs and results.
    pub format: Format,
    /// Unless it is `None`, only the positive inputs are stored.
    pub parity: Parity,
    /// By increasing binade.
    pub folds: Vec<Fold>,
    /// By increasing start. There are none if there is a table.
    pub pieces: Vec<Piece>,
    /// For each folded input, its result in [`Self::stored_format`] with two more bits, rounded to odd.
    pub table: Vec<u32>,
}

/// How the result for `-x` follows from that for `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// It does not.
    None,
    /// It has the other sign, unless it is NaN.
    Odd,
    /// It is the same.
    Even,
}

/// A run of binades on which `f(2^period x) = 2^step f(x)`, so that only its first period is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    /// The first binade, numbered by the encoding's sign and exponent field.
    pub first: u32,
    /// How many binades are stored.
    pub period: u32,
    /// How many periods follow them.
    pub repeats: u32,
    /// What each period adds to the result's exponent.
    pub step: i32,
}

/// A polynomial in `(u - origin) / 2^shift`, for the folded inputs `u` from `start` to the next one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Its first folded input.
    pub start: u32,
    /// The folded input at which its argument is zero.
    pub origin: u32,
    /// The bits dropped from each product.
    pub shift: u32,
    /// What is added to the sign and exponent field of the polynomial's value as a float.
    pub offset: u32,
    /// Lowest power first.
    pub coefficients: Vec<i64>,
}

impl Parity {
    const ALL: [Self; 3] = [Self::None, Self::Odd, Self::Even];

    /// The word for it in a file.
    pub const fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Odd => "odd",
            Self::Even => "even",
        }
    }

    /// How many binades of `format` are left to serve.
    pub const fn binades(self, format: Format) -> u32 {
        (if matches!(self, Self::None) { 2 } else { 1 }) << format.exponent_bits()
    }
}

impl Fold {
    /// How many binades it leaves out.
    pub const fn skipped(self) -> u32 {
        self.period * self.repeats
    }

    /// How many of its periods are left out up to `binade`.
    #[inline]
    pub fn periods_before(self, binade: u32) -> u32 {
        (binade.saturating_sub(self.first) / self.period).min(self.repeats)
    }
}

impl Piecewise {
    /// The most folds: each costs a few operations for every input.
    pub const MAX_FOLDS: usize = 8;

    /// Whether `format` is computed in words of 32 bits, rather than 64.
    pub const fn is_narrow(format: Format) -> bool {
        format.total_bits() <= 16
    }

    /// The format of the results in a table. One without infinities has no room for a result that
    /// overflows in only some modes, so its table has two more exponent bits.
    pub const fn stored_format(format: Format) -> Format {
        match Format::new(format.total_bits() + 2, format.exponent_bits() + 2) {
            Ok(wider) if !format.has_infinity() => wider,
            _ => format,
        }
    }

    /// The signed width of each coefficient that a piece of `format` may have.
    pub const fn coefficient_bits(format: Format) -> &'static [u32] {
        if Self::is_narrow(format) { &[32, 23, 27, 22] } else { &[64; 7] }
    }

    /// How many inputs are left by the parity and the folds.
    pub fn folded_inputs(&self) -> u64 {
        let skipped: u32 = self.folds.iter().map(|fold| fold.skipped()).sum();
        u64::from(self.parity.binades(self.format) - skipped) << (self.format.precision() - 1)
    }

    /// The bytes of its pieces or its table, without the directory that finds a piece.
    pub fn bytes(&self) -> usize {
        let has_extra_bits = self.table.iter().any(|entry| entry % 4 != 0);
        let entry_bits =
            self.format.total_bits().next_multiple_of(8) + 2 * u32::from(has_extra_bits);
        let of_a_piece = if Self::is_narrow(self.format) { 16 } else { 64 };
        self.pieces.len() * of_a_piece + (self.table.len() * entry_bits as usize).div_ceil(8)
    }

    /// Whether it gives a result for every input.
    ///
    /// # Errors
    /// With the first rule that it breaks.
    pub fn validate(&self) -> Result<(), &'static str> {
        let require = |holds: bool, rule: &'static str| holds.then_some(()).ok_or(rule);
        let (format, mut free) = (self.format, 0);
        require(self.folds.len() <= Self::MAX_FOLDS, "there are too many folds")?;
        for fold in &self.folds {
            require(fold.period > 0 && fold.repeats > 0, "a fold is empty")?;
            require(u64::from(fold.first) >= free, "the folds overlap")?;
            free = u64::from(fold.first) + u64::from(fold.period) * (u64::from(fold.repeats) + 1);
            require(free <= self.parity.binades(format).into(), "a fold passes the last binade")?;
        }
        let is_whole_table =
            self.parity == Parity::None && self.folds.is_empty() && self.pieces.is_empty();
        require(format.has_infinity() || is_whole_table, "every result must be listed")?;
        let count = self.folded_inputs();
        let Some((first, last)) = self.pieces.first().zip(self.pieces.last()) else {
            require(Self::is_narrow(format), "a `polynomial` is missing")?;
            require(self.table.len() as u64 == count, "the table has the wrong length")?;
            let fits = |entry: &u32| entry >> (Self::stored_format(format).total_bits() + 2) == 0;
            return require(self.table.iter().all(fits), "a result is too wide");
        };
        require(self.table.is_empty(), "there are both polynomials and a table")?;
        let increase = self.pieces.is_sorted_by(|a, b| a.start < b.start);
        require(first.start == 0 && increase, "the polynomials' starts do not increase from 0")?;
        require(u64::from(last.start) < count, "a polynomial starts after the last input")?;
        let widths = Self::coefficient_bits(format);
        self.pieces.iter().try_for_each(|piece| {
            require(piece.coefficients.len() <= widths.len(), "a polynomial has too many terms")?;
            let fits = |(c, bits): (&i64, &u32)| matches!(c >> (bits - 1), 0 | -1);
            require(piece.coefficients.iter().zip(widths).all(fits), "a coefficient is too wide")?;
            require(piece.shift < 32, "a shift is too large")?;
            require(piece.offset >> (format.exponent_bits() + 1) == 0, "an offset is too large")
        })
    }

    /// Reads the record that opens it.
    pub(crate) fn read(record: &mut Record<'_>) -> Result<Self, ParseError> {
        let (format, word): (Format, String) =
            (record.parse("its format")?, record.labelled("parity")?);
        let parity = Parity::ALL.into_iter().find(|parity| parity.name() == word);
        let parity = parity.ok_or_else(|| record.error(format!("`{word}` is no parity")))?;
        Ok(Self { format, parity, folds: Vec::new(), pieces: Vec::new(), table: Vec::new() })
    }

    /// Reads a `fold`, a `polynomial` or its `results`.
    pub(crate) fn read_part(&mut self, record: &mut Record<'_>) -> Result<(), ParseError> {
        match record.keyword {
            "fold" => self.folds.push(Fold {
                first: record.labelled("first")?,
                period: record.labelled("period")?,
                repeats: record.labelled("repeats")?,
                step: record.labelled("step")?,
            }),
            "polynomial" => self.pieces.push(Piece {
                start: record.labelled("start")?,
                origin: record.labelled("origin")?,
                shift: record.labelled("shift")?,
                offset: record.labelled("offset")?,
                coefficients: record.counted("terms")?,
            }),
            _ => {
                record.require(self.table.is_empty(), "the results are listed twice")?;
                self.table = record.counted("count")?;
            }
        }
        Ok(())
    }

    /// Gives the number of records written.
    pub(crate) fn write(&self, f: &mut Formatter<'_>) -> Result<usize, fmt::Error> {
        writeln!(f, "\npiecewise {} parity {}", self.format, self.parity.name())?;
        for Fold { first, period, repeats, step } in &self.folds {
            writeln!(f, "fold first {first} period {period} repeats {repeats} step {step}")?;
        }
        for Piece { start, origin, shift, offset, coefficients } in &self.pieces {
            write!(f, "polynomial start {start} origin {origin} shift {shift} offset {offset}")?;
            write!(f, " terms {}", coefficients.len())?;
            coefficients.iter().try_for_each(|coefficient| write!(f, " {coefficient}"))?;
            writeln!(f)?;
        }
        if !self.table.is_empty() {
            writeln!(f, "results count {}", self.table.len())?;
        }
        for row in self.table.chunks(16) {
            row.iter().try_for_each(|entry| write!(f, " {entry}"))?;
            writeln!(f)?;
        }
        Ok(1 + self.folds.len() + self.pieces.len() + usize::from(!self.table.is_empty()))
    }
}
