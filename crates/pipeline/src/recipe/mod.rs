//! What to generate.

mod file;
mod inputs;
mod values;

pub(crate) use inputs::{Inputs, encoding_of};

use crate::Error;
use progmath_fpformat::{Format, Rounding};
use progmath_intervals::Interval;
use progmath_oracle::Oracle;
use std::ops::RangeInclusive;

pub(crate) const MAX_PIECES: usize = 4;
const MAX_POWER: u32 = 31;

/// A format, and the modes in which its results must be right.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub format: Format,
    pub modes: Vec<Rounding>,
}

impl Target {
    pub fn interval(&self, value: f64) -> Interval {
        Interval::rounding(value, self.format, &self.modes)
    }

    pub fn rounds_alike(&self, a: f64, b: f64) -> bool {
        self.modes.iter().all(|&mode| self.format.encode(a, mode) == self.format.encode(b, mode))
    }
}

/// A function, and what its polynomial must achieve. One recipe always gives the same file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Recipe {
    pub(crate) name: String,
    pub(crate) oracle: Oracle,
    pub(crate) domain: [f32; 2],
    pub(crate) clamps_inputs: bool,
    /// By increasing input.
    pub(crate) given_values: Vec<(f32, f64)>,
    pub(crate) powers: Vec<u32>,
    /// Widest first.
    pub(crate) targets: Vec<Target>,
    pub(crate) max_pieces: usize,
    pub(crate) max_special_inputs: usize,
    pub(crate) max_bytes: usize,
    pub(crate) seed: u64,
    /// Inputs at which the widest format's polynomial must be very close. They hold it, and those of the fast paths, in
    /// place where inputs are too sparse for a survey or a sample to find.
    pub(crate) anchors: Vec<f32>,
}

impl Recipe {
    /// A recipe over all inputs, with up to 12 terms, one piece, 4 special inputs and seed 1.
    ///
    /// It needs at least one [`Self::format`]. The name is an identifier, for the emitted source.
    pub fn new(name: &str, oracle: Oracle) -> Self {
        Self {
            name: name.to_owned(),
            oracle,
            domain: [f32::NEG_INFINITY, f32::INFINITY],
            clamps_inputs: false,
            given_values: Vec::new(),
            powers: (0..12).collect(),
            targets: Vec::new(),
            max_pieces: 1,
            max_special_inputs: 4,
            max_bytes: 1 << 18,
            seed: 1,
            anchors: Vec::new(),
        }
    }

    /// The function's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The inputs to serve. Emitted source gives NaN for any other.
    pub fn domain(self, domain: RangeInclusive<f32>) -> Self {
        Self { domain: [*domain.start(), *domain.end()], ..self }
    }

    /// Gives an input outside the domain the result of the nearest one inside, in place of NaN. A NaN
    /// still gives NaN. Only [`Generator::automatic`](crate::Generator::automatic) takes such a recipe.
    pub fn clamp_inputs(self) -> Self {
        Self { clamps_inputs: true, ..self }
    }

    /// Makes `y` the function's exact value at `x`, whatever the oracle says there: for the limit
    /// at an infinity, or at a removable singularity such as that of `sin(x) / x`.
    ///
    /// A value at `0.0` serves `-0.0` too, unless that has one of its own.
    pub fn value_at(mut self, x: f32, y: f64) -> Self {
        self.given_values.retain(|given| given.0.to_bits() != x.to_bits());
        self.given_values.push((x, y));
        self.given_values.sort_by(|a, b| a.0.total_cmp(&b.0));
        self
    }

    /// Adds a format of inputs and results, to be right in `modes`, or replaces its modes.
    ///
    /// The most precise format uses the whole polynomial, and each other one a prefix.
    pub fn format(mut self, format: Format, modes: &[Rounding]) -> Self {
        let modes = Rounding::ALL.into_iter().filter(|mode| modes.contains(mode)).collect();
        self.targets.retain(|target| target.format != format);
        self.targets.push(Target { format, modes });
        self.targets
            .sort_by_key(|t| std::cmp::Reverse((t.format.precision(), t.format.total_bits())));
        self
    }

    /// The powers of the reduced argument that the polynomial may use: increasing, and below 32.
    /// The search takes as few of the first ones as it can.
    pub fn powers(self, powers: impl IntoIterator<Item = u32>) -> Self {
        // One too many is enough to be refused, even from an endless iterator.
        Self { powers: powers.into_iter().take(MAX_POWER as usize + 2).collect(), ..self }
    }

    /// The same as `powers(0..terms)`.
    pub fn max_terms(self, terms: u32) -> Self {
        self.powers(0..terms)
    }

    /// The most pieces, from 1 to 4. They divide the reduced argument's range evenly.
    pub fn max_pieces(self, max_pieces: usize) -> Self {
        Self { max_pieces, ..self }
    }

    /// The most inputs that may be looked up instead of computed.
    pub fn max_special_inputs(self, max_special_inputs: usize) -> Self {
        Self { max_special_inputs, ..self }
    }

    /// The most bytes that [`Generator::automatic`](crate::Generator::automatic) may take for a
    /// format of more than 16 bits. It is 256 KiB unless set.
    pub fn max_bytes(self, max_bytes: usize) -> Self {
        Self { max_bytes, ..self }
    }

    /// The seed of the solver's samples.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        let is_identifier = self.name.starts_with(|c: char| c.is_ascii_alphabetic())
            && self.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let rules = [
            (is_identifier, "the name must be a letter and then letters, digits or `_`"),
            (!self.targets.is_empty(), "it names no format"),
            (self.targets.iter().all(|t| !t.modes.is_empty()), "a format has no rounding mode"),
            (!self.given_values.iter().any(|(x, _)| x.is_nan()), "a value is given at NaN"),
            (!self.powers.is_empty(), "it allows no term"),
            (self.powers.is_sorted_by(|a, b| a < b), "the powers must increase"),
            (self.powers.last() <= Some(&MAX_POWER), "the powers must be below 32"),
            ((1..=MAX_PIECES).contains(&self.max_pieces), "there must be 1 to 4 pieces"),
        ];
        rules
            .into_iter()
            .try_for_each(|(holds, rule)| holds.then_some(()).ok_or(Error::Recipe(rule)))
    }
}
