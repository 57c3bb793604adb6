//! The constants of the error function and of its complement.

use super::pieces::table;
use super::*;
use progmath_binary64::family::{Complement, ErrorFunction, Exponential};

fn factor_digits() -> (&'static str, Constant) {
    ("factor_digits", in_digits(pi(DIGITS_PRECISION).recip_sqrt()))
}

impl Family for ErrorFunction {
    const NAME: &str = "ErrorFunction";

    fn compute(_: Truth) -> Result<Computed, Error> {
        Ok(named([ln_2_digits(), factor_digits(), ("table", table(Float::erf, Self::PIECES))]))
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            table: fields.pairs("table")?,
            ln_2_digits: fields.digits("ln_2_digits")?,
            factor_digits: fields.digits("factor_digits")?,
        })
    }
}

impl Family for Complement {
    const NAME: &str = "Complement";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let h = |x: Float| x.clone().erfc().ln() + x.square();
        let own = named([factor_digits(), ("table", table(h, Self::PIECES))]);
        Ok([own, within("exponential", Exponential::<256, 1>::compute(truth)?)].concat())
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            table: fields.pairs("table")?,
            exponential: fields.family("exponential")?,
            factor_digits: fields.digits("factor_digits")?,
        })
    }
}
