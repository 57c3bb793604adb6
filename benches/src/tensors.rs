//! Inputs as the tensors of a neural network hold them.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// What became of values that were drawn from a normal distribution with σ = 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tensor {
    /// Nothing.
    Normal,
    /// The negative ones are zero.
    Relu,
    /// Half are -∞.
    Masked,
    /// A tenth are scaled by 1e-20, 1e-30 or 1e-40. The last are subnormal, and the first have a subnormal square.
    Tiny,
    /// σ is 80.
    Saturated,
    /// A tenth are NaN.
    Nan,
}

impl Tensor {
    pub const ALL: [Self; 6] =
        [Self::Normal, Self::Relu, Self::Masked, Self::Tiny, Self::Saturated, Self::Nan];

    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "as drawn",
            Self::Relu => "after ReLU",
            Self::Masked => "half masked to -∞",
            Self::Tiny => "a tenth tiny",
            Self::Saturated => "σ = 80",
            Self::Nan => "a tenth NaN",
        }
    }

    /// An endless stream, the same on every run.
    pub fn values(self) -> impl Iterator<Item = f32> {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        std::iter::repeat_with(move || {
            // Box and Muller's transform, of two numbers in (0, 1].
            let [u, v] = [0; 2].map(|_| (f64::from(rng.next_u32()) + 1.0) / 4294967296.0);
            let x = (2.0 * (-2.0 * u.ln()).sqrt() * (std::f64::consts::TAU * v).cos()) as f32;
            match (self, rng.next_u32() as usize % 30) {
                (Self::Relu, _) => x.max(0.0),
                (Self::Masked, 0..15) => f32::NEG_INFINITY,
                (Self::Tiny, dice @ 0..3) => x * [1e-20, 1e-30, 1e-40][dice],
                (Self::Saturated, _) => 40.0 * x,
                (Self::Nan, 0..3) => f32::NAN,
                _ => x,
            }
        })
    }
}
