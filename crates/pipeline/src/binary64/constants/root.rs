//! The constants of the roots.

use super::*;
use progmath_binary64::family::{Root, SquareRoot};
use rug::ops::Pow;

impl Family for Root {
    const NAME: &str = "Root";

    fn compute(truth: Truth) -> Result<Computed, Error> {
        let Truth::Root(degree) = truth else { return Err(Error::Recipe("it is no root")) };
        let root = |value: Float, degree: i32| value.pow(real(degree.into()).recip());
        // Newton's interpolation at 0, 1 and 2, where the differences of `b^s` are the powers of `b - 1`.
        let step = root(real(2.0), degree) - 1u32;
        let curve = if degree.abs() > 2 { step.clone().square() / 2u32 } else { real(0.0) };
        let correction =
            |excess: &Float| (root(1u32 - excess.clone(), -degree.abs()) - 1u32) / excess;
        let radius = if degree == 3 { pow2(-14) } else { pow2(-15) };
        Ok(named([
            ("of_exponent", Constant::Words(vec![1.0, (step - &curve).to_f64(), curve.to_f64()])),
            (
                "of_significand",
                Constant::Words(fit::<7>(|m| root(m.clone(), degree), [1.0, 2.0])?.to_vec()),
            ),
            ("correction", Constant::Words(fit::<4>(correction, [-radius, radius])?.to_vec())),
        ]))
    }

    fn read(fields: Fields<'_>) -> Option<Self> {
        Some(Self {
            of_exponent: fields.words("of_exponent")?,
            of_significand: fields.words("of_significand")?,
            correction: fields.words("correction")?,
        })
    }
}

impl Family for SquareRoot {
    const NAME: &str = "SquareRoot";

    fn compute(_: Truth) -> Result<Computed, Error> {
        Ok(Vec::new())
    }

    fn read(_: Fields<'_>) -> Option<Self> {
        Some(Self {})
    }
}
