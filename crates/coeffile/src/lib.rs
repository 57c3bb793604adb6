//! Coefficient files: the text that the generator writes and that `progmath` is built from.
//!
//! [`CoefficientFile`] prints itself with `Display`, and is read by [`CoefficientFile::from_bytes`]
//! or `FromStr`. `docs/coefficient-files.md` in the repository describes the format.

#[doc(hidden)]
pub mod approximation;
#[doc(hidden)]
pub mod binary64;
mod error;
mod fast_path;
#[doc(hidden)]
pub mod piecewise;
mod read;
mod text;
mod write;

pub use error::ParseError;
#[doc(hidden)]
pub use fast_path::FastPathRecord;

use progmath_fpformat::{Format, Rounding};

/// The latest format version. This crate reads it and every earlier one, and writes the earliest
/// that has all of a file's records.
pub const FORMAT_VERSION: u32 = 7;

/// A generated function: the recipe that made it, and all that is needed to compute it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CoefficientFile {
    /// The function's name, one word.
    pub function: String,
    /// The function as text, if it was given as text.
    pub formula: Option<String>,
    /// Inputs at which the function's value was given, and those values.
    pub given_values: Vec<(f32, f64)>,
    /// The seed of the solver.
    pub seed: u64,
    /// The least and the greatest input.
    pub domain: [f32; 2],
    /// Whether an input outside the domain has the result of the nearest one inside, and not NaN.
    pub clamps_inputs: bool,
    /// The powers that the search could use, in order.
    pub powers: Vec<u32>,
    /// The most pieces that the search could use.
    pub max_pieces: usize,
    /// The most special inputs that the search could use.
    pub max_special_inputs: usize,
    /// The reduction.
    pub reduction: ReductionConstants,
    /// The formats served.
    pub prefixes: Vec<Prefix>,
    /// Where each piece after the first begins, in the polynomial's argument.
    pub breaks: Vec<f64>,
    /// The coefficients of each piece, lowest power first, with 0 for an unused power.
    pub pieces: Vec<Vec<f64>>,
    /// Inputs that the polynomial misses, each with its 34-bit round-to-odd result.
    pub special_inputs: Vec<(f32, f64)>,
    /// Runs of inputs, least and greatest, with one result that rounds right for all of them.
    pub plateaus: Vec<([f32; 2], f64)>,
    /// The fast paths with reductions of their own, at most one for each [`Lookup`].
    pub tabled_shortcuts: Vec<TabledShortcut>,
    /// What an automatic generator makes for each format, in place of a reduction and a polynomial.
    /// It is no part of the public interface.
    #[doc(hidden)]
    pub piecewise: Vec<piecewise::Piecewise>,
    /// What a function of two arguments has in place of a polynomial. It is no part of the public
    /// interface.
    #[doc(hidden)]
    pub approximations: Vec<approximation::Approximation>,
    /// What a function on `f64` has in place of a polynomial. It is no part of the public interface.
    #[doc(hidden)]
    pub binary64: Option<binary64::Binary64>,
}

/// Which reduction, and its constants.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReductionConstants {
    /// The family and the variant.
    pub name: [String; 2],
    /// The size of the tables, where the recipe chooses it.
    pub table_size: Option<usize>,
    /// The numbers in three parts, by name.
    pub splits: Vec<(String, [f64; 3])>,
    /// The tables, by name.
    pub tables: Vec<(String, Vec<f64>)>,
}

impl ReductionConstants {
    fn bytes(&self, of_an_entry: usize) -> usize {
        24 * self.splits.len()
            + of_an_entry * self.tables.iter().map(|(_, table)| table.len()).sum::<usize>()
    }
}

/// A kind of code for which a table is cheaper than more terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lookup {
    /// Scalar code, which reads a table of any size with one load.
    #[default]
    Scalar,
    /// Vector code that holds 16 entries in registers.
    Register,
    /// Vector code that looks up 32 `f32` entries at once, and computes in two `f32` words.
    DoubleWord32,
    /// The same, for vector code that looks up 8.
    DoubleWord8,
    /// Any vector code.
    Vector,
    /// Any code in `f32` lanes, which serves tensorfloat32 and narrower formats.
    Narrow,
}

impl Lookup {
    const ALL: [Self; 6] = [
        Self::Scalar,
        Self::Register,
        Self::DoubleWord32,
        Self::DoubleWord8,
        Self::Vector,
        Self::Narrow,
    ];

    /// The word for it in a file.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Register => "register",
            Self::DoubleWord32 => "doubleword32",
            Self::DoubleWord8 => "doubleword8",
            Self::Vector => "vector",
            Self::Narrow => "narrow",
        }
    }

    /// The format that takes all the terms of its path. It is no part of the public interface.
    #[doc(hidden)]
    pub const fn widest_format(self) -> Format {
        if matches!(self, Self::Narrow) { Format::TF32 } else { Format::F32 }
    }

    /// Whether its path has `f32` constants and serves `f32` alone. It is no part of the public
    /// interface.
    #[doc(hidden)]
    pub const fn is_double_word(self) -> bool {
        matches!(self, Self::DoubleWord32 | Self::DoubleWord8)
    }

    /// The first format version that has its records.
    const fn version(self) -> u32 {
        match self {
            Self::Scalar | Self::Register => 1,
            Self::DoubleWord32 | Self::DoubleWord8 | Self::Vector => 2,
            Self::Narrow => 4,
        }
    }
}

