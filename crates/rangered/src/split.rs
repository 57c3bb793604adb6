//! A constant in parts whose products with an input are exact, as in Cody–Waite reduction.

use crate::special_cases::{INSIDE, OUTSIDE};
use progmath_polyeval::Real;

/// The sum of three parts, largest first. The first two have at most 29 significant bits, so that
/// their products with an `f32` are exact in `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split(pub [f64; 3]);

impl Split {
    /// The constant, rounded.
    #[inline(always)]
    pub(crate) const fn whole(self) -> f64 {
        self.0[0] + (self.0[1] + self.0[2])
    }

    /// The constant as two `f32` values: the nearest, and the nearest to what that leaves.
    #[inline(always)]
    pub(crate) const fn words(self) -> [f64; 2] {
        let high = self.whole() as f32 as f64;
        [high, (((self.0[0] - high) + self.0[1]) + self.0[2]) as f32 as f64]
    }

    /// The encoding of the `f32` nearest to the constant, which is positive, and its side as in a
    /// [`Bracket`](crate::Bracket).
    #[inline(always)]
    pub(crate) const fn bracket(self) -> [u32; 2] {
        let [nearest, rest] = self.words();
        [(nearest as f32).to_bits(), if rest < 0.0 { INSIDE } else { OUTSIDE }]
    }

    /// The parts for `R`. For `f32` lanes, whose inputs have 11 bits, the first two have 13 bits.
    #[inline(always)]
    pub(crate) const fn three<R: Real>(self) -> [f64; 3] {
        const fn leading_13_bits(value: f64) -> f64 {
            f64::from_bits(value.to_bits() >> 40 << 40)
        }
        if R::WIDTH == 64 {
            return self.0;
        }
        let high = leading_13_bits(self.whole());
        let middle = leading_13_bits(self.whole() - high);
        [high, middle, self.whole() - high - middle]
    }

    /// The first part for `R`, and the rest.
    #[inline(always)]
    pub(crate) const fn two<R: Real>(self) -> [f64; 2] {
        let [high, middle, low] = self.three::<R>();
        [high, middle + low]
    }
}
