//! The inputs that are timed.

use progmath::Function::{self, *};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Workload {
    /// Spread over the inputs whose result is a normal number: evenly over the encodings for a
    /// logarithm, a root, asinh and acosh, else evenly in value. atan and the periodic functions take
    /// [-100, 100].
    Wide,
    /// [-1, 1], but [0.5, 2] for a logarithm or rsqrt, and [1, 2] for acosh.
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
        self != Self::Softmax || matches!(function, Exp | Exp2 | Exp10 | ExpM1)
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
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        core::iter::repeat_with(move || {
            let (fraction, dice) =
                (f64::from(rng.next_u32()) / 4294967296.0, rng.next_u32() as usize);
            let between = |low: f64, high: f64| (low + (high - low) * fraction) as f32;
            let upward_from = |exponent: i32| {
                let encodings = (fraction * f64::from((128 - exponent) << 23)) as i32;
                f32::from_bits((((exponent + 127) << 23) + encodings) as u32)
            };
            if self == Self::Mixed && dice % 50 < 5 {
                return [0.0, f32::NAN, f32::INFINITY, 1e-40, exact_case(function)][dice % 50];
            }
            match (self, function) {
                (Self::Softmax, _) if dice % 2 == 0 => f32::NEG_INFINITY,
                (Self::Softmax, _) => between(-30.0, 0.0),
                (Self::Unit, Ln | Log2 | Log10 | Rsqrt) => between(0.5, 2.0),
                (Self::Unit, Acosh) => between(1.0, 2.0),
                (Self::Unit, _) | (_, Asin | Acos | Atanh) => between(-1.0, 1.0),
                (_, Ln | Log2 | Log10 | Cbrt | Rsqrt) => upward_from(-126),
                (_, Ln1p) => upward_from(-24),
                (_, Asinh) => upward_from(-12),
                (_, Acosh) => upward_from(0),
                (_, Exp) => between(-87.3, 88.7),
                (_, Exp2) => between(-126.0, 128.0),
                (_, Exp10) => between(-37.9, 38.5),
                (_, Sinh | Cosh) => between(-89.4, 89.4),
                // Beyond these the result is a constant or `x`, which every library returns at once.
                (_, ExpM1) => between(-17.3, 88.7),
                (_, Tanh) => between(-9.0, 9.0),
                (_, Erf) => between(-3.9, 3.9),
                (_, Erfc) => between(-3.8, 9.1),
                (_, Sigmoid | Silu | Softplus) => between(-86.0, 16.0),
                (_, Gelu) => between(-13.0, 5.4),
                _ => between(-100.0, 100.0),
            }
        })
    }
}

pub fn is_activation(function: Function) -> bool {
    matches!(function, Sigmoid | Silu | Gelu | Softplus)
}

fn exact_case(function: Function) -> f32 {
    match function {
        Ln | Acos | Acosh => 1.0,
        Log2 | Cbrt => 8.0,
        Rsqrt | TanPi => 0.25,
        Log10 => 1000.0,
        Exp2 | Exp10 => 3.0,
        SinPi | CosPi => 2.5,
        _ => -0.0,
    }
}
