//! The constants of each family: how they are computed, and how they are read from a file's records.

mod circular;
mod error_function;
mod exponential;
mod logarithm;
mod pieces;
mod root;

use super::minimax::fit;
use super::proof::Truth;
use crate::Error;
use crate::constants::{PRECISION, real};
use progmath_binary64::accurate::Digits;
use progmath_coeffile::binary64::{Binary64, Constant, NESTING};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;
use rug::{Float, Integer, float::Round, integer::Order};

/// The type of a function's constants.
pub(super) trait Family: Sized + Sync {
    /// The name in a file.
    const NAME: &str;

    /// Its fields for this function.
    fn compute(truth: Truth) -> Result<Computed, Error>;

    /// From those fields. Its tables are kept until the program ends.
    fn read(fields: Fields<'_>) -> Option<Self>;
}

/// Fields, by name.
type Computed = Vec<(String, Constant)>;

fn named<const COUNT: usize>(fields: [(&str, Constant); COUNT]) -> Computed {
    fields.map(|(name, constant)| (name.to_owned(), constant)).to_vec()
}

/// The fields of a family that is itself the field `prefix` of another.
fn within(prefix: &str, fields: Computed) -> Computed {
    fields
        .into_iter()
        .map(|(name, constant)| (format!("{prefix}{NESTING}{name}"), constant))
        .collect()
}

/// The records of a family, whose names start with a prefix if it is within another.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a> {
    pub records: &'a Binary64,
    pub prefix: &'a str,
}

impl<'a> Fields<'a> {
    fn constant(self, name: &str) -> Option<&'a Constant> {
        self.records.constant(&format!("{}{name}", self.prefix))
    }

    fn family<F: Family>(self, name: &str) -> Option<F> {
        F::read(Fields { records: self.records, prefix: &format!("{name}{NESTING}") })
    }

    fn number(self, name: &str) -> Option<f64> {
        let Constant::Number(number) = self.constant(name)? else { return None };
        Some(*number)
    }

    fn words<const COUNT: usize>(self, name: &str) -> Option<[f64; COUNT]> {
        let Constant::Words(words) = self.constant(name)? else { return None };
        words[..].try_into().ok()
    }

    fn pairs<const N: usize>(self, name: &str) -> Option<&'static Pairs<N>> {
        let Constant::Pairs(pairs) = self.constant(name)? else { return None };
        Some(Box::leak(Box::new(Pairs(pairs[..].try_into().ok()?))))
    }

    fn digits<const COUNT: usize>(self, name: &str) -> Option<&'static [u64; COUNT]> {
        let Constant::Digits(digits) = self.constant(name)? else { return None };
        Some(Box::leak(Box::new(digits[..].try_into().ok()?)))
    }
}

/// Twice the bits of the accurate path.
const DIGITS_PRECISION: u32 = 1024;

fn in_digits(value: Float) -> Constant {
    in_so_many_digits(value, Digits::default().len())
}

fn in_so_many_digits(value: Float, count: usize) -> Constant {
    let whole = (value << (64 * (count as u32 - 1))).to_integer_round(Round::Down);
    let mut digits = vec![0; count];
    whole.map_or(Integer::new(), |it| it.0).write_digits(&mut digits, Order::Msf);
    Constant::Digits(digits)
}

fn ln_2_digits() -> (&'static str, Constant) {
    ("ln_2_digits", in_digits(Float::with_val(DIGITS_PRECISION, 2).ln()))
}

fn pi(precision: u32) -> Float {
    Float::with_val(precision, rug::float::Constant::Pi)
}

fn two_words(value: Float) -> [f64; 2] {
    let high = value.to_f64();
    [high, (value - high).to_f64()]
}

fn in_two_words(value: Float) -> Constant {
    Constant::Words(two_words(value).to_vec())
}

/// The nearest multiple of `2^last_place`.
fn on_grid(value: Float, last_place: i32) -> f64 {
    ((value >> last_place).round() << last_place).to_f64()
}
