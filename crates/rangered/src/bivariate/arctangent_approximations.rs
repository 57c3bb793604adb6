//! `atan2(y, x)`, as a multiple of `π/4` plus the arctangent of a ratio in `[-1/3, 1/2]`.
//!
//! Let `a ≤ b` be the two magnitudes. The angle to the nearest axis is `atan(a/b)`, which for
//! `a > b/2` is `π/4 + atan((a - b) / (a + b))`. Signs and the order of the magnitudes reflect it.
//! Numerator and denominator are exact, so the reduction has the one rounding of their quotient.
//!
//! For `atan2pi`, each angle and each coefficient is divided by `π`.

use super::Pair;
use super::fixed_point::{FRACTION_BITS, alternating_horner, divide, exponent, multiply};
use super::lanes::{in_two_chains, legs};
use crate::special_cases::{SIGN, magnitude};
use progmath_polyeval::{F32, F64, Isa, Real, Scalar, Table, Unfused};

/// The angle is `eighths · π/4 + atan(numerator / denominator)`.
struct Octant<R> {
    eighths: R,
    numerator: R,
    denominator: R,
}

/// For finite arguments that are not subnormal, of which one is at least `2^-100`, or for an infinity and a size below `2^127`.
#[inline(always)]
fn reduce<R: Real>([y, x]: Pair<R::Isa>) -> Octant<R> {
    // These masks are all ones or zero, which scalar code computes with no branch.
    let is_steep = (magnitude(x) - magnitude(y)).signed_shr(31);
    let is_leftward = x.to_bits().signed_shr(31);
    let (a, b) = legs([x, y]);
    let is_diagonal = (b - a - (1 << 23)).signed_shr(31);
    // With θ the angle to the axis, the one above the x axis is θ, or -(θ - π/2) if it is steep,
    // -(θ - π) if it is leftward, and θ + π/2 if it is both.
    let axis = (is_steep & -2i32 as u32) ^ (is_leftward & -4i32 as u32);
    let sign = (is_steep ^ is_leftward ^ y.to_bits()) & SIGN;
    // The difference is exact by Sterbenz's lemma, and the sum has two bits more than `b`.
    let difference = F32::from_bits(a) - F32::from_bits(b & is_diagonal);
    Octant {
        eighths: R::from_f32(F32::from_i32(axis - is_diagonal).flip(sign)),
        numerator: R::from_f32(difference.flip(sign)),
        denominator: R::from_f32(F32::from_bits(b)) + R::from_f32(F32::from_bits(a & is_diagonal)),
    }
}

/// A polynomial for the arctangent.
pub struct ArctangentSeries {
    /// A bound on the relative error of the angle.
    pub error: f64,
    /// `atan(t) / t` in powers of `t²`.
    pub atan: &'static [f64],
    /// `π/4` alone.
    pub quarter_pi: &'static [f64],
}

impl ArctangentSeries {
    /// The angle, for a pair in the range of the fast path.
    #[inline(always)]
    pub fn angle<R: Real>(&self, pair: Pair<R::Isa>) -> R {
        let Octant::<R> { eighths, numerator, denominator } = reduce(pair);
        let t = numerator / denominator;
        t.mul_add(in_two_chains(self.atan, t * t), eighths * self.quarter_pi[0])
    }
}

/// A rotation from a table, and then a shorter polynomial, for scalar code.
pub struct TabledAngle {
    /// A bound on the relative error of the angle.
    pub error: f64,
    /// For each sector of the upper half plane, the direction of a line through it. It is exactly
    /// that of the axis in the sectors that hold one.
    pub cosines: Table<64>,
    /// The same.
    pub sines: Table<64>,
    /// The angle of that line.
    pub angles: Table<64>,
    /// As in [`ArctangentSeries`].
    pub atan: &'static [f64],
}

impl TabledAngle {
    /// The angle, for a pair in the range of the fast path.
    #[inline(always)]
    pub fn angle<I: Isa>(&self, [y, x]: Pair<I>) -> F64<I> {
        // 1. The difference of the encodings is nearly log2 |y/x|. A sector is a quarter of a binade of
        //    it, but the outer two of the 32 reach the axes. A negative `x` has 32 more.
        let quarters = (magnitude(y) - magnitude(x)).signed_shr(21) + 16;
        let quarters = quarters.lt(0).select(quarters.with(0), quarters);
        let quarters = quarters.gt(31).select(quarters.with(31), quarters);
        let sector = F64::extend(quarters | (x.to_bits() >> 31) << 5);
        // 2. Turning the point back by the line's angle leaves it near the x axis.
        let (cosine, sine) = (F64::lookup(&self.cosines, sector), F64::lookup(&self.sines, sector));
        let (height, width) = (y.abs().widen(), x.widen());
        let t = (cosine * height - sine * width) / sine.mul_add(height, cosine * width);
        let angle = t.mul_add(in_two_chains(self.atan, t * t), F64::lookup(&self.angles, sector));
        angle.flip(F64::extend(y.sign()) << 32)
    }
}

/// A Taylor series in fixed point.
pub struct AccurateArctangent {
    /// A bound on the relative error of the angle.
    pub error: f64,
    /// The magnitudes of the Taylor coefficients of `atan(t) / t`, in powers of `t²`.
    pub atan: &'static [u128],
    /// `π/4` alone.
    pub quarter_pi: &'static [u128],
}

impl AccurateArctangent {
    /// The angle as a sign, an integer and its scale, for magnitudes within `2^61` of 1.
    pub fn angle(&self, y: f32, x: f32) -> (f64, u128, i32) {
        let octant = reduce::<F64<_>>([y, x].map(|value| F32::new(Scalar(Unfused), value)));
        let [eighths, numerator, denominator] =
            [octant.eighths, octant.numerator, octant.denominator].map(F64::raw);
        let t = divide(numerator, denominator, FRACTION_BITS);
        let series = alternating_horner(self.atan, multiply(t, t));
        if eighths == 0.0 {
            // The angle may be small, so the ratio is scaled to lie between 1/2 and 2.
            let bits = FRACTION_BITS + (exponent(denominator) - exponent(numerator)) as u32;
            return (
                numerator,
                multiply(divide(numerator, denominator, bits), series),
                -(bits as i32),
            );
        }
        let (whole, part) = (self.quarter_pi[0] * eighths.abs() as u128, multiply(t, series));
        let size = if (eighths < 0.0) == (numerator < 0.0) { whole + part } else { whole - part };
        (eighths, size, -(FRACTION_BITS as i32))
    }
}
