//! The arguments on which a fast path raises no exception but inexact.
//!
//! A fast path computes first and asks afterwards whether its input was in range, so on any other input it may
//! overflow or meet a NaN. A caller whose flags and traps count asks here first. Each range is within what the
//! function's reduction takes, where the proof shows that no step overflows, divides by zero or has no value.
//! A small size is left out too, since its powers would underflow.

use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Real, U64, Wide};

/// A set of values for one argument. It has no infinity and no NaN.
#[derive(Clone, Copy, Debug)]
pub struct QuietRange {
    least: f64,
    /// The greatest size of a negative value, or 0 if there is none.
    below: f64,
    /// That of a positive one.
    above: f64,
    has_zero: bool,
    gaps: Option<Gaps>,
}

/// The values that a range leaves out between its ends.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Gaps {
    /// The multiples of 1/2, in a range whose sizes are below `2^50`.
    Halves,
    /// The powers of two from this one up.
    PowersFrom(f64),
}

impl QuietRange {
    /// No value at all.
    pub const EMPTY: Self = Self::positive(f64::MAX, 0.0);

    /// The sizes of two coordinates whose squares and whose ratio's powers are normal.
    pub(crate) const MODERATE: Self = Self::sizes(pow2(-120), pow2(120));

    pub(crate) const fn positive(least: f64, greatest: f64) -> Self {
        Self { least, below: 0.0, above: greatest, has_zero: false, gaps: None }
    }

    /// With either sign.
    pub(crate) const fn sizes(least: f64, greatest: f64) -> Self {
        Self { below: greatest, ..Self::positive(least, greatest) }
    }

    /// From a negative number to a positive one, but for the small sizes other than zero.
    pub(crate) const fn between(low: f64, high: f64) -> Self {
        Self { below: -low, has_zero: true, ..Self::positive(pow2(-100), high) }
    }

    /// The same, on both sides of zero alike.
    pub(crate) const fn up_to(greatest: f64) -> Self {
        Self::between(-greatest, greatest)
    }

    pub(crate) const fn without(self, gaps: Gaps) -> Self {
        Self { gaps: Some(gaps), ..self }
    }

    /// Without either zero.
    pub const fn without_zero(self) -> Self {
        Self { has_zero: false, ..self }
    }

    /// With another least size.
    pub const fn starting_at(self, least: f64) -> Self {
        Self { least, ..self }
    }

    /// Whether every lane is in it. Only integer operations meet a lane that is not finite.
    #[inline(always)]
    pub fn holds<W: Wide>(self, x: F64<W>) -> bool {
        let (bits, least) = (x.to_bits(), self.least.to_bits());
        let (below, above) = (self.below.to_bits(), self.above.to_bits());
        let is_outside: U64<W> = if above < least {
            return false;
        } else if below == above {
            (bits << 1).is_outside(least << 1, above << 1)
        } else if below == 0 {
            bits.is_outside(least, above)
        } else {
            bits.is_outside(least, above) & bits.is_outside(least | 1 << 63, below | 1 << 63)
        };
        if is_outside.holds_anywhere() {
            rarely();
            // The optimizer must not make this a comparison of floats, which may take a subnormal for zero.
            let is_not_zero = (core::hint::black_box(bits) << 1).is_outside(0, 0);
            if !self.has_zero || (is_outside & is_not_zero).holds_anywhere() {
                return false;
            }
        }
        let is_in_gap = match self.gaps {
            None => return true,
            // The last place of the sum is 1/2, so in any mode it is exact for just those multiples.
            Some(Gaps::Halves) => {
                let (x, rounder) = (x.fenced(), 1.5 * pow2(51));
                ((x + rounder - rounder - x).to_bits() << 1).is_zero()
            }
            Some(Gaps::PowersFrom(least)) => {
                (bits << 12).is_zero() & bits.is_outside(1 << 63, least.to_bits() - 1)
            }
        };
        !is_in_gap.holds_anywhere()
    }
}

#[cold]
#[inline]
fn rarely() {}
