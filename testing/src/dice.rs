//! Random numbers that follow from an index alone.

use progmath_fpformat::pow2;

/// Vigna's SplitMix64.
pub(crate) struct Dice(u64);

impl Dice {
    pub fn new(index: u64) -> Self {
        Self(index.wrapping_mul(0xd134_2543_de82_ef95))
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// In `[0, 1)`.
    pub fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as i64 as f64 * pow2(-53)
    }

    /// In `low..high`.
    pub fn between(&mut self, low: i32, high: i32) -> i32 {
        low + (self.fraction() * f64::from(high - low)) as i32
    }

    pub fn sign(&mut self) -> f64 {
        f64::from(self.between(0, 2) * 2 - 1)
    }

    pub fn in_binades(&mut self, low: i32, high: i32) -> f64 {
        (1.0 + self.fraction()) * pow2(self.between(low, high))
    }
}
