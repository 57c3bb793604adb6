//! What is computed once for each sign and exponent of the input.

use rug::Float;
use std::sync::OnceLock;

/// The exponents kept reach this far to each side, which is past those of `f32`.
const REACH: i32 = 152;

/// The numbers of one sign from `2^(exponent - 1)` up to `2^exponent`.
#[derive(Clone, Copy)]
pub(super) struct Binade {
    negative: bool,
    exponent: i32,
}

impl Binade {
    /// None for a zero, an infinity or NaN.
    pub fn of(x: &Float) -> Option<Self> {
        Some(Self { negative: x.is_sign_negative(), exponent: x.get_exp()?.clamp(-REACH, REACH) })
    }

    /// The one `steps` further from zero, if it is kept.
    pub fn moved(self, steps: i32) -> Option<Self> {
        let exponent = self.exponent + steps;
        (exponent.abs() <= REACH).then_some(Self { exponent, ..self })
    }

    /// The next one toward ±1, unless this one reaches it.
    pub fn toward_one(self) -> Option<Self> {
        self.moved(-self.exponent.signum()).filter(|_| self.exponent != 0)
    }

    /// `±fraction · 2^exponent`.
    pub fn at(self, fraction: Float) -> Float {
        (if self.negative { -fraction } else { fraction }) << self.exponent
    }
}

pub(super) struct ByBinade<T>(Vec<[OnceLock<T>; 2]>);

impl<T> Default for ByBinade<T> {
    fn default() -> Self {
        Self((-REACH..=REACH).map(|_| Default::default()).collect())
    }
}

impl<T> ByBinade<T> {
    pub fn get(&self, binade: Binade, compute: impl FnOnce() -> T) -> &T {
        self.0[(binade.exponent + REACH) as usize][usize::from(binade.negative)]
            .get_or_init(compute)
    }
}
