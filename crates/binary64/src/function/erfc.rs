//! `1 - erf x`, by the identity of [`Complement`], with 123 pieces.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Complement, SATURATED};
use crate::{Approximation, Folded, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Real, Wide};

function!((x), Complement, quiet: [QuietRange::between(f64::MIN, 26.0)], fold: fold, folded: (size, subtrahend));

/// `erfc x < e^-x² / x`, and from here on that is below `2^-1075`.
const UNDERFLOWS: f64 = 27.25;

#[inline(always)]
fn approximate<L: Lanes>(size: L, subtrahend: L, constants: &Constants) -> Approximation<L> {
    constants.approximate(size, subtrahend)
}

/// `erfc(-x) = -(erfc x - 2)`.
#[inline(always)]
fn fold<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
    let (x, folded) = (arguments[0], Folded::odd(arguments));
    let subtrahend = F64::from_bits(x.sign() >> 1);
    // The limit is that of saturation for a negative input, and far beyond the table for any other.
    let limit = (x.constant(2.0) - subtrahend).mul_add(x.constant(32.0), x.constant(SATURATED));
    Folded { arguments: [x.abs(), subtrahend], ..folded }.saturated(limit)
}

/// No other result is known to be rational. One on a rounding boundary would make the call panic.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is_nan() {
        Unrounded::NAN
    } else if x.is_zero() {
        Unrounded::integer(1)
    } else if x.is_smaller_than(pow2(-60)) {
        // `|erf x| < 2|x|`, which is far less than half of the last place on either side of 1.
        Unrounded::integer(1).nudged(if x.is_negative() { Side::Above } else { Side::Below })
    } else if x.is_infinite() {
        Unrounded::integer(if x.is_negative() { 2 } else { 0 })
    } else if x.is_smaller_than(if x.is_negative() { SATURATED } else { UNDERFLOWS }) {
        return None;
    } else if x.is_negative() {
        Unrounded::integer(2).nudged(Side::Below)
    } else {
        Unrounded::UNDERFLOW
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
