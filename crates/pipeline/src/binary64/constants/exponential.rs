//! The constants of the powers of a base, and of `tanh`.

use super::*;
use progmath_binary64::family::{Exponential, HyperbolicTangent};

impl<const N: usize, const M: usize> Family for Exponential<N, M> {
    const NAME: &str = "Exponential";

    fn compute(truth: Truth) -> Result<Computed, Error> {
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
        Ok(named([
            ("steps_per_unit", Constant::Number(step.clone().recip().to_f64())),
            ("step", Constant::Words(vec![leading, ((step - leading) * &ln_base).to_f64()])),
            ("ln_base", in_two_words(ln_base)),
            ("polynomial", Constant::Words(fit::<4>(q, [-radius, radius])?.to_vec())),
            ("greatest_square", Constant::Number(radius * radius)),
            ln_2_digits(),
            ("ln_base_digits", in_digits(truth.ln_base(DIGITS_PRECISION))),
            ("table", table(N, ln_step.clone(), if M == 1 { 53 } else { 26 })),
            ("fine_table", table(M, ln_step / M as u32, 27)),
        ]))
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            steps_per_unit: fields.number("steps_per_unit")?,
            step: fields.words("step")?,
            ln_base: fields.words("ln_base")?,
            table: fields.pairs("table")?,
            fine_table: fields.pairs("fine_table")?,
            polynomial: fields.words("polynomial")?,
            greatest_square: fields.number("greatest_square")?,
            ln_2_digits: fields.digits("ln_2_digits")?,
            ln_base_digits: fields.digits("ln_base_digits")?,
        })
    }
}

impl Family for HyperbolicTangent {
    const NAME: &str = "HyperbolicTangent";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let own = named([("table", pieces::table(Float::tanh, Self::PIECES))]);
        Ok([within("exponential", Exponential::<256, 1>::compute(truth)?), own].concat())
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self { exponential: fields.family("exponential")?, table: fields.pairs("table")? })
    }
}
