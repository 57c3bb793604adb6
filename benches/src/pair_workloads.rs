//! The pairs that are timed.

use progmath::BinaryFunction::{self, Atan2, Atan2Pi, Powf};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The exponent of a gamma curve.
pub const GAMMA: f32 = 2.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Workload {
    /// Magnitudes from 2^-10 to 2^10, evenly in the logarithm. Coordinates have either sign, and an
    /// exponent is in [-12, 12].
    Wide,
    /// Coordinates in [-1, 1], or a gamma curve on [0, 1].
    Unit,
    /// `Wide`, with zero, NaN, infinity, a subnormal or 1 in one pair of ten.
    Mixed,
    /// Squares of the integers to 1,000, or those multiples of the legs 3 and 4.
    Exact,
    /// The same, of odd integers for which the result is halfway between two `f32` values.
    Ties,
}

/// A pair of [`Workload::Unit`] or of [`Workload::Wide`], from two numbers in `[-1, 1)`.
pub(crate) fn spread(is_unit: bool, is_power: bool, [u, v]: [f64; 2]) -> [f64; 2] {
    let wide = |u: f64| (20.0 * u.abs() - 10.0).exp2().copysign(u);
    match (is_unit, is_power) {
        (true, true) => [u.abs(), GAMMA.into()],
        (true, false) => [u, v],
        (false, true) => [wide(u).abs(), 12.0 * v],
        (false, false) => [wide(u), wide(v)],
    }
}

impl Workload {
    pub const ALL: [Self; 5] = [Self::Wide, Self::Unit, Self::Mixed, Self::Exact, Self::Ties];

    /// Whether it is timed for the function.
    pub fn suits(self, function: BinaryFunction) -> bool {
        !matches!(function, Atan2 | Atan2Pi) || !matches!(self, Self::Exact | Self::Ties)
    }

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// An endless stream, the same on every run.
    pub fn pairs(self, function: BinaryFunction) -> impl Iterator<Item = (f32, f32)> {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        std::iter::repeat_with(move || {
            // Both are in [-1, 1).
            let [u, v] = [0; 2].map(|_| f64::from(rng.next_u32() as i32) / 2147483648.0);
            let (dice, count) = (rng.next_u32() as usize % 100, (u.abs() * 1000.0).ceil());
            let (a, b) = match (self, function) {
                (Self::Exact, Powf) => (count, 2.0),
                (Self::Exact, _) => (3.0 * count, 4.0 * count),
                (Self::Ties, Powf) => (4097.0 + 2.0 * (count * 0.8).floor(), 2.0),
                (Self::Ties, _) => {
                    (3.0 * (4e6 + 2.0 * count + 1.0), 4.0 * (4e6 + 2.0 * count + 1.0))
                }
                _ => spread(self == Self::Unit, function == Powf, [u, v]).into(),
            };
            let special = [0.0, f32::NAN, f32::INFINITY, 1e-40, 1.0].get(dice / 2);
            match special.filter(|_| self == Self::Mixed) {
                Some(&special) if dice % 2 == 0 => (special, b as f32),
                Some(&special) => (a as f32, special),
                None => (a as f32, b as f32),
            }
        })
    }
}
