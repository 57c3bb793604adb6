//! The constants of the circular functions and of their inverses.

use super::*;
use progmath_binary64::family::{
    Arcsine, Arctangent, Circular, LongDigits, STEPS_IN_HALF_TURN, Tangent, Turn,
};
use rug::Rational;

const STEPS: u32 = STEPS_IN_HALF_TURN as u32;

/// Three terms in `r²` for an even function, up to this size of `r`.
fn in_squares(f: impl Fn(Float) -> Float, radius: f64) -> Result<Constant, Error> {
    Ok(Constant::Words(
        fit::<3>(|square| f(square.clone().sqrt()), [0.0, radius * radius])?.to_vec(),
    ))
}

fn half_step() -> f64 {
    (pi(PRECISION) / (2 * STEPS)).to_f64()
}

/// The sine of this many steps.
fn sine_of_steps(steps: u32) -> Float {
    (real(steps.into()) / STEPS).sin_pi() + 0.0
}

impl Family for Turn {
    const NAME: &str = "Turn";

    fn compute(_: Truth) -> Result<Computed, Error> {
        let count = size_of::<LongDigits>() / 8;
        Ok(named([
            ("steps_per_radian", Constant::Number((STEPS / pi(PRECISION)).to_f64())),
            ("pi", in_two_words(pi(PRECISION))),
            ("pi_digits", in_digits(pi(DIGITS_PRECISION))),
            ("inverse_pi_digits", in_so_many_digits(pi(2 * DIGITS_PRECISION).recip(), count)),
        ]))
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            steps_per_radian: fields.number("steps_per_radian")?,
            pi: fields.words("pi")?,
            pi_digits: fields.digits("pi_digits")?,
            inverse_pi_digits: fields.digits("inverse_pi_digits")?,
        })
    }
}

impl Family for Circular {
    const NAME: &str = "Circular";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let table = (0..5 * STEPS / 2).map(|steps| two_words(sine_of_steps(steps)));
        let own = named([
            ("sine", in_squares(|r| (r.clone().sin() - &r) / &r / &r / &r, half_step())?),
            ("cosine", in_squares(|r| (r.clone().cos() - 1u32) / &r / &r, half_step())?),
            ("table", Constant::Pairs(table.collect())),
        ]);
        Ok([within("turn", Turn::compute(truth)?), own].concat())
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            turn: fields.family("turn")?,
            table: fields.pairs("table")?,
            sine: fields.words("sine")?,
            cosine: fields.words("cosine")?,
        })
    }
}

/// For a number from 0 to 1: the last convergent of its continued fraction whose terms are `f64`, scaled so that
/// the denominator is from 1 to 2.
fn convergent(ratio: Float) -> [f64; 2] {
    let mut rest = ratio.to_rational().expect("it is finite");
    let (mut before, mut last) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    loop {
        let (fraction, whole): (Rational, Integer) = rest.fract_floor(Integer::new());
        let next = [0, 1].map(|it| whole.clone() * &last[it] + &before[it]);
        if next[1].significant_bits() > 53 {
            break;
        }
        (before, last) = (last, next);
        if fraction.is_zero() {
            break;
        }
        rest = fraction.recip();
    }
    last.each_ref().map(|term| term.to_f64() * pow2(1 - last[1].significant_bits() as i32))
}

impl Family for Tangent {
    const NAME: &str = "Tangent";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let entry = |steps: u32| {
            let (sine, cosine) = (sine_of_steps(steps), sine_of_steps(steps + STEPS / 2));
            let (sign, cosine) = (if cosine < 0 { -1.0 } else { 1.0 }, cosine.abs());
            let is_steep = sine > cosine;
            let [smaller, larger] =
                convergent(if is_steep { cosine / sine } else { sine / cosine });
            if is_steep { [larger, sign * smaller] } else { [smaller, sign * larger] }
        };
        let own = named([
            ("polynomial", in_squares(|r| (r.clone().tan() - &r) / &r / &r / &r, half_step())?),
            ("table", Constant::Pairs((0..STEPS).map(entry).collect())),
        ]);
        Ok([within("turn", Turn::compute(truth)?), own].concat())
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            turn: fields.family("turn")?,
            table: fields.pairs("table")?,
            polynomial: fields.words("polynomial")?,
        })
    }
}

impl Family for Arctangent {
    const NAME: &str = "Arctangent";

    fn compute(_: Truth) -> Result<Computed, Error> {
        let head_and_tail = |angle: Float| {
            let head = on_grid(angle.clone(), -50);
            [head, (angle - head).to_f64()]
        };
        let entries = Self::ENTRIES as u32;
        let table = (0..entries).map(|j| head_and_tail((real(j.into()) / entries).atan()));
        // A ratio near `c` is at most `(1 + c)/2` entries from it, and `t` is that distance over `1 + c²`.
        let radius = 0.61 / f64::from(entries);
        Ok(named([
            ("quarter_turn", Constant::Words(head_and_tail(pi(PRECISION) / 2u32).to_vec())),
            ("polynomial", in_squares(|t| (t.clone().atan() - &t) / &t / &t / &t, radius)?),
            ("pi_digits", in_digits(pi(DIGITS_PRECISION))),
            ("inverse_pi", in_two_words(pi(PRECISION).recip())),
            ("inverse_pi_digits", in_digits(pi(DIGITS_PRECISION).recip())),
            ("table", Constant::Pairs(table.collect())),
        ]))
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            quarter_turn: fields.words("quarter_turn")?,
            table: fields.pairs("table")?,
            polynomial: fields.words("polynomial")?,
            inverse_pi: fields.words("inverse_pi")?,
            pi_digits: fields.digits("pi_digits")?,
            inverse_pi_digits: fields.digits("inverse_pi_digits")?,
        })
    }
}

impl Family for Arcsine {
    const NAME: &str = "Arcsine";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let own = named([("table", pieces::table(Float::asin, Self::PIECES))]);
        Ok([within("arctangent", Arctangent::compute(truth)?), own].concat())
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self { arctangent: fields.family("arctangent")?, table: fields.pairs("table")? })
    }
}
