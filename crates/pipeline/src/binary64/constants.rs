//! The constants of each family: how they are computed, and how they are read from a file's records.

use super::minimax::fit;
use super::proof::Truth;
use crate::Error;
use crate::constants::{PRECISION, real};
use progmath_binary64::accurate::Digits;
use progmath_binary64::family::{Exponential, INVERSE_BITS, Logarithm, TAIL_UNIT};
use progmath_coeffile::binary64::{Binary64, Constant};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;
use rug::{Float, Integer, float::Round, integer::Order};

/// The type of a function's constants.
pub(super) trait Family: Sized + Sync {
    /// The name in a file.
    const NAME: &str;

    /// Its fields for this function, by name.
    fn compute(truth: Truth) -> Result<Vec<(&'static str, Constant)>, Error>;

    /// From those fields. Its tables are kept until the program ends.
    fn read(records: &Binary64) -> Option<Self>;
}

fn number(records: &Binary64, name: &str) -> Option<f64> {
    let Constant::Number(number) = records.constant(name)? else { return None };
    Some(*number)
}

fn words<const COUNT: usize>(records: &Binary64, name: &str) -> Option<[f64; COUNT]> {
    let Constant::Words(words) = records.constant(name)? else { return None };
    words[..].try_into().ok()
}

fn pairs<const N: usize>(records: &Binary64, name: &str) -> Option<&'static Pairs<N>> {
    let Constant::Pairs(pairs) = records.constant(name)? else { return None };
    Some(Box::leak(Box::new(Pairs(pairs[..].try_into().ok()?))))
}

fn digits(records: &Binary64, name: &str) -> Option<&'static Digits> {
    let Constant::Digits(digits) = records.constant(name)? else { return None };
    Some(Box::leak(Box::new(digits[..].try_into().ok()?)))
}

/// Twice the bits of the accurate path.
const DIGITS_PRECISION: u32 = 1024;

fn in_digits(value: Float) -> Constant {
    let count = Digits::default().len();
    let whole = (value << (64 * (count as u32 - 1))).to_integer_round(Round::Down);
    let mut digits = vec![0; count];
    whole.map_or(Integer::new(), |it| it.0).write_digits(&mut digits, Order::Msf);
    Constant::Digits(digits)
}

fn ln_2_digits() -> (&'static str, Constant) {
    ("ln_2_digits", in_digits(Float::with_val(DIGITS_PRECISION, 2).ln()))
}

fn in_two_words(value: Float) -> Constant {
    let high = value.to_f64();
    Constant::Words(vec![high, (value - high).to_f64()])
}

/// The nearest multiple of `2^last_place`.
fn on_grid(value: Float, last_place: i32) -> f64 {
    ((value >> last_place).round() << last_place).to_f64()
}

impl<const N: usize, const M: usize> Family for Exponential<N, M> {
    const NAME: &str = "Exponential";

    fn compute(truth: Truth) -> Result<Vec<(&'static str, Constant)>, Error> {
        let (ln_base, ln_step) = (truth.ln_base(PRECISION), real(2.0).ln() / N as u32);
        let step = ln_step.clone() / &ln_base;
        // A count of fine steps has 11 bits for the exponent, and those of the two indices.
        let leading = Float::with_val(53 - 11 - (N * M).ilog2(), &step).to_f64();
        let table = |entries: usize, ln_step: Float, bits: u32| {
            let entry = |j: usize| {
                let logarithm = ln_step.clone() * j as u32;
                let power = Float::with_val(bits, logarithm.exp_ref()).to_f64();
                [power, (logarithm - real(power).ln()).to_f64()]
            };
            Constant::Pairs((0..entries).map(entry).collect())
        };
        let radius = ln_step.to_f64() / 2.0;
        let q = |z: &Float| (z.clone().exp_m1() - z) / z / z;
        Ok(vec![
            ("steps_per_unit", Constant::Number(step.clone().recip().to_f64())),
            ("step", Constant::Words(vec![leading, ((step - leading) * &ln_base).to_f64()])),
            ("ln_base", in_two_words(ln_base)),
            ("polynomial", Constant::Words(fit::<4>(q, [-radius, radius])?.to_vec())),
            ("greatest_square", Constant::Number(radius * radius)),
            ln_2_digits(),
            ("ln_base_digits", in_digits(truth.ln_base(DIGITS_PRECISION))),
            ("table", table(N, ln_step.clone(), if M == 1 { 53 } else { 26 })),
            ("fine_table", table(M, ln_step / M as u32, 27)),
        ])
    }

