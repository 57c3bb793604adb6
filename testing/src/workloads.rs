//! The inputs that are timed.

use progmath::Function;
use progmath_list::{Kind, Spread};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Workload {
    /// Spread over the inputs whose result is a normal number, as the list gives them.
    Wide,
    /// The inputs near 1 that the list gives: for most functions, [-1, 1].
    Unit,
    /// `Wide`, with one input in ten zero, NaN, infinite, subnormal or an exact case.
    Mixed,
    /// What a masked softmax gives an exponential: half are -∞, and the rest in [-30, 0].
    Softmax,
}

impl Workload {
    pub const ALL: [Self; 4] = [Self::Wide, Self::Unit, Self::Mixed, Self::Softmax];

    /// Whether it is timed for the function.
    pub fn suits(self, function: Function) -> bool {
        self != Self::Softmax || function.operation().facts().kind == Kind::Exponential
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Wide => "wide",
            Self::Unit => "unit",
            Self::Mixed => "mixed",
            Self::Softmax => "softmax",
        }
    }

    /// An endless stream, the same on every run.
    pub fn inputs(self, function: Function) -> impl Iterator<Item = f32> {
        let (mut rng, facts) = (ChaCha8Rng::seed_from_u64(1), function.operation().facts());
        core::iter::repeat_with(move || {
            let (fraction, dice) =
                (f64::from(rng.next_u32()) / 4294967296.0, rng.next_u32() as usize);
            let between = |low: f64, high: f64| (low + (high - low) * fraction) as f32;
            let upward_from = |exponent: i32| {
                let encodings = (fraction * f64::from((128 - exponent) << 23)) as i32;
                f32::from_bits((((exponent + 127) << 23) + encodings) as u32)
            };
            if self == Self::Mixed && dice % 50 < 5 {
                return [0.0, f32::NAN, f32::INFINITY, 1e-40, facts.exact_at][dice % 50];
            }
            let spread = match self {
                Self::Softmax if dice % 2 == 0 => return f32::NEG_INFINITY,
                Self::Softmax => Spread::Between(-30.0, 0.0),
                Self::Unit => facts.unit,
                Self::Wide | Self::Mixed => facts.wide,
            };
            match spread {
                Spread::Between(low, high) => between(low, high),
                Spread::UpwardFrom(exponent) => upward_from(exponent),
            }
        })
    }
}
