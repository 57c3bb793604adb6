//! What an oracle refuses.

use progmath_list::Operation;
use std::fmt;

/// What an oracle can get wrong.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum OracleError {
    /// No built-in function has the name.
    #[error("unknown function `{0}`; the functions are {names}", names = Operation::all().filter(|one| one.is_unary()).map(Operation::name).collect::<Vec<_>>().join(" "))]
    UnknownName(String),
    /// The estimate is not within 2^-45 of the value from MPFR.
    #[error(
        "at the input {input:e} the estimate gives {estimate:e} but MPFR gives {value:e}; they must agree to 45 bits"
    )]
    Estimate {
        /// The input.
        input: f32,
        /// What the estimate gives.
        estimate: f64,
        /// What MPFR gives.
        value: f64,
    },
    /// The text is no formula.
    #[error("column {column} of the formula: {cause}")]
    Syntax {
        /// The place, in characters from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// No precision that was tried shows how the value rounds.
    #[error("at the input {input:?} the rounding cannot be decided: {cause}")]
    Undecided {
        /// The input.
        input: f32,
        /// What is in the way.
        cause: Doubt,
    },
}

/// Why a rounding is undecided. `Display` adds advice.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Doubt {
    /// A part of the formula is beyond MPFR's range, about 2^±2^30.
    Overflow,
    /// Parts of the formula cancel in all the digits computed.
    Cancellation,
    /// The value cannot be told from this rounding boundary.
    Boundary(f64),
    /// The two sides of the comparison in an `if` cannot be told apart.
    Comparison,
    /// An argument cannot be told from a zero, a pole or the end of a function's domain.
    Singularity,
    /// The argument of a periodic function is too large for any precision to place it in a period.
    HugeAngle,
    /// The argument of `floor` or `ceil` cannot be told from an integer.
    Jump,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const REWRITE: &str = "write it as a text formula whose large part stands alone, as \
            `max(x, 0) + ln_1p(exp(-abs(x)))` does for `ln_1p(exp(x))`, or narrow the domain";
        const GIVE: &str = "give the value at this input with `value_at` (`--value-at`)";
        match self {
            Self::Overflow => write!(f, "a part of the formula overflows or underflows; {REWRITE}"),
            Self::Cancellation => f.write_str(
                "parts of the formula cancel in every digit computed; avoid the subtraction, as \
                 `exp_m1`, `ln_1p` and `erfc` do, or narrow the domain",
            ),
            Self::Boundary(boundary) => write!(
                f,
                "the value cannot be told from {boundary:?}. If it is exactly that, {GIVE}. If it \
                 only comes near, {REWRITE}"
            ),
            Self::HugeAngle => f.write_str(
                "the argument of a periodic function is so large that 8,192 bits do not place it \
                 within a period; narrow the domain",
            ),
            Self::Jump => write!(
                f,
                "the argument of `floor` or `ceil` cannot be told from an integer; {GIVE}"
            ),
            Self::Comparison => write!(f, "the sides of a comparison cannot be told apart; {GIVE}"),
            Self::Singularity => write!(
                f,
                "an argument cannot be told from a zero, a pole or the end of a function's domain; \
                 {GIVE}, or narrow the domain"
            ),
        }
    }
}