    fn read(records: &Binary64) -> Option<Self> {
        Some(Self {
            steps_per_unit: number(records, "steps_per_unit")?,
            step: words(records, "step")?,
            ln_base: words(records, "ln_base")?,
            table: pairs(records, "table")?,
            fine_table: pairs(records, "fine_table")?,
            polynomial: words(records, "polynomial")?,
            greatest_square: number(records, "greatest_square")?,
            ln_2_digits: digits(records, "ln_2_digits")?,
            ln_base_digits: digits(records, "ln_base_digits")?,
        })
    }
}

/// The head of a positive logarithm, and its tail in the bits that a number from 1/2 to 1 has below `c`.
fn head_and_tail(logarithm: Float) -> [f64; 2] {
    let (last_place, unit) = (TAIL_UNIT * pow2(-(INVERSE_BITS as i32)), TAIL_UNIT);
    // Rounding first keeps a tail that is just short of a whole last place from reaching it.
    let rounded = (logarithm / (unit * pow2(-53))).round() * (unit * pow2(-53));
    let head = ((rounded.clone() / last_place).floor() * last_place).to_f64();
    [head, ((rounded - head) / unit).to_f64()]
}

impl<const N: usize> Family for Logarithm<N> {
    const NAME: &str = "Logarithm";

    fn compute(truth: Truth) -> Result<Vec<(&'static str, Constant)>, Error> {
        let log_e = truth.ln_base(PRECISION).recip();
        let middle = |j: usize| 1.0 + j as f64 / N as f64;
        // The last entry serves the inputs just below 1, whose logarithm must need no table.
        let inverse = |j: usize| match j == N - 1 {
            true => 0.5,
            false => on_grid(real(middle(j)).recip(), -(INVERSE_BITS as i32)),
        };
        let entry = |j: usize| {
            let [head, tail] = head_and_tail(real(inverse(j)).recip().ln() * &log_e);
            [head, inverse(j) + tail]
        };
        let r = |j: usize, side: f64| (middle(j) + side * 0.5 / N as f64) * inverse(j) - 1.0;
        let low = (0..N).map(|j| r(j, -1.0)).fold(0.0, f64::min);
        let high = (0..N).map(|j| r(j, 1.0)).fold(0.0, f64::max);
        let q = |r: &Float| (r.clone().ln_1p() - r) / r / r * &log_e;
        Ok(vec![
            ("log_2", Constant::Words(head_and_tail(real(2.0).ln() * &log_e).to_vec())),
            ("log_e", in_two_words(log_e.clone())),
            ("polynomial", Constant::Words(fit::<5>(q, [low, high])?.to_vec())),
            (
                "greatest_square",
                Constant::Number((log_e.clone() * high.max(-low)).square().to_f64()),
            ),
            ln_2_digits(),
            ("log_e_digits", in_digits(truth.ln_base(DIGITS_PRECISION).recip())),
            ("table", Constant::Pairs((0..N).map(entry).collect())),
        ])
    }

    fn read(records: &Binary64) -> Option<Self> {
        Some(Self {
            log_2: words(records, "log_2")?,
            log_e: words(records, "log_e")?,
            table: pairs(records, "table")?,
            polynomial: words(records, "polynomial")?,
            greatest_square: number(records, "greatest_square")?,
            ln_2_digits: digits(records, "ln_2_digits")?,
            log_e_digits: digits(records, "log_e_digits")?,
        })
    }
}
