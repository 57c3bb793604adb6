//! The arithmetic of the accurate paths: integers of 128 bits, scaled by a power of two.
//!
//! Each operation rounds down, so it is wrong by less than one unit of its result.

use super::boundary::BOUNDARY_BITS;
use progmath_fpformat::pow2;

/// The scale of coefficients, and of the values of polynomials. They are below 4.
pub const FRACTION_BITS: u32 = 126;

/// `a · b / 2^FRACTION_BITS`, which must fit.
pub(crate) fn multiply(a: u128, b: u128) -> u128 {
    const LOW: u128 = u64::MAX as u128;
    let lowest = (a & LOW) * (b & LOW);
    let middle = (a >> 64) * (b & LOW) + (lowest >> 64);
    let other_middle = (a & LOW) * (b >> 64) + (middle & LOW);
    let highest = (a >> 64) * (b >> 64) + (middle >> 64) + (other_middle >> 64);
    highest << (128 - FRACTION_BITS) | (other_middle & LOW) >> (FRACTION_BITS - 64)
}

/// `|numerator / denominator| · 2^fraction_bits`, which must fit. Neither number is subnormal.
pub(crate) fn divide(numerator: f64, denominator: f64, fraction_bits: u32) -> u128 {
    if numerator == 0.0 {
        return 0;
    }
    let significand = |x: f64| u128::from(x.to_bits() & ((1 << 52) - 1) | 1 << 52);
    let (dividend, divisor) = (significand(numerator), significand(denominator));
    let Some(mut shift) =
        fraction_bits.checked_add_signed(exponent(numerator) - exponent(denominator))
    else {
        return 0;
    };
    // Long division, by up to 64 bits a step.
    let (mut quotient, mut remainder) = (dividend / divisor, dividend % divisor);
    while shift > 0 {
        let step = shift.min(64);
        quotient = (quotient << step) + (remainder << step) / divisor;
        (remainder, shift) = ((remainder << step) % divisor, shift - step);
    }
    quotient
}

/// `⌊log2 |x|⌋`, for a normal `x`.
pub(crate) fn exponent(x: f64) -> i32 {
    (x.to_bits() >> 52 & 0x7ff) as i32 - 1023
}

/// `c0 + c1·v + c2·v² + …`
pub(crate) fn horner(coefficients: &[u128], v: u128) -> u128 {
    coefficients.iter().rev().fold(0, |sum, coefficient| coefficient + multiply(sum, v))
}

/// `c0 - c1·v + c2·v² - …`, for terms that shrink.
pub(crate) fn alternating_horner(coefficients: &[u128], v: u128) -> u128 {
    coefficients.iter().rev().fold(0, |sum, coefficient| coefficient - multiply(sum, v))
}

/// An `f64` that rounds as every number within the relative `error` of `value · 2^scale` does.
///
/// # Panics
/// If a rounding boundary is among them. No pair is known to come within 2^30 times that distance.
pub(crate) fn decide(value: u128, scale: i32, error: f64) -> f64 {
    let zeros = value.leading_zeros();
    let (normalized, radius) = (value << zeros, 1 << (128 + exponent(error) + 1));
    let cell = |bits: u128| bits >> (128 - BOUNDARY_BITS);
    assert!(
        cell(normalized - radius - 1) == cell(normalized.wrapping_add(radius)),
        "progmath cannot decide this rounding in 128 bits; please report the arguments"
    );
    let dropped = 128 - f64::MANTISSA_DIGITS;
    ((normalized >> dropped) as u64 | 1) as f64 * pow2(scale + dropped as i32 - zeros as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_quotients_round_down() {
        let third = divide(1.0, 3.0, FRACTION_BITS);
        assert_eq!(third, (1 << FRACTION_BITS) / 3);
        assert_eq!(multiply(third, 3 << FRACTION_BITS), 3 * third);
        assert_eq!(multiply(u128::MAX, (1 << FRACTION_BITS) - 1), u128::MAX - 4);
        assert_eq!([divide(-7.0, 2.0, 0), divide(1.0, 8.0, 2), divide(0.0, 1.0, 9)], [3, 0, 0]);
    }

    #[test]
    fn a_value_beside_a_boundary_keeps_its_side() {
        let (midpoint, error) = (((1 << 24) + 1) << 100, pow2(-115));
        assert_eq!(decide(midpoint + (1 << 13), -100, error), 16777217f64.next_up());
        assert_eq!(decide(midpoint - (1 << 13), -100, error), 16777217f64.next_down());
    }

    #[test]
    #[should_panic(expected = "cannot decide")]
    fn a_value_within_its_error_of_a_boundary_is_not_guessed() {
        decide((((1 << 24) + 1) << 100) + (1 << 9), -100, pow2(-115));
    }
}