/// A fast path with a larger table and a shorter polynomial than the main reduction's.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TabledShortcut {
    /// The code that it is for.
    pub lookup: Lookup,
    /// Its reduction.
    pub reduction: ReductionConstants,
    /// Its polynomial, lowest power first.
    pub coefficients: Vec<f64>,
    /// As in [`Shortcut`]: for `f32`, or for tensorfloat32 on a [`Lookup::Narrow`] path.
    pub guard_bits: u32,
    /// The narrower formats that take its first terms.
    pub prefixes: Vec<(Format, Shortcut)>,
}

impl TabledShortcut {
    /// How `format` takes it, if it does.
    pub fn shortcut(&self, format: Format) -> Option<Shortcut> {
        if format == self.lookup.widest_format() {
            return Some(Shortcut { terms: self.coefficients.len(), guard_bits: self.guard_bits });
        }
        self.prefixes.iter().find(|prefix| prefix.0 == format).map(|prefix| prefix.1)
    }
}

/// The first terms of the polynomial that serve one format.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prefix {
    /// The format of inputs and results.
    pub format: Format,
    /// The modes in which the results are right.
    pub modes: Vec<Rounding>,
    /// How many coefficients to evaluate.
    pub terms: usize,
    /// The fast path on the main reduction, if this format has one.
    pub shortcut: Option<Shortcut>,
}

impl Prefix {
    /// A prefix with no fast path.
    pub fn new(format: Format, modes: Vec<Rounding>, terms: usize) -> Self {
        Self { format, modes, terms, shortcut: None }
    }
}

/// How one format takes a fast path: a cheaper evaluation, whose result is kept if it passes a
/// rounding test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortcut {
    /// How many coefficients to evaluate.
    pub terms: usize,
    /// The test fails within `2^guard_bits` ulps of a rounding boundary, in ulps of the lanes.
    pub guard_bits: u32,
}

impl Shortcut {
    /// The width of the lanes in which a format's fast path runs: 32 up to 11 bits of precision.
    pub const fn lane_bits(format: Format) -> u32 {
        if format.precision() <= 11 { 32 } else { 64 }
    }

    /// The low bits of a lane that rounding to the format drops.
    pub const fn dropped_bits(format: Format) -> u32 {
        (if Self::lane_bits(format) == 32 { 24 } else { 53 }) - format.precision()
    }
}

impl CoefficientFile {
    /// The prefix that serves `format`.
    pub fn prefix(&self, format: Format) -> Option<&Prefix> {
        self.prefixes.iter().find(|prefix| prefix.format == format)
    }

    /// The fast path for this kind of code.
    pub fn tabled_shortcut(&self, lookup: Lookup) -> Option<&TabledShortcut> {
        self.tabled_shortcuts.iter().find(|cut| cut.lookup == lookup)
    }

    /// The earliest format version that has all of its records.
    fn version(&self) -> u32 {
        if self.clamps_inputs {
            return 7;
        }
        if self.binary64.is_some() {
            return 6;
        }
        if !self.approximations.is_empty() {
            return 5;
        }
        let of_paths =
            self.tabled_shortcuts.iter().flat_map(|cut| &cut.prefixes).map(|prefix| prefix.0);
        let of_pieces = self.piecewise.iter().map(|piecewise| piecewise.format);
        let mut formats =
            self.prefixes.iter().map(|prefix| prefix.format).chain(of_paths).chain(of_pieces);
        if formats.any(|format| format.is_saturating() || !format.has_infinity()) {
            return 4;
        }
        let is_automatic =
            self.formula.is_some() || !self.given_values.is_empty() || !self.piecewise.is_empty();
        let of_paths = self.tabled_shortcuts.iter().map(|cut| cut.lookup.version());
        of_paths.fold(if is_automatic { 3 } else { 1 }, u32::max)
    }

    /// The bytes of coefficients, breaks, special inputs and plateaus. A fast path that takes the
    /// first terms of the polynomial adds none. For an automatic generator, the bytes of its pieces
    /// and tables.
    pub fn polynomial_bytes(&self) -> usize {
        let of_shortcut = |cut: &TabledShortcut| {
            let is_own = !self.pieces.iter().any(|piece| piece.starts_with(&cut.coefficients));
            let of_a_number = if cut.lookup.is_double_word() { 4 } else { 8 };
            usize::from(is_own) * of_a_number * cut.coefficients.len()
        };
        let numbers = self.pieces.iter().map(Vec::len).sum::<usize>() + self.breaks.len();
        let listed = 9 * self.special_inputs.len() + 16 * self.plateaus.len();
        let automatic: usize = self.piecewise.iter().map(piecewise::Piecewise::bytes).sum();
        8 * numbers
            + listed
            + automatic
            + self.tabled_shortcuts.iter().map(of_shortcut).sum::<usize>()
    }

    /// The bytes of the reductions' constants. The small formats read a table's copy in `f32`, and a
    /// double-word path reads nothing else.
    pub fn reduction_bytes(&self) -> usize {
        let of_shortcut = |cut: &TabledShortcut| {
            let reads_wide = !cut.lookup.is_double_word() && cut.lookup != Lookup::Narrow;
            let reads_narrow = !reads_wide || !cut.prefixes.is_empty();
            cut.reduction.bytes(8 * usize::from(reads_wide) + 4 * usize::from(reads_narrow))
        };
        self.reduction.bytes(8 + 4) + self.tabled_shortcuts.iter().map(of_shortcut).sum::<usize>()
    }
}
