//! What each function's fast path is meant to compute, stage by stage.

use super::proof::{Place, Second, Stage, Truth};
use crate::Error;
use crate::constants::Unit;
use progmath_list::Operation;

pub(super) struct Recipe {
    /// The stage before the checkpoint, if there is one.
    pub first: Option<Stage>,
    /// The last stage, for each value that the second argument can have there.
    pub last: Vec<Stage>,
    /// The same for the path of scalars, if that has one stage and another truth.
    pub of_scalars: Vec<Stage>,
    /// What the path for huge inputs computes, if there is one.
    pub far: Option<Stage>,
}

/// At the exponent 0 an input may be zero, or its result may be.
const AROUND_ZERO: &[i32] = &[0, 1];
const AROUND_ONE: &[i32] = &[-1, 0, 1];
const QUARTER_TURNS: &[i32] = &[-1, 0, 1];

fn stage(truth: Truth, breaks: &'static [i32]) -> Stage {
    Stage { truth, breaks, second: Second::Nothing, takes_sizes: false }
}

fn of_sizes(truth: Truth, breaks: &'static [i32]) -> Stage {
    Stage { takes_sizes: true, ..stage(truth, breaks) }
}

impl Recipe {
    pub fn of(operation: Operation) -> Result<Self, Error> {
        use Operation as Op;
        let only =
            |stage| Self { first: None, last: vec![stage], of_scalars: Vec::new(), far: None };
        let whole = |truth, breaks| only(stage(truth, breaks));
        let after = |first, last: Self| Self { first: Some(stage(first, &[])), ..last };
        let in_half_turns = |truth: fn(Unit) -> Truth| whole(truth(Unit::HalfTurns), AROUND_ZERO);
        let in_radians = |truth: fn(Unit) -> Truth| Self {
            far: in_half_turns(truth).last.pop(),
            ..whole(truth(Unit::Radians), AROUND_ZERO)
        };
        let is_in_half_turns =
            matches!(operation, Op::AsinPi | Op::AcosPi | Op::AtanPi | Op::Atan2Pi);
        let unit = if is_in_half_turns { Unit::HalfTurns } else { Unit::Radians };
        let angle = |x, y| whole(Truth::Angle([x, y], unit), QUARTER_TURNS);
        let less_one = |base| whole(Truth::PowerLess(base, 1.0), &[-43, -32, -1, 0, 1, 53]);
        let of_successor = |base| whole(Truth::LogarithmOfSuccessor(base), &[-1, 0, 1, 53]);
        let of_twice =
            |first, factor| after(first, whole(Truth::LogarithmOfTwice(factor), &[0, 1]));
        Ok(match operation {
            Op::Exp => whole(Truth::Power(None), AROUND_ONE),
            Op::Exp2 => whole(Truth::Power(Some(2)), AROUND_ONE),
            Op::Exp10 => whole(Truth::Power(Some(10)), AROUND_ONE),
            Op::ExpM1 => less_one(None),
            Op::Exp2M1 => less_one(Some(2)),
            Op::Exp10M1 => less_one(Some(10)),
            Op::Ln => whole(Truth::Logarithm(None), AROUND_ONE),
            Op::Log2 => whole(Truth::Logarithm(Some(2)), AROUND_ONE),
            Op::Log10 => whole(Truth::Logarithm(Some(10)), AROUND_ONE),
            Op::Ln1p => of_successor(None),
            Op::Log2P1 => of_successor(Some(2)),
            Op::Log10P1 => of_successor(Some(10)),
            Op::Sin => in_radians(Truth::Sine),
            Op::Cos => in_radians(Truth::Cosine),
            Op::Tan => in_radians(Truth::Tangent),
            Op::SinPi => in_half_turns(Truth::Sine),
            Op::CosPi => in_half_turns(Truth::Cosine),
            Op::TanPi => in_half_turns(Truth::Tangent),
            Op::Asin | Op::AsinPi => Self {
                of_scalars: vec![of_sizes(Truth::Arcsine(0, 1.0, unit), &[])],
                ..after(Truth::OtherLeg, angle(Place::Word(0), Place::Argument(1)))
            },
            Op::Acos | Op::AcosPi => {
                let with = |factor| Stage {
                    second: Second::Constant(factor, 0),
                    ..of_sizes(Truth::Arcsine(1, factor, unit), &[])
                };
                Self {
                    of_scalars: vec![with(1.0), with(-1.0)],
                    ..after(Truth::OtherLeg, angle(Place::Argument(1), Place::Word(0)))
                }
            }
            Op::Atan | Op::AtanPi => angle(Place::Constant(1.0), Place::Argument(0)),
            Op::Atan2 | Op::Atan2Pi => angle(Place::Argument(1), Place::Argument(0)),
            Op::Sinh => only(of_sizes(Truth::HalfSum(-1), &[1, 61])),
            Op::Cosh => only(of_sizes(Truth::HalfSum(1), &[1, 61])),
            Op::Tanh => Self {
                of_scalars: vec![of_sizes(Truth::Tanh, &[])],
                ..only(of_sizes(Truth::TanhOfHalf, &[1, 2, 3, 4, 6]))
            },
            Op::Asinh => of_twice(Truth::HalfOfSumWithRoot(1), 1.0),
            Op::Acosh => of_twice(Truth::HalfOfSumWithRoot(-1), 1.0),
            Op::Atanh => of_twice(Truth::HalfOfRatio, 0.5),
            Op::Sqrt => whole(Truth::Root(2), &[]),
            Op::Cbrt => whole(Truth::Root(3), &[]),
            Op::Rsqrt => whole(Truth::Root(-2), &[]),
            Op::Hypot => whole(Truth::Hypotenuse, &[]),
            Op::Erf => whole(Truth::Erf, &[]),
            Op::Erfc => {
                let less = |subtrahend, least, breaks| Stage {
                    second: Second::Constant(subtrahend, least),
                    ..stage(Truth::PowerLess(None, subtrahend), breaks)
                };
                // The subtrahend is 2 only for an input that is not yet saturated, whose `erfc` exceeds 2^-56.
                let last =
                    vec![less(0.0, i32::MIN, &[-1, 0]), less(2.0, -57, &[-57, -43, -32, -1, 0])];
                Self {
                    first: Some(of_sizes(Truth::LogarithmOfErfc, &[])),
                    last,
                    of_scalars: Vec::new(),
                    far: None,
                }
            }
            Op::Powf => Self {
                first: Some(Stage {
                    second: Second::Factor,
                    ..stage(Truth::LogarithmOfPower, AROUND_ONE)
                }),
                ..whole(
                    Truth::Power(None),
                    &[
                        -768, -512, -384, -256, -128, -64, -32, -1, 0, 1, 32, 64, 128, 256, 384,
                        512, 768,
                    ],
                )
            },
            Op::SinCos => return Err(Error::Recipe("sin_cos has the constants of sin and of cos")),
            _ => return Err(Error::Recipe("the function has no f64 form")),
        })
    }
}
