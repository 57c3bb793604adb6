//! The constants of the logarithms, and of `powf`.

use super::*;
use progmath_binary64::family::{Exponential, INVERSE_BITS, Logarithm, Power, TAIL_UNIT};

fn middle<const N: usize>(j: usize) -> f64 {
    1.0 + j as f64 / N as f64
}

/// `c`. The last entry serves the inputs just below 1, whose logarithm must need no table.
fn inverse<const N: usize>(j: usize) -> f64 {
    if j == N - 1 { 0.5 } else { on_grid(real(middle::<N>(j)).recip(), -(INVERSE_BITS as i32)) }
}

/// That of `r`.
fn reduced_range<const N: usize>() -> [f64; 2] {
    let r = |j: usize, side: f64| (middle::<N>(j) + side * 0.5 / N as f64) * inverse::<N>(j) - 1.0;
    [(0..N).map(|j| r(j, -1.0)).fold(0.0, f64::min), (0..N).map(|j| r(j, 1.0)).fold(0.0, f64::max)]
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

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let log_e = truth.ln_base(PRECISION).recip();
        let inverse = inverse::<N>;
        let entry = |j: usize| {
            let [head, tail] = head_and_tail(real(inverse(j)).recip().ln() * &log_e);
            [head, inverse(j) + tail]
        };
        let [low, high] = reduced_range::<N>();
        let q = |r: &Float| (r.clone().ln_1p() - r) / r / r * &log_e;
        Ok(named([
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
        ]))
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            log_2: fields.words("log_2")?,
            log_e: fields.words("log_e")?,
            table: fields.pairs("table")?,
            polynomial: fields.words("polynomial")?,
            greatest_square: fields.number("greatest_square")?,
            ln_2_digits: fields.digits("ln_2_digits")?,
            log_e_digits: fields.digits("log_e_digits")?,
        })
    }
}

impl Family for Power {
    const NAME: &str = "Power";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let q = |r: &Float| (r.clone().ln_1p() - r + r.clone().square() / 2u32) / r / r / r;
        Ok([
            named([("polynomial", Constant::Words(fit::<5>(q, reduced_range::<512>())?.to_vec()))]),
            within("logarithm", Logarithm::<512>::compute(truth)?),
            within("exponential", Exponential::<256, 1>::compute(truth)?),
        ]
        .concat())
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            logarithm: fields.family("logarithm")?,
            polynomial: fields.words("polynomial")?,
            exponential: fields.family("exponential")?,
        })
    }
}
